import { inLanguage } from "../language-choice.js";
import { useEffectEvent, useLayoutEffect, useListener, useRef } from "../react.js";

/** @import { Form } from "../messages.js" */

// Changes that follow each other more closely than this are one gesture.
const GESTURE_MS = 700;
const LONG_AGO = 0;

/**
 * Keeps the link in the address bar. A gesture, such as a drag, is one step of the back button.
 * @param {string | null} link Null leaves the address as it is.
 * @param {Form} form The one that the link stands for.
 * @param {(form: Form) => void} restore Called when the user goes back or forward.
 */
export function useHistory(link, form, restore) {
  const formsByLinkRef = useRef(/** @type {Map<string, Form>} */ (new Map()));
  const lastWriteRef = useRef(/** @type {number | null} */ (null));

  const write = useEffectEvent(() => {
    const isNewStep =
      lastWriteRef.current !== null && Date.now() - lastWriteRef.current > GESTURE_MS;
    const query = inLanguage(String(link));
    if (query !== location.search) history[isNewStep ? "pushState" : "replaceState"](0, "", query);
    formsByLinkRef.current.set(location.search, form);
    // The link that the page opened with keeps its own step, however soon a change follows.
    lastWriteRef.current = lastWriteRef.current === null ? LONG_AGO : Date.now();
  });
  useLayoutEffect(() => {
    if (!link) return undefined;
    /** @type {number | undefined} */
    let timer;
    const attempt = () => {
      try {
        write();
      } catch {
        timer = setTimeout(attempt, GESTURE_MS); // Safari limits how often the address may change
      }
    };
    attempt();
    return () => clearTimeout(timer);
  }, [link]);

  useListener("popstate", () => {
    const earlier = formsByLinkRef.current.get(location.search);
    if (earlier) restore(earlier);
    else location.reload();
  });
}
