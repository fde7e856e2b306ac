import { onSubmit, part, view } from "../lib/dom.js";
import { answer, ask } from "./dialog.js";
import { keypad } from "./keypad.js";
import { attempt } from "./notice.js";

/**
 * A dialog for numbers, with keys for a touch screen. A refused entry stays to be corrected.
 * @param {{ title: string, yes: string }} words
 * @param {HTMLElement} fields
 * @param {() => Promise<unknown>} save
 */
export function entryDialog(words, fields, save) {
  const root = view("entry-dialog", words);
  const form = part(root, "form");
  let field = /** @type {HTMLInputElement} */ (fields.querySelector("input"));
  fields.addEventListener("focusin", ({ target }) => {
    if (target instanceof HTMLInputElement) field = target;
  });
  part(root, "fields").append(fields);
  part(root, "keys").append(keypad(() => field));

  /** Closes the dialog if the work succeeds. */
  const finish = (/** @type {() => Promise<unknown>} */ work) =>
    attempt(form, part(root, "error"), async () => {
      await work();
      answer(root, "done");
    });
  onSubmit(form, () => finish(save));
  form.addEventListener("input", () => part(root, "error").replaceChildren());

  function open() {
    const closed = ask(root);
    field.focus();
    field.select();
    return closed;
  }
  return { root, finish, open };
}
