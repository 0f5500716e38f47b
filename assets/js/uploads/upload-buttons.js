import { button, buttonRow } from "../elements.js";
import { _ } from "../language.js";
import { Fragment, h, useState } from "../react.js";
import { uploadStore } from "../storage.js";
import { FileButton } from "./file-inputs.js";
import { PreviewDialog } from "./preview-dialog.js";
import { storedFiles } from "./stored-files.js";

/**
 * @import { Preview, UploadEntry } from "../messages.js"
 * @import { Draft } from "./preview-dialog.js"
 * @import { UploadKind } from "./reading.js"
 */

/**
 * A field's buttons to upload, paste, review and remove a file, and the dialog that they open.
 * @param {object} props
 * @param {UploadKind} props.upload
 * @param {UploadEntry | null} props.entry
 * @param {Partial<Preview>} props.preview Of the entry's file.
 * @param {string} [props.region] The one to show first.
 * @param {(reference: string, preview: Preview) => void} props.accept Takes a file into the form.
 * @param {() => void} props.remove Takes it out.
 * @param {React.ReactNode} [props.children] Further buttons.
 */
export function UploadButtons({ upload, entry, preview, region, accept, remove, children }) {
  const [opening, setOpening] = useState(/** @type {Draft | null} */ (null));
  const open = (/** @type {File[]} */ files) => setOpening({ files, choices: {}, region });
  const close = () => setOpening(null);
  const review = async (/** @type {string} */ reference) => {
    const stored = await storedFiles(reference);
    if (!stored) return;
    // Whoever looks again is asked what an earlier release guessed.
    const choices = Object.entries(stored.choices).filter(([name]) => name !== "_accepted");
    setOpening({ files: stored.files, choices: Object.fromEntries(choices), region });
  };
  const discard = (/** @type {string} */ reference) => {
    uploadStore.delete(reference);
    remove();
  };
  return h(
    Fragment,
    null,
    buttonRow(
      h(FileButton, { label: _("Upload a file"), upload, take: open }),
      !entry && button(_("Paste"), () => open([])),
      entry &&
        preview.notes &&
        button(_("Notes and columns ({count})", { count: preview.notes.length }), () =>
          review(entry.file),
        ),
      entry && button(_("Remove the file"), () => discard(entry.file)),
      children,
    ),
    opening && h(PreviewDialog, { upload, opening, accept, close }),
  );
}
