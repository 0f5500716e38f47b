// Has the server read files into rows.
import * as failures from "../failures.js";
import { _ } from "../language.js";
import { RETRY_MS } from "../timing.js";

/**
 * @import { Option } from "../fields/inputs.js"
 * @import { Preview } from "../messages.js"
 * @import { StoredUpload } from "../storage.js"
 */

/**
 * A kind of file that a field takes, as components/data_field.py describes it.
 * @typedef {object} UploadKind
 * @property {string} kind Its name, such as "series".
 * @property {string} route Where files are posted to be read.
 * @property {string} tableRoute Where a file is posted to get the one table that is read of it.
 * @property {string} template A small example, as CSV.
 * @property {number} mostFiles
 * @property {number} largestBytes Of all the files together.
 */

const NOT_KEPT = _("The server did not answer, so the file is not in use yet. Try again.");
const BUSY = _("The server is busy. Trying again…");

/** @type {(problem: string) => Preview} */
const failure = (problem) => ({ problem, rows: [], regions: [], notes: [], choices: [] });

/**
 * What the server makes of files. It never rejects: a failure is the preview's `problem`. While the
 * server is busy or away it asks again.
 * @param {Pick<UploadKind, "route" | "largestBytes">} upload
 * @param {StoredUpload} given
 * @param {string | undefined} region
 * @param {{ signal?: AbortSignal, onWait?: (reason: string) => void }} [waiting]
 * @returns {Promise<Preview>}
 */
export async function readFiles(upload, { files, choices }, region, { signal, onWait } = {}) {
  if (files.reduce((size, file) => size + file.size, 0) > upload.largestBytes) {
    const limit = upload.largestBytes / 1e6;
    return failure(_("The upload is larger than {limit} MB.", { limit }));
  }
  const body = new FormData();
  files.forEach((file) => body.append("file", file));
  const url = `${upload.route}?${new URLSearchParams({ ...choices, ...(region && { region }) })}`;
  for (let breaks = 0; ; ) {
    const response = await fetch(url, { method: "POST", body, signal }).catch(() => null);
    const preview = response && (await previewIn(response));
    if (preview) return preview;
    if (!signal?.aborted && (await failures.brokeOff(response))) breaks++;
    if (signal?.aborted || breaks === failures.MOST_BREAKS) return failure(failures.BREAKS_OFF);
    onWait?.(response?.status === 503 ? BUSY : failures.AWAY);
    await new Promise((wake) => setTimeout(wake, RETRY_MS));
  }
}

/**
 * All that the browser may store of files: a stand-in for a list of people, and of a workbook only
 * the table that was read. It rejects with a message for the user.
 * @param {UploadKind} upload
 * @param {StoredUpload} given
 * @param {Preview} preview
 * @returns {Promise<StoredUpload>}
 */
export async function usedPart(upload, given, { stand_in, has_unused_parts }) {
  if (stand_in) {
    const file = new File([stand_in.text], given.files[0].name);
    return { files: [file], choices: stand_in.choices };
  }
  const [files, choices] = [[...given.files], { ...given.choices }];
  for (const [place, body] of given.files.entries()) {
    if (!has_unused_parts?.[place]) continue;
    const suffix = "_2".repeat(place);
    const sheet = choices[`sheet${suffix}`] ?? "";
    const url = `${upload.tableRoute}?${new URLSearchParams({ sheet })}`;
    const response = await fetch(url, { method: "POST", body }).catch(() => null);
    const isTable = response?.ok && !failures.faultOf(response);
    const table = isTable && (await response.blob().catch(() => null));
    if (!table) throw new Error((response && (await failures.reasonIn(response))) || NOT_KEPT);
    files[place] = new File([table], body.name);
    delete choices[`sheet${suffix}`];
    choices[`_bare${suffix}`] = "yes";
  }
  return { files, choices };
}

/**
 * Null if asking again may help.
 * @type {(response: Response) => Promise<Preview | null>}
 */
async function previewIn(response) {
  const fault = failures.faultOf(response);
  if (fault) return failure((await failures.reasonIn(response)) || fault);
  return response.ok ? response.json().catch(() => null) : null;
}

/**
 * A file's regions for a drop-down list, led by their whole where there is one.
 * @param {Partial<Preview>} preview
 * @returns {Option[]}
 */
export function regionOptions({ regions = [], has_whole }) {
  /** @type {Option[]} */
  const options = regions.map((name) => [name, name]);
  const whole = regions.length > 1 ? _("All regions together") : _("The whole file");
  return has_whole ? [["", whole], ...options] : options;
}
