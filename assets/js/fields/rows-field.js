import { button } from "../elements.js";
import { _ } from "../language.js";
import { h } from "../react.js";
import { FieldFrame, useField } from "./field.js";
import { TextBox } from "./inputs.js";

/**
 * @import { Field, FieldProps } from "./field.js"
 * @typedef {Record<string, string>} RowEntries
 * @typedef {{ name: string, label: string, blank: string, unit: string }} Column
 */

/**
 * A short list that is edited in place, such as a timeline's phases: a box for each row and column.
 * `newRow` is what the button `addLabel` appends, and `rowName` what one row is called.
 * @param {FieldProps & {
 *   columns: Column[], newRow: RowEntries, rowName: string, addLabel: string, mostRows: number
 * }} props
 */
export function RowsField({ columns, newRow, rowName, addLabel, mostRows, ...props }) {
  /** @type {Field<RowEntries[]>} */
  const { shown, feedback, error, set } = useField(props.name);
  const rows = Array.isArray(shown) ? shown : [];
  const editors = rows.map((row, index) => {
    const boxes = columns.map(({ name, label, blank, unit }) => {
      const commit = (/** @type {string} */ text) => set(rows.with(index, { ...row, [name]: text }));
      const box = h(TextBox, { value: row[name], placeholder: blank && _("none"), unit, commit });
      return h("label", { key: name, className: "field-row" }, label, box);
    });
    const legend = h("legend", null, _("{row} {number}", { row: rowName, number: index + 1 }));
    const remove = button(_("Remove"), () => set(rows.toSpliced(index, 1)));
    return h("fieldset", { key: index }, legend, boxes, remove);
  });
  const add = button(addLabel, () => set([...rows, newRow]), { disabled: rows.length >= mostRows });
  return h(FieldFrame, { ...props, error, note: feedback.note }, editors, add);
}
