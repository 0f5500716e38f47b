import { button, showAsModal } from "../elements.js";
import { download, fetchFile } from "../file-routes.js";
import { useFileWork } from "../file-work.js";
import { useForm } from "../form/context.js";
import { h, useEffect, useState } from "../react.js";
import { briefingStore } from "../storage.js";
import { OpenFileButton } from "./scenario-file.js";

/**
 * @import { Waiting } from "../file-routes.js"
 * @import { BriefingDraft } from "../storage.js"
 * @import { Limits } from "./toolbar.js"
 */

const FORMATS = { pdf: "PDF", pptx: "PowerPoint", xlsx: "Excel" };
/** @type {BriefingDraft} */
const EMPTY_DRAFT = { title: "", notes: "", gathered: [] };

/**
 * The dialog that makes a briefing, and saves and opens scenario files.
 * @param {{ limits: Limits, close(): void }} props
 */
export function BriefingDialog({ limits, close }) {
  const { form, problem } = useForm();
  const [draft, setDraft] = useState(EMPTY_DRAFT);
  const { start, isBusy, progress, failure } = useFileWork();
  useEffect(() => {
    briefingStore.get().then((stored) => stored && setDraft(stored));
  }, []);

  /** @param {Partial<BriefingDraft>} changes */
  function change(changes) {
    setDraft({ ...draft, ...changes });
    briefingStore.put({ ...draft, ...changes });
  }

  /** @param {string} format @param {Waiting} waiting */
  function downloadBriefing(format, waiting) {
    const gathered = draft.gathered.map((chapter) => chapter.scenario);
    return download(`briefing/${format}`, { ...draft, form, gathered }, waiting);
  }

  /** @param {Waiting} waiting */
  async function addAnswer(waiting) {
    const { content } = await fetchFile("scenario", { form }, waiting);
    const scenario = JSON.parse(await content.text());
    const label = document.querySelector(".headline")?.textContent ?? "";
    change({ gathered: [...draft.gathered, { label, scenario }] });
  }

  /** @param {string} label @param {(waiting: Waiting) => Promise<void>} work */
  const action = (label, work, className = "small-button", isFull = false) => {
    const disabled = Boolean(problem || isBusy || isFull);
    return button(label, () => start(work), { key: label, className, disabled });
  };
  /** @param {"input" | "textarea"} tag @param {"title" | "notes"} name @param {string} label */
  const textInput = (tag, name, label) =>
    h(
      "label",
      null,
      label,
      h(tag, {
        value: draft[name],
        maxLength: limits[name],
        onChange: (/** @type {{ target: { value: string } }} */ { target }) =>
          change({ [name]: target.value }),
      }),
    );
  const chapters = draft.gathered.map(({ label }, index) => {
    const remove = () => change({ gathered: draft.gathered.toSpliced(index, 1) });
    const removeButton = button("Remove", remove, { className: "small-button quiet" });
    return h("li", { key: index }, label, " ", removeButton);
  });
  return h(
    "dialog",
    { ref: showAsModal, className: "briefing", onClose: close, "aria-label": "Briefing" },
    h("h2", null, "Make a briefing"),
    textInput("input", "title", "Title"),
    textInput("textarea", "notes", "Notes"),
    h("ol", null, chapters),
    h(
      "p",
      { className: "note" },
      "The briefing holds this page's answer, after any that you have added from other pages or settings.",
    ),
    h(
      "div",
      { className: "button-row" },
      action("Add this answer", addAnswer, "small-button", chapters.length >= limits.gathered),
    ),
    h(
      "div",
      { className: "actions" },
      Object.entries(FORMATS).map(([format, label]) =>
        action(label, (waiting) => downloadBriefing(format, waiting), "button"),
      ),
    ),
    progress,
    h("p", { role: "alert", className: "error" }, failure || problem),
    h("h2", null, "Scenario file"),
    h(
      "p",
      { className: "note" },
      "Holds every setting, the pinned scenarios and any uploaded data.",
    ),
    h(
      "div",
      { className: "button-row" },
      action("Save scenario", (waiting) => download("scenario", { form }, waiting)),
      h(OpenFileButton, { label: "Open scenario", largestBytes: limits.fileBytes, start }),
    ),
    button("Close", close, { className: "small-button close" }),
  );
}
