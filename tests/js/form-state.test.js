import assert from "node:assert/strict";
import { describe, test } from "node:test";

import {
  actionStep,
  batchDelay,
  initialState,
  nextRequest,
  reduce,
  refusalFor,
  requestDelay,
  requestStep,
  statusOf,
} from "../../assets/js/form/state.js";
import { BUSY_MS, REST_MS } from "../../assets/js/timing.js";

const FINISHED = { state: null, done: 1, total: 1 };
const answer = (fields) => ({ fields: {}, link: "?v=1", progress: FINISHED, ...fields });
const REFUSAL = { errors: { r0: "Enter a number." }, problem: "Check “R₀”." };

function frozen(value) {
  if (value && typeof value === "object") Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

/** A page, driven as StudyForm drives it. Its state is frozen, so any mutation throws. */
class Page {
  constructor(reply = answer(), entries = { r0: "2" }) {
    const form = { study: "isolation", revision: 0, entries, views: {}, pins: [], state: null };
    this.state = frozen(initialState({ form, reply: { ...reply, revision: 0 } }));
  }
  get status() {
    return statusOf(this.state);
  }
  dispatch(event) {
    this.state = frozen(reduce(this.state, event));
    return this;
  }
  enter(entries) {
    return this.dispatch({ type: "entriesChanged", entries });
  }
  step({ inFlight = false } = {}) {
    return requestStep(this.state, inFlight);
  }
  send() {
    const [request, isRetry] = [nextRequest(this.state), this.step() === "retry"];
    this.dispatch({ type: "requestSent", form: this.state.form, request, isRetry });
    return request;
  }
  receive({ ticket, revision }, reply = answer()) {
    return this.dispatch({ type: "replyReceived", reply: { ...reply, ticket, revision } });
  }
  roundTrip(reply) {
    return this.receive(this.send(), reply);
  }
}

describe("a slider's round trip", () => {
  test("a page that has just opened asks for nothing", () => {
    const page = new Page();
    assert.deepEqual([page.step(), batchDelay(page.state)], ["wait", null]);
    assert.deepEqual([page.status.isUpToDate, page.status.isBusy], [true, false]);
  });

  test("of the changes during a request, only the newest is sent", () => {
    const page = new Page().enter({ r0: "3" });
    const first = page.send();
    page.enter({ r0: "4" }).enter({ r0: "5" });
    assert.equal(page.step({ inFlight: true }), "wait");
    assert.deepEqual([page.receive(first).step(), page.status.isBusy], ["send", true]);
    const second = page.send();
    assert.deepEqual([second.entries, second.ticket, second.revision], [{ r0: "5" }, 2, 3]);
    assert.deepEqual([page.receive(second).step(), page.status.isBusy], ["wait", false]);
  });

  test("a reply's link belongs to the form that was sent, not to a newer one", () => {
    const page = new Page().enter({ r0: "3" });
    const request = page.send();
    page.enter({ r0: "4" }).receive(request);
    assert.deepEqual(page.state.repliedForm.entries, { r0: "3" });
    assert.equal(page.status.isCurrent, false);
  });

  test("entries count as understood only if the user has not changed them since", () => {
    const fields = { r0: { understood: "2.5" } };
    const page = new Page().enter({ r0: "2,5" }).roundTrip(answer({ fields }));
    const request = page.enter({ r0: "3," }).send();
    page.enter({ r0: "3,1" }).receive(request);
    assert.deepEqual(page.status.understood, { entries: { r0: "2,5" }, fields });
  });

  test("a view is chosen and taken back, and the link waits for it", () => {
    const page = new Page().dispatch({ type: "viewChosen", key: "present", option: "2" });
    assert.deepEqual([page.status.isPresenting, page.status.isCurrent], [true, false]);
    page.dispatch({ type: "viewChosen", key: "present", option: null });
    assert.deepEqual([page.send().views, page.status.isPresenting], [{}, false]);
  });

  test("going back to an earlier form asks for it under a new revision", () => {
    const page = new Page();
    const earlier = page.state.repliedForm;
    page.enter({ r0: "3" }).roundTrip().dispatch({ type: "formRestored", form: earlier });
    assert.equal(page.step(), "send");
    const { entries, revision } = page.send();
    assert.deepEqual([entries, revision], [{ r0: "2" }, 2]);
  });

  test("a pin's uploaded rows stay in the browser", () => {
    const pin = { name: "A", parameters: { r0: 2, series: [{}] }, files: { series: "1-a.csv" } };
    const page = new Page().dispatch({ type: "pinsChanged", pins: [pin] });
    assert.deepEqual(page.send().pins, [{ ...pin, parameters: { r0: 2 } }]);
    assert.deepEqual(page.status.form.pins, [pin]);
  });
});

describe("problems", () => {
  test("a refusal marks the entry and keeps the last answer, until the entry is mended", () => {
    const page = new Page().enter({ r0: "many" }).roundTrip(REFUSAL);
    const { problem, errors, answer, isCurrent, isUpToDate } = page.status;
    assert.deepEqual({ problem, errors }, REFUSAL);
    assert.deepEqual([answer.revision, isCurrent, isUpToDate], [0, false, false]);
    assert.equal(page.step(), "wait");
    page.enter({ r0: "3" }).roundTrip();
    assert.deepEqual([page.status.problem, page.status.errors], ["", {}]);
  });

  test("a lost request is retried with the newest form, and the page says so meanwhile", () => {
    const page = new Page().enter({ r0: "3" });
    page.send();
    assert.deepEqual([page.step(), page.status.problem], ["retry", ""]);
    const retry = page.enter({ r0: "4" }).send();
    assert.deepEqual([retry.ticket, retry.entries], [2, { r0: "4" }]);
    assert.match(page.status.problem, /the server does not answer/);
    assert.equal(page.status.isBusy, false);
    assert.equal(page.receive(retry).status.problem, "");
  });

  test("a fault is not retried until the user asks", () => {
    const page = new Page().enter({ r0: "3" });
    page.dispatch({ type: "replyReceived", reply: refusalFor("A fault.", page.send()) });
    assert.deepEqual([page.step(), page.status.hasFault], ["wait", true]);
    assert.match(page.status.problem, /out of date. A fault./);
    assert.equal(page.dispatch({ type: "askedAgain" }).step(), "send");
    assert.equal(page.roundTrip(REFUSAL).status.hasFault, false);
  });

  test("a busy server is asked again after a while, or at once for new entries", () => {
    const page = new Page().enter({ r0: "3" }).roundTrip({ errors: {}, problem: "…", busy: true });
    assert.deepEqual([page.step(), requestDelay(page.state)], ["send", BUSY_MS]);
    assert.equal(page.status.hasFault, false);
    assert.equal(requestDelay(page.enter({ r0: "4" }).state), 0);
  });

  test("an overdue request is abandoned only for other entries", () => {
    const page = new Page().enter({ r0: "3" });
    page.send();
    assert.equal(page.dispatch({ type: "requestOverdue" }).step({ inFlight: true }), "wait");
    assert.equal(page.enter({ r0: "4" }).step({ inFlight: true }), "send");
    page.send();
    assert.equal(page.enter({ r0: "5" }).step({ inFlight: true }), "wait");
  });
});

describe("uploads", () => {
  const UNREAD = { region: "Bern", series: { file: "1-a.csv" } };
  const READ = { series: { file: "1-a.csv", region: "Bern", rows: [{}] } };

  test("the refusal of a link to an upload is never shown if the file can be read", () => {
    const page = new Page(REFUSAL, UNREAD);
    assert.deepEqual([page.status.problem, page.status.isBusy, page.step()], ["", true, "wait"]);
    page.enter(READ);
    assert.deepEqual([page.status.problem, page.status.errors, page.step()], ["", {}, "send"]);
  });

  test("a file that cannot be read is sent without rows, and its refusal is shown", () => {
    const page = new Page(REFUSAL, UNREAD).enter({ series: { file: "1-a.csv", unreadable: true } });
    assert.equal(page.step(), "send");
    assert.equal(page.roundTrip(REFUSAL).status.problem, REFUSAL.problem);
  });

  test("another region is not sent until its rows are there", () => {
    const page = new Page(answer(), { ...UNREAD, ...READ }).enter({ region: "Zug" });
    assert.equal(page.step(), "wait");
    assert.equal(page.enter({ series: { ...READ.series, region: "Zug" } }).step(), "send");
  });
});

describe("batches", () => {
  const batch = (done, state) => answer({ progress: { state, done, total: 3 }, digests: ["a"] });
  const started = () => new Page(batch(0, { seed: 1, runs: 0 }));
  const WANTED = { type: "batchWanted" };

  test("the first waits for a rest, the others follow at once, and the last ends the run", () => {
    const page = started();
    const delays = [batchDelay(page.state)];
    for (const done of [1, 2, 3]) {
      assert.equal(batchDelay(page.dispatch(WANTED).state), null);
      delays.push(batchDelay(page.roundTrip(batch(done, { runs: done })).state));
    }
    assert.deepEqual(delays, [REST_MS, 0, 0, null]);
    assert.equal(page.status.isBusy, false);
  });

  test("each hands back the whole state, of which a reply holds only what changed", () => {
    const page = started().dispatch(WANTED);
    page.roundTrip(batch(1, { runs: 1 }));
    const { state, goes_on, digests } = page.dispatch(WANTED).send();
    assert.deepEqual([state, goes_on, digests], [{ seed: 1, runs: 1 }, true, ["a"]]);
  });

  test("a server that made no progress is left alone for a while", () => {
    const page = started().dispatch(WANTED).roundTrip(batch(0, {}));
    assert.equal(batchDelay(page.state), BUSY_MS);
  });

  test("another view keeps the state, runs no batch and overtakes none", () => {
    const page = started().dispatch(WANTED);
    const running = page.send();
    page.dispatch({ type: "viewChosen", key: "scale", option: "log" });
    assert.equal(page.step({ inFlight: true }), "wait");
    const { state, goes_on } = page.receive(running, batch(1, { runs: 1 })).send();
    assert.deepEqual([state, goes_on], [{ seed: 1, runs: 1 }, false]);
  });

  test("another entry overtakes a batch, once, and starts afresh", () => {
    const page = started().dispatch(WANTED);
    page.send();
    assert.equal(page.enter({ r0: "3" }).step({ inFlight: true }), "send");
    const { state, goes_on } = page.send();
    assert.deepEqual([state, goes_on, page.status.problem], [null, false, ""]);
    assert.equal(page.enter({ r0: "4" }).step({ inFlight: true }), "wait");
  });

  test("a batch that returns after a change does not count towards the new entries", () => {
    const page = started().dispatch(WANTED);
    const running = page.send();
    page.enter({ r0: "3" }).receive(running, batch(1, { runs: 1 }));
    assert.equal(page.status.form.state, null);
  });

  test("cancelling abandons the batch in flight, for a request that runs none", () => {
    const page = started().dispatch(WANTED);
    page.send();
    assert.equal(page.dispatch({ type: "batchesToggled" }).step({ inFlight: true }), "send");
    const { state, goes_on } = page.send();
    assert.deepEqual([state, goes_on], [{ seed: 1, runs: 0 }, false]);
    assert.equal(page.step({ inFlight: true }), "wait");
  });

  test("cancelling stops the asking, until the user goes on or changes an entry", () => {
    const cancelled = () => started().dispatch({ type: "batchesToggled" }).roundTrip(batch(0, {}));
    const { batches, isBusy } = cancelled().status;
    assert.deepEqual([batches.isUnfinished, batches.isRunning, isBusy], [true, false, false]);
    assert.equal(batchDelay(cancelled().state), null);
    assert.equal(batchDelay(cancelled().dispatch({ type: "batchesToggled" }).state), REST_MS);
    assert.equal(batchDelay(cancelled().enter({ r0: "3" }).roundTrip(batch(0, {})).state), REST_MS);
  });
});

describe("an action that waits", () => {
  test("goes on with the answer to its own entries, whatever was typed since", () => {
    const page = new Page().enter({ r0: "3" });
    const [asked, request] = [page.state.form, page.send()];
    assert.equal(actionStep(asked, page.enter({ r0: "4" }).status), "wait");
    assert.equal(actionStep(asked, page.receive(request).status), "act");
  });

  test("is overtaken if its entries were never sent, and stuck if they are refused", () => {
    const page = new Page().enter({ r0: "3" });
    const asked = page.state.form;
    assert.equal(actionStep(asked, page.enter({ r0: "4" }).roundTrip().status), "overtaken");
    page.enter({ r0: "many" }).roundTrip(REFUSAL);
    assert.equal(actionStep(page.state.form, page.status), "stuck");
  });
});
