// The customer's half of the payment screen: the code to scan, or why there is none.

/** @import { Checkout, OrderView } from "../../api.js" */
import { icon, part, patch, setTexts, view } from "../../lib/dom.js";
import { formatAsset } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { isWaiting } from "../../parts/order.js";
import { showQr } from "../../parts/qr.js";
import { STEPS } from "./connection.js";

const ENDINGS = {
  unchecked: { title: "ui-ended-unchecked", text: "ui-ended-unchecked-text", tone: "warn", emblem: "warn" },
  onItsWay: {
    title: "ui-status-on-its-way",
    text: "ui-ended-on-its-way-text",
    tone: "info",
    emblem: "clock",
  },
  review: { title: "ui-status-review", text: "ui-ended-review-text", tone: "warn", emblem: "bad" },
  expired: { title: "ui-status-expired", text: "ui-ended-expired-text", tone: "plain", emblem: "clock" },
  refunded: { title: "ui-status-refunded", text: "ui-ended-refunded-text", tone: "plain", emblem: "info" },
  cancelled: {
    title: "ui-status-cancelled",
    text: "ui-ended-cancelled-text",
    tone: "plain",
    emblem: "close",
  },
};

/**
 * @param {HTMLElement} root
 * @param {Checkout} checkout
 */
export function showCode(root, { order, qr }) {
  const ending = qr ? null : endingOf(order);
  const { invoice, connection } = order;
  part(root, "code").hidden = !isWaiting(order);
  part(root, "picture").hidden = !qr;
  part(root, "no-code").hidden = Boolean(qr);
  part(root, "save").style.visibility = qr ? "" : "hidden";
  part(root, "ended").hidden = !ending;
  patch(part(root, "ended"), ending ? [endingView(ending)] : []);
  if (!qr) {
    const making = t("ui-invoice-making", { provider: invoice?.provider ?? "" });
    const atProvider = invoice?.problem ? t("ui-invoice-none") : making;
    // An empty hint would give up its room, and move the panel.
    const hint = connection?.wallet_name || "\u00a0";
    return setTexts(root, { "no-code": connection ? t(STEPS[connection.step]) : atProvider, hint });
  }

  const amount = formatAsset(qr.amount, order.asset);
  showQr(root, qr, t("ui-qr-alt", { amount }));
  const assetHint = order.method === "gram" ? "ui-hint-gram" : "ui-hint-token";
  const walletHint = t(connection ? STEPS.waiting : assetHint);
  const linkHint = invoice ? t("ui-hint-provider", { provider: invoice.provider }) : walletHint;
  const plain = qr.text === order.address;
  setTexts(root, { hint: plain ? t("ui-hint-plain", { amount, reference: order.reference }) : linkHint });
}

/** @param {OrderView} order */
function endingOf({ status, unchecked, on_its_way }) {
  if (status === "paid" || status === "open" || status === "partial") return null;
  if (unchecked) return ENDINGS.unchecked;
  return on_its_way ? ENDINGS.onItsWay : ENDINGS[status];
}

/** @param {typeof ENDINGS.review} ending */
function endingView({ title, text, tone, emblem }) {
  const element = view("ending", { title: t(title), text: t(text) });
  element.dataset.tone = tone;
  part(element, "emblem").append(icon(emblem));
  return element;
}
