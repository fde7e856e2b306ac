import { partOf, view } from "../lib/dom.js";
import { decimalSeparator } from "../lib/format.js";
import { shop } from "../lib/session.js";
import { afterKey, asOnRegister } from "../lib/typing.js";

/**
 * On-screen keys that type into a field.
 * @param {() => HTMLInputElement} field
 */
export function keypad(field) {
  const keys = view("keypad");
  // Keeps the caret in the field.
  keys.addEventListener("mousedown", (event) => event.preventDefault());
  for (const key of keys.querySelectorAll("button")) {
    key.addEventListener("click", () => pressKey(field(), key.value));
  }
  offerPoint(keys, true);
  return keys;
}

/**
 * Where no decimal mark is typed, its key gives two zeros.
 * @param {HTMLElement} keys
 * @param {boolean} wanted
 */
export function offerPoint(keys, wanted) {
  const value = wanted ? decimalSeparator() : "00";
  Object.assign(partOf(HTMLButtonElement, keys, "point"), { value, textContent: value });
}

/** Whether the shop's prices are typed with a decimal mark. */
export const pricesTakePoint = () => shop().decimals > 0 && !shop().counter.register_keypad;

/**
 * @param {HTMLInputElement} field
 * @param {string} key
 */
export function pressKey(field, key) {
  const replacing = field.selectionStart === 0 && field.selectionEnd === field.value.length;
  write(field, afterKey(replacing ? "" : field.value, key));
}

/**
 * @param {HTMLInputElement} field
 * @param {string} text
 */
export function write(field, text) {
  field.value = text.slice(0, field.maxLength);
  field.focus();
  field.setSelectionRange(field.value.length, field.value.length);
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * Makes a field for money follow the shop's register-style keypad, if it has one.
 * @param {HTMLInputElement} field
 * @param {() => boolean} [applies]
 */
export function followRegister(field, applies = () => true) {
  field.addEventListener("input", () => {
    const { counter, decimals } = shop();
    if (!counter.register_keypad || decimals === 0 || !applies()) return;
    field.value = asOnRegister(field.value, decimals, decimalSeparator());
  });
}
