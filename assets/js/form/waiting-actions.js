// Whatever the user asks for waits until the server has answered the form as they typed it.
import { button } from "../elements.js";
import { _ } from "../language.js";
import { h, useCallback, useEffect, useEffectEvent, useState } from "../react.js";
import { actionStep } from "./state.js";

/**
 * @import { Answer, Form } from "../messages.js"
 * @import { statusOf } from "./state.js"
 *
 * @typedef {{ form: Form, answer: Answer }} Answered
 * @typedef {{ label: string, act(): void }} WayOut What to offer where the form has no answer.
 * @typedef {{ act(answered: Answered): void, wayOut?: WayOut, asked?: Form }} WaitingAction
 * @typedef {{ text: string, wayOut?: WayOut, isOfProblem?: boolean }} Told
 */

const OVERTAKEN = _("That was not done, because you changed a setting before its answer came.");

/**
 * Runs actions one after the other, each once the form is answered, or says why it cannot be.
 * @param {ReturnType<typeof statusOf>} status
 */
export function useWaitingActions(status) {
  const { form, answer, replied, isCurrent, isReading, problem } = status;
  const [queue, setQueue] = useState(/** @type {WaitingAction[]} */ ([]));
  const [told, setTold] = useState(/** @type {Told | null} */ (null));
  if (told?.isOfProblem && isCurrent) setTold(null);
  // Not in the click's handler, which does not yet see the text that it has just committed.
  if (!isReading && queue.some(({ asked }) => !asked)) {
    setQueue(queue.map((action) => ({ asked: form, ...action })));
  }

  const [first] = queue;
  const step = first?.asked ? actionStep(first.asked, status) : "wait";
  const goOn = useEffectEvent(() => {
    const { act, wayOut } = first;
    setQueue((waiting) => waiting.filter((action) => action !== first));
    const { entries, state } = isCurrent ? form : replied.form;
    if (step === "act" && answer) act({ form: { ...form, entries, state }, answer });
    else if (step === "overtaken") setTold({ text: OVERTAKEN });
    else setTold({ text: `${_("That was not done.")} ${problem}`, wayOut, isOfProblem: true });
  });
  useEffect(() => {
    if (step !== "wait") goOn();
  }, [first, step]);

  let notice = null;
  if (queue.length > 0 && !isCurrent) {
    const cancel = button(_("Cancel"), () => setQueue([]));
    const attributes = { className: "notice late", role: "status" };
    notice = h("p", attributes, _("Waiting for your change…"), cancel);
  } else if (told) {
    const { text, wayOut } = told;
    const offer = wayOut && button(wayOut.label, wayOut.act);
    const close = button(_("Close"), () => setTold(null));
    notice = h("p", { className: "notice", role: "alert" }, text, offer, close);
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
