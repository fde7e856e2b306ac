import { asFailure } from "./api.js";

const SLOWEST_SECONDS = 30;

/**
 * Asks now and again while the page is visible, and at once when the customer comes back to it.
 * @template T
 * @param {object} job
 * @param {() => Promise<T>} job.ask
 * @param {(answer: T) => number | null} job.answered Gives the seconds until the next time, if any.
 * @param {(failure: import("./api.js").Failure) => void} [job.failed]
 * @param {AbortSignal} signal
 * @returns {() => void} Asks at once, and drops any answer still on its way.
 */
export function poll({ ask, answered, failed }, signal) {
  let turn = 0;
  let timer = 0;
  let failures = 0;

  async function now() {
    clearTimeout(timer);
    if (signal.aborted) return;
    const mine = ++turn;
    const outdated = () => signal.aborted || mine !== turn;
    let seconds;
    try {
      const answer = await ask();
      if (outdated()) return;
      failures = 0;
      seconds = answered(answer);
    } catch (error) {
      const failure = asFailure(error);
      if (outdated()) return;
      failed?.(failure);
      seconds = Math.min(2 * 2 ** ++failures, SLOWEST_SECONDS);
    }
    if (seconds !== null) timer = setTimeout(ifVisible, seconds * 1000);
  }

  function ifVisible() {
    if (!document.hidden) now();
  }

  document.addEventListener("visibilitychange", ifVisible, { signal });
  now();
  return now;
}
