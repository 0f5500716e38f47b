// The form's state machine: a reducer, and what follows from its state. Nothing here touches React,
// a timer or the network. docs/requests.md describes the exchange that it runs.
//
// Every change of an entry makes a new `entries` object, so `===` tells whether they are the same.
import { _ } from "../language.js";
import { BUSY_MS, REST_MS } from "../timing.js";
import { awaitsRows } from "../uploads/entries.js";
import { isUnanswered, nextStep, nextTicket } from "./tickets.js";

/** @import { Answer, AnswerRequest, Entries, Form, HeldPin, Refusal } from "../messages.js" */

/**
 * @typedef {object} FormState
 * @property {Form} form As the user has it now.
 * @property {{ form: Form, request: AnswerRequest, isOverdue?: boolean } | null} sent
 *   The last request, and its form.
 * @property {boolean} isUnreachable A request has failed, and its retry has no reply yet.
 * @property {Answer | Refusal} reply The last one.
 * @property {Form} repliedForm The form that `reply` is about.
 * @property {Answer | null} answer The last reply that was no refusal: the result on the page.
 * @property {{ entries: Entries, fields: Answer["fields"] } | null} understood
 *   The last entries that were answered before the user changed them again.
 * @property {number | null} earlyRevision That of a page that opened before its uploads were read.
 * @property {{ revision: number, entries: Entries, done: number } | null} lastBatch
 *   The revision that asked for a batch, and how far the run was then.
 * @property {Entries | null} stoppedEntries Those whose batches the user has cancelled.
 */

/**
 * @typedef {(
 *   | { type: "entriesChanged", entries: Entries }
 *   | { type: "viewChosen", key: string, option: string | null }
 *   | { type: "pinsChanged", pins: HeldPin[] }
 *   | { type: "formRestored", form: Form }
 *   | { type: "askedAgain" }
 *   | { type: "batchWanted" }
 *   | { type: "batchesToggled" }
 *   | { type: "requestSent", form: Form, request: AnswerRequest, isRetry: boolean }
 *   | { type: "requestOverdue" }
 *   | { type: "replyReceived", reply: Answer | Refusal }
 * )} FormEvent
 */

const USERS_PARTS = /** @type {const} */ (["entries", "pins", "views"]);
const UNREACHABLE = _("This result is out of date: the server does not answer. Trying again…");

/**
 * The state of a page that has just opened, from the form and the reply that came with it.
 * @param {{ form: Form, reply: Answer | Refusal }} opening
 * @returns {FormState}
 */
export function initialState({ form, reply }) {
  const state = {
    form,
    sent: null,
    isUnreachable: false,
    reply,
    repliedForm: form,
    answer: null,
    understood: null,
    earlyRevision: awaitsRows(form.entries) ? form.revision : null,
    lastBatch: null,
    stoppedEntries: null,
  };
  return withReply(state, reply);
}

/**
 * The state after an event.
 * @param {FormState} state
 * @param {FormEvent} event
 * @returns {FormState}
 */
export function reduce(state, event) {
  const { form } = state;
  switch (event.type) {
    case "entriesChanged":
      return revised(state, { entries: { ...form.entries, ...event.entries } });
    case "viewChosen": {
      const views = { ...form.views };
      delete views[event.key];
      if (event.option !== null) views[event.key] = event.option;
      return revised(state, { views });
    }
    case "pinsChanged":
      return revised(state, { pins: event.pins });
    case "formRestored":
      return revised(state, event.form);
    case "askedAgain":
      return revised(state, {});
    case "batchWanted": {
      const { done } = batchesOf(state);
      const lastBatch = { revision: form.revision + 1, entries: form.entries, done };
      return revised({ ...state, lastBatch }, {});
    }
    case "batchesToggled":
      if (!batchesOf(state).isRunning) return { ...state, stoppedEntries: null };
      // A batch that was asked for gives way to a request that runs none.
      return revised({ ...state, stoppedEntries: form.entries }, {});
    case "requestSent": {
      const sent = { form: event.form, request: event.request };
      return { ...state, sent, isUnreachable: event.isRetry };
    }
    case "requestOverdue":
      return { ...state, sent: state.sent && { ...state.sent, isOverdue: true } };
    case "replyReceived":
      return withReply(state, event.reply);
  }
}

/** @type {(state: FormState, changes: Partial<Form>) => FormState} */
function revised(state, changes) {
  const form = { ...state.form, ...changes, revision: state.form.revision + 1 };
  return withBatchState({ ...state, form });
}

/** @type {(state: FormState, reply: Answer | Refusal) => FormState} */
function withReply(state, reply) {
  const { form, sent } = state;
  const next = withBatchState({
    ...state,
    reply,
    repliedForm: sent?.form.revision === reply.revision ? sent.form : state.repliedForm,
    isUnreachable: state.isUnreachable && isUnanswered(sent?.request, reply),
  });
  if ("problem" in reply) return next;
  const understood = { entries: form.entries, fields: reply.fields };
  return { ...next, answer: reply, understood: isAnswered(next) ? understood : state.understood };
}

/**
 * Batches count only towards the entries that they were run for. A reply holds just the keys that
 * changed, so it is laid over the state that was sent.
 * @type {(state: FormState) => FormState}
 */
function withBatchState(state) {
  const { form, reply, repliedForm } = state;
  const changes = repliedForm.entries === form.entries && answerIn(reply)?.progress.state;
  return {
    ...state,
    form: { ...form, state: changes ? { ...repliedForm.state, ...changes } : null },
  };
}

/** @param {Answer | Refusal} reply */
const answerIn = (reply) => ("problem" in reply ? null : reply);

