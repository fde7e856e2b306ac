// Tells the cashier of money that arrives, on whichever screen they are.

/** @import { OrderView, PaymentView } from "../api.js" */
import { chime } from "../lib/chime.js";
import { t } from "../lib/i18n.js";
import { go } from "../lib/navigation.js";
import { shop, subscribe } from "../lib/session.js";
import { announce, withdraw } from "../parts/announce.js";
import { openPayment, priceOf, remarks } from "../parts/order.js";
import { amountOf } from "../parts/payment.js";
import { staff } from "../staff/state.js";

/**
 * @param {AbortSignal} signal
 * @param {() => string | null} referenceOnScreen
 */
export function announceArrivals(signal, referenceOnScreen) {
  let atCounter = Number.POSITIVE_INFINITY;
  subscribe(signal, (event) => {
    if (event.event === "health") {
      // A locked till hears of no order, but somebody has to come and make this one.
      if (staff().locked && event.health.pickup_count > atCounter) ring("paid");
      atCounter = event.health.pickup_count;
    } else if (event.event === "order" && event.money_arrived) {
      ring(event.order.status === "paid" ? "paid" : "attention");
      if (event.order.reference !== referenceOnScreen()) announceOrder(event.order);
    } else if (event.event === "order" && event.order.warnings[0]) {
      const { reference, warnings } = event.order;
      announce("warn", `${reference}: ${warnings[0]?.message}`, { topic: reference });
    } else if (event.event === "order" && event.order.status !== "paid") {
      // Word that an order is paid must not outlive an undo.
      withdraw(paidTopic(event.order));
    } else if (event.event === "inbox" && event.arrived && event.payment.place === "inbox") {
      ring("attention");
      // The payment screen offers it in place.
      if (event.payment.suggestion?.reference !== referenceOnScreen()) announceUnlabelled(event.payment);
    }
  });
}

/** @param {Parameters<typeof chime>[0]} tune */
function ring(tune) {
  if (shop().sound) chime(tune);
}

/** @param {OrderView} order */
const paidTopic = (order) => `paid ${order.reference}`;

/** @param {OrderView} order */
function announceOrder(order) {
  const { reference } = order;
  const paid = order.status === "paid";
  const total = priceOf(order);
  const number = paid && order.pickup?.number;
  const headline = number
    ? t("ui-arrived-pickup", { number, total })
    : t(paid ? "ui-arrived-paid" : "ui-arrived-unsettled", { reference, total });
  const action = { name: "view", label: t("ui-view"), run: () => openPayment(reference) };
  withdraw(reference);
  announce(paid ? "good" : "warn", [headline, ...remarks(order)].join(" "), {
    action,
    topic: paid ? paidTopic(order) : reference,
  });
}

/** @param {PaymentView} payment */
function announceUnlabelled(payment) {
  const action = { name: "view", label: t("ui-view"), run: () => go({ screen: "inbox" }) };
  announce("info", t("ui-arrived-unlabelled", { amount: amountOf(payment) }), { action, topic: payment.id });
}
