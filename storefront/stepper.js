import { hasRoomFor, MOST_OF_ONE, quantityOf, setQuantity } from "./cart.js";
import { part, partOf, setShown, setTexts, showProblem, view } from "./dom.js";
import { t } from "./words.js";

/**
 * Gives a row the buttons that change how many of its item are in the cart.
 * @param {HTMLElement} row
 * @param {{ id: string, name: string, soldOut?: boolean }} item
 * @param {() => void} changed
 */
export function addStepper(row, item, changed) {
  const root = view("stepper");
  const less = part(root, "less");
  const more = partOf(HTMLButtonElement, root, "more");
  root.setAttribute("aria-label", item.name);
  more.setAttribute("aria-label", `${t("shop-add")}: ${item.name}`);

  function draw() {
    const quantity = quantityOf(item.id);
    root.classList.toggle("chosen", quantity > 0);
    setTexts(root, { quantity: String(quantity) });
    setShown(root, { less: quantity, quantity, more: quantity || !item.soldOut });
    less.setAttribute("aria-label", `${t(quantity > 1 ? "shop-one-fewer" : "shop-remove")}: ${item.name}`);
    more.disabled = quantity >= MOST_OF_ONE || Boolean(item.soldOut);
  }

  /** @param {number} by */
  function step(by) {
    const full = !hasRoomFor(item.id);
    showProblem(part(row, "refusal"), full ? t("shop-cart-full") : null);
    if (full) return;
    setQuantity(item, quantityOf(item.id) + by);
    draw();
    if (less.hidden) more.focus();
    changed();
  }

  less.addEventListener("click", () => step(-1));
  more.addEventListener("click", () => step(1));
  draw();
  part(row, "stepper").replaceWith(root);
}
