/** @import { CashMoveView, ReportView, SalesFigures, TakingsView } from "../../api.js" */
import { formatPrice, formatQuantity, formatTime } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { methodName } from "../../parts/choices.js";
import { card, cardGrid, isZero } from "./cards.js";

/** @param {ReportView} report */
export function summaryCards(report) {
  const [sums, ...details] = figureCards(report, t("ui-report-sales"));
  const takings = card(t("ui-report-takings"), report.takings.map(takingsRow), t("ui-report-takings-note"));
  const moves = card(t("ui-report-cash-moves"), report.cash_moves.map(cashMoveRow));
  const others = report.other_currencies.map((figures) =>
    cardGrid(
      figureCards(figures, t("ui-report-priced-in", { currency: figures.currency, count: figures.sales })),
    ),
  );
  return [cardGrid([sums, takings, ...details, moves]), ...others];
}

/**
 * @param {SalesFigures} figures
 * @param {string} title
 * @returns {[HTMLElement, ...HTMLElement[]]}
 */
function figureCards(figures, title) {
  const price = (/** @type {string} */ amount) => formatPrice(amount, figures.currency);
  const row = (/** @type {string} */ id, /** @type {string} */ amount, summed = false) => ({
    name: t(id),
    value: price(amount),
    summed,
  });
  const sums = [
    row("ui-report-gross", figures.gross),
    row("ui-report-discounts", figures.discounts),
    row("ui-report-refunds", figures.refunds),
    row("ui-report-net", figures.net, true),
    ...(isZero(figures.tax_included) ? [] : [row("ui-report-tax-included", figures.tax_included)]),
    ...(isZero(figures.tax_added) ? [] : [row("ui-report-tax-added", figures.tax_added)]),
    row("ui-report-tips", figures.tips),
    row("ui-report-total", figures.total, true),
  ];
  const products = figures.top_products.map(({ name, quantity, amount }) => ({
    name: `${name} ×\u00a0${formatQuantity(quantity)}`,
    value: price(amount),
  }));
  const taxes = figures.tax_by_rate.map(({ name, percent, base, amount }) => ({
    name: `${name} ${formatQuantity(percent)}%`,
    about: t("ui-report-tax-base", { amount: price(base) }),
    value: price(amount),
  }));
  const named = figures.tips_by_cashier.some(({ cashier }) => cashier);
  const tips = figures.tips_by_cashier.map(({ cashier, amount }) => ({
    name: cashier ?? t("ui-report-no-cashier"),
    value: price(amount),
  }));
  return [
    card(title, sums),
    card(t("ui-report-products"), products, t("ui-report-products-note")),
    card(t("ui-report-taxes"), taxes),
    card(t("ui-report-tips-by-cashier"), named ? tips : []),
  ];
}

/** @param {TakingsView} takings */
function takingsRow({ method, asset, received, refunded, net, values, inbox_refunded }) {
  const worth = values.map(({ amount, currency }) => formatPrice(amount, currency)).join(" + ");
  const about = worth ? [t("ui-report-worth", { amount: worth })] : [];
  if (!isZero(refunded)) {
    const both = { received: formatPrice(received, asset), refunded: formatPrice(refunded, asset) };
    about.push(t("ui-report-in-and-out", both));
  }
  if (!isZero(inbox_refunded)) {
    about.push(t("ui-report-inbox-refunds", { amount: formatPrice(inbox_refunded, asset) }));
  }
  return {
    key: method,
    name: method === "cash" ? t("ui-cash") : methodName(method),
    about: about.join(" · "),
    value: formatPrice(net, asset),
  };
}

/** @param {CashMoveView} move */
export function cashMoveRow({ at, cashier, amount, currency, reason }) {
  return {
    name: reason || t(amount.startsWith("-") ? "ui-shift-out" : "ui-shift-in"),
    about: [formatTime(at), cashier].filter(Boolean).join(" · "),
    value: formatPrice(amount, currency),
  };
}
