/** @import { Checkout, CheckoutRequest, OrderView, QrForm } from "../../api.js" */
import { awakeWhileShowing } from "../../lib/awake.js";
import { afterPaint, onKey, onPress, part, select, view } from "../../lib/dom.js";
import { t } from "../../lib/i18n.js";
import { call, reloader } from "../../lib/ipc.js";
import { go } from "../../lib/navigation.js";
import { shop, subscribe } from "../../lib/session.js";
import { act, announce } from "../../parts/announce.js";
import { askForCash } from "../../parts/cash.js";
import { methodTabs } from "../../parts/choices.js";
import { mirrorOnDisplay } from "../../parts/customer-display.js";
import { isWaiting, orderActions } from "../../parts/order.js";
import { isItemised } from "../../parts/sale-figures.js";
import { tabs } from "../../parts/tabs.js";
import { canReopen, reopen } from "../sale/cart-state.js";
import { runCountdown, showBill } from "./bill.js";
import { showCode } from "./code.js";
import { appPicker } from "./connection.js";
import { showPaid } from "./paid.js";
import { testCustomer } from "./test-customer.js";

const leave = () => go({ screen: "sale" });

/**
 * @param {AbortSignal} signal
 * @param {Checkout} first
 */
export function paymentScreen(signal, first) {
  const root = view("payment");
  const { reference } = first.order;
  const picker = select(root, "form");
  const request = () => ({ reference, form: /** @type {QrForm} */ (picker.value) });
  const stayAwake = awakeWhileShowing(signal);
  let checkout = first;

  const update = reloader(
    // A paid order has no code and no suggestions, so its event tells all.
    async (/** @type {OrderView | undefined} */ heard) =>
      heard?.status === "paid" ? { order: heard, qr: null, suggestions: [] } : call("checkout", request()),
    show,
    ({ message }) => announce("bad", message),
  );
  const reload = () => update(undefined);
  const showActions = orderActions(root, (order) =>
    order.status === "cancelled" ? leaveCancelled(order) : reload(),
  );
  const switchTo = (/** @type {string} */ method) =>
    act(part(root, "methods"), () => call("switch_method", { ...request(), method }).then(reload));
  const showMethods = tabs(part(root, "methods"), switchTo);
  const showApps = appPicker(root, reference);
  const customer = shop().books === "practice" ? testCustomer(signal, () => checkout.order) : null;

  function show(/** @type {Checkout} */ loaded) {
    checkout = loaded;
    Object.assign(root.dataset, { reference, status: checkout.order.status });
    root.toggleAttribute("data-hosted", Boolean(checkout.order.invoice));
    stayAwake(Boolean(checkout.qr));
    showPaid(root, checkout.order, leave);
    customer?.show();
    if (checkout.order.status === "paid") return;
    showBill(root, checkout);
    showCode(root, checkout);
    showMethods(methodTabs(checkout.order.goods), checkout.order.method);
    showApps(checkout.order);
    showActions(checkout.order);
    const [waiting, failed] = [isWaiting(checkout.order), checkout.order.connection?.step === "failed"];
    part(root, "methods").hidden = !waiting;
    part(root, "retry").hidden = !(waiting && (failed || checkout.order.invoice?.can_retry));
    part(root, "plain").hidden = !(waiting && failed);
    part(root, "another").hidden = !(waiting && failed && checkout.order.connection?.wallet_name);
    part(root, "cash").hidden = checkout.order.cash_due === null;
    part(root, "reopen").hidden = !canReopen(checkout.order);
  }

  picker.addEventListener("change", reload);
  onPress(root, "back", leave);
  onPress(root, "retry", (control) =>
    checkout.order.connection
      ? act(control, () => call("ask_wallet_again", { reference }))
      : switchTo(checkout.order.method),
  );
  onPress(root, "another", (control) => act(control, () => call("connect_another_wallet", { reference })));
  onPress(root, "plain", () => switchTo(checkout.order.connection?.plain_method ?? ""));
  onPress(root, "cash", (control) =>
    act(control, () => takeCash(checkout.order.currency, request()).then(reload)),
  );
  onPress(root, "reopen", (control) => act(control, () => reopen(reference)));
  onKey(signal, (event) => event.key === "F2" && checkout.order.cash_due && part(root, "cash").click());
  onPress(root, "save", (control) =>
    act(control, async () => (await call("save_qr", request())) && announce("good", t("ui-qr-saved"))),
  );
  onKey(signal, (event) => event.key === "Escape" && leave());
  subscribe(signal, (event) => {
    if (event.event === "health") show(checkout);
    else if (event.event !== "order") reload();
    else if (event.order.reference === reference) update(event.order);
  });
  if (customer) root.append(customer.root);

  show(first);
  runCountdown(signal, root, () => checkout.order, reload);
  afterPaint().then(() => {
    if (signal.aborted) return;
    holdFocus(signal, reference);
    mirrorOnDisplay(signal, root, request);
    // Catches whatever happened between that reply and this screen's first event.
    reload();
  });
  return root;
}

/** @param {OrderView} order */
function leaveCancelled(order) {
  leave();
  if (!canReopen(order) || !isItemised(order.sale)) return;
  const action = { name: "reopen", label: t("ui-cart-reopen"), run: () => reopen(order.reference) };
  announce("info", t("ui-status-cancelled"), { action });
}

/**
 * The dialog closes by itself if the order is settled meanwhile, so that nobody pays twice.
 * @param {string} currency
 * @param {CheckoutRequest} request
 */
function takeCash(currency, request) {
  const request_id = crypto.randomUUID();
  return askForCash({
    currency,
    due: async () => (await call("checkout", request)).order.cash_due,
    take: (tendered) => call("take_cash", { ...request, tendered, request_id }),
  });
}

/**
 * Has the till spend its requests on this order first. Only speed depends on it.
 * @param {AbortSignal} signal
 * @param {string} reference
 */
function holdFocus(signal, reference) {
  const focus = (/** @type {string | null} */ reference) =>
    call("focus_order", { reference }).catch(() => {});
  focus(reference);
  signal.addEventListener("abort", () => focus(null));
}
