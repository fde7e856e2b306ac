/** @import { Checkout, QrForm } from "../../api.js" */
import { onKey, onPress, part, select, view } from "../../lib/dom.js";
import { t } from "../../lib/i18n.js";
import { call, reloader } from "../../lib/ipc.js";
import { go } from "../../lib/navigation.js";
import { shop, subscribe } from "../../lib/session.js";
import { act, announce } from "../../parts/announce.js";
import { methodChoices } from "../../parts/choices.js";
import { mirrorOnDisplay } from "../../parts/customer-display.js";
import { orderActions } from "../../parts/order.js";
import { tabs } from "../../parts/tabs.js";
import { runCountdown, showBill } from "./bill.js";
import { showCode } from "./code.js";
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
  let checkout = first;

  const reload = reloader(
    () => call("checkout", request()),
    show,
    ({ message }) => announce("bad", message),
  );
  const showActions = orderActions(root, ({ status }) => (status === "cancelled" ? leave() : reload()));
  const showMethods = tabs(part(root, "methods"), (method) =>
    act(part(root, "methods"), () => call("switch_method", { ...request(), method }).then(reload)),
  );

  function show(/** @type {Checkout} */ loaded) {
    checkout = loaded;
    Object.assign(root.dataset, { reference, status: checkout.order.status });
    showBill(root, checkout);
    showCode(root, checkout);
    showMethods(methodChoices(), checkout.order.method);
    showActions(checkout.order);
    showPaid(root, checkout.order, leave);
  }

  picker.addEventListener("change", reload);
  onPress(root, "back", leave);
  onPress(root, "save", (control) =>
    act(control, async () => (await call("save_qr", request())) && announce("good", t("ui-qr-saved"))),
  );
  onKey(signal, (event) => event.key === "Escape" && leave());
  subscribe(signal, (event) => {
    if (event.event === "health") show(checkout);
    else if (event.event !== "order" || event.order.reference === reference) reload();
  });
  if (shop().books === "practice") root.append(testCustomer(signal, () => checkout.order.link ?? ""));

  show(first);
  runCountdown(signal, root, () => checkout.order, reload);
  holdFocus(signal, reference);
  mirrorOnDisplay(signal, root, request);
  // Catches whatever happened between that reply and this screen's first event.
  reload();
  return root;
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
