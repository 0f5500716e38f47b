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
  const editors = rows.map((row, index) =>
    h(
      "fieldset",
      { key: index },
      h("legend", null, _("{row} {number}", { row: rowName, number: index + 1 })),
      columns.map((column) =>
        h(
          "label",
          { key: column.name, className: "field-row" },
          column.label,
          h(TextBox, {
            value: row[column.name],
            placeholder: column.blank && _("none"),
            unit: column.unit,
            commit: (text) => set(rows.with(index, { ...row, [column.name]: text })),
          }),
        ),
      ),
      button(_("Remove"), () => set(rows.toSpliced(index, 1))),
    ),
  );
  const add = button(addLabel, () => set([...rows, newRow]), { disabled: rows.length >= mostRows });
  return h(FieldFrame, { ...props, error, note: feedback.note }, editors, add);
}
