import { useForm } from "../form/context.js";
import { _ } from "../language.js";
import { h, useEffect, useState } from "../react.js";
import { flushSync } from "../react-dom.js";

// By title, because a section takes another's place when a slider adds or removes one before it.
const opened = new Set();

/** Whether the page is being printed. The browser does not wait for React, hence flushSync. */
function useIsPrinting() {
  const [isPrinting, setIsPrinting] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("beforeprint", () => flushSync(() => setIsPrinting(true)), { signal });
    addEventListener("afterprint", () => setIsPrinting(false), { signal });
    return () => listening.abort();
  }, []);
  return isPrinting;
}

/**
 * A section that shows only its title until it is opened, presented or printed.
 * @param {{ title: string, hasSlides: boolean, children?: React.ReactNode }} props
 */
export function Fold({ title, hasSlides, children }) {
  const { isPresenting } = useForm();
  const isForcedOpen = useIsPrinting() || isPresenting;
  const [, renderAnew] = useState({}); // so that React knows what the reader did

  /** @param {React.SyntheticEvent<HTMLDetailsElement>} event */
  function remember({ currentTarget }) {
    if (isForcedOpen) return;
    if (currentTarget.open) opened.add(title);
    else opened.delete(title);
    renderAnew({});
  }
  return h(
    "details",
    {
      className: hasSlides ? "fold" : "fold no-slides",
      open: isForcedOpen || opened.has(title),
      onToggle: remember,
    },
    h("summary", { "data-show": _("Show"), "data-hide": _("Hide") }, h("h2", null, title)),
    children,
  );
}
