// The user's files. The browser stores them, with the choices made for them, under a reference
// that links carry: a checksum, a hyphen and the files' names.
import { _, listing } from "../language.js";
import { uploadStore, visitStore } from "../storage.js";

/** @import { StoredUpload } from "../storage.js" */

const [FNV_START, FNV_PRIME] = [2166136261, 16777619];
// eslint-disable-next-line no-restricted-syntax -- links hold it
const OF_A_SCENARIO = "the scenario file";
const LONGEST_NAME = 40;
const HEADER_BYTES = 200;
const VERSION = 3;

/** @type {Map<string, StoredUpload>} For browsers that refuse storage. */
const inMemory = new Map();

/** @param {Uint8Array} bytes @param {number} start */
function checksum(bytes, start) {
  let sum = start;
  for (let place = 0; place < bytes.length; place++) sum = Math.imul(sum ^ bytes[place], FNV_PRIME);
  return sum >>> 0;
}

/** Cut between characters: `slice` on a string would halve an emoji. @param {File} file */
const shortName = (file) => [...file.name].slice(0, LONGEST_NAME).join("");

/**
 * Stores files, and returns their reference. It tells files of one name apart, so that a link never
 * opens other data.
 * @param {StoredUpload} upload
 */
export async function storeFiles({ files, choices, notes }) {
  let sum = checksum(new TextEncoder().encode(Object.entries(choices).sort().join()), FNV_START);
  for (const file of files) sum = checksum(new Uint8Array(await file.arrayBuffer()), sum);
  const reference = `${sum.toString(16)}-${listing(files.map(shortName))}`;
  const record = { files, choices, version: VERSION, notes };
  inMemory.set(reference, record);
  await uploadStore.put(reference, record);
  return reference;
}

/**
 * The files behind a reference, if this browser has them.
 * @param {string} reference
 * @returns {Promise<StoredUpload | undefined>}
 */
export async function storedFiles(reference) {
  const record = inMemory.get(reference) ?? (await uploadStore.get(reference));
  if (!record || record.version === VERSION) return record;
  // An earlier release guessed where the reader now asks, and the guesses that were accepted stand.
  const _accepted = record.version ? String(record.version) : "yes";
  return { ...record, choices: { _accepted, ...record.choices } };
}

/**
 * A checksum of each file's first line without its digits, which a later issue of the same table
 * shares. A workbook or an archive has its name for that.
 * @param {File[]} files
 */
export async function layoutOf(files) {
  let sum = FNV_START;
  for (const file of files) {
    const start = await file.slice(0, HEADER_BYTES).text();
    const isPacked = /^(PK|\x1f|\ufffd\ufffd\x11)/.test(start); // eslint-disable-line no-control-regex
    const header = isPacked ? file.name : start.split(/[\r\n]/)[0];
    sum = checksum(new TextEncoder().encode(header.replace(/\d/g, "")), sum);
  }
  return sum;
}

/**
 * The stored files that a field of this kind may take, the latest first.
 * @param {string} kind
 */
export async function filesOfKind(kind) {
  const references = new Set([...(await uploadStore.references()), ...inMemory.keys()]);
  const all = await Promise.all(
    [...references].map(async (reference) => ({ reference, ...(await storedFiles(reference)) })),
  );
  const fitting = all.filter(({ files, notes }) => files && (notes?.kind ?? kind) === kind);
  return fitting.sort((one, other) => (other.notes?.added ?? 0) - (one.notes?.added ?? 0));
}

/** @param {string} reference */
export async function removeFiles(reference) {
  inMemory.delete(reference);
  await Promise.all([uploadStore.delete(reference), visitStore.forget(reference)]);
}

/**
 * The part of a reference that the user knows.
 * @param {string} reference
 */
export function fileNameOf(reference) {
  const name = reference.slice(reference.indexOf("-") + 1);
  return name === OF_A_SCENARIO ? _("the scenario file") : name;
}
