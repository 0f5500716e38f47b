import { _, ngettext } from "../language.js";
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
  const count = changed.length;
  const list = changed.join(", ");
  const summary = count
    ? ngettext("With {count} change: {list}", "With {count} changes: {list}", count, { list })
    : _("What it uses");
  const inFull = count ? [_("Changed on this page: {list}.", { list: changed.join("; ") })] : [];
  const details = h(
    "details",
    { className: count ? "changes" : undefined },
    h("summary", null, summary),
    h("ul", null, ...[...inFull, ...notes].map((note) => h("li", null, note))),
  );
  return h(
    "div",
    { className: "situation-line" },
    name ? h("a", { href: overview }, name) : h("strong", null, _("The papers' setting")),
    (name || count > 0) && details,
    name
      ? h("a", { href: papers, className: "other" }, _("The papers' setting"))
      : h("a", { href: overview, className: "other" }, _("Describe your own outbreak")),
  );
}
