import { readScenarioFile } from "../file-routes.js";
import { _ } from "../language.js";
import { inLanguage } from "../language-choice.js";
import { h } from "../react.js";
import { heldRowsStore } from "../storage.js";

/** @import { StartFileWork } from "../file-work.js" */

/**
 * Goes to the page of the scenario file that was picked.
 * @param {HTMLInputElement} input
 * @param {number} largestBytes
 * @param {AbortSignal} signal
 */
async function openScenario(input, largestBytes, signal) {
  const file = input.files?.[0];
  if (!file) return;
  try {
    const limit = largestBytes / 1e6;
    if (file.size > largestBytes) throw new Error(_("It is over {limit} MB.", { limit }));
    const { link, held } = await readScenarioFile(file, signal);
    await Promise.all(held.map(heldRowsStore.put));
    location.assign(inLanguage(link));
  } catch (cause) {
    const reason = /** @type {Error} */ (cause).message;
    throw new Error(`${_("{file} was not opened.", { file: file.name })} ${reason}`, { cause });
  } finally {
    input.value = "";
  }
}

/**
 * A button that opens a scenario's or a situation's file.
 * @param {{ label: string, largestBytes: number, start: StartFileWork }} props
 */
export function OpenFileButton({ label, largestBytes, start }) {
  const input = h("input", {
    type: "file",
    accept: ".json",
    onChange: ({ target }) => start(({ signal }) => openScenario(target, largestBytes, signal)),
  });
  return h("label", { className: "small-button" }, label, input);
}
