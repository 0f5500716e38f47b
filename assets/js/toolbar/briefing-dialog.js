import { button, buttonRow, note, showAsModal } from "../elements.js";
import { useFileWork } from "../file-work.js";
import { useForm } from "../form/context.js";
import { _ } from "../language.js";
import { DocumentLanguage } from "../language-choice.js";
import { h } from "../react.js";
import { addAnswer, changeDraft, removeAnswer, useDraft } from "./briefing-draft.js";
import { OpenFileButton } from "./scenario-file.js";

/**
 * @import { Answered } from "../form/waiting-actions.js"
 * @import { Form } from "../messages.js"
 * @import { Limits } from "./toolbar.js"
 */

const FORMATS = { pdf: _("PDF"), pptx: _("PowerPoint"), xlsx: _("Excel") };
const STOPPED = _(
  "The simulation was stopped, and a briefing holds only whole runs. Press “Go on” to finish it.",
);

/**
 * Why the answer cannot go into a briefing for want of a pin's rows; or else an empty text.
 * @param {Form} form
 */
function missingRows({ pins }) {
  const pin = pins.find((it) => Object.keys(it.files).some((name) => !it.parameters[name]));
  return pin
    ? _("The file behind “{name}” is not in this browser. Unpin it first.", { name: pin.name })
    : "";
}

/**
 * The dialog that makes a briefing, and saves and opens scenario files.
 * @param {{ limits: Limits, close(): void }} props
 */
export function BriefingDialog({ limits, close }) {
  const { form, problem, batches, toggleBatches, onceAnswered } = useForm();
  const draft = useDraft();
  const { start, download, isBusy, progress, failure } = useFileWork();
  const isStopped = batches.isUnfinished && !batches.isRunning;
  const obstacle = problem || (isStopped ? STOPPED : missingRows(form));

  /** @param {string} format @param {Answered} answered */
  function downloadBriefing(format, { form }) {
    const gathered = draft?.gathered.map((chapter) => chapter.scenario);
    download(`briefing/${format}`, { ...draft, form, gathered });
  }
  /** @param {Answered} answered */
  const saveScenario = ({ form }) => download("scenario", { form });

  /**
   * @param {string} label
   * @param {(answered: Answered) => void} act
   * @param {boolean} isBlocked
   */
  const action = (label, act, isBlocked, className = "small-button") => {
    const disabled = isBlocked || isBusy || !draft;
    return button(label, () => onceAnswered(act), { key: label, className, disabled });
  };
  /** @param {"input" | "textarea"} tag @param {"title" | "notes"} name @param {string} label */
  const textInput = (tag, name, label) =>
    h(
      "label",
      null,
      label,
      h(tag, {
        value: draft?.[name] ?? "",
        readOnly: !draft,
        maxLength: limits[name],
        onChange: (/** @type {{ target: { value: string } }} */ { target: { value } }) =>
          changeDraft(() => ({ [name]: value })),
      }),
    );
  const chapters = (draft?.gathered ?? []).map((chapter, index) => {
    const look = { className: "small-button quiet" };
    const remove = button(_("Remove"), () => removeAnswer(chapter), look);
    return h("li", { key: index }, chapter.label, " ", remove);
  });
  const isFull = chapters.length >= limits.gathered;
  return h(
    "dialog",
    { ref: showAsModal, className: "briefing", onClose: close, "aria-label": _("Briefing") },
    h("h2", null, _("Make a briefing")),
    textInput("input", "title", _("Title")),
    textInput("textarea", "notes", _("Notes")),
    h(DocumentLanguage),
    h("ol", null, chapters),
    note(_("The briefing holds this page's answer, after any added from other pages or settings.")),
    buttonRow(
      action(_("Add this answer"), (it) => addAnswer(it, limits.gathered), isFull || !!obstacle),
    ),
    h(
      "div",
      { className: "actions" },
      Object.entries(FORMATS).map(([format, label]) =>
        action(label, (it) => downloadBriefing(format, it), Boolean(obstacle), "button"),
      ),
    ),
    progress,
    h("p", { role: "alert", className: "error" }, failure || obstacle),
    isStopped && button(_("Go on"), toggleBatches),
    h("h2", null, _("Scenario file")),
    note(_("Holds every setting, the pinned scenarios and any uploaded data.")),
    buttonRow(
      action(_("Save scenario"), saveScenario, Boolean(problem)),
      h(OpenFileButton, { label: _("Open scenario"), largestBytes: limits.fileBytes, start }),
    ),
    button(_("Close"), close, { className: "small-button close" }),
  );
}
