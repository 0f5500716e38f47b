import { useAbortable, useEffect, useEffectEvent } from "../react.js";
import { heldRowsStore } from "../storage.js";
import { regionOf, uploadIn } from "../uploads/entries.js";
import { readFiles } from "../uploads/reading.js";
import { storedFiles } from "../uploads/stored-files.js";

/**
 * @import { HeldPin, Row } from "../messages.js"
 * @import { FormAccess } from "./context.js"
 */

/**
 * Fills in the rows that entries and pins only refer to, where this browser holds them from an
 * earlier pin or an opened scenario file.
 * @param {FormAccess} access
 */
export function useHeldRows({ form: { entries, pins }, setEntries, setPins }) {
  /** @param {AbortSignal} signal */
  function fillEntries(signal) {
    const region = regionOf(entries);
    for (const [name, entry] of Object.entries(entries)) {
      const upload = uploadIn(entry);
      if (!upload?.file || upload.rows) continue;
      heldRowsStore.get(name, upload.file, region).then((rows) => {
        if (rows && !signal.aborted) setEntries({ [name]: { file: upload.file, region, rows } });
      });
    }
  }
  useAbortable(fillEntries, [entries]);

  // Only the pins of the opening link: later ones are made with their rows.
  const fillPins = useEffectEvent(() => {
    const hasUploads = pins.some((pin) => Object.keys(pin.files).length > 0);
    if (hasUploads) Promise.all(pins.map(withRows)).then(setPins);
  });
  useEffect(() => fillPins(), []);
}

/** @param {HeldPin} pin */
async function withRows(pin) {
  const parameters = { ...pin.parameters };
  for (const [name, file] of Object.entries(pin.files)) {
    const held = await heldRowsStore.get(name, file, parameters.region);
    parameters[name] = held ?? (await readAgain(name, file, parameters.region));
  }
  return { ...pin, parameters };
}

/**
 * The rows of a stored file, for a pin whose own were replaced: see `heldRowsStore`.
 * @type {(parameter: string, file: string, region?: string) => Promise<Row[] | undefined>}
 */
async function readAgain(parameter, file, region) {
  const stored = await storedFiles(file);
  if (!stored?.files || !["series", "regional_series"].includes(parameter)) return undefined;
  const route = `api/v1/_preview/${parameter.replace("_", "-")}`;
  const upload = { route, largestBytes: Infinity };
  const { problem, rows } = await readFiles(upload, stored, parameter === "series" ? region : "");
  return problem ? undefined : rows;
}
