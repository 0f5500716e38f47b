import { Graph } from "../dash.js";
import { useForm } from "../form/context.js";
import { LOCALE, _, numeral } from "../language.js";
import { inLanguage } from "../language-choice.js";
import { h, useEffect, useEffectEvent, useMemo, useState } from "../react.js";
import { afterRest } from "../timing.js";

/** @typedef {{ clickData?: { points: { customdata?: string }[] } }} Clicked */

const OUT_OF_VIEW_REST_MS = 350;
const PROJECTOR_SCALE = 1.5;
const shortMonths = [...Array(12).keys()].map((month) =>
  new Date(2020, month).toLocaleString(LOCALE, { month: "short" }),
);
const [thousands, decimal] = numeral(11111.1).replaceAll("1", "");
const CONFIG = {
  displayModeBar: false,
  showSendToCloud: false,
  scrollZoom: false,
  locale: LOCALE,
  locales: { [LOCALE]: { format: { shortMonths, thousands, decimal } } },
};

/**
 * A replacer for JSON.stringify that enlarges a figure's fonts.
 * @param {string} key
 * @param {any} value
 */
const withLargeFonts = (key, value) =>
  key === "font" && value.size ? { ...value, size: value.size * PROJECTOR_SCALE } : value;

/**
 * Returns a graph's handler of clicks. A point that stands for another scenario has its link as
 * `customdata`, and after a change the same place may stand for something else.
 * @param {Element | null} element The graph's.
 */
function useClickedPoints(element) {
  const { isCurrent, tell } = useForm();
  const [{ clickData }, setGraphProps] = useState(/** @type {Clicked} */ ({}));
  const open = useEffectEvent(() => {
    const link = clickData?.points.find((point) => point.customdata)?.customdata;
    if (!link) return;
    if (isCurrent && !element?.closest(".behind")) location.assign(inLanguage(link));
    else tell(_("That chart did not have your last change yet. Choose the point again."));
  });
  useEffect(() => open(), [clickData]);
  return setGraphProps;
}

/**
 * A plotly figure that repaints at once while it is in view, and otherwise when the sliders rest.
 * @param {{ figure: object, label: string, tall?: boolean, largeFonts: boolean }} props
 */
export function Plot({ figure, label, tall, largeFonts }) {
  const [element, setElement] = useState(/** @type {HTMLDivElement | null} */ (null));
  const [isInView, setIsInView] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((changes) =>
      setIsInView(changes[changes.length - 1].isIntersecting),
    );
    if (element) observer.observe(element);
    return () => observer.disconnect();
  }, [element]);

  // As JSON text, a figure that has not changed compares equal and is not repainted.
  const newest = useMemo(
    () => JSON.stringify(figure, largeFonts ? withLargeFonts : undefined),
    [figure, largeFonts],
  );
  const [painted, setPainted] = useState("");
  if (isInView && painted !== newest) setPainted(newest);
  useEffect(() => afterRest(OUT_OF_VIEW_REST_MS, () => setPainted(newest)), [newest]);

  const openClickedPoint = useClickedPoints(element);
  const graph = useMemo(
    () =>
      painted &&
      h(Graph, {
        figure: JSON.parse(painted), // a copy, since plotly writes into its figure
        config: CONFIG,
        responsive: true,
        style: { height: "100%" },
        setProps: openClickedPoint,
      }),
    [painted, openClickedPoint],
  );
  const attributes = { role: "img", "aria-label": label, "data-busy": painted !== newest };
  return h("div", { ref: setElement, className: tall ? "plot tall" : "plot", ...attributes }, graph);
}
