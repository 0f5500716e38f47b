import { optionElements } from "../fields/inputs.js";
import { _ } from "../language.js";
import { h, useState } from "../react.js";
import { regionOptions } from "./reading.js";
import { FileStart, UnderstoodRows } from "./row-tables.js";

/**
 * @import { Option } from "../fields/inputs.js"
 * @import { Preview, ReadingChoice } from "../messages.js"
 * @import { Draft } from "./preview-dialog.js"
 */

// Names of choices. Those for a second file end in _2.
const COLUMN_CHOICES = /^(cases|tests|positives|value)(_2)?$/;
const MAIN_CHOICES = /^(labels|pathogen|counted|(\w+_)?repeats)(_2)?$/;

/**
 * @param {{
 *   label: string, options: Option[], chosen?: string, question?: string,
 *   choose(value: string): void
 * }} props
 */
function ChoiceSelect({ label, options, chosen, question, choose }) {
  const isChosen = options.some(([value]) => value === chosen);
  const attributes = { value: chosen, autoFocus: Boolean(question), "aria-label": label };
  const select = h(
    "select",
    { ...attributes, onChange: (event) => choose(event.target.value) },
    optionElements(isChosen ? options : [["", _("Choose…")], ...options]),
  );
  return h("label", { className: question ? "field open" : "field" }, label, select);
}

/**
 * Columns that were chosen for one pathogen do not hold for the next. What was said of a table's
 * labels does not hold for another sheet's, and no other choice holds for a list of people.
 * @param {Record<string, string>} choices
 * @param {string} name
 * @param {string} value
 */
function withChoice(choices, name, value) {
  const lapses = (/** @type {string} */ other) =>
    (name.startsWith("pathogen") && COLUMN_CHOICES.test(other)) ||
    (name.startsWith("sheet") && other === "labels") ||
    (name === "labels" && value === "people" && !/^(sheet|_bare)/.test(other));
  const kept = Object.entries(choices).filter(([other]) => !lapses(other));
  return { ...Object.fromEntries(kept), [name]: value };
}

/**
 * The inside of the preview dialog: any open question, the rows, the notes and the choices.
 * @param {object} props
 * @param {Preview} props.preview
 * @param {File[]} props.files Those that the preview is of; the draft may have more by now.
 * @param {Draft} props.draft
 * @param {(draft: Draft) => void} props.setDraft
 */
export function PreviewBody({ preview, files, draft, setDraft }) {
  // What was once asked stays at the top, where the user answered it.
  const [asked, setAsked] = useState(/** @type {string[]} */ ([]));
  const openQuestion = preview.choices.find((choice) => choice.question);
  if (openQuestion && !asked.includes(openQuestion.name)) setAsked([...asked, openQuestion.name]);

  const isMain = (/** @type {ReadingChoice} */ { name }) =>
    asked.includes(name) || MAIN_CHOICES.test(name);
  const select = (/** @type {ReadingChoice} */ { name, ...choice }) =>
    h(ChoiceSelect, {
      ...choice,
      key: name,
      choose: (value) => setDraft({ ...draft, choices: withChoice(draft.choices, name, value) }),
    });
  const region =
    preview.regions.length > 1 &&
    h(ChoiceSelect, {
      label: _("Region to show"),
      options: regionOptions(preview),
      chosen: preview.region,
      choose: (name) => setDraft({ ...draft, region: name }),
    });
  const others = preview.choices.filter((choice) => !isMain(choice));
  const hasRows = preview.rows.length > 0;
  return h(
    "div",
    { className: "findings-of-file" },
    preview.problem &&
      h("p", { className: openQuestion ? "ask" : "problem", role: "alert" }, preview.problem),
    h("div", { className: "choices main" }, preview.choices.filter(isMain).map(select), region),
    preview.stand_in && h("p", { className: "assurance" }, preview.stand_in.promise),
    hasRows && h(UnderstoodRows, { rows: preview.rows }),
    hasRows && preview.notes.length > 0 && h("h3", null, _("How it was read")),
    !openQuestion && h("ul", null, ...preview.notes.map((note) => h("li", null, note))),
    others.length > 0 && h("h3", null, _("Change how it is read")),
    h("div", { className: "choices" }, others.map(select)),
    preview.tables?.map((rows, key) => h(FileStart, { key, rows, name: files[key].name })),
  );
}
