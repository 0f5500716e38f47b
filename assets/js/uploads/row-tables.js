// The rows in the preview dialog: a file's first ones, and those that were understood of it.
import { note } from "../elements.js";
import { _, ngettext, numeral } from "../language.js";
import { h } from "../react.js";

/** @import { Row } from "../messages.js" */

const MEASURES = ["cases", "tests", "positives", "value"]; // the columns that get a small chart
/** @type {Record<string, string>} What a column is called, by its name or by what it counts. */
const HEADINGS = {
  date: _("Date"),
  region: _("Region"),
  cases: _("Cases"),
  tests: _("Tests"),
  positives: _("Positives"),
  value: _("Wastewater"),
  admissions: _("Admissions"),
  deaths: _("Deaths"),
  visits: _("Visits"),
  share: _("Share"),
  signal: _("Signal"),
};
/** @type {Record<string, (value: number) => string>} The marks on a row, with their wording. */
const MARKS = {
  incomplete: () => _("incomplete"),
  doubtful: () => _("doubtful"),
  not_detected: () => _("nothing detected"),
  missing_regions: (count) => ngettext("{count} region missing", "{count} regions missing", count),
  missing_share: () => "",
  period_days: (days) => ngettext("covers {count} day", "covers {count} days", days),
  new_method: () => _("new unit or method"),
  counted: () => "",
  rate: () => _("rate"),
  rolling: () => _("rolling"),
};
const SHOWN_ROWS = 4;

/** @param {string | number} cell */
const cellText = (cell) =>
  typeof cell === "number" ? numeral(cell, { maximumSignificantDigits: 9 }) : cell;

/** @param {{ title: string, rows: (string | number)[][] }} props The first row is the header. */
function TitledTable({ title, rows: [header, ...rows] }) {
  /** @type {(tag: "th" | "td", row: (string | number)[]) => React.ReactElement} */
  const line = (tag, row) => h("tr", null, ...row.map((cell) => h(tag, null, cellText(cell))));
  const body = h("tbody", null, ...rows.map((row) => line("td", row)));
  const table = h("table", null, h("thead", null, line("th", header)), body);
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
  const peak = numeral(high, { notation: high < 1e7 ? "standard" : "scientific" });
  const word = wordFor(measure, rows);
  const slots = { measure: HEADINGS[word], peak };
  const isRate = rows[0].rate && !["share", "signal"].includes(word);
  const title = isRate
    ? _("{measure} as a rate, up to {peak}", slots)
    : _("{measure}, up to {peak}", slots);
  return h(
    "figure",
    { className: "sparkline" },
    h("figcaption", null, title),
    h(
      "svg",
      { viewBox: "0 0 100 100", preserveAspectRatio: "none", role: "img", "aria-label": title },
      h("polyline", { points: points.join(" ") }),
    ),
    note(h("span", null, first), h("span", null, last)),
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
  const header = columns.map((name) => HEADINGS[wordFor(name, rows)] ?? name);
  if (hasMarks) header.push(_("Marks"));
  const cells = last.map((row) => [
    ...columns.map((name) => row[name] ?? "–"),
    ...(hasMarks ? [marksOf(row)] : []),
  ]);
  const measures = columns.filter((name) => MEASURES.includes(name));
  const title = ngettext(
    "As understood: {count} row",
    "As understood: {count} rows, ending in these",
    rows.length,
  );
  const charts = measures.map((measure) => h(Sparkline, { key: measure, measure, rows }));
  const table = h(TitledTable, { title, rows: [header, ...cells] });
  return h("div", null, h("div", { className: "sparklines" }, charts), table);
}

/**
 * A file's header and first rows. The server leaves the rows out if they may be personal data.
 * @param {{ name: string, rows: string[][] }} props
 */
export function FileStart({ name, rows }) {
  if (rows.length > 1) return h(TitledTable, { rows, title: _("{name} begins", { name }) });
  return h(
    "div",
    null,
    h("h3", null, _("The columns of {name}", { name })),
    note(`${rows[0].join(", ")}.`),
    note(_("Its rows are not shown, as they may be personal data.")),
  );
}
