// Shows what was understood of a file, and lets the user change it, before the file is used.
(() => {
  const { createElement: h, useEffect, useRef, useState } = React;
  const { chip } = swabwise;
  const { Cells, Understood } = swabwise.files;
  const COLUMN_CHOICES = /^(cases|tests|positives|value)(_2)?$/;
  const MAIN_CHOICES = /^(pathogen|(\w+_)?repeats)(_2)?$/;
  const ONLY_COUNTS =
    "This is a list of cases or tests. Only the counts by date and region will be kept.";

  function Choice({ label, options, chosen, question, choose }) {
    const all = options.some(([value]) => value === chosen)
      ? options
      : [["", "Choose…"], ...options];
    return h(
      "label",
      { className: question ? "field open" : "field" },
      label,
      h(
        "select",
        {
          value: chosen,
          autoFocus: Boolean(question),
          "aria-label": label,
          onChange: (event) => choose(event.target.value),
        },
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

  // Columns that were chosen for one pathogen do not hold for the next.
  function answered(choices, name, value) {
    const isStale = ([other]) => name.startsWith("pathogen") && COLUMN_CHOICES.test(other);
    const kept = Object.entries(choices).filter((entry) => !isStale(entry));
    return { ...Object.fromEntries(kept), [name]: value };
  }

  // The server sends only the column names of a file that may hold personal data.
  const FileStart = ({ name, rows }) =>
    rows.length > 1
      ? h(Cells, { rows, title: `${name} begins` })
      : h(
          "div",
          null,
          h("h3", null, `The columns of ${name}`),
          h("p", { className: "note" }, `${rows[0].join(", ")}.`),
          h("p", { className: "note" }, "Its rows are not shown, as they may be personal data."),
        );

  function Findings({ reading, draft, setDraft }) {
    // What was once asked stays at the top, where the user answered it.
    const asked = useRef(new Set()).current;
    const open = reading.choices.find((offer) => offer.question);
    if (open) asked.add(open.name);
    const isMain = ({ name }) => asked.has(name) || MAIN_CHOICES.test(name);
    const choice = ({ name, ...offer }) =>
      h(Choice, {
        ...offer,
        key: name,
        choose: (value) => setDraft({ ...draft, choices: answered(draft.choices, name, value) }),
      });
    const region =
      reading.regions.length > 1 &&
      h(Choice, {
        label: "Region to show",
        options: regionOptions(reading),
        chosen: reading.region,
        choose: (name) => setDraft({ ...draft, region: name }),
      });
    const start = (rows, key) => h(FileStart, { key, rows, name: reading.draft.files[key].name });
    const others = reading.choices.filter((offer) => !isMain(offer));
    const hasRows = reading.rows.length > 0;
    return h(
      "div",
      { className: "findings-of-file" },
      reading.problem &&
        h("p", { className: open ? "ask" : "problem", role: "alert" }, reading.problem),
      h("div", { className: "choices main" }, reading.choices.filter(isMain).map(choice), region),
      reading.counts && h("p", { className: "assurance" }, ONLY_COUNTS),
      hasRows && h(Understood, { rows: reading.rows }),
      hasRows && reading.notes.length > 0 && h("h3", null, "How it was read"),
      !open && h("ul", null, ...reading.notes.map((note) => h("li", null, note))),
      others.length > 0 && h("h3", null, "Change how it is read"),
      h("div", { className: "choices" }, others.map(choice)),
      reading.tables?.map(start),
    );
  }

  // Of a line list, the browser keeps the counts in place of the file.
  function toKeep(draft, { counts }) {
    if (!counts) return draft;
    const file = new File([counts.text], `counts of ${draft.files[0].name}`);
    return { files: [file], choices: counts.choices };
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
    const confirm = async () => use(await swabwise.files.keep(toKeep(draft, reading)), reading);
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
          !reading?.counts &&
          h(FileButton, { label: "Add a second file", upload, take: add }),
        h("a", { href: template, download: `${upload.kind}-template.csv` }, "Download a template"),
      ),
    );
  }

  Object.assign(swabwise.files, { FilePreview, FileButton, regionOptions });
})();
