// A link on the page was written for the last answer, and the address bar holds only that answer.
// So a link that is followed after a change waits for both to be written anew.
import { _ } from "../language.js";
import { inLanguage } from "../language-choice.js";
import { flushSync, useEffect, useEffectEvent } from "../react.js";
import { commitTyping } from "./waiting-actions.js";

/** @import { FormAccess } from "./context.js" */

const REDRAWN = ".slow-part, .result, .pins li, #menu";
const BEHIND = '.slow-part[data-busy="true"]';
const LOOK_AGAIN_MS = 50;

/**
 * Returns a function that finds the link which has taken this one's place, if any has.
 * @param {HTMLAnchorElement} link
 * @param {Element} part The part of the page that is redrawn with it.
 */
function successorOf(link, part) {
  const { pathname } = link;
  const alike = () => [...part.querySelectorAll("a")].filter((it) => it.pathname === pathname);
  const place = alike().indexOf(link);
  return () => alike()[place];
}

/**
 * Holds back clicks on the dashboard's own links while they may be out of date.
 * @param {FormAccess} access
 * @param {boolean} isUntouched The form is as it opened, so that leaving loses nothing.
 */
export function useFreshLinks({ isCurrent, onceAnswered, tell }, isUntouched) {
  const mayLeave = useEffectEvent(() => isCurrent || isUntouched);
  const onClick = useEffectEvent((/** @type {MouseEvent} */ event) => {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    if (link?.origin !== location.origin || link.download || link.hash || event.button > 1) return;
    flushSync(commitTyping);
    const part = link.closest(REDRAWN) ?? document.body;
    if (mayLeave() && !part.matches(BEHIND)) return;

    event.preventDefault();
    const isForNewTab = event.button === 1 || event.ctrlKey || event.metaKey || event.shiftKey;
    const go = (/** @type {string} */ href) => (isForNewTab ? open(href) : location.assign(href));
    const { href } = link;
    const successor = successorOf(link, part);
    /** @type {() => unknown} */
    const follow = () => {
      if (!mayLeave()) return wait();
      if (part.matches(BEHIND)) return setTimeout(follow, LOOK_AGAIN_MS);
      const fresh = successor();
      if (fresh) go(inLanguage(fresh.href));
      else tell(_("With your change, the answer no longer offers that."));
    };
    const wait = () => onceAnswered(follow, { label: _("Go anyway"), act: () => go(href) });
    wait();
  });
  useEffect(() => {
    const listening = new AbortController();
    for (const type of /** @type {const} */ (["click", "auxclick"])) {
      document.addEventListener(type, (event) => onClick(event), { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
}
