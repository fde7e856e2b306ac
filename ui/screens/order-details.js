/** @import { OrderView, PaymentView } from "../api.js" */
import { onPress, part, patch, setTexts, view } from "../lib/dom.js";
import { formatAsset, formatPrice, formatTime } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { act } from "../parts/announce.js";
import { notice } from "../parts/notice.js";
import {
  isClosed,
  isUnchecked,
  isWaiting,
  openPayment,
  orderActions,
  priceOf,
  rateOf,
  remarkNotices,
  showStatus,
} from "../parts/order.js";
import { emptyState } from "../parts/paged-list.js";
import { describePayment, undo } from "../parts/payment.js";
import { adjustmentRows, isItemised, lineTexts } from "../parts/sale-figures.js";
import { receiptButtons } from "../receipts/buttons.js";
import { startRefund } from "../refunds/form.js";
import { refundList } from "../refunds/list.js";
import { orderTimeline } from "./order-timeline.js";
import { canReopen, reopen } from "./sale/cart-state.js";

/**
 * Returns the function that shows an order in `host`.
 * @param {HTMLElement} host
 * @param {(order: OrderView) => void} changed
 */
export function orderDetails(host, changed) {
  const root = view("order-details");
  const nothing = emptyState("info", t("ui-order-none"));
  const showActions = orderActions(root, changed);
  const showTimeline = orderTimeline(part(root, "timeline"));
  let reference = "";
  part(root, "facts").before(receiptButtons(() => reference));
  onPress(root, "show", (control) => act(control, () => openPayment(reference)));
  onPress(root, "refund", (control) => act(control, () => startRefund(reference)));
  onPress(root, "reopen", (control) => act(control, () => reopen(reference)));

  return (/** @type {OrderView | undefined} */ order) => {
    patch(host, [order ? root : nothing]);
    if (!order) return;
    reference = order.reference;
    setTexts(root, { total: priceOf(order) });
    showStatus(part(root, "status"), order);
    const unchecked = isUnchecked(order) ? [notice("warn", t("ui-cannot-check-text"))] : [];
    patch(part(root, "notices"), [...unchecked, ...remarkNotices(order)]);
    showActions(order);
    part(root, "show").hidden = !isWaiting(order);
    part(root, "actions").hidden = !isWaiting(order) && !order.can_refund && !canReopen(order);
    part(root, "refund").hidden = !order.can_refund;
    part(root, "returns").hidden = order.refunds.length === 0;
    patch(part(root, "returns"), refundList(order.refunds));
    part(root, "reopen").hidden = !canReopen(order);
    showSold(root, order);
    showTimeline(order);
    patch(part(root, "facts"), facts(order));
    part(root, "money").hidden = order.payments.length === 0;
    patch(part(root, "payments"), order.payments.map(paymentLine));
  };
}

/**
 * @param {HTMLElement} root
 * @param {OrderView} order
 */
function showSold(root, { sale, currency }) {
  const lines = sale.lines.map((line) => view("sold-line", lineTexts(line, currency)));
  part(root, "sold").hidden = !isItemised(sale);
  patch(part(root, "lines"), lines);
  patch(part(root, "figures"), adjustmentRows(sale, currency));
}

/** @param {OrderView} order */
function facts(order) {
  const rate = t("ui-rate-with-source", { rate: rateOf(order), source: order.rate_source });
  const inCash = order.method === "cash";
  const values = {
    "ui-reference": order.reference,
    "ui-note": order.note,
    "ui-orders-cashier": order.cashier ?? "",
    "ui-created": formatTime(order.created_at),
    "ui-deadline": isClosed(order) ? "" : formatTime(order.expires_at),
    "ui-due": inCash ? "" : formatAsset(order.due, order.asset),
    "ui-received": order.payments.length > 0 && !inCash ? formatAsset(order.received, order.asset) : "",
    "ui-rate-label": order.currency === order.asset ? "" : rate,
    "ui-cash-change-given": order.change ? formatPrice(order.change, order.currency) : "",
    "ui-wallet": inCash || order.invoice ? "" : order.address,
    "ui-paid-through": order.invoice?.provider ?? "",
  };
  const present = Object.entries(values).filter(([, value]) => value);
  return present.map(([id, value]) => {
    const fact = view("fact", { name: t(id), value });
    part(fact, "value").classList.toggle("mono", value === order.address);
    return fact;
  });
}

/** @param {PaymentView} payment */
function paymentLine(payment) {
  const line = view("order-payment");
  describePayment(line, payment);
  if (payment.cash)
    setTexts(line, { amount: formatPrice(payment.amount, payment.asset), comment: t("ui-cash") });
  part(line, "late").hidden = !payment.late;
  part(line, "wrong").hidden = !payment.wrong_asset;
  part(line, "by-hand").hidden = !payment.attached_by_hand;
  part(line, "undo").hidden = !payment.attached_by_hand;
  onPress(line, "undo", (control) => act(control, () => undo(payment)));
  return line;
}
