import { onKey, part, partOf } from "../lib/dom.js";
import { decimalSeparator } from "../lib/format.js";

/**
 * Feeds the amount field from the on-screen keys, and from the keyboard wherever the focus is.
 * @param {AbortSignal} signal
 * @param {HTMLElement} root
 * @param {HTMLInputElement} field
 */
export function keypad(signal, root, field) {
  const separator = decimalSeparator();
  Object.assign(partOf(HTMLButtonElement, root, "point"), { value: separator, textContent: separator });

  function write(/** @type {string} */ text) {
    field.value = text.slice(0, field.maxLength);
    field.focus();
    field.setSelectionRange(field.value.length, field.value.length);
    field.dispatchEvent(new Event("input"));
  }

  const keys = part(root, "keypad");
  // Keeps the caret in the field.
  keys.addEventListener("mousedown", (event) => event.preventDefault());
  for (const key of keys.querySelectorAll("button")) {
    key.addEventListener("click", () => write(afterKey(field.value, key.value)));
  }

  onKey(signal, (event) => {
    if (event.target instanceof HTMLInputElement && event.target !== field) return;
    if (event.key === "Escape" && !event.repeat) {
      write("");
    } else if (event.target !== field && /^([\d.,]|Backspace)$/.test(event.key)) {
      event.preventDefault();
      write(afterKey(field.value, event.key === "Backspace" ? "erase" : event.key));
    }
  });
}

/**
 * @param {string} typed
 * @param {string} key A digit, a decimal separator or `erase`.
 */
function afterKey(typed, key) {
  if (key === "erase") return typed.slice(0, -1);
  if (/\d/.test(key)) return typed === "0" ? key : typed + key;
  return /[.,]/.test(typed) ? typed : `${typed || "0"}${key}`;
}
