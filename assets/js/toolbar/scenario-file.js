import { readScenarioFile } from "../file-routes.js";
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
    if (file.size > largestBytes) throw new Error(`It is over ${largestBytes / 1e6} MB.`);
    const { link, held } = await readScenarioFile(file, signal);
    await Promise.all(held.map(heldRowsStore.put));
    location.assign(link);
  } catch (cause) {
    const reason = /** @type {Error} */ (cause).message;
    throw new Error(`${file.name} was not opened. ${reason}`, { cause });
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
