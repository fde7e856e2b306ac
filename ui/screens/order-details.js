/** @import { OrderView, PaymentView } from "../api.js" */
import { onPress, part, patch, setTexts, view } from "../lib/dom.js";
import { formatAsset, formatTime } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { act } from "../parts/announce.js";
import { notice } from "../parts/notice.js";
import {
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
import { receiptButtons } from "../receipts/buttons.js";

/**
 * Returns the function that shows an order in `host`.
 * @param {HTMLElement} host
 * @param {(order: OrderView) => void} changed
 */
export function orderDetails(host, changed) {
  const root = view("order-details");
  const nothing = emptyState("info", t("ui-order-none"));
  const showActions = orderActions(root, changed);
  let reference = "";
  part(root, "facts").before(receiptButtons(() => reference));
  onPress(root, "show", (control) => act(control, () => openPayment(reference)));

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
    part(root, "actions").hidden = !isWaiting(order) && !order.can_accept;
    patch(part(root, "facts"), facts(order));
    part(root, "money").hidden = order.payments.length === 0;
    patch(part(root, "payments"), order.payments.map(paymentLine));
  };
}

/** @param {OrderView} order */
function facts(order) {
  const rate = t("ui-rate-with-source", { rate: rateOf(order), source: order.rate_source });
  const values = {
    "ui-reference": order.reference,
    "ui-note": order.note,
    "ui-created": formatTime(order.created_at),
    "ui-deadline": order.status === "paid" ? "" : formatTime(order.expires_at),
    "ui-due": formatAsset(order.due, order.asset),
    "ui-received": order.payments.length > 0 ? formatAsset(order.received, order.asset) : "",
    "ui-rate-label": order.currency === order.asset ? "" : rate,
    "ui-wallet": order.address,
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
  part(line, "late").hidden = !payment.late;
  part(line, "wrong").hidden = !payment.wrong_asset;
  part(line, "by-hand").hidden = !payment.attached_by_hand;
  part(line, "undo").hidden = !payment.attached_by_hand;
  onPress(line, "undo", (control) => act(control, () => undo(payment)));
  return line;
}
