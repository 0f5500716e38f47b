// The one briefing that the user is putting together, which all their tabs share. A change is a
// function of the stored draft, so it never undoes what another tab or a later keystroke did.
import { useSyncExternalStore } from "../react.js";
import { briefingStore } from "../storage.js";
import { valuesOf } from "./pins.js";

/**
 * @import { Answered } from "../form/waiting-actions.js"
 * @import { BriefingDraft, GatheredAnswer } from "../storage.js"
 */

/** @type {BriefingDraft} */
const EMPTY_DRAFT = { title: "", notes: "", gathered: [] };
const otherTabs = new BroadcastChannel("swabwise-briefing");

/** @type {BriefingDraft | null} Null until it has been read. */
let draft = null;
let changes = 0;
let onChange = () => {};

async function readDraft() {
  const changesBefore = changes;
  const stored = await briefingStore.get();
  if (changes !== changesBefore) return; // that change is followed by a reading of its own
  draft = stored ?? draft ?? EMPTY_DRAFT;
  onChange();
}

/** @param {() => void} listener */
function subscribe(listener) {
  onChange = listener;
  otherTabs.onmessage = readDraft;
  readDraft();
  return () => {
    otherTabs.onmessage = null;
  };
}

/** The draft, or null while it is being read. */
export const useDraft = () => useSyncExternalStore(subscribe, () => draft);

/** @param {(draft: BriefingDraft) => Partial<BriefingDraft>} change Gives the fields to change. */
export async function changeDraft(change) {
  const changed = (before = EMPTY_DRAFT) => ({ ...before, ...change(before) });
  const own = ++changes;
  draft = changed(draft ?? undefined);
  onChange();
  await briefingStore.update(changed);
  otherTabs.postMessage(null);
  if (own === changes) readDraft();
}

/** @param {GatheredAnswer} gathered */
const identityOf = ({ scenario: { study, parameters, pins, situation } }) =>
  JSON.stringify([study, parameters, pins, situation]);

/** @param {GatheredAnswer} unwanted */
export const removeAnswer = (unwanted) =>
  changeDraft(({ gathered }) => ({
    gathered: gathered.filter((it) => identityOf(it) !== identityOf(unwanted)),
  }));

/**
 * Adds the page's answer as a scenario file, or renews it if it is there. It needs no request, so
 * neither a slow line nor leaving the page can lose it.
 * @param {Answered} answered
 * @param {number} most The answers that a draft may hold.
 */
export function addAnswer({ form, answer }, most) {
  const scenario = {
    format: "swabwise-scenario",
    version: 1,
    study: form.study,
    parameters: valuesOf({ form, answer }),
    views: form.views,
    pins: form.pins.map(({ name, parameters }) => ({ name, parameters })),
    ...(form.situation !== null && { situation: form.situation }),
  };
  const added = { label: document.querySelector("#top .headline")?.textContent ?? "", scenario };
  changeDraft(({ gathered }) => {
    const place = gathered.findIndex((it) => identityOf(it) === identityOf(added));
    const changed = place < 0 ? [...gathered, added] : gathered.with(place, added);
    return { gathered: changed.slice(0, most) };
  });
}
