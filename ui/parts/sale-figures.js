// How a sale's lines and totals are worded, in the cart and on an order.

/** @import { LineView, SaleView } from "../api.js" */
import { view } from "../lib/dom.js";
import { formatPrice, formatQuantity } from "../lib/format.js";
import { t } from "../lib/i18n.js";

/** @param {string} name */
export const lineName = (name) => name || t("ui-line-typed");

/** @param {string} percent */
export const percentText = (percent) => t("ui-percent", { percent: formatQuantity(percent) });

/**
 * @param {LineView} line
 * @param {string} currency
 */
export function lineTexts(line, currency) {
  const price = (/** @type {string} */ amount) => formatPrice(amount, currency);
  const count = { quantity: formatQuantity(line.quantity), price: price(line.unit_price) };
  const about = [
    (line.by_weight || line.quantity !== "1") &&
      t(line.by_weight ? "ui-line-weight" : "ui-line-count", count),
    line.discount && t("ui-line-discount", { amount: price(line.discount) }),
  ];
  return { name: lineName(line.name), about: about.filter(Boolean).join(" · "), amount: price(line.amount) };
}

/**
 * The rows between the lines and the total; none when the lines alone make it.
 * @param {SaleView} sale
 * @param {string} currency
 */
export function adjustmentRows(sale, currency) {
  /** @type {(key: string, name: string, amount: string, sign?: string) => HTMLElement} */
  const row = (key, name, amount, sign = "") => {
    const element = view("sale-figure", { name, value: sign + formatPrice(amount, currency) });
    element.dataset.key = key;
    return element;
  };
  const taxes = sale.taxes.map(({ name, percent, amount }) => {
    const tax = { name, percent: percentText(percent) };
    return row("tax", t(sale.taxes_included ? "ui-tax-included" : "ui-tax-added", tax), amount);
  });
  return [
    ...(sale.subtotal === sale.total && !sale.tip ? [] : [row("subtotal", t("ui-subtotal"), sale.subtotal)]),
    ...(sale.order_discount ? [row("discount", t("ui-discount"), sale.order_discount, "−")] : []),
    ...taxes,
    ...(sale.tip ? [row("tip", t("ui-tip"), sale.tip)] : []),
  ];
}

/**
 * Whether there is more to a sale than one typed amount.
 * @param {SaleView} sale
 */
export const isItemised = ({ lines, total, tax }) =>
  tax !== null || lines.some(({ name, gross }) => name !== "" || gross !== total);
