// Calls to components/file_routes.py, which writes documents and reads scenario files.
// Each throws an Error that is worded for the user.
import { faultOf, reasonIn } from "./failures.js";
import { _ } from "./language.js";
import { documentLanguage } from "./language-choice.js";

/**
 * @import { FileProgress, FileRefusal, FileRequest } from "./messages.js"
 * @import { FinishedFile, OpenedScenario } from "./messages.js"
 *
 * @typedef {object} Waiting How the user follows a file that is being made.
 * @property {AbortSignal} signal Cancels it.
 * @property {(progress: FileProgress) => void} onProgress
 */

const DOWNLOAD_LIFETIME_MS = 60000;
const LINES = "application/x-ndjson";
const NO_ANSWER = _("The server does not answer. Nothing is lost: try again.");

/** @param {string} route @param {RequestInit} options */
async function post(route, options) {
  const response = await fetch(`_files/${route}`, { method: "POST", ...options }).catch(() => null);
  if (!response) throw new Error(NO_ANSWER);
  const fault = faultOf(response);
  if (response.ok && !fault) return response;
  throw new Error(fault || (await reasonIn(response)) || NO_ANSWER);
}

/**
 * The message that ends a reply of lines, as components/file_delivery.py writes it.
 * @param {Response} response
 * @param {Waiting} [waiting]
 * @returns {Promise<FinishedFile | FileRefusal>}
 */
async function lastMessage(response, waiting) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (;;) {
    const piece = await reader?.read().catch(() => null);
    if (!piece || piece.done) return { problem: NO_ANSWER };
    const lines = (unfinished + piece.value).split("\n");
    unfinished = lines.pop() ?? "";
    for (const message of lines.map((line) => JSON.parse(line))) {
      if (!("done" in message)) return message;
      waiting?.onProgress(message);
    }
  }
}

/**
 * Asks for a file, and saves it among the user's downloads.
 * @param {string} route
 * @param {FileRequest} request
 * @param {Waiting} [waiting]
 */
export async function download(route, request, waiting) {
  const home = new URL(".", location.href).href;
  const body = JSON.stringify({ ...request, home, language: documentLanguage() });
  const response = await post(route, { body, headers: { Accept: LINES }, signal: waiting?.signal });
  const isLines = response.headers.get("Content-Type") === LINES;
  /** @type {FinishedFile | FileRefusal} */
  const reply = await (isLines ? lastMessage(response, waiting) : response.json());
  if ("problem" in reply) throw new Error(reply.problem);
  const bytes = Uint8Array.from(atob(reply.base64), (letter) => letter.charCodeAt(0));
  const link = document.createElement("a");
  link.download = reply.name;
  link.href = URL.createObjectURL(new Blob([bytes], { type: reply.mediaType }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
}

/**
 * Has the server turn a scenario file into a link.
 * @param {File} file
 * @param {AbortSignal} signal
 */
export async function readScenarioFile(file, signal) {
  /** @type {OpenedScenario | FileRefusal} */
  const reply = await (await post("open", { body: file, signal })).json();
  if ("problem" in reply) throw new Error(reply.problem);
  return reply;
}
