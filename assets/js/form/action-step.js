// When an action that waits for the form may go on. Nothing here touches React.

/**
 * @import { Form } from "../messages.js"
 * @import { statusOf } from "./state.js"
 */

/**
 * An action is for the entries as they stood at the click, whatever has been typed since. Only the
 * newest form is sent, so those may never be answered: the action is then "overtaken".
 * @param {Form} asked The form at the click.
 * @param {ReturnType<typeof statusOf>} status
 * @returns {"wait" | "act" | "stuck" | "overtaken"}
 */
export function actionStep(asked, { form, replied, isCurrent, isStuck }) {
  if (form.entries === asked.entries) return isCurrent ? "act" : isStuck ? "stuck" : "wait";
  if (replied.form.revision < asked.revision) return isStuck ? "stuck" : "wait";
  return replied.form.entries === asked.entries && replied.isAnswer ? "act" : "overtaken";
}
