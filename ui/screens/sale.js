import { input, onKey, onSubmit, part, patch, select, setTexts, view } from "../lib/dom.js";
import { formatPrice } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { go } from "../lib/navigation.js";
import { health, shop, subscribe } from "../lib/session.js";
import { act } from "../parts/announce.js";
import { currencyOptions, methodChoices } from "../parts/choices.js";
import { attempt, notice } from "../parts/notice.js";
import { openPayment, orderPage, orderRow } from "../parts/order.js";
import { emptyState, pagedList } from "../parts/paged-list.js";
import { tabs } from "../parts/tabs.js";
import { keypad } from "./keypad.js";

/** @typedef {{ amount: string, note: string, unit?: string, method?: string, request_id: string }} Draft */

/**
 * The sale being rung up. It outlives the screen, so that a look at Orders loses nothing.
 * @type {Draft}
 */
let draft;

export function clearDraft() {
  draft = { amount: "", note: "", request_id: crypto.randomUUID() };
}

const unit = () => draft.unit ?? shop().currency;
const method = () => shop().methods.find(({ id }) => id === draft.method)?.id ?? shop().default_method;

/** @param {AbortSignal} signal */
export function saleScreen(signal) {
  const root = view("sale");
  const [amount, note, units] = [input(root, "amount"), input(root, "note"), select(root, "unit")];
  const error = part(root, "error");

  const showMethods = tabs(part(root, "methods"), (id) => change({ method: id }));
  function show() {
    showMethods(methodChoices(), method());
    setTexts(root, { "unit-code": unit(), charge: chargeLabel() });
    amount.classList.toggle("long", draft.amount.length > 10);
    const blind = health()?.watch === "cannot_check";
    patch(part(root, "warnings"), blind ? [notice("warn", t("ui-sale-cannot-check"))] : []);
  }
  /** A changed sale is a new request; an unchanged one can be sent again safely. */
  function change(/** @type {Partial<Draft>} */ changes) {
    draft = { ...draft, ...changes, request_id: crypto.randomUUID() };
    error.replaceChildren();
    show();
  }

  units.append(...unitOptions());
  units.value = unit();
  if (!units.value) units.value = draft.unit = shop().currency;
  amount.value = draft.amount;
  note.value = draft.note;
  amount.addEventListener("input", () => change({ amount: amount.value }));
  note.addEventListener("input", () => change({ note: note.value }));
  units.addEventListener("change", () => {
    const asset = shop().methods.find(({ asset }) => asset === units.value);
    change({ unit: units.value, method: asset?.id ?? draft.method });
  });
  keypad(signal, root, amount);
  onSubmit(root, () => attempt(root, error, () => charge(signal)));
  onKey(signal, (event) => {
    const onOtherButton = event.target instanceof HTMLButtonElement && event.target.role !== "tab";
    if (event.key !== "Enter" || onOtherButton) return;
    event.preventDefault();
    // A key still held from the last screen is not a new sale.
    if (!event.repeat) part(root, "charge").click();
  });

  subscribe(signal, show);
  listUnfinished(signal, part(root, "unfinished"));
  show();
  return root;
}

/** @param {AbortSignal} signal */
async function charge(signal) {
  const sent = draft;
  const checkout = await call("charge", { ...sent, unit: unit(), method: method() });
  if (draft === sent) clearDraft();
  if (!signal.aborted) go({ screen: "payment", checkout });
}

/** Repeats the amount on the button when it can be read only one way. The till judges the rest. */
function chargeLabel() {
  const [, whole, fraction = ""] = /^(\d{1,9})(?:[.,](\d{0,2}))?$/.exec(draft.amount) ?? [];
  const decimals = unit() === shop().currency ? shop().decimals : fraction.length;
  if (!whole || fraction.length > decimals) return t("ui-charge");
  const amount = decimals > 0 ? `${whole}.${fraction.padEnd(decimals, "0")}` : whole;
  return t("ui-charge-amount", { amount: formatPrice(amount, unit()) });
}

function unitOptions() {
  const { currency, methods } = shop();
  const others = document.createElement("optgroup");
  others.label = t("ui-sale-other-currencies");
  others.append(...currencyOptions().filter(({ value }) => value !== currency));
  const label = (/** @type {string} */ asset) => (asset === "GRAM" ? t("ui-gram-long") : asset);
  return [new Option(currency), ...methods.map(({ asset }) => new Option(label(asset), asset)), others];
}

/**
 * @param {AbortSignal} signal
 * @param {HTMLElement} host
 */
function listUnfinished(signal, host) {
  const list = pagedList(host, {
    page: (after) => orderPage(after, true),
    row: (order) => orderRow(order, (control) => act(control, () => openPayment(order.reference))),
    empty: emptyState("orders", t("ui-open-orders-empty")),
  });
  subscribe(signal, ({ event }) => (event === "health" ? list.redraw() : list.reload()));
}
