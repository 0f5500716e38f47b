import { h } from "../react.js";
import { useForm } from "./context.js";

/**
 * The line above a page's title: which situation it shows, and what has been changed from that.
 * @param {object} props
 * @param {string} props.name The situation's. Empty in the papers' setting.
 * @param {string} props.overview The link to the page on which it is described.
 * @param {string[]} props.notes What the study derived from it, and could not use.
 * @param {string} props.papers The link to this page in the papers' setting.
 */
export function SituationLine({ name, overview, notes, papers }) {
  const changed = useForm().answer?.changed ?? [];
  const count = `${changed.length} change${changed.length === 1 ? "" : "s"}`;
  const taken = name ? "What it uses" : "No changes";
  const details = h(
    "details",
    { className: changed.length > 0 ? "changes" : undefined },
    h("summary", null, changed.length > 0 ? `With ${count}: ${changed.join(", ")}` : taken),
    h(
      "ul",
      null,
      changed.length > 0 && h("li", null, `Changed on this page: ${changed.join("; ")}.`),
      notes.map((note) => h("li", { key: note }, note)),
    ),
  );
  return h(
    "div",
    { className: "situation-line" },
    name ? h("a", { href: overview }, name) : h("strong", null, "The papers' setting"),
    (name || changed.length > 0) && details,
    name
      ? h("a", { href: papers, className: "other" }, "The papers' setting")
      : h("a", { href: overview, className: "other" }, "Describe your own outbreak"),
  );
}
