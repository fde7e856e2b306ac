// The cashier's side of the customer display.

/** @import { CheckoutRequest } from "../api.js" */
import { onPress, part, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { act } from "./announce.js";

/** @type {Promise<unknown>} */
let told = Promise.resolve();

/**
 * One at a time, so that leaving an order cannot overtake showing the next.
 * @param {CheckoutRequest | null} order
 */
function tell(order) {
  told = told.then(() => call("show_on_display", { order })).catch(() => {});
}

/**
 * Has the display follow the payment screen until the signal.
 * @param {AbortSignal} signal
 * @param {HTMLElement} screen Its `change` events may be a new form of the code.
 * @param {() => CheckoutRequest} request
 */
export function mirrorOnDisplay(signal, screen, request) {
  tell(request());
  screen.addEventListener("change", () => tell(request()), { signal });
  signal.addEventListener("abort", () => tell(null));
}

/** @param {AbortSignal} signal */
export function displaySection(signal) {
  const root = view("settings-display");
  const control = part(root, "switch-display");
  let isOpen = false;
  const show = (/** @type {boolean} */ open) => {
    isOpen = open;
    control.textContent = t(open ? "ui-second-screen-close" : "ui-second-screen-open");
  };
  const ask = (/** @type {boolean | null} */ open) => call("customer_display", { open }).then(show);
  const look = () => ask(null).catch(() => {});
  onPress(root, "switch-display", () => act(control, () => ask(!isOpen)));
  // The display may have been closed by its own button meanwhile.
  addEventListener("focus", look, { signal });
  show(false);
  look();
  return root;
}
