// Whatever the user asks for waits until the server has answered the form as they typed it.
import { button } from "../elements.js";
import { h, useCallback, useEffect, useEffectEvent, useState } from "../react.js";

/**
 * @import { Answer, Form } from "../messages.js"
 * @import { statusOf } from "./state.js"
 *
 * @typedef {{ form: Form, answer: Answer }} Answered
 * @typedef {{ label: string, act(): void }} WayOut What to offer where the form has no answer.
 * @typedef {{ act(answered: Answered): void, wayOut?: WayOut }} WaitingAction
 * @typedef {{ text: string, wayOut?: WayOut, isOfProblem?: boolean }} Told
 */

/**
 * Runs actions one after the other, each once the form is answered, or says why it cannot be.
 * @param {ReturnType<typeof statusOf>} status
 */
export function useWaitingActions({ form, answer, isCurrent, isStuck, problem }) {
  const [queue, setQueue] = useState(/** @type {WaitingAction[]} */ ([]));
  const [told, setTold] = useState(/** @type {Told | null} */ (null));
  if (told?.isOfProblem && isCurrent) setTold(null);

  const goOn = useEffectEvent(() => {
    const [first] = queue;
    setQueue((waiting) => waiting.filter((action) => action !== first));
    const text = `That was not done. ${problem}`;
    if (isCurrent && answer) first.act({ form, answer });
    else setTold({ text, wayOut: first.wayOut, isOfProblem: true });
  });
  useEffect(() => {
    if (queue.length > 0 && (isCurrent || isStuck)) goOn();
  }, [queue, isCurrent, isStuck]);

  let notice = null;
  if (queue.length > 0 && !isCurrent) {
    const cancel = button("Cancel", () => setQueue([]));
    const attributes = { className: "notice late", role: "status" };
    notice = h("p", attributes, "Waiting for your change…", cancel);
  } else if (told) {
    const { text, wayOut } = told;
    notice = h(
      "p",
      { className: "notice", role: "alert" },
      text,
      wayOut && button(wayOut.label, wayOut.act),
      button("Close", () => setTold(null)),
    );
  }
  const onceAnswered = useCallback(
    (/** @type {WaitingAction["act"]} */ act, /** @type {WayOut=} */ wayOut = undefined) => {
      commitTyping();
      setTold(null);
      setQueue((waiting) => [...waiting, { act, wayOut }]);
    },
    [],
  );
  /** Says why an action that has waited cannot be done after all. */
  const tell = useCallback((/** @type {string} */ text) => setTold({ text }), []);
  return { onceAnswered, tell, notice };
}

/** A tap on a button does not always take the focus from a box, which commits on losing it. */
export function commitTyping() {
  const box = document.activeElement;
  if (box instanceof HTMLInputElement && box.closest(".box")) box.blur();
}
