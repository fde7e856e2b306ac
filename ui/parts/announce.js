/** @import { Action, Tone } from "./notice.js" */
import { icon, onPress, part, view } from "../lib/dom.js";
import { attempt, button } from "./notice.js";

const SHOWN_FOR_MS = 30_000;
const MOST_AT_ONCE = 3;

const region = /** @type {HTMLElement} */ (document.getElementById("announcements"));

/**
 * Says something over whichever screen is open, without taking the keyboard.
 * @param {Tone} tone
 * @param {string} text
 * @param {{ action?: Action, topic?: string }} [options] It replaces earlier word on its topic.
 */
export function announce(tone, text, { action, topic = text } = {}) {
  withdraw(topic);
  const element = view("announcement", { text });
  Object.assign(element.dataset, { tone, topic });
  element.prepend(icon(tone));
  if (action) {
    const run = (/** @type {HTMLElement} */ control) =>
      act(control, async () => {
        await action.run(control);
        element.remove();
      });
    part(element, "close").before(button({ ...action, run }, "quiet"));
  }
  onPress(element, "close", () => element.remove());
  region.append(element);
  if (region.childElementCount > MOST_AT_ONCE) region.firstElementChild?.remove();
  setTimeout(() => element.remove(), SHOWN_FOR_MS);
}

/** @param {string} topic */
export function withdraw(topic) {
  for (const element of [...region.children]) {
    if (element.getAttribute("data-topic") === topic) element.remove();
  }
}

export function clearAnnouncements() {
  region.replaceChildren();
}

/**
 * `attempt`, for a control with no place of its own for an error.
 * @param {Element} control
 * @param {() => Promise<unknown>} work
 */
export function act(control, work) {
  return attempt(control, ({ message }) => announce("bad", message), work);
}
