import { input, part, view } from "../lib/dom.js";
import { write } from "../parts/keypad.js";

/**
 * Puts a PIN field and its keys into a form's part `pad`. Returns the field.
 * @param {HTMLElement} form
 */
export function pinPad(form) {
  const pad = view("pin-pad");
  const field = input(pad, "pin");
  const keys = view("keypad");
  const enter = view("pin-enter");
  part(keys, "point").replaceWith(enter);
  keys.addEventListener("mousedown", (event) => event.preventDefault());
  for (const key of keys.querySelectorAll("button")) {
    // Unlike an amount, a PIN keeps its leading zeros.
    const typed = () => (key.value === "erase" ? field.value.slice(0, -1) : field.value + key.value);
    if (key !== enter) key.addEventListener("click", () => write(field, typed()));
  }
  pad.append(keys);
  part(form, "pad").append(pad);
  return field;
}
