import { useForm } from "../form/context.js";
import { _ } from "../language.js";
import { flushSync, h, useListener, useState } from "../react.js";

// By title, because a section takes another's place when a slider adds or removes one before it.
const opened = new Set();

/**
 * A section that shows only its title until it is opened, presented or printed.
 * @param {{ title: string, hasSlides: boolean, children?: React.ReactNode }} props
 */
export function Fold({ title, hasSlides, children }) {
  const { isPresenting } = useForm();
  const [isPrinting, setIsPrinting] = useState(false);
  // The browser does not wait for React, hence flushSync.
  useListener("beforeprint", () => flushSync(() => setIsPrinting(true)));
  useListener("afterprint", () => setIsPrinting(false));
  const isForcedOpen = isPrinting || isPresenting;
  const [, renderAnew] = useState({}); // so that React knows what the reader did

  /** @param {React.SyntheticEvent<HTMLDetailsElement>} event */
  function remember({ currentTarget }) {
    if (isForcedOpen) return;
    if (currentTarget.open) opened.add(title);
    else opened.delete(title);
    renderAnew({});
  }
  const className = hasSlides ? "fold" : "fold no-slides";
  return h(
    "details",
    { className, open: isForcedOpen || opened.has(title), onToggle: remember },
    h("summary", { "data-show": _("Show"), "data-hide": _("Hide") }, h("h2", null, title)),
    children,
  );
}
