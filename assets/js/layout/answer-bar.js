import { useForm } from "../form/context.js";
import { _ } from "../language.js";
import { h, useEffect, useState } from "../react.js";
import { ContentsMenu, usePageTexts } from "./contents.js";

/**
 * Whether an element has left the window at its top.
 * @param {string} selector
 */
function useIsScrolledPast(selector) {
  const [isPast, setIsPast] = useState(false);
  useEffect(() => {
    // All below the window counts as in view, so that a jump across the element is noticed too.
    const observer = new IntersectionObserver(
      (changes) => setIsPast(!changes[changes.length - 1].isIntersecting),
      { rootMargin: "0px 0px 100000px" },
    );
    const element = document.querySelector(selector);
    if (element) observer.observe(element);
    return () => observer.disconnect();
  }, [selector]);
  return isPast;
}

/**
 * A bar at the window's top that repeats the headline once that scrolls away. It belongs right
 * before the headline. Below a phone's controls it has only the question, to leave room to read.
 * @param {{ question: string }} props
 */
export function AnswerBar({ question }) {
  const { problem } = useForm();
  const headlines = usePageTexts(".answer", ".headline");
  const isShown = useIsScrolledPast(".headline-start");
  const isPastControls = useIsScrolledPast(".controls");

  // A phone's chart sticks right under the bar, however many lines that has.
  const [bar, setBar] = useState(/** @type {HTMLDivElement | null} */ (null));
  useEffect(() => {
    const observer = new ResizeObserver(([{ borderBoxSize }]) => {
      const below = document.querySelector(".main-chart");
      if (!(below instanceof HTMLElement)) return;
      below.style.setProperty("--bar-height", `${borderBoxSize[0].blockSize}px`);
    });
    if (bar) observer.observe(bar);
    return () => observer.disconnect();
  }, [bar]);

  const outOfDate = problem && !isPastControls && h("b", null, _("Out of date:"), " ");
  const lines = (isPastControls ? [question] : headlines).map((text, key) =>
    h("p", { key }, key === 0 && outOfDate, text),
  );
  // Screen readers have the headline itself.
  const look = { className: isPastControls ? "asked" : "answered", "aria-hidden": true };
  const className = `answer-bar ${isShown ? "shown" : ""}`;
  return h(
    "div",
    { className: "headline-start" },
    h("div", { ref: setBar, className }, h(ContentsMenu), isShown && h("div", look, lines)),
  );
}
