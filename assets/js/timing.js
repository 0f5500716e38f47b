// How long the page waits, and the timer that measures a rest of the sliders.

/** The sliders must rest this long before slow work is asked for. */
export const REST_MS = 200;
/** A server that says it is busy is left alone this long. */
export const BUSY_MS = 1000;
/** A request that has failed is sent again after this long. */
export const RETRY_MS = 2000;
/** An answer that takes longer is abandoned once the entries change. */
export const OVERDUE_MS = 1000;
const STEP_MS = 50;

/**
 * Like setTimeout, but in short steps, so that a long repaint does not pass for a rest.
 * @param {number} milliseconds
 * @param {() => void} act
 * @returns {() => void} Cancels it.
 */
export function afterRest(milliseconds, act) {
  /** @type {number} */
  let timer;
  const wait = (/** @type {number} */ left) => {
    const step = Math.min(left, STEP_MS);
    timer = setTimeout(() => (left > step ? wait(left - step) : act()), step);
  };
  wait(milliseconds);
  return () => clearTimeout(timer);
}
