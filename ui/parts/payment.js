// How a payment is worded and moved, the same on every screen.

/** @import { CollectionView, PaymentView } from "../api.js" */
import { onPress, part, setTexts } from "../lib/dom.js";
import { formatAsset, formatTime, shortAddress } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { act, announce, withdraw } from "./announce.js";

/** @param {{ amount: string, asset: string }} sum */
export const amountOf = ({ amount, asset }) => formatAsset(amount, asset);

/** @param {CollectionView} collection */
function collectionText({ provider, invoice, paid, fee, net }) {
  const sums = { "ui-collection-paid": paid, "ui-collection-fee": fee, "ui-collection-net": net };
  const known = Object.entries(sums).flatMap(([id, sum]) => (sum ? [t(id, { amount: amountOf(sum) })] : []));
  return [`${provider} ${invoice}`, ...known].join(" · ");
}

/**
 * Fills the parts `amount`, `origin`, `comment` and `explorer`.
 * @param {HTMLElement} root
 * @param {PaymentView} payment
 */
export function describePayment(root, payment) {
  const { id, payer, comment } = payment;
  const time = formatTime(payment.at);
  const uncommented = t(payment.comment_encrypted ? "ui-comment-encrypted" : "ui-comment-none");
  setTexts(root, {
    amount: amountOf(payment),
    origin: payer ? t("ui-payment-origin", { time, payer: shortAddress(payer) }) : time,
    comment: comment || uncommented,
  });
  if (payment.collection) setTexts(root, { comment: collectionText(payment.collection) });
  root.dataset.key = id;
  part(root, "origin").title = payer ?? "";
  // A stranger's words are set apart, so that they cannot pass for the till's.
  part(root, "comment").classList.add(comment && !payment.collection ? "quoted" : "muted");
  part(root, "explorer").hidden = !payment.has_explorer;
  onPress(root, "explorer", (control) => act(control, () => call("open_explorer", { payment: id })));
}

/**
 * @param {PaymentView} payment
 * @param {string} text
 */
function offerUndo(payment, text) {
  const action = { name: "undo", label: t("ui-undo"), run: () => undo(payment) };
  announce("good", text, { action, topic: payment.id });
}

/**
 * @param {PaymentView} payment
 * @param {string} typedReference
 */
export async function attach(payment, typedReference) {
  const { reference } = await call("attach_payment", { payment: payment.id, reference: typedReference });
  offerUndo(payment, t("ui-attached", { amount: amountOf(payment), reference }));
}

/** @param {PaymentView} payment */
export async function dismiss(payment) {
  await call("dismiss_payment", { payment: payment.id });
  offerUndo(payment, t("ui-dismissed", { amount: amountOf(payment) }));
}

/** @param {PaymentView} payment */
export async function undo(payment) {
  await call("undo_payment", { payment: payment.id });
  withdraw(payment.id);
}
