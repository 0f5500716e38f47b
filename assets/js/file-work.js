// Shows the user how a file that is being made or read is getting on.
import { button } from "./elements.js";
import * as routes from "./file-routes.js";
import { _, percent } from "./language.js";
import { h, useEffect, useState } from "./react.js";

/**
 * @import { Waiting } from "./file-routes.js"
 * @import { FileRequest } from "./messages.js"
 * @typedef {(work: (waiting: Waiting) => Promise<void>) => void} StartFileWork
 */

/** Follows one piece of work at a time. It is cancelled when the calling component goes. */
export function useFileWork() {
  const [current, setCurrent] = useState(/** @type {AbortController | null} */ (null));
  const [done, setDone] = useState(/** @type {number | null | undefined} */ (undefined));
  const [failure, setFailure] = useState("");
  useEffect(() => () => current?.abort(), [current]);

  /** @type {StartFileWork} */
  function start(work) {
    const own = new AbortController();
    setCurrent(own);
    setDone(undefined);
    setFailure("");
    work({ signal: own.signal, onProgress: (progress) => setDone(progress.done) })
      .catch((error) => own.signal.aborted || setFailure(error.message))
      .finally(() => setCurrent((newest) => (newest === own ? null : newest)));
  }
  /** @type {(route: string, request: FileRequest) => void} */
  const download = (route, request) => start((waiting) => routes.download(route, request, waiting));
  const progress = current && h(FileProgressBar, { done, cancel: () => setCurrent(null) });
  return { start, download, isBusy: Boolean(current), progress, failure };
}

/** @param {{ done: number | null | undefined, cancel(): void }} props */
function FileProgressBar({ done, cancel }) {
  const state = done ? _("Preparing… {share}", { share: percent(done) }) : _("Preparing…");
  return h(
    "div",
    { className: "progress" },
    h("progress", { value: done || undefined, "aria-label": _("Preparing the file") }),
    h("span", null, done === null ? _("Waiting for a turn…") : state),
    button(_("Cancel"), cancel),
  );
}
