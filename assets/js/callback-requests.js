// Dash can neither abandon a callback's request nor say why one failed. So its calls of `fetch` pass
// through here, on behalf of the component whose property they carry.
import * as failures from "./failures.js";
import { withLanguageHeader } from "./language.js";
import { useEffect, useEffectEvent, useState } from "./react.js";

/**
 * @typedef {object} Sender
 * @property {(inFlight: boolean) => void} setInFlight
 * @property {(fault: string, sent: any) => void} onFailure
 * @property {AbortController} [current] Of the request in flight.
 * @property {number} breaks The requests in a row that broke off although the server was up.
 */

const ROUTE = "_dash-update-component";

/** @type {Map<string, Sender>} By the component's id, as JSON. */
const senders = new Map();
const plainFetch = fetch.bind(window);
/** For Dash, this is a callback that changed nothing. */
const noUpdate = () => new Response(null, { status: 204 });

/**
 * Follows the requests that a component sends. A new one abandons the one before.
 * @param {string | object} id The component's, as in Python.
 * @param {Sender["onFailure"]} onFailure Its `fault` is empty if the server was out of reach.
 */
export function useCallbackRequests(id, onFailure) {
  const key = JSON.stringify(id);
  const [inFlight, setInFlight] = useState(false);
  const fail = useEffectEvent(onFailure);
  useEffect(() => {
    senders.set(key, { setInFlight, onFailure: (fault, sent) => fail(fault, sent), breaks: 0 });
    return () => {
      senders.get(key)?.current?.abort();
      senders.delete(key);
    };
  }, [key]);
  return { inFlight, abandon: () => senders.get(key)?.current?.abort() };
}

/** Call this once, before Dash starts. Every request then names the page's language too. */
export function followCallbackRequests() {
  window.fetch = (url, given) => {
    const options = withLanguageHeader(given);
    const input = String(url).includes(ROUTE) && JSON.parse(String(options?.body)).inputs[0];
    const sender = input && senders.get(JSON.stringify(input.id));
    return sender ? send(sender, input.value, url, options) : plainFetch(url, options);
  };
}

/** @type {(sender: Sender, sent: unknown, ...call: Parameters<typeof fetch>) => Promise<Response>} */
async function send(sender, sent, url, options) {
  sender.current?.abort();
  const own = (sender.current = new AbortController());
  sender.setInFlight(true);
  try {
    const response = await whole(plainFetch(url, { ...options, signal: own.signal }));
    if (response?.ok && !failures.faultOf(response)) {
      sender.breaks = 0;
      return response;
    }
    const fault = own.signal.aborted ? "" : await faultBehind(response, sender);
    if (!own.signal.aborted) sender.onFailure(fault, sent);
    return noUpdate();
  } finally {
    if (sender.current === own) sender.setInFlight(false);
  }
}

/**
 * The response once all of it is here, or null if it broke off.
 * @param {Promise<Response>} coming
 */
async function whole(coming) {
  try {
    const response = await coming;
    const body = await response.arrayBuffer();
    // A copy, which stays readable if its request is abandoned before Dash gets to it.
    return new Response(body.byteLength > 0 ? body : null, response);
  } catch {
    return null;
  }
}

/**
 * Why the request should not be sent again by itself. Empty if it should.
 * @type {(response: Response | null, sender: Sender) => Promise<string>}
 */
async function faultBehind(response, sender) {
  const fault = response && (failures.faultOf(response) || (await failures.reasonIn(response)));
  if (fault) return fault;
  if (!(await failures.brokeOff(response)) || ++sender.breaks < failures.MOST_BREAKS) return "";
  sender.breaks = 0;
  return failures.BREAKS_OFF;
}
