/** @import { OrderView } from "../../api.js" */
import { onPress, part, patch, setTexts, view } from "../../lib/dom.js";
import { formatAsset, formatPrice } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { cashTaken } from "../../parts/cash.js";
import { priceOf, remarkNotices } from "../../parts/order.js";
import { receiptButtons } from "../../receipts/buttons.js";
import { discountNotices } from "./connection.js";

/**
 * Fills the panel while the order is paid. Only a person takes it away.
 * @param {HTMLElement} root
 * @param {OrderView} order
 * @param {() => void} done
 */
export function showPaid(root, order, done) {
  const host = part(root, "paid");
  const paid = order.status === "paid";
  part(root, "checkout").hidden = paid;
  if (!paid) {
    host.replaceChildren();
    return;
  }
  if (!host.firstChild) {
    host.append(view("paid"));
    onPress(host, "done", done);
    part(host, "done").after(receiptButtons(() => order.reference));
    // Waits for the screen to be in the window, when it opens already paid.
    queueMicrotask(() => part(host, "done").focus());
  }
  setTexts(host, {
    "paid-total": priceOf(order),
    change: order.change ? t("ui-cash-change", { amount: formatPrice(order.change, order.currency) }) : "",
    "paid-about": howPaid(order),
  });
  patch(part(host, "remarks"), [...remarkNotices(order), ...discountNotices(order)]);
}

/** @param {OrderView} order */
function howPaid(order) {
  const { reference, payments } = order;
  const cash = cashTaken(order);
  const atProviders = payments.some(({ collection }) => collection);
  if (cash.length === 0 && !atProviders)
    return t("ui-paid-about", { received: formatAsset(order.received, order.asset), reference });
  const coins = payments.filter((payment) => !payment.cash && !payment.wrong_asset);
  return [
    ...cash,
    ...coins.map(({ amount, asset, collection }) =>
      [formatAsset(amount, asset), collection?.provider].filter(Boolean).join(" · "),
    ),
    reference,
  ].join(" · ");
}
