// The place of the page's first chart, which stays in sight while a slider moves. On a phone the
// style sheet sticks it above the controls. On a laptop it floats over them while out of view.
import { h, useLayoutEffect, useListener, useState, useTimeout } from "../react.js";

export const MAIN_CHART_ID = "main-chart";
const DRAWING = `#${MAIN_CHART_ID} .drawing`;
const LEAST_SHARE_IN_VIEW = 0.7;
const LABEL_ROOM_PX = 44; // above an input
const LINGER_MS = 2500;
const BAR_APPEARS_MS = 100; // after the scroll that a focus causes

/** Whether the page is a single column, as in layout.css. */
const isNarrow = () => matchMedia("(max-width: 860px)").matches;

/** In pixels from the window's top. @param {string} selector */
const bottomOf = (selector) => document.querySelector(selector)?.getBoundingClientRect().bottom ?? 0;
const barBottom = () => bottomOf(".answer-bar");

/**
 * Floats the chart over the end of the controls that is farther from the slider, unless the chart
 * is in view. Returns the function that puts it back.
 * @param {HTMLElement} place
 * @param {HTMLElement} slider
 */
function floatOverControls(place, slider) {
  const chart = place.querySelector(".plot")?.getBoundingClientRect();
  if (!chart) return undefined;
  const heightInView = Math.min(chart.bottom, innerHeight) - Math.max(chart.top, barBottom());
  if (heightInView > LEAST_SHARE_IN_VIEW * chart.height) return undefined;
  const { height } = place.getBoundingClientRect();
  place.style.height = `${height}px`; // or the page would close the gap
  place.dataset.floats = slider.getBoundingClientRect().top < innerHeight / 2 ? "low" : "high";
  const putBack = () => {
    delete place.dataset.floats;
    place.style.height = "";
  };
  const returning = new IntersectionObserver(
    ([change]) => change.intersectionRatio >= LEAST_SHARE_IN_VIEW && putBack(),
    { threshold: LEAST_SHARE_IN_VIEW, rootMargin: `${-Math.max(0, barBottom())}px 0px 0px` },
  );
  returning.observe(place);
  return () => {
    returning.disconnect();
    putBack();
  };
}

/**
 * Scrolls an input out from under the chart that sticks above it.
 * @param {Element} input
 */
function uncover(input) {
  const covered = Math.max(barBottom(), bottomOf(DRAWING));
  const overlap = covered + LABEL_ROOM_PX - input.getBoundingClientRect().top;
  if (overlap > 0) scrollBy(0, -overlap);
}

/**
 * Keeps a slider under the finger while the text above it grows and shrinks. Returns the function
 * that stops this.
 * @param {HTMLElement} slider
 */
function holdStill(slider) {
  let { top } = slider.getBoundingClientRect();
  const noteScroll = () => ({ top } = slider.getBoundingClientRect());
  const resizing = new ResizeObserver(() => {
    scrollBy(0, slider.getBoundingClientRect().top - top);
    uncover(slider);
  });
  for (const above of document.querySelectorAll(".answer, .chart-and-controls")) {
    resizing.observe(above);
  }
  // The bar may appear late, and pushes the chart down a frame after it has.
  const pushing = new ResizeObserver(() => requestAnimationFrame(() => uncover(slider)));
  for (const bar of document.querySelectorAll(".answer-bar")) pushing.observe(bar);
  addEventListener("scroll", noteScroll);
  return () => {
    resizing.disconnect();
    pushing.disconnect();
    removeEventListener("scroll", noteScroll);
  };
}

/**
 * The browser takes a covered input for a visible one, so does not scroll to it by itself.
 * @param {FocusEvent} event
 */
function uncoverFocused({ target }) {
  if (target instanceof Element && target.matches(".controls :focus-visible") && isNarrow()) {
    setTimeout(() => uncover(target), BAR_APPEARS_MS);
  }
}

/** @type {(target: unknown) => target is HTMLInputElement} */
const isSlider = (target) => target instanceof HTMLInputElement && target.type === "range";

/**
 * The slider that is being moved, and for a moment after it is let go; otherwise null. It comes in
 * a new object for each drag or key press.
 */
function useSliderInHand() {
  const [inHand, setInHand] = useState(/** @type {{ slider: HTMLInputElement } | null} */ (null));
  const [isHeld, setIsHeld] = useState(false);
  useListener("input", ({ target }) => {
    if (!isSlider(target) || isHeld) return;
    setIsHeld(true);
    setInHand({ slider: target });
  });
  useListener("change", () => setIsHeld(false));
  useListener("pointerup", () => setIsHeld(false)); // a drag back to its start sends no "change"
  useTimeout(() => setInHand(null), isHeld ? null : LINGER_MS, inHand);
  const turnAway = (/** @type {Event} */ { target }) => isSlider(target) || setInHand(null);
  useListener("focusin", turnAway);
  useListener("pointerdown", turnAway);
  useListener("wheel", turnAway);
  return inHand;
}

/** An empty place, which the Panel that is marked `isMain` draws itself into. */
export function MainChart() {
  const inHand = useSliderInHand();
  useLayoutEffect(() => {
    const slider = inHand?.slider;
    const place = document.getElementById(MAIN_CHART_ID);
    if (!slider || !place || slider.closest(".presenting")) return undefined;
    return isNarrow() ? holdStill(slider) : floatOverControls(place, slider);
  }, [inHand]);
  useListener("focusin", uncoverFocused);
  return h("div", { id: MAIN_CHART_ID, className: "main-chart" });
}
