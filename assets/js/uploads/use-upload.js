import { useForm } from "../form/context.js";
import { useAbortable, useState } from "../react.js";
import { lacksRows, regionOf, uploadIn } from "./entries.js";
import { readFiles } from "./reading.js";
import { storedFiles } from "./stored-files.js";

/**
 * @import { Preview } from "../messages.js"
 * @import { UploadKind } from "./reading.js"
 * @typedef {{ file: string, region?: string, preview?: Preview }} LastReading
 */

const KINDS_OF_ONE_REGION = ["series", "reports"];

/**
 * Keeps an upload's entry in step with its stored file, which is read again whenever the entry
 * lacks its rows. Without a `name`, as for a parameter that the study lacks, it does nothing.
 * @param {string | undefined} name
 * @param {UploadKind | undefined} upload
 * @returns {Partial<Preview>} What the server said of the file, once it has.
 */
export function useUpload(name, upload) {
  const { form, setEntries } = useForm();
  const entry = name ? uploadIn(form.entries[name]) : null;
  const isOfOneRegion = upload && KINDS_OF_ONE_REGION.includes(upload.kind);
  const region = isOfOneRegion ? regionOf(form.entries) : undefined;
  const [last, setLast] = useState(/** @type {LastReading | null} */ (null));
  const [wait, onWait] = useState("");

  /** @param {AbortSignal} signal */
  async function read(signal) {
    onWait("");
    if (!name || !upload || !entry) return;
    const { file, rows } = entry;
    const needsRows = lacksRows(entry, form.entries);
    if (!needsRows && last?.file === file && last.region === region) return;
    const stored = await storedFiles(file);
    const preview = stored?.files && (await readFiles(upload, stored, region, { signal, onWait }));
    if (signal.aborted) return;
    onWait("");
    setLast({ file, region, preview });
    if (needsRows) {
      const outcome = preview && !preview.problem ? { rows: preview.rows } : { unreadable: true };
      setEntries({ [name]: { file, region, ...outcome } });
    } else if (entry.region !== region) {
      // This drops `unreadable`: the file may have rows for the new region.
      setEntries({ [name]: { file, region, ...(rows && { rows }) } });
    }
  }
  useAbortable(read, [entry, region]);

  const preview = entry && last?.file === entry.file ? last.preview : undefined;
  return { ...preview, problem: wait || (entry?.rows ? "" : preview?.problem) };
}
