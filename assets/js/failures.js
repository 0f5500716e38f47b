// What a request's HTTP status means for the user.

/** What a proxy answers in the place of a server that is away, and a server that is full. */
const PASSING = [502, 503, 504];

/**
 * Why asking again would not help. Empty if it might, or if nothing is wrong.
 * @param {number} status
 */
export function faultOf(status) {
  if (status < 400 || PASSING.includes(status)) return "";
  if (status === 413) return "That is more data than one request may hold.";
  if (status === 401 || status === 403) return "Your login no longer holds. Reload the page.";
  if (status < 500) return `The server refused the request (error ${status}). Reload the page.`;
  return `Swabwise ran into a fault (error ${status}). The server's log has the details.`;
}

/** @param {number} status */
export const isPassing = (status) => PASSING.includes(status);
