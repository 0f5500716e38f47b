import { button } from "../elements.js";
import { useForm } from "./context.js";

/** @import { Entries } from "../messages.js" */

/**
 * A button that lays `entries` over the form's: a preset, “Reset”, or a result's suggestion.
 * @param {object} props
 * @param {string} props.label
 * @param {Entries} props.entries
 * @param {[required: Entries, further: Entries][]} [props.conditional]
 *   Further entries, each for a form that holds the required ones.
 * @param {string} props.className
 */
export function ApplyButton({ label, entries, conditional = [], className }) {
  const { form, setEntries } = useForm();
  const further = conditional
    .filter(([required]) => Object.entries(required).every(([n, it]) => form.entries[n] === it))
    .map((pair) => pair[1]);
  return button(label, () => setEntries(Object.assign({}, entries, ...further)), { className });
}
