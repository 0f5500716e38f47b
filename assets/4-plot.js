// A dcc.Graph that repaints at once while it is in view, and otherwise when the sliders rest.
(() => {
  const { createElement: h, useEffect, useMemo, useRef, useState } = React;
  const REST_MS = 350;
  const CONFIG = { displayModeBar: false, showSendToCloud: false, scrollZoom: false };

  swabwise.Plot = function Plot({ figure, label, tall }) {
    const element = useRef();
    const [inView, setInView] = useState(false);
    const [rested, setRested] = useState(null);
    useEffect(() => {
      const observer = new IntersectionObserver((seen) => setInView(seen.at(-1).isIntersecting));
      observer.observe(element.current);
      return () => observer.disconnect();
    }, []);

    const painted = useRef(null);
    const text = useMemo(() => JSON.stringify(figure), [figure]);
    if (inView || rested === text) painted.current = text;
    useEffect(() => {
      const timer = setTimeout(() => setRested(text), REST_MS);
      return () => clearTimeout(timer);
    }, [text]);

    // Parsed afresh, since plotly writes into its figure; and only when it differs, to skip repaints.
    const graph = useMemo(
      () =>
        painted.current &&
        h(dash_core_components.Graph, {
          figure: JSON.parse(painted.current),
          config: CONFIG,
          responsive: true,
          style: { height: "100%" },
          setProps: () => {},
        }),
      [painted.current],
    );
    const className = tall ? "plot tall" : "plot";
    const behind = painted.current !== text;
    return h(
      "div",
      { ref: element, className, role: "img", "aria-label": label, "data-busy": behind },
      graph,
    );
  };
})();
