// Holds a page's form, and keeps the server's answer and the address bar in step with it.
// Dash loads these files in the order of their names, and finds components in window.swabwise.
window.swabwise = (() => {
  const {
    createElement: h,
    createContext,
    useContext,
    useEffect,
    useLayoutEffect,
    useRef,
    useState,
  } = React;
  const Context = createContext(null);
  const SETTLE_MS = 150;
  const RETRY_MS = 2000;

  // Keeps one request in flight. When it returns, only the newest form is sent.
  // Returns whether the server has failed to answer.
  function useExchange({ form, ready, delay, request, reply, replyProp, send }) {
    const [failures, setFailures] = useState(0);
    const loading = dash_component_api.useDashContext().useLoading({
      filterFunc: (output) => output.property === replyProp,
    });
    const waiting = Boolean(request) && request.revision !== reply?.revision;
    const due = ready && form.revision !== reply?.revision;

    useEffect(() => {
      if (!waiting) setFailures(0);
      if (loading || !(waiting || due)) return undefined;
      const timer = setTimeout(
        () => {
          if (waiting) setFailures(failures + 1);
          send();
        },
        waiting ? RETRY_MS : delay,
      );
      return () => clearTimeout(timer);
    }, [loading, waiting, due, request, delay && form]);
    return failures > 0;
  }

  // Asks for one batch after another. To cancel is to stop asking; a new entry starts afresh.
  function useBatches(form, fresh, progress, revise) {
    const [stoppedAt, setStoppedAt] = useState(null);
    const unfinished = Boolean(progress) && progress.done < progress.total;
    const running = unfinished && stoppedAt !== form.entries;
    useEffect(() => {
      if (fresh && running) revise(() => ({ state: fresh.state }));
      else if (fresh) form.state = fresh.state; // kept for a change of view, without asking again
    }, [fresh, running]);
    const toggle = () => setStoppedAt(running ? form.entries : null);
    return { ...progress, unfinished, running, toggle };
  }

  function useAddress(link) {
    useLayoutEffect(() => {
      let timer;
      const write = () => {
        try {
          history.replaceState(null, "", link);
        } catch {
          timer = setTimeout(write, RETRY_MS); // Safari limits how often the address may change
        }
      };
      if (link) write();
      return () => clearTimeout(timer);
    }, [link]);
  }

  function Scenario({ opening, reply, request, detailsReply, detailsRequest, ...props }) {
    const [form, setForm] = useState(opening);
    const latest = useRef(form);
    latest.current = form;
    const revise = (changes) =>
      setForm((old) => ({ ...old, ...changes(old), revision: old.revision + 1 }));

    const readingUpload = swabwise.awaitsData(form.entries);
    const answered = reply.revision === form.revision && !readingUpload;
    const sender = (prop) => () =>
      props.setProps({ [prop]: { ...latest.current, sent: Date.now() } });
    const unreachable = useExchange({
      form,
      ready: !readingUpload,
      delay: 0,
      request,
      reply,
      replyProp: "reply",
      send: sender("request"),
    });
    useExchange({
      form,
      ready: props.hasDetails && answered && !reply.problem,
      delay: SETTLE_MS,
      request: detailsRequest,
      reply: detailsReply,
      replyProp: "detailsReply",
      send: sender("detailsRequest"),
    });

    useEffect(() => {
      document.title = `${props.title} · Swabwise`;
    }, []);
    useAddress(reply.link);

    const batches = useBatches(form, answered && reply.progress, reply.progress, revise);
    const lastGood = useRef({});
    if (reply.fields) lastGood.current = reply.fields;
    const problem = unreachable
      ? "This result is out of date: the server does not answer. Trying again…"
      : !readingUpload && reply.problem;
    const scenario = {
      form,
      problem,
      errors: readingUpload ? {} : reply.errors,
      fields: lastGood.current,
      understood: answered && !reply.problem,
      set: (values) => revise((old) => ({ entries: { ...old.entries, ...values }, state: null })),
      setView: (values) => revise((old) => ({ views: { ...old.views, ...values } })),
      batches,
    };
    const behind = props.hasDetails && detailsReply?.revision !== form.revision;
    const className = ["study", problem && "stale", behind && "details-behind"].filter(Boolean);
    const busy = !problem && (!answered || behind || batches.running);
    return h(
      Context.Provider,
      { value: scenario },
      h("div", { className: className.join(" "), "data-busy": busy }, props.children),
    );
  }

  const useScenario = () => useContext(Context);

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
      h(
        "button",
        { type: "button", className: "chip", onClick: toggle },
        running ? "Cancel" : "Go on",
      ),
    );
  }

  function Apply({ label, entries, className }) {
    const { set } = useScenario();
    return h("button", { type: "button", className, onClick: () => set(entries) }, label);
  }

  function ViewSwitch({ name, options, chosen }) {
    const { setView } = useScenario();
    const button = ([value, label]) =>
      h(
        "button",
        {
          key: value,
          type: "button",
          "aria-pressed": value === chosen,
          onClick: () => setView({ [name]: value }),
        },
        label,
      );
    return h("div", { className: "switch", role: "group" }, options.map(button));
  }

  return { Scenario, Problem, Progress, Apply, ViewSwitch, useScenario };
})();