/** @param {FormState} state */
const isAnswered = ({ form, reply }) =>
  reply.revision === form.revision && !awaitsRows(form.entries);

/** @param {FormState} state */
function batchesOf({ form, reply, stoppedEntries }) {
  const { done, total } = answerIn(reply)?.progress ?? { done: 0, total: 0 };
  const isUnfinished = done < total;
  return { done, total, isUnfinished, isRunning: isUnfinished && stoppedEntries !== form.entries };
}

/**
 * Whether to send `nextRequest` now. A form whose uploads are being read is held back.
 * @param {FormState} state
 * @param {boolean} inFlight
 */
export function requestStep(state, inFlight) {
  const { form, sent, reply } = state;
  const isBehind = reply.revision !== form.revision || foundNoPlace(reply);
  const isDue = isBehind && !awaitsRows(form.entries);
  const overtakes = isDue && isUnwanted(state);
  return nextStep({ request: sent?.request, reply, inFlight, isDue, overtakes });
}

/**
 * Whether the last request may take seconds yet, for a result that the user no longer wants.
 * @param {FormState} state
 */
function isUnwanted({ form, sent, stoppedEntries }) {
  if (!sent) return false;
  if (sent.form.entries !== form.entries) return Boolean(sent.request.state || sent.isOverdue);
  return sent.request.goes_on && stoppedEntries === form.entries;
}

/** @param {Answer | Refusal} reply */
const foundNoPlace = (reply) => "busy" in reply;

/**
 * The milliseconds to wait before a request that is due.
 * @param {FormState} state
 */
export const requestDelay = ({ form, reply }) =>
  foundNoPlace(reply) && reply.revision === form.revision ? BUSY_MS : 0;

/**
 * What stands in for the reply to a request that met a fault. Like any refusal, it is not retried.
 * @type {(fault: string, request: AnswerRequest) => Refusal}
 */
export const refusalFor = (fault, { ticket, revision }) => ({
  ticket,
  revision,
  errors: {},
  problem: `${_("This result is out of date.")} ${fault}`,
});

/**
 * The request for the form as it is now.
 * @param {FormState} state
 * @returns {AnswerRequest}
 */
export function nextRequest({ form, sent, reply, lastBatch }) {
  return {
    ...form,
    pins: form.pins.map(withoutRows),
    ticket: nextTicket(sent?.request),
    goes_on: lastBatch?.revision === form.revision,
    digests: answerIn(reply)?.digests,
  };
}

/**
 * The headline needs a pin only for the link, so its uploaded rows stay behind.
 * @param {HeldPin} pin
 */
function withoutRows(pin) {
  const kept = Object.entries(pin.parameters).filter(([name]) => !(name in pin.files));
  return { ...pin, parameters: Object.fromEntries(kept) };
}

/**
 * The milliseconds to wait before "batchWanted", or null if no batch is wanted.
 * @param {FormState} state
 */
export function batchDelay(state) {
  const { done, isRunning } = batchesOf(state);
  if (!isAnswered(state) || !isRunning) return null;
  // A busy server replies without progress. The first batch waits for the sliders to rest.
  const { lastBatch, form } = state;
  if (lastBatch?.entries === form.entries && lastBatch.done === done) return BUSY_MS;
  return done ? 0 : REST_MS;
}

/**
 * What the page's components need to know of the state.
 * @param {FormState} state
 */
export function statusOf(state) {
  const { form, reply, repliedForm, answer, understood, isUnreachable } = state;
  const batches = batchesOf(state);
  const isReading = awaitsRows(form.entries);
  const isRefused = "problem" in reply;
  // A link to an upload opens with a refusal, which holds only until the file has been read.
  const refusal = isRefused && !isReading && reply.revision !== state.earlyRevision ? reply : null;
  const isOfThisForm = !isReading && USERS_PARTS.every((it) => repliedForm[it] === form[it]);
  return {
    form,
    answer,
    understood,
    batches,
    /** Why the result is out of date; empty if it is not. */
    problem: isUnreachable ? UNREACHABLE : (refusal?.problem ?? ""),
    /** No entry is to blame for that, and nothing is tried again unless the user asks. */
    hasFault: refusal !== null && !refusal.busy && Object.keys(refusal.errors).length === 0,
    /** What is wrong with each entry, by parameter name. */
    errors: refusal?.errors ?? {},
    /** The result is of this very form. */
    isUpToDate: isAnswered(state) && !isRefused,
    /** The answer and its link are of all that the user has set, though a batch may be under way. */
    isCurrent: isOfThisForm && !isRefused,
    /** The form that the last reply is about, and whether that is an answer. */
    replied: { form: repliedForm, isAnswer: !isRefused },
    isReading,
    /** The last reply, and not an earlier one, says that there can be no answer for now. */
    isStuck: isUnreachable || (isOfThisForm && refusal !== null && !refusal.busy),
    isBusy: !isUnreachable && (!isAnswered(state) || batches.isRunning),
    isPresenting: "present" in form.views,
  };
}

/**
 * When a waiting action may go on. It is for the entries as they stood at the click. Only the newest
 * form is sent, so those may never be answered: the action is then "overtaken".
 * @param {Form} asked The form at the click.
 * @param {ReturnType<typeof statusOf>} status
 * @returns {"wait" | "act" | "stuck" | "overtaken"}
 */
export function actionStep(asked, { form, replied, isCurrent, isStuck }) {
  if (form.entries === asked.entries) return isCurrent ? "act" : isStuck ? "stuck" : "wait";
  if (replied.form.revision < asked.revision) return isStuck ? "stuck" : "wait";
  return replied.form.entries === asked.entries && replied.isAnswer ? "act" : "overtaken";
}
