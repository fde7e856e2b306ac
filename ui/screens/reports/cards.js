// What the three panes of Reports are built from.

/** @import { Printing } from "../../api.js" */
import { part, patch, view } from "../../lib/dom.js";
import { t } from "../../lib/i18n.js";
import { reloader } from "../../lib/ipc.js";
import { notice } from "../../parts/notice.js";
import { emptyState } from "../../parts/paged-list.js";
import { printThroughDialog } from "../../receipts/printing.js";

/** @typedef {{ name: string, value: string, about?: string, key?: string, summed?: boolean }} Row */

/** @param {Row} row */
export function figureRow({ name, value, about = "", key, summed }) {
  const element = view("report-row", { name, value, about });
  if (key) element.dataset.key = key;
  element.classList.toggle("summed", Boolean(summed));
  return element;
}

/**
 * @param {string} title
 * @param {Row[]} rows
 */
export function card(title, rows, note = "") {
  const element = view("report-card", { title, note });
  part(element, "rows").append(...rows.map(figureRow));
  return element;
}

/** @param {HTMLElement[]} cards Those with no rows are left out. */
export function cardGrid(cards) {
  const grid = view("report-cards");
  grid.append(...cards.filter((each) => each.querySelector("dd")));
  return grid;
}

/** @param {Row[]} rows */
export function headlines(rows) {
  const list = view("report-headlines");
  for (const { name, value, key = name } of rows) {
    const tile = view("fact", { name, value });
    tile.classList.add("card");
    tile.dataset.key = key;
    list.append(tile);
  }
  return list;
}

/** @param {string} amount */
export const isZero = (amount) => !/[1-9]/.test(amount);

/**
 * Fills `host` now, with loading and error states, and again with each call of the result.
 * A quiet call leaves the old figures up while the new ones load.
 * @template T
 * @param {HTMLElement} host
 * @param {() => Promise<T>} load
 * @param {(loaded: T) => Element[]} draw
 */
export function loadInto(host, load, draw) {
  const reload = reloader(
    load,
    (loaded) => patch(host, draw(loaded)),
    ({ message }) =>
      patch(host, [notice("bad", message, { name: "retry", label: t("ui-try-again"), run: () => fill() })]),
  );
  function fill({ quiet = false } = {}) {
    if (!quiet) host.replaceChildren(emptyState("clock", t("ui-loading")));
    return reload();
  }
  fill();
  return fill;
}

/**
 * Returns whether it went straight to a printer.
 * @param {Printing} printing
 */
export async function finishPrinting(printing) {
  if (printing.outcome === "dialog") await printThroughDialog(printing.picture);
  return printing.outcome === "printed";
}
