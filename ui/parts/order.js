// How an order is worded and acted on, the same on every screen.

/** @import { OrdersRequest, OrderView, Status } from "../api.js" */
/** @import { Tone } from "./notice.js" */
import { onPress, part, view } from "../lib/dom.js";
import { assetName, formatAsset, formatPrice, formatRate, formatTime } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { go } from "../lib/navigation.js";
import { health } from "../lib/session.js";
import { act } from "./announce.js";
import { cashTaken } from "./cash.js";
import { confirmed } from "./dialog.js";
import { notice } from "./notice.js";

/** @type {Record<Status, { label: string, tone: Tone | "plain" }>} */
export const STATUSES = {
  open: { label: "ui-status-open", tone: "info" },
  partial: { label: "ui-status-partial", tone: "warn" },
  paid: { label: "ui-status-paid", tone: "good" },
  review: { label: "ui-status-review", tone: "warn" },
  expired: { label: "ui-status-expired", tone: "plain" },
  cancelled: { label: "ui-status-cancelled", tone: "plain" },
  refunded: { label: "ui-status-refunded", tone: "plain" },
};

/** @param {OrderView} order */
export const isWaiting = ({ status }) => status === "open" || status === "partial";

/** @param {OrderView} order */
export const isClosed = ({ status }) => status === "paid" || status === "refunded";

/** @param {{ total: string, currency: string }} order */
export const priceOf = ({ total, currency }) => formatPrice(total, currency);

/** @param {OrderView} order */
export const rateOf = ({ asset, rate, currency }) =>
  t("ui-rate", { asset: assetName(asset, "1"), rate: formatRate(rate, currency) });

/**
 * Whether money may have been paid that the till has had no way to see.
 * @param {OrderView} order
 */
export function isUnchecked(order) {
  if (isClosed(order)) return false;
  const blind = order.invoice
    ? Boolean(order.link && order.invoice.problem)
    : health()?.watch === "cannot_check";
  return order.unchecked || (isWaiting(order) && blind);
}

/**
 * @param {HTMLElement} badge
 * @param {OrderView} order
 */
export function showStatus(badge, order) {
  let { label, tone } = STATUSES[order.status];
  if (isUnchecked(order)) [label, tone] = ["ui-status-unchecked", "warn"];
  else if (order.on_its_way && order.status !== "paid") [label, tone] = ["ui-status-on-its-way", "info"];
  else if (order.status === "paid" && order.flags.includes("partly_refunded"))
    label = "ui-status-partly-refunded";
  badge.textContent = t(label);
  badge.dataset.tone = tone;
}

/**
 * @param {OrderView} order
 * @param {(button: HTMLElement) => void} open
 */
export function orderRow(order, open) {
  const about = [formatTime(order.created_at), order.reference, order.note].filter(Boolean).join(" · ");
  const row = view("order-row", { total: priceOf(order), about });
  row.dataset.key = order.reference;
  showStatus(part(row, "status"), order);
  onPress(row, "open", open);
  return row;
}

/**
 * @param {string | undefined} after
 * @param {boolean} unfinished
 * @param {OrdersRequest} [query]
 */
export async function orderPage(after, unfinished, query = {}) {
  const { orders, next } = await call("orders", { ...query, after, unfinished });
  return { items: orders, next };
}

/**
 * What is unusual about the money on an order, a sentence each.
 * @param {OrderView} order
 */
export function remarks(order) {
  const { asset, missing, excess, status } = order;
  const sentences = order.warnings.map(({ message }) => message);
  if (status === "refunded") return sentences;
  if (missing && isWaiting(order) && order.payments.every(({ cash }) => cash)) {
    sentences.push(
      [...cashTaken(order), t("ui-cash-rest", { amount: formatAsset(missing, asset) })].join(" · "),
    );
  } else if (missing) {
    const amounts = { received: formatAsset(order.received, asset), missing: formatAsset(missing, asset) };
    sentences.push(t(isWaiting(order) ? "ui-remark-rest" : "ui-remark-short", amounts));
  }
  if (excess) sentences.push(t("ui-remark-over", { excess: formatAsset(excess, asset) }));
  for (const payment of order.payments) {
    const amount = formatAsset(payment.amount, payment.asset);
    if (payment.wrong_asset) sentences.push(t("ui-remark-wrong-asset", { amount, asset }));
    else if (payment.late && status !== "paid") sentences.push(t("ui-remark-late", { amount }));
  }
  return sentences;
}

/** @param {OrderView} order */
export const remarkNotices = (order) => remarks(order).map((text) => notice("warn", text));

/** @param {string} reference */
export async function openPayment(reference) {
  go({ screen: "payment", checkout: await call("checkout", { reference, form: "universal" }) });
}

/**
 * Wires a view's `accept` and `cancel` buttons. Returns the function that gives them their order.
 * @param {HTMLElement} root
 * @param {(order: OrderView) => void} changed
 */
export function orderActions(root, changed) {
  /** @type {OrderView} */
  let current;
  for (const [name, decide] of Object.entries({ accept, cancel })) {
    onPress(root, name, (control) =>
      act(control, async () => {
        const decided = await decide(current);
        if (decided) changed(decided);
      }),
    );
  }
  return (/** @type {OrderView} */ order) => {
    current = order;
    part(root, "accept").hidden = !order.can_accept;
    part(root, "accept").classList.toggle("primary", !isWaiting(order));
    part(root, "cancel").hidden = !isWaiting(order);
  };
}

/**
 * The whole amount, late, takes one press. Giving up money takes two.
 * @param {OrderView} order
 */
async function accept(order) {
  const lacking = order.missing !== null || order.payments.every(({ wrong_asset }) => wrong_asset);
  const text = t("ui-accept-text", { missing: formatAsset(order.missing ?? order.due, order.asset) });
  if (lacking && !(await confirmed({ title: t("ui-accept-title"), text, yes: t("ui-accept") }))) return null;
  return call("accept_order", { reference: order.reference });
}

/**
 * Asks first when money may be involved.
 * @param {OrderView} order
 */
async function cancel(order) {
  const moneyAbout = order.payments.length > 0 || order.on_its_way || isUnchecked(order);
  const words = { title: t("ui-cancel-title"), text: t("ui-cancel-text"), yes: t("ui-cancel-order") };
  if (moneyAbout && !(await confirmed(words))) return null;
  return call("cancel_order", { reference: order.reference });
}
