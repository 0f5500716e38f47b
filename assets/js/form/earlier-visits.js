// What the home page recalls: the last situation, and the answer to the last file.
import { _ } from "../language.js";
import { h, useAbortable, useEffect, useEffectEvent, useState } from "../react.js";
import { ANY_FILE, visitStore } from "../storage.js";
import { fileNameOf, filesOfKind } from "../uploads/stored-files.js";
import { useForm } from "./context.js";

/**
 * @import { Memo } from "../messages.js"
 * @import { Visit } from "../storage.js"
 */

const [WEEK, BARE_LINK] = [7, "?v=1"];

/**
 * Notes each situation. A bare link means the same in every browser, so it only offers the last.
 * @param {{ isOffered: boolean }} props
 */
export function LastVisit({ isOffered }) {
  const { form, answer } = useForm();
  const [last, setLast] = useState(/** @type {Visit | undefined} */ (undefined));
  useAbortable(() => visitStore.get(ANY_FILE, form.study).then(setLast), []);
  const link = answer?.link ?? "";
  const isAtStart = link === BARE_LINK || (isOffered && form.revision === 0);
  const noteVisit = useEffectEvent(() => {
    const name = document.querySelector("main h1")?.textContent ?? "";
    if (link && !isAtStart) visitStore.add(ANY_FILE, form.study, { link, name });
  });
  useEffect(() => noteVisit(), [link]);
  if (!last || !isAtStart || last.link === link) return null;
  const offer = h("a", { href: last.link }, _("Go on with: {name}", { name: last.name ?? "" }));
  return h("p", { className: "last-visit" }, offer);
}

/**
 * Says how the answer differs from that to the latest earlier file with the same columns.
 * @param {{ memo: Memo | null }} props
 */
export function WhatChanged({ memo }) {
  const { form, answer } = useForm();
  const file = answer?.files.series;
  const [before, setBefore] = useState(/** @type {{ file: string, memo: Memo } | null} */ (null));
  /** @param {AbortSignal} signal */
  async function compare(signal) {
    if (file && memo) visitStore.add(file, form.study, { memo });
    const found = file && memo ? await memoBefore(file, memo, form.study) : null;
    if (!signal.aborted) setBefore(found);
  }
  useAbortable(compare, [file, JSON.stringify(memo)]);
  if (!memo || !before) return null;
  const { amount, date } = before.memo;
  const slots = { file: fileNameOf(before.file), date, before: amount, now: memo.amount };
  const sentences = [
    _("Since {file}, up to {date}: the week's figure went from {before} to {now}.", slots),
    againstForecast(before.memo, memo),
    adviceSince(before.memo, memo),
  ];
  return h("p", { className: "what-changed" }, sentences.filter(Boolean).join(" "));
}

/** @param {string} file @param {Memo} memo @param {string} study */
async function memoBefore(file, memo, study) {
  const files = await filesOfKind("series");
  const layout = files.find(({ reference }) => reference === file)?.notes?.layout;
  let latest = null;
  for (const { reference, notes } of files) {
    if (reference === file || !notes || notes.layout !== layout) continue;
    const own = (await visitStore.get(reference, study))?.memo;
    const isEarlier = own && own.region === memo.region && own.day < memo.day;
    if (isEarlier && own.day > (latest?.memo.day ?? 0)) latest = { file: reference, memo: own };
  }
  return latest;
}

/** @param {Memo} before @param {Memo} now */
function againstForecast(before, now) {
  const range = before.ranges[(now.day - before.day) / WEEK - 1];
  if (!range) return "";
  if (now.count > range[1]) return _("That is above the range that was forecast.");
  if (now.count < range[0]) return _("That is below the range that was forecast.");
  return _("That is within the range that was forecast.");
}

/** @param {Memo} before @param {Memo} now */
function adviceSince(before, now) {
  if (!before.option || !now.option) return "";
  if (before.advice === now.advice) return _("The advice is the same.");
  return _("The advice has changed: it was {advice}.", { advice: before.advice });
}
