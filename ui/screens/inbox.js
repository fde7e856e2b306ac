/** @import { OrderSummary, PaymentView, Place } from "../api.js" */
import { input, onPress, onSubmit, part, view } from "../lib/dom.js";
import { formatTime } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { subscribe } from "../lib/session.js";
import { act } from "../parts/announce.js";
import { answer, ask } from "../parts/dialog.js";
import { attempt, notice } from "../parts/notice.js";
import { orderPage, orderRow, priceOf } from "../parts/order.js";
import { emptyState, pagedList } from "../parts/paged-list.js";
import { amountOf, attach, describePayment, dismiss, undo } from "../parts/payment.js";
import { startRefund } from "../refunds/form.js";
import { refundList } from "../refunds/list.js";

/** @type {[Place, string][]} */
const FOLDED = [
  ["order", "ui-pile-attached"],
  ["dismissed", "ui-pile-dismissed"],
  ["dust", "ui-pile-dust"],
  ["other_till", "ui-pile-other-tills"],
];

/** @param {AbortSignal} signal */
export function inboxScreen(signal) {
  const root = view("inbox");
  listPile(signal, part(root, "waiting"), "inbox", emptyState("good", t("ui-inbox-empty")));
  for (const [place, title] of FOLDED) {
    const pile = view("pile", { title: t(title) });
    pile.dataset.pile = place;
    const load = () => listPile(signal, part(pile, "list"), place, emptyState("inbox", t("ui-pile-empty")));
    pile.addEventListener("toggle", load, { once: true });
    part(root, "piles").append(pile);
  }
  return root;
}

/**
 * @param {AbortSignal} signal
 * @param {HTMLElement} host
 * @param {Place} place
 * @param {HTMLElement} empty
 */
function listPile(signal, host, place, empty) {
  async function page(/** @type {string | undefined} */ after) {
    const { payments, next } = await call("inbox", { places: [place], after });
    return { items: payments, next };
  }
  const list = pagedList(host, { page, row: paymentRow, empty });
  subscribe(signal, ({ event }) => event !== "health" && list.reload());
}

/** @param {PaymentView} payment */
function paymentRow(payment) {
  const row = view("inbox-row");
  const decided = payment.place === "order" || payment.place === "dismissed";
  describePayment(row, payment);
  part(row, "choose").hidden = decided || payment.refunds.some(({ status }) => status !== "cancelled");
  part(row, "refund").hidden = !payment.can_refund;
  part(row, "dismiss").hidden = payment.place !== "inbox";
  part(row, "undo").hidden = !decided;
  onPress(row, "choose", () => chooseOrder(payment));
  onPress(row, "refund", (control) => act(control, () => startRefund(payment.id)));
  onPress(row, "dismiss", (control) => act(control, () => dismiss(payment)));
  onPress(row, "undo", (control) => act(control, () => undo(payment)));

  row.append(...refundList(payment.refunds));
  if (payment.order) row.append(notice("good", t("ui-on-order", summarise(payment.order))));
  if (payment.suggestion) {
    const { reference } = payment.suggestion;
    const text = t("ui-suggested-order", summarise(payment.suggestion));
    const run = (/** @type {HTMLElement} */ control) => act(control, () => attach(payment, reference));
    row.append(notice("info", text, { name: "attach", label: t("ui-attach"), run }));
  }
  return row;
}

/** @param {OrderSummary} order */
function summarise(order) {
  return { reference: order.reference, total: priceOf(order), time: formatTime(order.created_at) };
}

/** @param {PaymentView} payment */
function chooseOrder(payment) {
  const dialog = view("choose-order", { title: t("ui-choose-title", { amount: amountOf(payment) }) });
  const reference = input(dialog, "reference");
  const pick = (/** @type {string} */ picked) => {
    reference.value = picked;
    list.redraw();
  };
  const list = pagedList(part(dialog, "orders"), {
    page: (after) => orderPage(after, false),
    row(order) {
      const row = orderRow(order, () => pick(order.reference));
      part(row, "open").setAttribute("aria-current", String(order.reference === reference.value));
      return row;
    },
    empty: emptyState("orders", t("ui-orders-empty")),
  });
  reference.addEventListener("input", () => list.redraw());
  onSubmit(dialog, () =>
    attempt(dialog, part(dialog, "error"), async () => {
      await attach(payment, reference.value);
      answer(dialog, "attached");
    }),
  );
  return ask(dialog);
}
