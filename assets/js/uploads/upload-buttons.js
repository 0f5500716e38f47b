import { button, buttonRow } from "../elements.js";
import { _ } from "../language.js";
import { Fragment, h, useState } from "../react.js";
import { FileButton, useDroppedFiles } from "./file-inputs.js";
import { FileList } from "./file-list.js";
import { PreviewDialog } from "./preview-dialog.js";
import { readFiles } from "./reading.js";
import { filesOfKind, layoutOf, removeFiles, storedFiles } from "./stored-files.js";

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
  const close = () => setOpening(null);

  /** A file with the columns of an earlier one starts with that one's answers. @param {File[]} files */
  async function open(files) {
    const layout = await layoutOf(files);
    const earlier = (await filesOfKind(upload.kind)).find(({ notes }) => notes?.layout === layout);
    const known = files.length > 0 ? earlier?.notes : undefined;
    setOpening({ files, choices: known?.answers ?? {}, region: region || known?.region });
  }
  useDroppedFiles(upload, opening ? null : open);

  /** @param {string} reference */
  async function review(reference) {
    const stored = await storedFiles(reference);
    if (!stored) return;
    // Whoever looks again is asked what an earlier release guessed.
    const choices = Object.entries(stored.choices).filter(([name]) => name !== "_accepted");
    const { files, notes } = stored;
    setOpening({ files, notes, choices: Object.fromEntries(choices), region });
  }

  /** A stored file needs no second look, unless it does not suit this field. @param {string} reference */
  async function take(reference) {
    const stored = await storedFiles(reference);
    const read = stored && (await readFiles(upload, stored, stored.notes?.region));
    if (read && !read.problem) accept(reference, read);
    else review(reference);
  }
  /** @param {string} reference */
  const discard = (reference) => removeFiles(reference).then(remove);
  return h(
    Fragment,
    null,
    buttonRow(
      h(FileButton, { label: _("Upload a file"), upload, take: open }),
      !entry && button(_("Paste"), () => open([])),
      h(FileList, { kind: upload.kind, current: entry?.file, take, remove }),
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
