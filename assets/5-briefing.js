// The dialog that makes a briefing, and saves and opens scenario files.
(() => {
  const { createElement: h, useEffect, useState } = React;
  const { download, order, post, chip, drafts, heldRows } = swabwise;
  const DRAFT = "briefing-1"; // its title, notes, and the gathered scenarios as scenario files
  const FORMATS = { pdf: "PDF", pptx: "PowerPoint", xlsx: "Excel" };

  function Briefing({ limits, close }) {
    const { form, problem } = swabwise.useScenario();
    const [draft, setDraft] = useState({ title: "", notes: "", gathered: [] });
    const [message, setMessage] = useState({});
    useEffect(() => void drafts.recall(DRAFT).then((kept) => kept && setDraft(kept)), []);
    const change = (changes) => {
      setDraft({ ...draft, ...changes });
      drafts.keep(DRAFT, { ...draft, ...changes });
    };
    const attempt = (work) => async (event) => {
      setMessage({ text: "Preparing…", busy: true });
      const failure = await work(event).catch((error) => error);
      setMessage({ text: failure?.message, failed: true });
    };

    const make = (kind) => () =>
      download(`briefing/${kind}`, {
        ...draft,
        form,
        gathered: draft.gathered.map((it) => it.scenario),
      });
    async function gather() {
      const scenario = await (await order("scenario", { form })).json();
      const label = document.querySelector(".headline").textContent;
      change({ gathered: [...draft.gathered, { label, scenario }] });
    }
    async function open({ target }) {
      const [file] = target.files;
      try {
        if (file.size > limits.fileBytes)
          throw new Error(`It is over ${limits.fileBytes / 1e6} MB.`);
        const { link, held } = await post("open", file);
        await Promise.all(held.map(heldRows.keep));
        location.assign(link);
      } catch (error) {
        throw new Error(`${file.name} was not opened. ${error.message}`);
      } finally {
        target.value = "";
      }
    }

    const button = (label, work, className = "chip", full = false) => {
      const disabled = Boolean(problem || message.busy || full);
      return chip(label, attempt(work), { key: label, className, disabled });
    };
    const entry = (tag, name, label) =>
      h(
        "label",
        null,
        label,
        h(tag, {
          value: draft[name],
          maxLength: limits[name],
          onChange: (event) => change({ [name]: event.target.value }),
        }),
      );
    const item = ({ label }, index) => {
      const remove = () => change({ gathered: draft.gathered.toSpliced(index, 1) });
      return h(
        "li",
        { key: index },
        label,
        " ",
        chip("Remove", remove, { className: "chip quiet" }),
      );
    };
    return h(
      "dialog",
      {
        ref: (dialog) => dialog && !dialog.open && dialog.showModal(),
        className: "briefing",
        onClose: close,
        "aria-label": "Briefing",
      },
      h("h2", null, "Make a briefing"),
      entry("input", "title", "Title"),
      entry("textarea", "notes", "Notes"),
      h("ol", null, draft.gathered.map(item)),
      h(
        "p",
        { className: "note" },
        "The briefing holds this page's answer, after any that you have added from other pages or settings.",
      ),
      h(
        "div",
        { className: "chips" },
        button("Add this answer", gather, "chip", draft.gathered.length >= limits.gathered),
      ),
      h(
        "div",
        { className: "actions" },
        Object.entries(FORMATS).map(([kind, label]) => button(label, make(kind), "button")),
      ),
      h("h2", null, "Scenario file"),
      h(
        "p",
        { className: "note" },
        "Holds every setting, the pinned scenarios and any uploaded data.",
      ),
      h(
        "div",
        { className: "chips" },
        button("Save scenario", () => download("scenario", { form })),
        h(
          "label",
          { className: "chip" },
          "Open scenario",
          h("input", { type: "file", accept: ".json", onChange: attempt(open) }),
        ),
      ),
      h(
        "p",
        { role: "alert", className: message.failed || problem ? "error" : "note" },
        message.text || problem,
      ),
      chip("Close", close, { className: "chip close" }),
    );
  }

  swabwise.Briefing = Briefing;
})();
