// The form's fields. dcc.Slider has no name, no logarithmic scale and misreads "2,5",
// so these use the browser's own inputs. Typed text is read on the server.
(() => {
  const { createElement: h, useEffect, useRef, useState } = React;
  const { chip } = swabwise;
  const TYPING_PAUSE_MS = 700;
  const DAY_MS = 86400000;

  function useField(name) {
    const { form, fields, errors, understood, set } = swabwise.useScenario();
    const field = fields[name] ?? {};
    const entry = form.entries[name];
    // Go on showing how this entry was understood while other fields change.
    const read = useRef({});
    if (understood) read.current = { entry, shown: field.understood };
    const shown = read.current.entry === entry ? read.current.shown : entry;
    return { ...field, entry, shown, error: errors[name], set: (value) => set({ [name]: value }) };
  }

  // The papers' symbols, such as R_eff and T_D.
  const subscripted = (text) =>
    text.split(/(?<=[RTαγξδ])_(\w+)/).map((part, n) => (n % 2 ? h("sub", { key: n }, part) : part));

  // The label, a field's inputs, and under them its error or help.
  function Frame({ name, label, help, source, blank, field, beside, children }) {
    const element = useRef();
    useEffect(() => {
      if (field.error) element.current.closest("details")?.setAttribute("open", "");
    }, [field.error]);
    const words = [help, field.note, blank && `Empty: ${blank.toLowerCase()}.`].filter(Boolean);
    const message = field.error
      ? h("p", { id: `${name}-help`, className: "error" }, field.error)
      : h(
          "p",
          { id: `${name}-help`, className: "help" },
          subscripted(words.join(" ")),
          source && h("cite", null, source),
        );
    return h(
      "div",
      { className: "field", ref: element },
      h(
        "div",
        { className: "field-row" },
        h("label", { htmlFor: name }, subscripted(label)),
        beside,
      ),
      children,
      message,
    );
  }

  const described = (name, field) => ({
    id: name,
    "aria-describedby": `${name}-help`,
    "aria-invalid": Boolean(field.error),
  });

  // Commits on Enter, on leaving and after a pause, and never rewrites text under the cursor.
  function Box({ value, commit, unit, ...input }) {
    const [draft, setDraft] = useState(null);
    const sent = useRef(null);
    const send = () => {
      if (draft !== null && draft !== sent.current) commit((sent.current = draft));
    };
    const finish = () => {
      send();
      setDraft((sent.current = null));
    };
    const newest = useRef();
    newest.current = send;
    useEffect(() => {
      const timer = setTimeout(() => newest.current(), TYPING_PAUSE_MS);
      return () => clearTimeout(timer);
    }, [draft]);
    const box = h("input", {
      type: "text",
      autoComplete: "off",
      ...input,
      value: draft ?? value ?? "",
      onChange: (event) => setDraft(event.target.value),
      onKeyDown: (event) => event.key === "Enter" && finish(),
      onBlur: finish,
    });
    return h(
      "span",
      { className: "box" },
      box,
      unit && h("span", { className: "unit" }, value === "1" && unit === "days" ? "day" : unit),
    );
  }

  function Slider({ label, position, last, text, move }) {
    return h("input", {
      type: "range",
      role: "slider",
      min: 0,
      max: last,
      value: position,
      "aria-label": label,
      "aria-valuetext": text,
      style: { "--filled": `${(100 * position) / last}%` },
      onChange: (event) => move(Number(event.target.value)),
    });
  }

  function nearest(stops, text) {
    const read = (entry) => Number(entry.replaceAll(",", ""));
    const distances = stops.map((stop) => Math.abs(read(stop) - read(text)));
    return text ? distances.indexOf(Math.min(...distances)) : stops.length - 1;
  }

  function NumberField({ unit, stops, ...props }) {
    const field = useField(props.name);
    const text = String((field.error ? field.understood : field.shown || field.chosen) ?? "");
    const box = h(Box, {
      ...described(props.name, field),
      value: field.shown,
      placeholder: field.chosen || (props.blank && "none"),
      unit,
      commit: field.set,
    });
    const slider = h(Slider, {
      label: props.label,
      position: Math.max(0, nearest(stops, text)),
      last: stops.length - 1,
      text: text ? `${text} ${unit}`.trim() : props.blank,
      move: (position) => field.set(stops[position]),
    });
    return h(Frame, { ...props, field, beside: box }, stops.length > 0 && slider);
  }

  function DateField({ slider, ...props }) {
    const field = useField(props.name);
    const date = field.entry || field.chosen || "";
    const box = h(Box, {
      ...described(props.name, field),
      type: "date",
      value: date,
      commit: field.set,
    });
    const [first, last] = (field.dates ?? []).map(Date.parse);
    const days =
      slider &&
      first < last &&
      h(Slider, {
        label: props.label,
        position: (Date.parse(date) - first) / DAY_MS || 0,
        last: (last - first) / DAY_MS,
        text: date,
        move: (day) => field.set(new Date(first + day * DAY_MS).toISOString().slice(0, 10)),
      });
    const note = !field.entry && field.chosen ? `${props.blank}.` : "";
    return h(Frame, { ...props, blank: "", field: { ...field, note }, beside: box }, days);
  }

  function TextField(props) {
    const field = useField(props.name);
    const box = h(Box, { ...described(props.name, field), value: field.shown, commit: field.set });
    return h(Frame, { ...props, field, beside: box });
  }

  function SwitchField(props) {
    const field = useField(props.name);
    const checkbox = h("input", {
      ...described(props.name, field),
      type: "checkbox",
      checked: field.entry === "true",
      onChange: (event) => field.set(String(event.target.checked)),
    });
    return h(Frame, { ...props, field, beside: checkbox });
  }

  // A value that is not on offer, as from a link, stays visible beside its error.
  function Select({ name, field, options, choose }) {
    const known = options.some(([value]) => value === field.entry);
    const all = known ? options : [...options, [field.entry, field.entry]];
    return h(
      "select",
      {
        ...described(name, field),
        value: field.entry,
        onChange: (event) => choose(event.target.value),
      },
      all.map(([value, label]) => h("option", { key: value, value }, label)),
    );
  }

  function ChoiceField({ options, ...props }) {
    const field = useField(props.name);
    return h(
      Frame,
      { ...props, field },
      h(Select, { name: props.name, field, options, choose: field.set }),
    );
  }

  function RowsField({ columns, fresh, rowName, most, ...props }) {
    const field = useField(props.name);
    const rows = Array.isArray(field.shown) ? field.shown : [];
    const cell = (row, index) => (column) =>
      h(
        "label",
        { key: column.name, className: "field-row" },
        column.label,
        h(Box, {
          value: row[column.name],
          placeholder: column.blank && "none",
          unit: column.unit,
          commit: (text) => field.set(rows.with(index, { ...row, [column.name]: text })),
        }),
      );
    const editor = (row, index) =>
      h(
        "fieldset",
        { key: index },
        h("legend", null, `${rowName} ${index + 1}`),
        columns.map(cell(row, index)),
        chip("Remove", () => field.set(rows.toSpliced(index, 1))),
      );
    const add = chip(`Add a ${rowName.toLowerCase()}`, () => field.set([...rows, fresh]), {
      disabled: rows.length >= most,
    });
    return h(Frame, { ...props, field }, rows.map(editor), add);
  }

  Object.assign(swabwise, {
    NumberField,
    DateField,
    TextField,
    SwitchField,
    ChoiceField,
    RowsField,
  });
  swabwise.fields = { useField, Frame, Select, Box };
})();
