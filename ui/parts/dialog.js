import { onPress, part, view } from "../lib/dom.js";

/**
 * Shows a `<dialog>` until it closes. Its part `no` and Escape close it with an empty answer.
 * @param {HTMLElement} element
 * @returns {Promise<string>}
 */
export function ask(element) {
  const dialog = /** @type {HTMLDialogElement} */ (element);
  onPress(dialog, "no", () => answer(dialog, ""));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    });
  });
}

/**
 * @param {HTMLElement} dialog
 * @param {string} value
 */
export function answer(dialog, value) {
  /** @type {HTMLDialogElement} */ (dialog).close(value);
}

/**
 * @param {{ title: string, text: string, yes: string }} words
 * @param {Element[]} details
 */
export async function confirmed(words, ...details) {
  const dialog = view("confirm", words);
  part(dialog, "details").append(...details);
  onPress(dialog, "yes", () => answer(dialog, "yes"));
  return (await ask(dialog)) === "yes";
}
