// Who is at the till. Rust decides; this is only what it last said.

/** @import { StaffState } from "../api.js" */
import { call } from "../lib/ipc.js";

/** @type {StaffState} */
let state = { people: [], signed_in: null, locked: false, wallet_notice: null };
const changes = new EventTarget();
let asked = 0;
let adopted = 0;

export const staff = () => state;
export const hasStaff = () => state.people.length > 0;

export async function readStaff() {
  const turn = ++asked;
  const fresh = await call("staff_state", {}).catch(() => state);
  if (turn < adopted) return;
  adopted = turn;
  if (JSON.stringify(fresh) === JSON.stringify(state)) return;
  state = fresh;
  changes.dispatchEvent(new Event("change"));
}

/**
 * Runs now, and after each change until the signal.
 * @param {AbortSignal} signal
 * @param {() => void} handler
 */
export function followStaff(signal, handler) {
  changes.addEventListener("change", handler, { signal });
  handler();
}
