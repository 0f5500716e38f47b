// Shows what was understood of a file, and lets the user change it, before the file is used.
(() => {
  const { createElement: h, useEffect, useRef, useState } = React;
  const { chip } = swabwise;
  const MEASURES = { cases: "Cases", tests: "Tests", positives: "Positives", value: "Wastewater" };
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
    const title = `${MEASURES[measure]}, up to ${peak}`;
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

  function Understood({ rows }) {
    const columns = [...new Set(rows.flatMap(Object.keys))];
    const cells = rows.slice(-SHOWN_ROWS).map((row) => columns.map((name) => row[name] ?? "–"));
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
      h(Cells, { title, rows: [columns, ...cells] }),
    );
  }

  function Choice({ label, options, chosen, choose }) {
    const all = options.some(([value]) => value === chosen)
      ? options
      : [["", "Choose…"], ...options];
    return h(
      "label",
      { className: "field" },
      label,
      h(
        "select",
        { value: chosen, "aria-label": label, onChange: (event) => choose(event.target.value) },
        all.map(([value, text]) => h("option", { key: value, value }, text)),
      ),
    );
  }

  function Paste({ take }) {
    const [text, setText] = useState("");
    const read = () => take([new File([text], "pasted cells")]);
    return h(
      "div",
      { className: "paste" },
      h("textarea", {
        "aria-label": "Cells copied from a spreadsheet",
        placeholder: "Paste cells from a spreadsheet here, with their column names.",
        rows: 10,
        value: text,
        onChange: (event) => setText(event.target.value),
      }),
      chip("Read", read, { className: "button", disabled: !text }),
    );
  }

  // A file on disk may change or go, so its bytes are copied at once.
  const copied = async (file, upload) =>
    file.size > upload.largestBytes ? file : new File([await file.arrayBuffer()], file.name);

  function FileButton({ label, upload, take }) {
    async function onChange({ target }) {
      const files = await Promise.all([...target.files].map((file) => copied(file, upload)));
      target.value = "";
      if (files.length > 0) take(files);
    }
    const input = h("input", { type: "file", multiple: upload.mostFiles > 1, onChange });
    return h("label", { className: "chip" }, label, input);
  }

  const regionOptions = ({ regions, has_whole }) => [
    ...(has_whole ? [["", regions.length > 1 ? "All regions together" : "The whole file"]] : []),
    ...regions.map((name) => [name, name]),
  ];

  function useReading(upload, draft, setDraft) {
    const [reading, setReading] = useState(null);
    useEffect(() => {
      let wanted = draft.files.length > 0;
      if (wanted) {
        swabwise.files.read(upload, draft, draft.region).then((reply) => {
          if (!wanted) return;
          // The region that the page showed before need not be in this file.
          const isForeign = draft.region && reply.region && !reply.regions.includes(draft.region);
          if (isForeign) setDraft({ ...draft, region: "" });
          else setReading({ ...reply, draft });
        });
      }
      return () => (wanted = false);
    }, [draft]);
    return reading;
  }

  function Findings({ reading, draft, setDraft }) {
    const choice = ({ name, ...offer }) =>
      h(Choice, {
        ...offer,
        key: name,
        choose: (value) => setDraft({ ...draft, choices: { ...draft.choices, [name]: value } }),
      });
    const region =
      reading.regions.length > 1 &&
      h(Choice, {
        label: "Region to show",
        options: regionOptions(reading),
        chosen: reading.region,
        choose: (name) => setDraft({ ...draft, region: name }),
      });
    const file = (rows, key) =>
      h(Cells, { key, rows, title: `${reading.draft.files[key].name} begins` });
    return h(
      "div",
      { className: "findings-of-file" },
      reading.problem && h("p", { className: "problem", role: "alert" }, reading.problem),
      reading.rows.length > 0 && h(Understood, { rows: reading.rows }),
      h("ul", null, ...reading.notes.map((note) => h("li", null, note))),
      h("div", { className: "choices" }, region, reading.choices.map(choice)),
      reading.tables?.map(file),
    );
  }

  // `opening` holds files, choices and a region. Without files, the user is asked to paste.
  function FilePreview({ upload, opening, use, close }) {
    const [draft, setDraft] = useState(opening);
    const reading = useReading(upload, draft, setDraft);
    const dialog = useRef();
    useEffect(() => dialog.current.showModal(), []);

    const count = draft.files.length;
    const busy = count > 0 && reading?.draft !== draft;
    const add = (files) => setDraft({ ...draft, files: [...draft.files, ...files], choices: {} });
    const confirm = async () => use(await swabwise.files.keep(draft), reading, draft);
    const disabled = busy || Boolean(reading?.problem);
    const template = `data:text/csv;charset=utf-8,${encodeURIComponent(upload.template)}`;
    const title = count ? draft.files.map((file) => file.name).join(" and ") : "Paste your data";
    return h(
      "dialog",
      { ref: dialog, className: "preview", onClose: close, "aria-label": title, "aria-busy": busy },
      h("h2", null, title),
      count === 0 && h(Paste, { take: add }),
      busy && !reading && h("p", { className: "note waiting" }, "Reading…"),
      reading && h(Findings, { reading, draft, setDraft }),
      h(
        "footer",
        null,
        count > 0 && chip("Use this data", confirm, { className: "button", disabled }),
        chip("Cancel", close),
        count === 1 &&
          upload.mostFiles > 1 &&
          h(FileButton, { label: "Add a second file", upload, take: add }),
        h("a", { href: template, download: `${upload.kind}-template.csv` }, "Download a template"),
      ),
    );
  }

  Object.assign(swabwise.files, { FilePreview, FileButton, regionOptions });
})();
