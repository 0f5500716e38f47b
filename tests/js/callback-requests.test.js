import assert from "node:assert/strict";
import { test } from "node:test";

import { NOT_OURS } from "../../assets/js/failures.js";

const ROUTE = "/_dash-update-component";
const runNow = (effect) => effect();
let server;

// Just enough of React for one component that renders once.
globalThis.React = {
  useState: (first) => [first, () => {}],
  useRef: (current) => ({ current }),
  useEffect: runNow,
  useInsertionEffect: runNow,
};
globalThis.ReactDOM = {};
globalThis.window = globalThis;
globalThis.fetch = async (url, options) => server(url, options);
const { followCallbackRequests, useCallbackRequests } = await import(
  "../../assets/js/callback-requests.js"
);
followCallbackRequests();

function component() {
  const faults = [];
  // eslint-disable-next-line react-hooks/rules-of-hooks
  const { abandon } = useCallbackRequests("form", (fault) => faults.push(fault));
  const body = JSON.stringify({ inputs: [{ id: "form", value: {} }] });
  return { faults, abandon, send: () => fetch(ROUTE, { body }) };
}

/** As in a browser, an abort spoils a body that has not been read, though all of it is here. */
function abortable(text, signal) {
  const response = new Response(text);
  signal.addEventListener("abort", () => response.bodyUsed || response.text());
  return response;
}

test("a reply stays readable when its request is abandoned just afterwards", async () => {
  server = (_, { signal }) => abortable('{"ticket": 1}', signal);
  const { send, abandon } = component();
  const response = await send();
  abandon();
  assert.deepEqual(await response.json(), { ticket: 1 });
});

test("an abandoned request changes nothing, and is no fault", async () => {
  server = (_, { signal }) => new Promise((_, fail) => signal.addEventListener("abort", fail));
  const { send, abandon, faults } = component();
  const coming = send();
  abandon();
  assert.deepEqual([(await coming).status, faults], [204, []]);
});

test("requests that break off are a fault only if the server is up, at the third", async () => {
  for (const isUp of [false, true]) {
    server = (url) => (isUp && url === "healthz" ? new Response("OK") : Promise.reject(new Error()));
    const { send, faults } = component();
    for (let tries = 0; tries < 3; tries++) await send();
    assert.deepEqual(faults.map(Boolean), [false, false, isUp]);
  }
});

test("an outage and a login page are named at once, and a proxy's 503 is waited out", async () => {
  const outage = { errors: [{ parameter: "scheduler", message: "It is away." }] };
  const replies = [
    Response.json(outage, { status: 503 }),
    new Response("<form>", { headers: { "Content-Type": "text/html" } }),
    ...[1, 2, 3].map(() => new Response("Full", { status: 503 })),
  ];
  server = (url) => (url === "healthz" ? new Response("OK") : replies.shift());
  const { send, faults } = component();
  while (replies.length > 0) await send();
  assert.deepEqual(faults, ["It is away.", NOT_OURS, "", "", ""]);
});
