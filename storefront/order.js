import { asFailure, cancelOrder, getOrder, payInPractice } from "./api.js";
import { setBack, setMain } from "./buttons.js";
import { canRestore, restore } from "./cart.js";
import { fill, part, partOf, setShown, setTexts, showProblem, view } from "./dom.js";
import { keptForCustomer, practice } from "./launch.js";
import { formatMoney } from "./money.js";
import { go, goToMenu, present } from "./navigation.js";
import { poll } from "./poll.js";
import { STATES } from "./states.js";
import { on, openInvoice } from "./telegram.js";
import { transferView } from "./transfer.js";
import { t } from "./words.js";

/** @typedef {import("./api.js").Order} Order */

const INVOICES_REMEMBERED = 20;

const openedInvoices = keptForCustomer("invoices", /** @type {string[]} */ ([]));

/** @param {string} link */
function openOnce(link) {
  if (openedInvoices.get().includes(link)) return;
  openedInvoices.set([link, ...openedInvoices.get()].slice(0, INVOICES_REMEMBERED));
  openInvoice(link);
}

/** @param {Order} order */
const isPayable = ({ state }) => state === "waiting" || state === "short";

/**
 * @param {Order} order
 * @returns {import("./buttons.js").Main | null}
 */
function nextStep(order) {
  const { reference, state, pay } = order;
  if (isPayable(order)) {
    if (practice || pay?.kind === "transfer") return null;
    if (!pay) return order.problem ? null : { text: t("shop-pay"), busy: true };
    const text = `${t("shop-pay")} · ${formatMoney(order.due ?? order.total)}`;
    return { text, press: () => openInvoice(pay.link) };
  }
  if ((state === "expired" || state === "cancelled") && canRestore(reference)) {
    const press = () => {
      restore();
      go({ screen: "cart" });
    };
    return { text: t("shop-order-again"), press };
  }
  return { text: t("shop-to-menu"), press: goToMenu };
}

/**
 * @param {string} reference
 * @param {AbortSignal} signal
 */
export function showOrder(reference, signal) {
  const root = view("order", { reference: `${t("shop-order")} ${reference}` });
  root.dataset.reference = reference;
  let deadline = 0;

  function countDown() {
    const left = Math.ceil((deadline - Date.now()) / 1000);
    const clock = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
    setTexts(root, { time: `${t("shop-time-left")} ${clock}` });
    setShown(root, { time: left > 0 });
  }

  /** @param {Order} order */
  function draw(order) {
    const { state, number, lines, total, due } = order;
    const look = STATES[state];
    const payable = isPayable(order);
    const pay = payable ? order.pay : null;
    if (root.dataset.state !== state) {
      showProblem(part(root, "problem"), null);
      scrollTo(0, 0);
    }
    Object.assign(root.dataset, { state, tone: look.tone });
    setTexts(root, {
      title: t(look.title),
      advice: t(look.advice),
      number: String(number ?? ""),
      due: due ? formatMoney(due) : "",
      total: formatMoney(total),
    });
    setShown(root, {
      loading: false,
      status: true,
      details: true,
      ticket: number !== null && look.tone !== "over",
      due: payable && due,
      cancel: state === "waiting",
      "practice-pay": practice && state === "waiting",
    });
    showProblem(part(root, "connection"), null);
    showProblem(part(root, "order-problem"), order.problem);
    fill(part(root, "lines"), lines, () =>
      lines.map(({ name, quantity }) => view("ordered", { name, quantity: `×\u00a0${quantity}` })),
    );
    fill(part(root, "transfer"), [pay, due], () =>
      pay?.kind === "transfer" ? [transferView(pay, due)] : [],
    );

    // Whole seconds arrive late, and would make the clock stutter if each were taken as it came.
    const told = payable ? Date.now() + order.secondsLeft * 1000 : 0;
    if (Math.abs(told - deadline) > 2000) deadline = told;
    countDown();
    setMain(nextStep(order));
    if (pay?.kind === "invoice") openOnce(pay.link);
    return look.pollSeconds;
  }

  /** @param {import("./api.js").Failure} failure */
  function failed({ message }) {
    setShown(root, { loading: false });
    showProblem(part(root, "connection"), message, { text: t("shop-retry"), press: refresh });
  }

  /**
   * @param {string} name
   * @param {(reference: string) => Promise<unknown>} request
   */
  function onPress(name, request) {
    const button = partOf(HTMLButtonElement, root, name);
    button.addEventListener("click", async () => {
      button.disabled = true;
      showProblem(part(root, "problem"), null);
      try {
        await request(reference);
      } catch (error) {
        showProblem(part(root, "problem"), asFailure(error).message);
        part(root, "problem").scrollIntoView({ block: "center" });
      }
      button.disabled = false;
      refresh();
    });
  }

  setMain(null);
  setBack(goToMenu);
  present(root);
  const refresh = poll({ ask: () => getOrder(reference), answered: draw, failed }, signal);
  // Only a reason to ask: the till alone knows whether the money came.
  on("invoice_closed", refresh, signal);
  onPress("cancel", cancelOrder);
  onPress("practice-pay", payInPractice);
  const clock = setInterval(countDown, 250);
  signal.addEventListener("abort", () => clearInterval(clock));
}
