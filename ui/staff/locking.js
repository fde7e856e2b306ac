// Follows the lock that Rust keeps. A payment stays in front of its customer until the till is touched.

import { every, input, onPress, part, setTexts } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { go } from "../lib/navigation.js";
import { readEverything, subscribe } from "../lib/session.js";
import { act, clearAnnouncements } from "../parts/announce.js";
import { lockScreen } from "./lock-screen.js";
import { followStaff, hasStaff, readStaff, staff } from "./state.js";

const ACTIVITY_GAP_MS = 5000;

/**
 * @param {AbortSignal} signal
 * @param {HTMLElement} frame
 * @param {() => boolean} onPayment
 */
export function followLock(signal, frame, onPayment) {
  const curtain = curtainOver(signal, frame, onPayment);
  let wasLocked = staff().locked;
  followStaff(signal, () => {
    const { locked, signed_in } = staff();
    part(frame, "lock").hidden = !hasStaff();
    setTexts(frame, { who: signed_in?.name ?? t("ui-locked") });
    if (locked !== wasLocked) {
      wasLocked = locked;
      clearAnnouncements();
      if (locked) closeDialogs();
      else curtain.raise();
      if (!onPayment()) go({ screen: "sale" });
      if (!locked) readEverything();
    }
    if (locked && !onPayment()) curtain.lower();
  });
  onPress(frame, "lock", (control) =>
    act(control, async () => {
      await call("lock_till", {});
      await readStaff();
      curtain.lower();
    }),
  );
  every(1, signal, () => hasStaff() && readStaff());
  subscribe(signal, (event) => event.event === "refresh" && readStaff());
  reportActivity(signal);
}

function closeDialogs() {
  for (const dialog of document.querySelectorAll("dialog")) dialog.close("");
}

/**
 * The lock screen, which hides the rail and the screen while it is down.
 * @param {AbortSignal} signal
 * @param {HTMLElement} frame
 * @param {() => boolean} onPayment
 */
function curtainOver(signal, frame, onPayment) {
  const host = part(frame, "curtain");
  let showing = new AbortController();
  /** @type {string | undefined} */
  let last;
  followStaff(signal, () => {
    last = staff().signed_in?.id ?? last;
  });

  function raise() {
    showing.abort();
    host.replaceChildren();
    const first = frame.querySelector("main [data-part=done]") ?? frame.querySelector("main [data-focus]");
    if (first instanceof HTMLElement) first.focus();
  }

  function lower() {
    if (!host.firstChild) {
      showing = new AbortController();
      host.append(lockScreen(showing.signal, last, onPayment() ? raise : null));
    }
    // The frame may not be in the window yet.
    queueMicrotask(() => host.firstChild && input(host, "pin").focus());
  }

  function intercept(/** @type {Event} */ event) {
    if (!staff().locked || (event.target instanceof Element && event.target.closest(".lock, dialog"))) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    lower();
  }

  for (const type of ["click", "keydown"]) addEventListener(type, intercept, { signal, capture: true });
  // The payment screen behind must not hear the PIN's keys.
  host.addEventListener("keydown", (event) => event.stopPropagation());
  signal.addEventListener("abort", () => showing.abort());
  return { raise, lower };
}

/** @param {AbortSignal} signal */
function reportActivity(signal) {
  let reportedAt = Number.NEGATIVE_INFINITY;
  function report(/** @type {Event} */ { timeStamp }) {
    if (!staff().signed_in || timeStamp - reportedAt < ACTIVITY_GAP_MS) return;
    reportedAt = timeStamp;
    call("note_activity", {}).catch(() => {});
  }
  for (const type of ["pointerdown", "keydown", "wheel"])
    addEventListener(type, report, { signal, capture: true });
}
