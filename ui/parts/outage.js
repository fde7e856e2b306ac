import { call } from "../lib/ipc.js";
import { health, subscribe } from "../lib/session.js";
import { act } from "./announce.js";

/**
 * Makes a checkbox cut and restore the practice network.
 * @param {AbortSignal} signal
 * @param {HTMLInputElement} checkbox
 */
export function outageSwitch(signal, checkbox) {
  const show = () => {
    checkbox.checked = health()?.practice_outage ?? false;
  };
  checkbox.addEventListener("change", () =>
    act(checkbox, () => call("practice_outage", { on: checkbox.checked })),
  );
  subscribe(signal, ({ event }) => event === "health" && show());
  show();
}
