// How the components inside a StudyForm read and change its form.
import { createContext, useContext } from "../react.js";

/**
 * @import { Entries, Form, HeldPin } from "../messages.js"
 * @import { FormEvent, statusOf } from "./state.js"
 * @import { useWaitingActions } from "./waiting-actions.js"
 * @typedef {ReturnType<typeof statusOf> & ReturnType<typeof actionsFor>
 *   & Pick<ReturnType<typeof useWaitingActions>, "onceAnswered" | "tell">} FormAccess
 */

export const FormContext = createContext(/** @type {FormAccess | null} */ (null));

/** The form of the StudyForm around the caller, with its status and the ways to change it. */
export function useForm() {
  const access = useContext(FormContext);
  // eslint-disable-next-line no-restricted-syntax -- for developers
  if (!access) throw new Error("This component belongs inside a StudyForm.");
  return access;
}

/**
 * The changes that components may make, as functions.
 * @param {(event: FormEvent) => void} dispatch
 */
export const actionsFor = (dispatch) => ({
  /** @param {Entries} entries Laid over the others. Even none makes the server answer anew. */
  setEntries: (entries) => dispatch({ type: "entriesChanged", entries }),
  /** @param {string} key @param {string | null} option Null goes back to the default. */
  setView: (key, option) => dispatch({ type: "viewChosen", key, option }),
  /** @param {HeldPin[]} pins */
  setPins: (pins) => dispatch({ type: "pinsChanged", pins }),
  /** @param {Form} form An earlier one, to go back to. */
  restore: (form) => dispatch({ type: "formRestored", form }),
  /** Sends the form as it is once more, after a fault. */
  askAgain: () => dispatch({ type: "askedAgain" }),
  /** Stops asking for batches, or goes on. */
  toggleBatches: () => dispatch({ type: "batchesToggled" }),
});
