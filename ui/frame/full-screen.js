import { icon } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { act } from "../parts/announce.js";

/** F11 works on every screen, in a dialog, and while the till is locked. */
export function listenForFullScreenKey() {
  const heard = (/** @type {KeyboardEvent} */ event) => {
    if (event.key !== "F11") return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (!event.repeat) call("full_screen", { toggle: true }).catch(() => {});
  };
  addEventListener("keydown", heard, { capture: true });
}

/**
 * @param {AbortSignal} signal
 * @param {HTMLElement} control
 */
export function fullScreenButton(signal, control) {
  const show = (/** @type {boolean} */ isFull) => {
    control.title = t(isFull ? "ui-full-screen-leave" : "ui-full-screen");
    control.setAttribute("aria-label", control.title);
    control.replaceChildren(icon(isFull ? "shrink" : "expand"));
  };
  const ask = (/** @type {boolean} */ toggle) => call("full_screen", { toggle }).then(show);
  const look = () => ask(false).catch(() => {});
  control.addEventListener("click", () => act(control, () => ask(true)));
  // The key and the system's own controls change it too.
  addEventListener("resize", look, { signal });
  show(false);
  look();
}
