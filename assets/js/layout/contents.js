// Jumping to a section. These are buttons, not links, because the address belongs to the scenario.
import { button } from "../elements.js";
import { _ } from "../language.js";
import { h, useEffect, useState } from "../react.js";

/**
 * As JSON text, so that a list that has not changed compares equal and renders nothing anew.
 * @param {string} selector
 */
const readTexts = (selector) =>
  JSON.stringify([...document.querySelectorAll(selector)].map((element) => element.textContent));

/**
 * The texts of some elements, kept up to date. The server fills in the parts of a page one by one,
 * so only the page itself has them all.
 * @param {string} within The selector of an element that stays.
 * @param {string} selector Of the elements inside it.
 */
export function usePageTexts(within, selector) {
  const [texts, setTexts] = useState(() => readTexts(`${within} ${selector}`));
  useEffect(() => {
    const part = document.querySelector(within);
    if (!part) return undefined;
    const read = () => setTexts(readTexts(`${within} ${selector}`));
    const observer = new MutationObserver(read);
    observer.observe(part, { subtree: true, childList: true, characterData: true });
    read();
    return () => observer.disconnect();
  }, [within, selector]);
  return /** @type {string[]} */ (JSON.parse(texts));
}

/**
 * Scrolls to an element, unfolds it, and lets the keyboard go on from there.
 * @param {Element | null | undefined} element
 */
export function jumpTo(element) {
  if (!(element instanceof HTMLElement)) return;
  element.closest("details")?.setAttribute("open", "");
  const target = element.closest("summary") ?? element;
  if (target === element) target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView();
}

/**
 * A button for each section, including those that have filled in later.
 * @param {{ children?: React.ReactNode }} props Items that come first.
 */
function SectionList({ children }) {
  const items = usePageTexts(".findings", "h2").map((title, index) => {
    const jump = () => jumpTo(document.querySelectorAll(".findings h2")[index]);
    return h("li", { key: index }, button(title, jump, { className: "jump" }));
  });
  return h("ul", null, children, items);
}

/** The list of sections under the main chart. */
export function Contents() {
  return h("nav", { className: "contents", "aria-label": _("On this page") }, h(SectionList));
}

/** The same list as a menu, for a reader who has scrolled on. */
export function ContentsMenu() {
  const [isOpen, setIsOpen] = useState(false);
  const toAnswer = button(_("The answer"), () => jumpTo(document.querySelector("main h1")), {
    className: "jump",
  });
  return h(
    "nav",
    {
      className: "contents-menu",
      "aria-label": _("Jump to a section"),
      onBlur: (event) => event.currentTarget.contains(event.relatedTarget) || setIsOpen(false),
      // Safari does not focus a clicked button, so the menu would close before the click.
      onMouseDown: (event) => event.preventDefault(),
      onKeyDown: ({ key, currentTarget }) => {
        if (key !== "Escape") return;
        currentTarget.querySelector("button")?.focus();
        setIsOpen(false);
      },
    },
    button(_("Jump to"), () => setIsOpen(!isOpen), {
      "aria-expanded": isOpen,
      onMouseDown: ({ currentTarget }) => currentTarget.focus({ preventScroll: true }),
    }),
    isOpen && h(SectionList, null, h("li", null, toAnswer)),
  );
}
