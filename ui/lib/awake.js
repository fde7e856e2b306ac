import { call } from "./ipc.js";

/** Long enough for the code, or Paid, to be painted first. */
const DELAY_MS = 250;

/** @type {Set<AbortSignal>} */
const holders = new Set();
let isOn = false;
/** @type {Promise<unknown>} */
let told = Promise.resolve();

function tell() {
  const on = holders.size > 0;
  if (on === isOn) return;
  isOn = on;
  told = told.then(() => call("keep_awake", { on })).catch(() => {});
}

/**
 * Returns a function that is told whether a code is showing. The display stays on while one is,
 * until the signal.
 * @param {AbortSignal} signal
 */
export function awakeWhileShowing(signal) {
  const set = (/** @type {boolean} */ showing) => {
    if (showing && !signal.aborted) holders.add(signal);
    else holders.delete(signal);
    setTimeout(tell, DELAY_MS);
  };
  signal.addEventListener("abort", () => set(false));
  return set;
}
