import { button, showAsModal } from "../elements.js";
import { _, listing } from "../language.js";
import { h, useAbortable, useState } from "../react.js";
import { FileButton, PasteBox } from "./file-inputs.js";
import { PreviewBody } from "./preview-body.js";
import { readFiles, usedPart } from "./reading.js";
import { layoutOf, storeFiles } from "./stored-files.js";

/**
 * @import { Preview } from "../messages.js"
 * @import { StoredUpload } from "../storage.js"
 * @import { UploadKind } from "./reading.js"
 * @typedef {StoredUpload & { region?: string }} Draft Files and choices that are not yet in use.
 */

/**
 * The answers that still hold once a second file is added.
 * @param {Record<string, string>} choices
 */
const ofTheFile = (choices) =>
  Object.fromEntries(Object.entries(choices).filter(([key]) => /^(labels|sheet|_bare)$/.test(key)));

/**
 * Shows what was understood of a file, and lets the user change it, before the file is used.
 * @param {object} props
 * @param {UploadKind} props.upload
 * @param {Draft} props.opening Without files, the user is asked to paste.
 * @param {(reference: string, preview: Preview) => void} props.accept Called once it is stored.
 * @param {() => void} props.close
 */
export function PreviewDialog({ upload, opening, accept, close }) {
  const [draft, setDraft] = useState(opening);
  const [last, setLast] = useState(/** @type {{ draft: Draft, preview: Preview } | null} */ (null));
  const [wait, onWait] = useState("");
  const [isStoring, setStoring] = useState(false);
  const [fault, setFault] = useState("");

  /** @param {AbortSignal} signal */
  async function read(signal) {
    const preview = await readFiles(upload, draft, draft.region, { signal, onWait });
    if (signal.aborted) return;
    onWait("");
    // The region that the page showed before need not be in this file.
    const isForeign = draft.region && preview.region && !preview.regions.includes(draft.region);
    if (isForeign) setDraft({ ...draft, region: "" });
    else setLast({ draft, preview });
  }
  useAbortable((signal) => draft.files.length > 0 && read(signal), [draft]);

  /** @param {AbortSignal} signal So that “Cancel” still cancels. */
  async function store(signal) {
    if (!last) return;
    setFault("");
    const used = await usedPart(upload, draft, last.preview).catch((e) => setFault(e.message));
    if (signal.aborted) return;
    if (!used) return setStoring(false);
    const layout = draft.notes?.layout ?? (await layoutOf(draft.files));
    const answers = draft.notes && draft.choices._bare ? draft.notes.answers : draft.choices;
    const region = last.preview.region ?? "";
    const notes = { kind: upload.kind, added: Date.now(), layout, answers, region };
    const reference = await storeFiles({ ...used, notes });
    close();
    accept(reference, last.preview);
  }
  useAbortable((signal) => isStoring && store(signal), [isStoring]);

  /** @param {Draft} changed */
  function change(changed) {
    setStoring(false); // what was confirmed no longer holds
    setDraft(changed);
  }

  const add = (/** @type {File[]} */ files) =>
    change({ ...draft, files: [...draft.files, ...files], choices: ofTheFile(draft.choices) });
  const count = draft.files.length;
  const isBusy = isStoring || (count > 0 && last?.draft !== draft);
  const disabled = isBusy || Boolean(last?.preview.problem);
  const template = `data:text/csv;charset=utf-8,${encodeURIComponent(upload.template)}`;
  const title = count ? listing(draft.files.map((file) => file.name)) : _("Paste your data");
  const aria = { "aria-label": title, "aria-busy": isBusy };
  return h(
    "dialog",
    { ref: showAsModal, className: "preview", onClose: close, ...aria },
    h("h2", null, title),
    count === 0 && h(PasteBox, { take: add }),
    isBusy && (wait || !last) && h("p", { className: "note waiting" }, wait || _("Reading…")),
    last &&
      h(PreviewBody, { preview: last.preview, files: last.draft.files, draft, setDraft: change }),
    fault && h("p", { className: "problem", role: "alert" }, fault),
    h(
      "footer",
      null,
      count > 0 &&
        button(_("Use this data"), () => setStoring(true), { className: "button", disabled }),
      button(_("Cancel"), close),
      count === 1 &&
        upload.mostFiles > 1 &&
        !last?.preview.stand_in &&
        h(FileButton, { label: _("Add a second file"), upload, take: add }),
      h("a", { href: template, download: `${upload.kind}-template.csv` }, _("Download a template")),
    ),
  );
}
