import { onPress, onSubmit, part, view } from "../../lib/dom.js";
import { attempt, showIn } from "../../parts/notice.js";

/**
 * Gives a form its button, and a place for what came of pressing it.
 * @param {HTMLElement} form
 * @param {string} label
 * @param {() => Promise<Element[]>} save Returns the notices to show.
 */
export function submitWith(form, label, save) {
  form.append(view("settings-save", { save: label }));
  const result = part(form, "result");
  form.addEventListener("input", () => result.replaceChildren());
  onSubmit(form, () => attempt(form, result, async () => showIn(result, ...(await save()))));
  return form;
}

/**
 * Runs a card's button, with any error shown in the card.
 * @param {HTMLElement} card
 * @param {string} name
 * @param {() => Promise<unknown>} work
 */
export function onAction(card, name, work) {
  onPress(card, name, (control) => attempt(control, part(card, "result"), work));
}
