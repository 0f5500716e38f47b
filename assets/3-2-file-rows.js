// Shows rows: a file's first ones, and those that were understood of it, with a small chart.
(() => {
  const { createElement: h } = React;
  const MEASURES = { cases: "Cases", tests: "Tests", positives: "Positives", value: "Wastewater" };
  const MARKS = {
    incomplete: () => "incomplete",
    doubtful: () => "doubtful",
    not_detected: () => "nothing detected",
    missing_regions: (count) => `${count} region${count > 1 ? "s" : ""} missing`,
    missing_share: () => "",
    period_days: (days) => `covers ${days} days`,
    rate: () => "rate",
    rolling: () => "rolling",
  };
  const SHOWN_ROWS = 4;

  const spell = (cell) =>
    typeof cell === "number" ? cell.toLocaleString("en", { maximumSignificantDigits: 9 }) : cell;

  function Cells({ title, rows: [header, ...rows] }) {
    const line = (tag) => (row, key) =>
      h("tr", { key }, ...row.map((cell) => h(tag, null, spell(cell))));
    const table = h(
      "table",
      null,
      h("thead", null, line("th")(header)),
      h("tbody", null, rows.map(line("td"))),
    );
    return h(
      "div",
      null,
      h("h3", null, title),
      h("div", { className: "table", tabIndex: 0 }, table),
    );
  }

  function Sparkline({ measure, rows }) {
    const byDate = new Map();
    for (const row of rows.filter((row) => measure in row)) {
      byDate.set(row.date, (byDate.get(row.date) ?? 0) + row[measure]);
    }
    const points = [...byDate].sort();
    const values = points.map(([, value]) => value);
    const [low, high] = [Math.min(0, ...values), Math.max(...values)];
    const [first, last] = [points[0][0], points.at(-1)[0]];
    const span = Date.parse(last) - Date.parse(first) || 1;
    const at = ([date, value]) => [
      (100 * (Date.parse(date) - Date.parse(first))) / span,
      (100 * (high - value)) / (high - low || 1),
    ];
    const peak = high.toLocaleString("en", { notation: high < 1e7 ? "standard" : "scientific" });
    const title = `${MEASURES[measure]}${rows[0].rate ? " as a rate" : ""}, up to ${peak}`;
    return h(
      "figure",
      { className: "sparkline" },
      h("figcaption", null, title),
      h(
        "svg",
        { viewBox: "0 0 100 100", preserveAspectRatio: "none", role: "img", "aria-label": title },
        h("polyline", { points: points.map(at).join(" ") }),
      ),
      h("p", { className: "note" }, h("span", null, first), h("span", null, last)),
    );
  }

  const marksOf = (row) =>
    Object.entries(MARKS)
      .map(([name, word]) => name in row && word(row[name]))
      .filter(Boolean)
      .join(", ");

  function Understood({ rows }) {
    const columns = [...new Set(rows.flatMap(Object.keys))].filter((name) => !(name in MARKS));
    const last = rows.slice(-SHOWN_ROWS);
    const hasMarks = last.some(marksOf);
    const header = [...columns, ...(hasMarks ? ["marks"] : [])];
    const cells = last.map((row) => [
      ...columns.map((name) => row[name] ?? "–"),
      ...(hasMarks ? [marksOf(row)] : []),
    ]);
    const measures = columns.filter((name) => name in MEASURES);
    const title = `As understood: ${spell(rows.length)} rows, ending in these`;
    return h(
      "div",
      null,
      h(
        "div",
        { className: "sparklines" },
        measures.map((measure) => h(Sparkline, { key: measure, measure, rows })),
      ),
      h(Cells, { title, rows: [header, ...cells] }),
    );
  }

  Object.assign(swabwise.files, { Cells, Understood });
})();
