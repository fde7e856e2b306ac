/** @import { ErrorView } from "../api.js" */
import { icon, view } from "../lib/dom.js";
import { asError } from "../lib/ipc.js";

/** @typedef {"info" | "good" | "warn" | "bad"} Tone */
/** @typedef {{ name: string, label: string, run: (button: HTMLElement) => unknown }} Action */

/**
 * @param {Action} action
 * @param {string[]} looks
 */
export function button({ name, label, run }, ...looks) {
  const element = view("button");
  element.textContent = label;
  element.dataset.part = name;
  element.classList.add(...looks);
  element.addEventListener("click", () => run(element));
  return element;
}

/**
 * @param {Tone} tone
 * @param {string} text
 * @param {Action} [action]
 */
export function notice(tone, text, action) {
  const element = view("notice", { text });
  element.dataset.tone = tone;
  element.prepend(icon(tone));
  if (action) element.append(button(action, "primary"));
  return element;
}

/** @param {ErrorView} error */
export function errorNotice({ code, message }) {
  const element = notice("bad", message);
  element.dataset.code = code;
  return element;
}

/**
 * Runs what a person asked for, ignoring further presses of the control until it is done.
 * @param {Element} control
 * @param {Element | ((error: ErrorView) => void)} report Where an error goes.
 * @param {() => Promise<unknown>} work
 */
export async function attempt(control, report, work) {
  if (control.hasAttribute("aria-busy")) return;
  control.setAttribute("aria-busy", "true");
  if (report instanceof Element) report.replaceChildren();
  try {
    await work();
  } catch (thrown) {
    const error = asError(thrown);
    if (report instanceof Element) showIn(report, errorNotice(error));
    else report(error);
  } finally {
    control.removeAttribute("aria-busy");
  }
}

/**
 * Puts the result of an action where the person can see it.
 * @param {Element} slot
 * @param {Element[]} notices
 */
export function showIn(slot, ...notices) {
  slot.replaceChildren(...notices);
  slot.scrollIntoView({ block: "nearest" });
}
