// Holds a page's form, and keeps the server's answer and the address bar in step with it.
(() => {
  const { createElement: h, createContext, useContext, useEffect, useLayoutEffect } = React;
  const { useRef, useState } = React;
  const { useExchange, chip, heldRows } = swabwise;
  const Context = createContext(null);
  const useScenario = () => useContext(Context);
  const SETTLE_MS = 200;
  const BUSY_MS = 1000;
  const GESTURE_MS = 700;

  // Tells the server which page to open. Unlike dcc.Location, it does so only once.
  function Address({ setProps }) {
    useEffect(() => setProps({ location: location.pathname + location.search }), []);
    return null;
  }

  // Each gesture, such as a whole drag, is one step of the back button.
  function useHistory(link, form, restore) {
    const forms = useRef(new Map());
    const lastChange = useRef(null);
    useLayoutEffect(() => {
      if (!link) return undefined;
      let timer;
      const write = () => {
        const isNewStep = lastChange.current && Date.now() - lastChange.current > GESTURE_MS;
        try {
          if (link !== location.search)
            history[isNewStep ? "pushState" : "replaceState"](0, "", link);
          forms.current.set(location.search, form);
          lastChange.current = lastChange.current ? Date.now() : 1;
        } catch {
          timer = setTimeout(write, GESTURE_MS); // Safari limits how often the address may change
        }
      };
      write();
      return () => clearTimeout(timer);
    }, [link]);

    useEffect(() => {
      const travel = () => {
        const earlier = forms.current.get(location.search);
        return earlier ? restore(earlier) : location.reload();
      };
      addEventListener("popstate", travel);
      return () => removeEventListener("popstate", travel);
    }, []);
  }

  // Asks for one batch after another. To cancel is to stop asking; a new entry starts afresh.
  function useBatches(form, progress, answered, askForMore) {
    const [stoppedAt, setStoppedAt] = useState(null);
    const unfinished = Boolean(progress) && progress.done < progress.total;
    const running = unfinished && stoppedAt !== form.entries;
    const lastAsked = useRef({});
    useEffect(() => {
      if (!answered || !running) return undefined;
      // A busy server replies without progress. The first batch waits for a slider to rest.
      const isBusy =
        lastAsked.current.entries === form.entries && lastAsked.current.done === progress.done;
      const ask = () => {
        lastAsked.current = { entries: form.entries, done: progress.done };
        askForMore();
      };
      const timer = setTimeout(ask, isBusy ? BUSY_MS : progress.done ? 0 : SETTLE_MS);
      return () => clearTimeout(timer);
    }, [answered, running, progress]);
    const toggle = () => setStoppedAt(running ? form.entries : null);
    return { ...progress, unfinished, running, toggle };
  }

  // Finds the uploaded rows that a link only refers to, where this browser has kept them.
  function useHeldRows({ entries, pins }, set, setPins) {
    useEffect(() => {
      let wanted = true;
      for (const [name, entry] of Object.entries(entries)) {
        if (!entry?.file || entry.rows) continue;
        const { region } = entries;
        heldRows.recall(entry.file, region).then((rows) => {
          if (rows && wanted) set({ [name]: { file: entry.file, region, rows } });
        });
      }
      return () => (wanted = false);
    }, [entries]);

    useEffect(() => {
      const filled = async (pin) => {
        const parameters = { ...pin.parameters };
        for (const [name, file] of Object.entries(pin.files)) {
          parameters[name] = await heldRows.recall(file, parameters.region);
        }
        return { ...pin, parameters };
      };
      const needed = pins.some((pin) => Object.keys(pin.files).length > 0);
      if (needed) Promise.all(pins.map(filled)).then(setPins);
    }, []);
  }

  // The headline needs a pin only for the link, so its uploaded rows stay behind.
  function withoutRows(pin) {
    const isKept = ([name]) => !(name in pin.files);
    return {
      ...pin,
      parameters: Object.fromEntries(Object.entries(pin.parameters).filter(isKept)),
    };
  }

  function Scenario(props) {
    const { reply } = props;
    const [typed, setTyped] = useState(props.opening);
    const revise = (changes) =>
      setTyped((old) => ({ ...old, ...changes(old), revision: old.revision + 1 }));
    const set = (values) => revise((old) => ({ entries: { ...old.entries, ...values } }));
    const setPins = (pins) => revise(() => ({ pins }));

    // Batches count only towards the entries that they were run for.
    const asked = useRef(typed);
    const replyingTo = useRef(typed);
    if (reply.revision === asked.current.revision) replyingTo.current = asked.current;
    const isOfEntries = replyingTo.current.entries === typed.entries;
    const state =
      isOfEntries && reply.progress?.state
        ? { ...replyingTo.current.state, ...reply.progress.state }
        : null;
    const form = { ...typed, state };

    const readingUpload = swabwise.awaitsData(form.entries);
    const answered = reply.revision === form.revision && !readingUpload;
    // A batch can take seconds, and a changed entry should not wait for it.
    const overtake = Boolean(props.request?.state) && asked.current.entries !== typed.entries;
    const compose = () => {
      asked.current = form;
      const batch = { digests: reply.digests, goes_on: form.batchAt === form.revision };
      return { ...form, ...batch, pins: form.pins.map(withoutRows) };
    };
    const unreachable = useExchange(props, !answered && !readingUpload, compose, { overtake });
    const askForMore = () => revise((old) => ({ batchAt: old.revision + 1 }));
    const batches = useBatches(form, reply.progress, answered, askForMore);
    useHistory(reply.link, replyingTo.current, (earlier) => revise(() => earlier));
    useHeldRows(form, set, setPins);
    useEffect(() => {
      document.title = `${props.title} · Swabwise`;
      document
        .querySelector("[aria-current]")
        .scrollIntoView({ inline: "center", block: "nearest" });
    }, []);

    const lastGood = useRef({ fields: {} });
    if (reply.fields) lastGood.current = reply;
    // A link to an upload opens with a refusal, which holds only until the file has been read.
    const { opening } = props;
    const isEarly = reply.revision === opening.revision && swabwise.awaitsData(opening.entries);
    const problem = unreachable
      ? "This result is out of date: the server does not answer. Trying again…"
      : !readingUpload && !isEarly && reply.problem;
    const scenario = {
      form,
      problem,
      batches,
      errors: readingUpload || isEarly ? {} : reply.errors,
      good: lastGood.current,
      fields: lastGood.current.fields,
      understood: answered && !reply.problem,
      isPinnable: isOfEntries && !readingUpload && !reply.problem, // also while a batch is under way
      presenting: "present" in form.views,
      set,
      setPins,
      setView: (name, option) =>
        revise(({ views: { [name]: _, ...views } }) => ({
          views: option === null ? views : { ...views, [name]: option },
        })),
    };
    const className = `study ${problem ? "stale" : ""} ${scenario.presenting ? "presenting" : ""}`;
    const busy = !unreachable && (!answered || batches.running);
    return h(
      Context.Provider,
      { value: scenario },
      h("div", { className, "data-busy": busy }, props.children),
    );
  }

  // A part of the page that fills in once the form rests. See components/later.py.
  function Later({ part, view, children, ...props }) {
    const { form, problem, understood, batches, setView } = useScenario();
    const { reply } = props;
    const wanted = view ? view in form.views : part !== "comparison" || form.pins.length > 0;
    const behind = wanted && (reply?.revision !== form.revision || reply.more);
    const due = behind && understood && !batches.running && form.revision + 1;
    const delay = reply?.busy ? BUSY_MS : SETTLE_MS;
    useExchange(props, due, () => ({ ...form, part, carry: reply?.carry }), { delay });

    const toggle = (label, option) => chip(label, () => setView(view, option));
    if (!wanted) {
      const offer = h("p", { className: "lead" }, "Which assumptions does the answer hang on?");
      const title = h("h2", null, "What matters most");
      return view
        ? h("section", { className: "offer" }, title, offer, toggle("Work it out", "shown"))
        : null;
    }
    return h(
      "div",
      { className: `result later ${behind ? "behind" : ""}`, "data-busy": behind && !problem },
      children ?? h("p", { className: "note waiting" }, "Working it out…"),
      view && toggle("Hide", null),
    );
  }

  function Problem() {
    const { problem } = useScenario();
    return problem ? h("p", { className: "problem", role: "alert" }, problem) : null;
  }

  function Progress() {
    const { done, total, unfinished, running, toggle } = useScenario().batches;
    if (!unfinished) return null;
    return h(
      "div",
      { className: "progress" },
      h("progress", { value: done, max: total, "aria-label": "Simulation" }),
      h("span", null, `${running ? "Simulating" : "Stopped at"} ${done} of ${total}`),
      chip(running ? "Cancel" : "Go on", toggle),
    );
  }

  function Apply({ label, entries, className }) {
    const { set } = useScenario();
    return chip(label, () => set(entries), { className });
  }

  Object.assign(swabwise, { Address, Scenario, Later, Problem, Progress, Apply, useScenario });
})();
