// The two ways in for data: a file from disk, and cells from the clipboard.
import { button } from "../elements.js";
import { _ } from "../language.js";
import { h, useListener, useState } from "../react.js";

/** @import { UploadKind } from "./reading.js" */

/**
 * A file on disk may change or go, so its bytes are copied at once.
 * @param {FileList | null | undefined} files
 * @param {UploadKind} upload
 */
function copied(files, upload) {
  const copy = async (/** @type {File} */ file) =>
    file.size > upload.largestBytes ? file : new File([await file.arrayBuffer()], file.name);
  return Promise.all([...(files ?? [])].map(copy));
}

/**
 * Hands files that are dropped anywhere on the page to `take`, for a page's one series.
 * @param {UploadKind} upload
 * @param {((files: File[]) => void) | null} take
 */
export function useDroppedFiles(upload, take) {
  const isWanted = (/** @type {DragEvent} */ { dataTransfer, target }) =>
    upload.kind === "series" &&
    [...(dataTransfer?.items ?? [])].some(({ kind }) => kind === "file") &&
    !(target instanceof HTMLInputElement && target.type === "file");
  useListener("dragover", (event) => isWanted(event) && event.preventDefault());
  useListener("drop", async (event) => {
    if (!isWanted(event)) return;
    event.preventDefault();
    take?.(await copied(event.dataTransfer?.files, upload));
  });
}

/**
 * A button that opens the file picker, and hands what was picked to `take`.
 * @param {{ label: string, upload: UploadKind, take(files: File[]): void }} props
 */
export function FileButton({ label, upload, take }) {
  const input = h("input", {
    type: "file",
    multiple: upload.mostFiles > 1,
    async onChange({ target }) {
      const files = await copied(target.files, upload);
      target.value = "";
      if (files.length > 0) take(files);
    },
  });
  return h("label", { className: "small-button" }, label, input);
}

/**
 * A box for cells copied from a spreadsheet, which it hands to `take` as a file.
 * @param {{ take(files: File[]): void }} props
 */
export function PasteBox({ take }) {
  const [text, setText] = useState("");
  const read = () => take([new File([text], _("pasted cells"))]);
  return h(
    "div",
    { className: "paste" },
    h("textarea", {
      "aria-label": _("Cells copied from a spreadsheet"),
      placeholder: _("Paste cells from a spreadsheet here, with their column names."),
      rows: 10,
      value: text,
      onChange: (event) => setText(event.target.value),
    }),
    button(_("Read"), read, { className: "button", disabled: !text }),
  );
}
