// What a failed request means for the user.
import { _ } from "./language.js";

/** What a proxy answers in the place of a server that is away, and a server that is full. */
const PASSING = [502, 503, 504];
const HEALTH_MS = 2000;

/** A request that kills its worker looks like a server that is away, but for the health check. */
export const MOST_BREAKS = 3;
export const BREAKS_OFF = _("The server is up, but breaks off this request every time.");
export const NOT_OURS = _("Another page, such as a login, answered for Swabwise. Reload the page.");
export const AWAY = _("The server does not answer. Trying again…");

/**
 * Why asking again would not help. Empty if it might, or if nothing is wrong.
 * @param {Response} response
 */
export function faultOf({ status, headers }) {
  if (status === 200 && headers.get("Content-Type")?.startsWith("text/html")) return NOT_OURS;
  if (status < 400 || PASSING.includes(status)) return "";
  if (status === 413) return _("That is more data than one request may hold.");
  if (status === 401 || status === 403) return _("Your login no longer holds. Reload the page.");
  const slots = { status };
  return status < 500
    ? _("The server refused the request (error {status}). Reload the page.", slots)
    : _("Swabwise ran into a fault (error {status}). The server's log has the details.", slots);
}

/**
 * The sentence in which Swabwise says why it refused a request. Empty if it gave none.
 * @param {Response | null} response
 * @returns {Promise<string>}
 */
export const reasonIn = async (response) =>
  (await response?.json().catch(() => null))?.errors?.[0]?.message ?? "";

/**
 * Whether a request with this response, or with none, broke off although the server is up.
 * @param {Response | null} response
 */
export async function brokeOff(response) {
  if (response?.status === 503) return false;
  const health = fetch("healthz", { signal: AbortSignal.timeout(HEALTH_MS) });
  return health.then(({ ok }) => ok).catch(() => false);
}
