// What the browser keeps, in IndexedDB. Where it refuses storage, nothing is found.
// Users' data are already stored under these names and keys and in these shapes: change none.

/** @import { HeldRows, Memo, Row } from "./messages.js" */

/**
 * @typedef {object} StoredUpload
 * @property {File[]} files
 * @property {Record<string, string>} choices The user's answers on how to read them.
 * @property {number} [version] 3. The second release stored 2, and the first none.
 * @property {UploadNotes} [notes] Earlier releases stored none.
 *
 * @typedef {object} UploadNotes What the list of files shows, and what the next like file reuses.
 * @property {string} kind
 * @property {number} added In milliseconds since 1970.
 * @property {number} layout The same for files with the same columns.
 * @property {Record<string, string>} answers As given, before any part of the file was dropped.
 * @property {string} region
 *
 * @typedef {{ link: string, name?: string, memo?: Memo | null }} Visit How a page was left.
 *
 * @typedef {object} BriefingDraft
 * @property {string} title
 * @property {string} notes
 * @property {GatheredAnswer[]} gathered
 *
 * @typedef {{ label: string, scenario: Record<string, unknown> }} GatheredAnswer
 *   A headline, with its scenario file.
 */

/**
 * A key-value store whose promises never reject.
 * @param {string} database
 * @param {string} name
 */
function objectStore(database, name) {
  /** @type {(operate: (store: IDBObjectStore) => IDBRequest) => Promise<any>} */
  const transact = (operate) =>
    new Promise((resolve) => {
      const opening = indexedDB.open(database, 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore(name);
      opening.onerror = () => resolve(undefined);
      opening.onsuccess = () => {
        const transaction = opening.result.transaction(name, "readwrite");
        const request = operate(transaction.objectStore(name));
        transaction.oncomplete = transaction.onabort = () => resolve(request.result);
      };
    }).catch(() => undefined);
  return {
    /** @param {IDBValidKey | IDBKeyRange} key */
    get: (key) => transact((store) => store.get(key)),
    keys: () => transact((store) => store.getAllKeys()),
    /** @param {IDBValidKey} key @param {unknown} value */
    put: (key, value) => transact((store) => store.put(value, key)),
    /**
     * Reads and writes in one transaction, so that no other tab comes in between.
     * @param {IDBValidKey} key
     * @param {(stored: any) => unknown} change
     */
    update: (key, change) =>
      transact((store) => {
        const reading = store.get(key);
        reading.onsuccess = () => store.put(change(reading.result), key);
        return reading;
      }),
    /** @param {IDBValidKey | IDBKeyRange} key */
    delete: (key) => transact((store) => store.delete(key)),
  };
}

const scenarioStore = objectStore("swabwise-scenarios", "kept");
const BRIEFING_KEY = "briefing-1";

/**
 * Some stored references hold half an emoji, for which a link has U+FFFD. Such a reference is found
 * by what stands before that, which includes the files' checksum.
 * @param {string} reference
 */
function keysFor(reference) {
  const [start, ...rest] = reference.split("\ufffd");
  return rest.length > 0 ? IDBKeyRange.bound(`${start}\ud800`, `${start}\ufffe`) : reference;
}

const uploads = objectStore("swabwise", "uploads");

/** Each `StoredUpload`, under the reference by which a link names it. */
export const uploadStore = {
  /** @type {(reference: string) => Promise<StoredUpload | undefined>} */
  get: (reference) => uploads.get(keysFor(reference)),
  put: uploads.put,
  /** @type {() => Promise<string[]>} */
  references: async () => (await uploads.keys()) ?? [],
  /** @param {string} reference */
  delete: (reference) => uploads.delete(keysFor(reference)),
};

/** The parameters that one file can fill together, by the columns that only their rows have. */
const TELLING_COLUMNS = { regional_series: ["region", "date"], reports: ["reported"] };

/**
 * Earlier releases stored rows without their parameter, so one parameter's could replace another's.
 * @type {(rows: Row[] | undefined, parameter: string) => Row[] | undefined}
 */
function ifOf(rows, parameter) {
  const has = (/** @type {string} */ column) => column in (rows?.[0] ?? {});
  const fits = Object.entries(TELLING_COLUMNS).every(
    ([name, columns]) => columns.every(has) === (name === parameter),
  );
  return fits ? rows : undefined;
}

/** The uploaded rows behind a pin or an opened scenario file, whose link has only a reference. */
export const heldRowsStore = {
  /** @type {(parameter: string, file: string, region?: string) => Promise<Row[] | undefined>} */
  async get(parameter, file, region) {
    const key = ["rows", file, region ?? ""];
    const own = await scenarioStore.get([...key, parameter]);
    return own ?? ifOf(await scenarioStore.get(key), parameter);
  },
  /** @param {HeldRows} held */
  put: ({ parameter, file, region, rows }) =>
    scenarioStore.put(["rows", file, region ?? "", parameter], rows),
};

/** How each page was last left with a file, or with `ANY_FILE` whatever it had. */
export const visitStore = {
  /** @type {(file: string, study: string) => Promise<Visit | undefined>} */
  get: (file, study) => scenarioStore.get(["visit", file, study]),
  /** @type {(file: string, study: string, visit: Partial<Visit>) => Promise<unknown>} */
  add: (file, study, visit) =>
    scenarioStore.update(["visit", file, study], (stored) => ({ ...stored, ...visit })),
  /** @param {string} file */
  forget: (file) => scenarioStore.delete(IDBKeyRange.bound(["visit", file], ["visit", file, []])),
};
export const ANY_FILE = "";

/** The one briefing that the user is putting together, across pages. */
export const briefingStore = {
  /** @returns {Promise<BriefingDraft | undefined>} */
  get: () => scenarioStore.get(BRIEFING_KEY),
  /** @param {(stored: BriefingDraft | undefined) => BriefingDraft} change */
  update: (change) => scenarioStore.update(BRIEFING_KEY, change),
};
