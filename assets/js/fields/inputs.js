// The browser's own inputs, of which fields are built. dcc.Slider has no accessible name and no
// logarithmic scale, and misreads "2,5".
import { _ } from "../language.js";
import { h, useState, useTimeout } from "../react.js";
import { inputAttributes } from "./field.js";

/** @typedef {[value: string, label: string]} Option */

const TYPING_PAUSE_MS = 700;

/**
 * A text box with its unit. It commits on Enter, on leaving and after a pause in typing, and never
 * rewrites the text under the cursor. Other props go to the input.
 * @param {{ value: string, commit(text: string): void, unit?: string }
 *   & React.InputHTMLAttributes<HTMLInputElement>} props
 */
export function TextBox({ value, commit, unit, ...attributes }) {
  const [draft, setDraft] = useState(/** @type {string | null} */ (null));
  const [committed, setCommitted] = useState(/** @type {string | null} */ (null));
  const commitDraft = () => {
    if (draft === null || draft === committed) return;
    setCommitted(draft);
    commit(draft);
  };
  const finish = () => {
    commitDraft();
    setDraft(null);
    setCommitted(null);
  };
  useTimeout(commitDraft, TYPING_PAUSE_MS, draft);
  const input = h("input", {
    type: "text",
    autoComplete: "off",
    ...attributes,
    value: draft ?? value ?? "",
    onChange: (event) => setDraft(event.target.value),
    onKeyDown: (event) => event.key === "Enter" && finish(),
    onBlur: finish,
  });
  const said = value === "1" && unit === _("days") ? _("day") : unit;
  return h("span", { className: "box" }, input, unit && h("span", { className: "unit" }, said));
}

/**
 * A slider over the whole numbers from 0 to `last`. A screen reader speaks `text` for its position.
 * @param {{
 *   label: string, position: number, last: number, text: string, move(position: number): void
 * }} props
 */
export function Slider({ label, position, last, text, move }) {
  return h("input", {
    type: "range",
    role: "slider",
    min: 0,
    max: last,
    value: position,
    "aria-label": label,
    "aria-valuetext": text,
    style: /** @type {React.CSSProperties} */ ({ "--filled": `${(100 * position) / last}%` }),
    onChange: (event) => move(Number(event.target.value)),
  });
}

/**
 * A field's drop-down list. An entry that is not on offer, as from a link, stays visible.
 * @param {{
 *   name: string, entry: string, error?: string, options: Option[], choose(value: string): void
 * }} props
 */
export function Select({ name, entry, error, options, choose }) {
  const isOffered = options.some(([value]) => value === entry);
  return h(
    "select",
    { ...inputAttributes(name, error), value: entry, onChange: (e) => choose(e.target.value) },
    optionElements(isOffered ? options : [...options, [entry, entry]]),
  );
}

/**
 * The children of a select element.
 * @param {Option[]} options
 */
export const optionElements = (options) =>
  options.map(([value, label]) => h("option", { key: value, value }, label));
