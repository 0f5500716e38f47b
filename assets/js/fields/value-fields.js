// The fields whose entry is one text. The server reads it, so none of them parses what is typed.
import { _, numberIn } from "../language.js";
import { h } from "../react.js";
import { FieldFrame, inputAttributes, useField } from "./field.js";
import { Select, Slider, TextBox } from "./inputs.js";

/**
 * @import { AlongWith, FieldProps } from "./field.js"
 * @import { Option } from "./inputs.js"
 */

const DAY_MS = 86400000;

/**
 * The position of the stop that is nearest to a number. An empty entry takes the last.
 * @param {string[]} stops
 * @param {string} text
 */
function nearestStop(stops, text) {
  const number = numberIn(text);
  const distances = stops.map((stop) => Math.abs(numberIn(stop) - number));
  return text ? distances.indexOf(Math.min(...distances)) : stops.length - 1;
}

/**
 * A box for a number, with a slider if there are `stops`: the entry at each of its positions.
 * @param {FieldProps & { unit: string, stops: string[], alongWith?: AlongWith }} props
 */
export function NumberField({ unit, stops, alongWith, ...props }) {
  const { shown, feedback, error, set } = useField(props.name, alongWith);
  // A refused stop keeps the thumb, or a move back to the last good one would be no move.
  const isOffTrack = error && !stops.includes(shown);
  const text = String((isOffTrack ? feedback.understood : shown || feedback.chosen) ?? "");
  const box = h(TextBox, {
    ...inputAttributes(props.name, error),
    value: shown,
    placeholder: feedback.chosen || (props.blank && _("none")),
    unit,
    commit: set,
  });
  const slider = h(Slider, {
    label: props.label,
    position: Math.max(0, nearestStop(stops, text)),
    last: stops.length - 1,
    text: text ? `${text} ${unit}`.trim() : props.blank,
    move: (position) => set(stops[position]),
  });
  const frame = { ...props, error, note: feedback.note, beside: box };
  return h(FieldFrame, frame, stops.length > 0 && slider);
}

/**
 * A date picker, with a slider over the days of the data if `slider` is set. While the entry is
 * empty it shows the date that the study chose.
 * @param {FieldProps & { slider: boolean }} props
 */
export function DateField({ slider, ...props }) {
  const { entry, feedback, error, set } = useField(props.name);
  const date = entry || feedback.chosen || "";
  const attributes = inputAttributes(props.name, error);
  const box = h(TextBox, { ...attributes, type: "date", value: date, commit: set });
  const [first, last] = (feedback.dates ?? []).map(Date.parse);
  const days =
    slider &&
    first < last &&
    h(Slider, {
      label: props.label,
      position: (Date.parse(date) - first) / DAY_MS || 0,
      last: (last - first) / DAY_MS,
      text: date,
      move: (day) => set(new Date(first + day * DAY_MS).toISOString().slice(0, 10)),
    });
  const note = !entry && feedback.chosen ? `${props.blank}.` : "";
  return h(FieldFrame, { ...props, blank: "", error, note, beside: box }, days);
}

/**
 * A box for free text, such as a currency's name.
 * @param {FieldProps} props
 */
export function TextField(props) {
  const { shown, feedback, error, set } = useField(props.name);
  const box = h(TextBox, { ...inputAttributes(props.name, error), value: shown, commit: set });
  return h(FieldFrame, { ...props, error, note: feedback.note, beside: box });
}

/**
 * A checkbox, whose entry is "true" or "false".
 * @param {FieldProps} props
 */
export function SwitchField(props) {
  const { entry, feedback, error, set } = useField(props.name);
  const checkbox = h("input", {
    ...inputAttributes(props.name, error),
    type: "checkbox",
    checked: entry === "true",
    onChange: (event) => set(String(event.target.checked)),
  });
  return h(FieldFrame, { ...props, error, note: feedback.note, beside: checkbox });
}

/**
 * A drop-down list of `options`.
 * @param {FieldProps & { options: Option[], alongWith?: AlongWith }} props
 */
export function ChoiceField({ options, alongWith, ...props }) {
  const { entry, feedback, error, set } = useField(props.name, alongWith);
  const select = h(Select, { name: props.name, entry, error, options, choose: set });
  return h(FieldFrame, { ...props, error, note: feedback.note }, select);
}
