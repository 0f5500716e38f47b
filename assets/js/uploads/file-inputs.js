// The two ways in for data: a file from disk, and cells from the clipboard.
import { button } from "../elements.js";
import { _ } from "../language.js";
import { h, useState } from "../react.js";

/** @import { UploadKind } from "./reading.js" */

/**
 * A button that opens the file picker, and hands what was picked to `take`.
 * @param {{ label: string, upload: UploadKind, take(files: File[]): void }} props
 */
export function FileButton({ label, upload, take }) {
  // A file on disk may change or go, so its bytes are copied at once.
  const copied = async (/** @type {File} */ file) =>
    file.size > upload.largestBytes ? file : new File([await file.arrayBuffer()], file.name);
  const input = h("input", {
    type: "file",
    multiple: upload.mostFiles > 1,
    async onChange({ target }) {
      const files = await Promise.all([...(target.files ?? [])].map(copied));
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
