import { patch, view } from "../lib/dom.js";

/** @typedef {{ id: string, label: string, off?: string }} Choice `off` says why it cannot be chosen. */

/** @type {Record<string, number>} */
const STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/**
 * Runs a `role="tablist"`. Returns the function that shows its tabs and marks the chosen one.
 * @param {HTMLElement} list
 * @param {(id: string) => void} choose
 */
export function tabs(list, choose) {
  const all = () => [...list.querySelectorAll("button")];
  list.addEventListener("click", (event) => {
    if (event.target instanceof HTMLButtonElement) choose(event.target.value);
  });
  list.addEventListener("keydown", (event) => {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const buttons = all().filter((each) => each === event.target || !each.hasAttribute("aria-disabled"));
    const current = buttons.indexOf(/** @type {HTMLButtonElement} */ (event.target));
    const next = buttons.at((current + step) % buttons.length);
    next?.focus();
    next?.click();
  });

  let shown = "";
  return (/** @type {Choice[]} */ choices, /** @type {string} */ chosen) => {
    if (shown !== JSON.stringify(choices)) patch(list, choices.map(tab));
    shown = JSON.stringify(choices);
    const reachable = choices.some(({ id }) => id === chosen) ? chosen : choices[0]?.id;
    for (const button of all()) {
      button.setAttribute("aria-selected", String(button.value === chosen));
      button.tabIndex = button.value === reachable ? 0 : -1;
    }
  };
}

/** @param {Choice} choice */
function tab({ id, label, off }) {
  const button = view("tab");
  button.setAttribute("value", id);
  button.textContent = label;
  if (off) Object.assign(button, { title: off }).setAttribute("aria-disabled", "true");
  return button;
}
