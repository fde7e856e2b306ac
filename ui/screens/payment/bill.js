// The cashier's half of the payment screen: what is owed, and how it stands.

/** @import { Checkout, OrderView, PaymentView } from "../../api.js" */
import { every, icon, onPress, part, patch, setTexts, view } from "../../lib/dom.js";
import { formatAsset, formatCountdown, formatTime } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { act } from "../../parts/announce.js";
import { notice } from "../../parts/notice.js";
import { isUnchecked, isWaiting, priceOf, rateOf, remarkNotices } from "../../parts/order.js";
import { amountOf, attach } from "../../parts/payment.js";
import { connectionNotices } from "./connection.js";

const COPIED_FOR_MS = 1500;

/**
 * @param {HTMLElement} root
 * @param {Checkout} checkout
 */
export function showBill(root, { order, qr, suggestions }) {
  const direct = order.currency === order.asset;
  const { text, tone } = progress(order);
  setTexts(root, {
    total: priceOf(order),
    due: dueText(order),
    rate: direct ? "" : rateOf(order),
    note: order.note,
    status: t(text),
  });
  part(root, "progress").dataset.tone = tone;
  part(root, "progress").hidden = !isWaiting(order);

  patch(part(root, "notices"), [
    ...(isWaiting(order) ? [...troubles(order), ...connectionNotices(order)] : []),
    ...remarkNotices(order),
    ...suggestions.map((payment) => suggestion(payment, order)),
  ]);
  const typed = order.invoice || order.connection ? null : qr;
  const reference = copyRow("reference", t(typed ? "ui-reference-comment" : "ui-reference"), order.reference);
  const toSend = typed && [
    copyRow("amount", t("ui-amount-in", { asset: order.asset }), typed.amount),
    reference,
    copyRow("address", t("ui-address"), order.address),
  ];
  patch(part(root, "copyable"), toSend ?? [reference]);
}

/** @param {OrderView} order */
function troubles(order) {
  if (order.invoice?.problem) return [notice("warn", order.invoice.problem.message)];
  return isUnchecked(order) ? [notice("warn", t("ui-cannot-check-text"))] : [];
}

/** @param {OrderView} order */
function dueText({ status, currency, total, asset, due, missing }) {
  if (status === "partial" && missing) return t("ui-due-rest", { missing: formatAsset(missing, asset) });
  return currency === asset && total === due ? "" : formatAsset(due, asset);
}

/** @param {OrderView} order */
function progress(order) {
  if (isUnchecked(order)) return { text: "ui-progress-cannot-check", tone: "warn" };
  if (order.on_its_way) return { text: "ui-progress-on-its-way", tone: "info" };
  return { text: order.status === "partial" ? "ui-progress-partial" : "ui-progress-waiting", tone: "plain" };
}

/**
 * @param {PaymentView} payment
 * @param {OrderView} order
 */
function suggestion(payment, order) {
  const text = t("ui-suggested-payment", { amount: amountOf(payment), time: formatTime(payment.at) });
  const element = notice("info", text, {
    name: "attach",
    label: t("ui-attach"),
    run: (control) => act(control, () => attach(payment, order.reference)),
  });
  element.dataset.key = payment.id;
  return element;
}

/**
 * @param {string} key
 * @param {string} name
 * @param {string} value
 */
function copyRow(key, name, value) {
  const row = view("copy-row", { name, value });
  row.dataset.key = key;
  part(row, "copy").setAttribute("aria-label", t("ui-copy", { name }));
  onPress(row, "copy", (control) =>
    act(control, async () => {
      await navigator.clipboard.writeText(value);
      control.replaceChildren(icon("tick"));
      setTimeout(() => control.replaceChildren(icon("copy")), COPIED_FOR_MS);
    }),
  );
  return row;
}

/**
 * Counts down, and at zero asks the till how the order stands: the screen never decides that.
 * @param {AbortSignal} signal
 * @param {HTMLElement} root
 * @param {() => OrderView} order
 * @param {() => void} reload
 */
export function runCountdown(signal, root, order, reload) {
  every(1, signal, () => {
    const seconds = Math.max(0, Math.ceil((Date.parse(order().expires_at) - Date.now()) / 1000));
    setTexts(root, { countdown: formatCountdown(seconds) });
    if (seconds === 0 && isWaiting(order())) reload();
  });
}
