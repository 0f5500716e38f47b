import { button, note, showAsModal } from "../elements.js";
import { useForm } from "../form/context.js";
import { _, LOCALE } from "../language.js";
import { h, useAbortable, useState } from "../react.js";
import { visitStore } from "../storage.js";
import { fileNameOf, filesOfKind, removeFiles } from "./stored-files.js";

/** @typedef {Awaited<ReturnType<typeof filesOfKind>>[number] & { link?: string }} ListedFile */

/**
 * A button that opens the list of the files in this browser, if there are any.
 * @param {object} props
 * @param {string} props.kind
 * @param {string | undefined} props.current The reference of the file in use.
 * @param {(reference: string) => void} props.take
 * @param {() => void} props.remove Takes the file in use out of the form.
 */
export function FileList({ kind, current, take, remove }) {
  const { study } = useForm().form;
  const [files, setFiles] = useState(/** @type {ListedFile[]} */ ([]));
  const [isOpen, setIsOpen] = useState(false);
  /** @param {AbortSignal} [signal] */
  async function refresh(signal) {
    const withLinks = (await filesOfKind(kind)).map(async (file) => ({
      ...file,
      link: (await visitStore.get(file.reference, study))?.link,
    }));
    const found = await Promise.all(withLinks);
    if (!signal?.aborted) setFiles(found);
  }
  useAbortable(refresh, [current, isOpen]);

  const close = () => setIsOpen(false);
  /** @param {ListedFile} file */
  function item({ reference, notes, link }) {
    const name = fileNameOf(reference);
    const added = notes && new Date(notes.added).toLocaleDateString(LOCALE, { dateStyle: "long" });
    const use = () => {
      close();
      take(reference);
    };
    const discard = async () => {
      await removeFiles(reference);
      if (reference === current) remove();
      refresh();
    };
    return h(
      "li",
      { key: reference },
      h("span", null, h("strong", null, name), added && note(_("Added {date}", { date: added }))),
      reference === current
        ? _("In use")
        : button(_("Use"), use, { "aria-label": _("Use {file}", { file: name }) }),
      link && reference !== current && h("a", { href: link }, _("As you left it")),
      button(_("Remove"), discard, {
        className: "small-button quiet",
        "aria-label": _("Remove {file}", { file: name }),
      }),
    );
  }
  const dialog = h(
    "dialog",
    { ref: showAsModal, className: "briefing", onClose: close, "aria-label": _("Your files") },
    h("h2", null, _("Your files")),
    note(_("They are kept in this browser alone. Links to a file that you remove stop working.")),
    h("ul", { className: "file-list" }, files.map(item)),
    button(_("Close"), close, { className: "small-button close" }),
  );
  const label = _("Your files ({count})", { count: files.length });
  return [
    files.length > 0 && button(label, () => setIsOpen(true), { key: "button" }),
    isOpen && h("div", { key: "dialog" }, dialog),
  ];
}
