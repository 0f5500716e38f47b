// What every field shares: its link to the form, and the label and help around its inputs.
import { useForm } from "../form/context.js";
import { _ } from "../language.js";
import { h } from "../react.js";

/** @import { Entries, Entry, FieldFeedback } from "../messages.js" */

/**
 * What components/controls.py passes to every field, from the parameter's declaration.
 * @typedef {object} FieldProps
 * @property {string} name The parameter's, and the id of its input.
 * @property {string} label
 * @property {string} help
 * @property {string} source Where the default comes from.
 * @property {string} blank What an empty entry means, if it is allowed.
 *
 * @typedef {(entry: string) => Entries | undefined} AlongWith What else a new entry changes.
 */

/**
 * @template {Entry} Kind
 * @typedef {object} Field
 * @property {Kind} entry
 * @property {Kind} shown The entry as the server understood it, or as typed until then.
 * @property {Partial<FieldFeedback>} feedback From the last answer.
 * @property {string | undefined} error
 * @property {(entry: Kind) => void} set
 */

/**
 * One parameter's share of the form. The caller names the kind of entry, which is text by default.
 * @template {Entry} [Kind=string]
 * @param {string} name
 * @param {(entry: Kind) => Entries | undefined} [alongWith] What else a new entry changes.
 * @returns {Field<Kind>}
 */
export function useField(name, alongWith) {
  const { form, answer, understood, errors, setEntries } = useForm();
  const entry = form.entries[name];
  // Go on showing how this entry was understood while other fields change.
  const isUnderstood = understood && understood.entries[name] === entry;
  return {
    entry: /** @type {Kind} */ (entry),
    shown: /** @type {Kind} */ (isUnderstood ? understood.fields[name].understood : entry),
    feedback: answer?.fields[name] ?? {},
    error: errors[name],
    set: (changed) => setEntries({ ...alongWith?.(changed), [name]: changed }),
  };
}

/**
 * The attributes that tie an input to its FieldFrame's label and message.
 * @param {string} name
 * @param {string | undefined} error
 */
export const inputAttributes = (name, error) => ({
  id: name,
  "aria-describedby": `${name}-help`,
  "aria-invalid": Boolean(error),
});

/**
 * Sets the papers' symbols, such as R_eff and T_D, with subscripts.
 * @param {string} text
 */
const subscripted = (text) =>
  text.split(/(?<=[RTαγξδ])_(\w+)/).map((part, n) => (n % 2 ? h("sub", { key: n }, part) : part));

/**
 * As the `ref` of an error, opens the fold that hides it. Each new error does so, by its key.
 * @param {HTMLElement | null} element
 */
const unfold = (element) => element?.closest("details")?.setAttribute("open", "");

/**
 * A field's label with an input `beside` it, further inputs as children, and its error or help.
 * @param {FieldProps & {
 *   error?: string, note?: string, beside?: React.ReactNode, children?: React.ReactNode
 * }} props
 */
export function FieldFrame({ name, label, help, source, blank, error, note, beside, children }) {
  const sentences = [help, note, blank && _("Empty: {blank}.", { blank })].filter(Boolean);
  const id = `${name}-help`;
  const cited = source && h("cite", null, _("Default from {source}", { source }));
  const message = error
    ? h("p", { id, className: "error", key: error, ref: unfold }, error)
    : h("p", { id, className: "help" }, subscripted(sentences.join(" ")), cited);
  const title = h("label", { htmlFor: name }, subscripted(label));
  const row = h("div", { className: "field-row" }, title, beside);
  return h("div", { className: "field" }, row, children, message);
}
