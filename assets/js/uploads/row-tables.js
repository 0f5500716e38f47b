// The rows in the preview dialog: a file's first ones, and those that were understood of it.
import { h } from "../react.js";

/** @import { Row } from "../messages.js" */

/** @type {Record<string, string>} The columns that get a small chart, with its title. */
const MEASURES = { cases: "Cases", tests: "Tests", positives: "Positives", value: "Wastewater" };
/** @type {Record<string, (value: number) => string>} The marks on a row, with their wording. */
const MARKS = {
  incomplete: () => "incomplete",
  doubtful: () => "doubtful",
  not_detected: () => "nothing detected",
  missing_regions: (count) => `${count} region${count > 1 ? "s" : ""} missing`,
  missing_share: () => "",
  period_days: (days) => `covers ${days} days`,
  new_method: () => "new unit or method",
  counted: () => "",
  rate: () => "rate",
  rolling: () => "rolling",
};
const SHOWN_ROWS = 4;

/** @param {string | number} cell */
const cellText = (cell) =>
  typeof cell === "number" ? cell.toLocaleString("en", { maximumSignificantDigits: 9 }) : cell;

/** @param {{ title: string, rows: (string | number)[][] }} props The first row is the header. */
function TitledTable({ title, rows: [header, ...rows] }) {
  /** @type {(tag: "th" | "td", row: (string | number)[]) => React.ReactElement} */
  const line = (tag, row) => h("tr", null, ...row.map((cell) => h(tag, null, cellText(cell))));
  const table = h(
    "table",
    null,
    h("thead", null, line("th", header)),
    h("tbody", null, ...rows.map((row) => line("td", row))),
  );
  return h("div", null, h("h3", null, title), h("div", { className: "table", tabIndex: 0 }, table));
}

/**
 * What a column of the rows holds, in the series' own word.
 * @param {string} name
 * @param {Row[]} rows
 * @returns {string}
 */
const wordFor = (name, [{ counted }]) => (["cases", "value"].includes(name) && counted) || name;

/** @param {{ measure: string, rows: Row[] }} props */
function Sparkline({ measure, rows }) {
  /** @type {Map<string, number>} */
  const byDate = new Map();
  for (const row of rows.filter((row) => measure in row)) {
    byDate.set(row.date, (byDate.get(row.date) ?? 0) + row[measure]);
  }
  const totals = [...byDate].sort();
  const values = totals.map(([, value]) => value);
  const [low, high] = [Math.min(0, ...values), Math.max(...values)];
  const [first, last] = [totals[0][0], totals[totals.length - 1][0]];
  const span = Date.parse(last) - Date.parse(first) || 1;
  const points = totals.map(([date, value]) => [
    (100 * (Date.parse(date) - Date.parse(first))) / span,
    (100 * (high - value)) / (high - low || 1),
  ]);
  const peak = high.toLocaleString("en", { notation: high < 1e7 ? "standard" : "scientific" });
  const word = wordFor(measure, rows);
  const subject = MEASURES[word] ?? word[0].toUpperCase() + word.slice(1);
  const isRate = rows[0].rate && !["share", "signal"].includes(word);
  const title = `${subject}${isRate ? " as a rate" : ""}, up to ${peak}`;
  return h(
    "figure",
    { className: "sparkline" },
    h("figcaption", null, title),
    h(
      "svg",
      { viewBox: "0 0 100 100", preserveAspectRatio: "none", role: "img", "aria-label": title },
      h("polyline", { points: points.join(" ") }),
    ),
    h("p", { className: "note" }, h("span", null, first), h("span", null, last)),
  );
}

/** @param {Row} row */
const marksOf = (row) =>
  Object.entries(MARKS)
    .map(([name, wording]) => name in row && wording(row[name]))
    .filter(Boolean)
    .join(", ");

/**
 * The rows that the study will get: a small chart of each measure, and the last few as a table.
 * @param {{ rows: Row[] }} props
 */
export function UnderstoodRows({ rows }) {
  const columns = [...new Set(rows.flatMap(Object.keys))].filter((name) => !(name in MARKS));
  const last = rows.slice(-SHOWN_ROWS);
  const hasMarks = last.some(marksOf);
  const header = [...columns.map((name) => wordFor(name, rows)), ...(hasMarks ? ["marks"] : [])];
  const cells = last.map((row) => [
    ...columns.map((name) => row[name] ?? "–"),
    ...(hasMarks ? [marksOf(row)] : []),
  ]);
  const measures = columns.filter((name) => name in MEASURES);
  const title = `As understood: ${cellText(rows.length)} rows, ending in these`;
  return h(
    "div",
    null,
    h(
      "div",
      { className: "sparklines" },
      measures.map((measure) => h(Sparkline, { key: measure, measure, rows })),
    ),
    h(TitledTable, { title, rows: [header, ...cells] }),
  );
}

/**
 * A file's header and first rows. The server leaves the rows out if they may be personal data.
 * @param {{ name: string, rows: string[][] }} props
 */
export function FileStart({ name, rows }) {
  if (rows.length > 1) return h(TitledTable, { rows, title: `${name} begins` });
  return h(
    "div",
    null,
    h("h3", null, `The columns of ${name}`),
    h("p", { className: "note" }, `${rows[0].join(", ")}.`),
    h("p", { className: "note" }, "Its rows are not shown, as they may be personal data."),
  );
}
