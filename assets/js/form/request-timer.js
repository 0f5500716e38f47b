import { useEffect, useEffectEvent } from "../react.js";
import { afterRest, RETRY_MS } from "../timing.js";

/** @import { Step } from "./tickets.js" */

/**
 * Carries out a step of tickets.js, by calling `send` when its time has come.
 * @param {object} timing
 * @param {Step} timing.step
 * @param {number} timing.ticket The one that the request will carry.
 * @param {number} [timing.delay] The rest before a request that is no retry, in milliseconds.
 * @param {unknown} [timing.restartOn] The wait starts again whenever this changes.
 * @param {() => void} send
 */
export function useRequestTimer({ step, ticket, delay = 0, restartOn }, send) {
  const sendNewest = useEffectEvent(send);
  useEffect(() => {
    if (step === "wait") return undefined;
    if (step === "send") return afterRest(delay, () => sendNewest());
    const timer = setTimeout(() => sendNewest(), RETRY_MS);
    return () => clearTimeout(timer);
  }, [step, ticket, delay, restartOn]);
}
