// When to send a request. One is in flight at a time, and carries a ticket that its reply repeats.

/**
 * @typedef {{ ticket?: number } | null | undefined} Ticketed A request or a reply, if there is one.
 * @typedef {"send" | "retry" | "wait"} Step
 */

/** @param {Ticketed} lastRequest */
export const nextTicket = (lastRequest) => (lastRequest?.ticket ?? 0) + 1;

/** @param {Ticketed} request @param {Ticketed} reply */
export const isUnanswered = (request, reply) =>
  Boolean(request) && request?.ticket !== reply?.ticket;

/**
 * What to do next. A request that is no longer in flight and has no reply has failed.
 * @param {object} exchange
 * @param {Ticketed} exchange.request The last one sent.
 * @param {Ticketed} exchange.reply The last one received.
 * @param {boolean} exchange.inFlight
 * @param {boolean} exchange.isDue Whether there is something new to ask.
 * @param {boolean} [exchange.overtakes] Send at once, which abandons the request in flight.
 * @returns {Step}
 */
export function nextStep({ request, reply, inFlight, isDue, overtakes = false }) {
  if (inFlight && !overtakes) return "wait";
  if (isUnanswered(request, reply)) return overtakes ? "send" : "retry";
  return isDue ? "send" : "wait";
}
