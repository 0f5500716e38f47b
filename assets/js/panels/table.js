import { button } from "../elements.js";
import { useForm } from "../form/context.js";
import { _, LOCALE } from "../language.js";
import { h } from "../react.js";

/**
 * @import { Entries } from "../messages.js"
 * @typedef {string | number | null} Cell
 * @typedef {{ header: string[], rows: Cell[][], stressed?: number[], settings?: Entries[] }} TableData
 *   `stressed` holds the positions of the rows that stand out, and `settings` what a row's button sets.
 */

const NUMBERS = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 4 });
const LONGEST_FIGURE = 30; // characters; a column with a longer cell is set as prose

/** @param {Cell} cell */
const cellText = (cell) => (typeof cell === "number" ? NUMBERS.format(cell) : cell);

/** @param {Cell} cell */
const isProse = (cell) => typeof cell === "string" && cell.length > LONGEST_FIGURE;

/**
 * A panel's table, whose first column names the rows. A `long` one scrolls within the panel.
 * @param {TableData & { label: string, long: boolean }} props
 */
export function Table({ header, rows, stressed = [], settings = [], label, long }) {
  const { setEntries } = useForm();
  /** @param {number} row */
  function tryButton(row) {
    function apply() {
      setEntries(settings[row]);
      document.querySelector(".main-chart .plot")?.scrollIntoView({ block: "nearest" });
    }
    const name = _("Take “{option}” to the sliders", { option: String(rows[row][0]) });
    return settings[row] && button(_("Try it"), apply, { "aria-label": name });
  }
  const hasButtons = settings.length > 0;
  const classes = header.map((title, column) =>
    column === 0 || rows.some((row) => isProse(row[column])) ? "words" : undefined,
  );
  const headings = header.map((title, key) =>
    title ? h("th", { key, scope: "col", className: classes[key] }, title) : h("td", { key }),
  );
  const lines = rows.map(([first, ...others], index) =>
    h(
      "tr",
      { key: index, className: stressed.includes(index) ? "stressed" : undefined },
      h("th", { scope: "row" }, cellText(first)),
      others.map((cell, key) => h("td", { key, className: classes[key + 1] }, cellText(cell))),
      hasButtons && h("td", null, tryButton(index)),
    ),
  );
  return h(
    "div",
    { className: `table ${long ? "long" : ""}`, tabIndex: 0, role: "group", "aria-label": label },
    h("table", null, h("thead", null, h("tr", null, headings, hasButtons && h("td"))), h("tbody", null, lines)),
  );
}
