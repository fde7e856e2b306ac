/** @import { CartView, Checkout } from "../api.js" */
import { input, loadPicture, onKey, onPress, part, patch, select, setTexts, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { asError, reloader } from "../lib/ipc.js";
import { go } from "../lib/navigation.js";
import { health, shop, subscribe } from "../lib/session.js";
import { askForCash } from "../parts/cash.js";
import { currencyOptions, methodChoices } from "../parts/choices.js";
import { followRegister, keypad, offerPoint, pressKey, pricesTakePoint, write } from "../parts/keypad.js";
import { attempt, errorNotice, notice } from "../parts/notice.js";
import { tabs } from "../parts/tabs.js";
import { complain, editCart, readCart } from "./sale/cart-state.js";
import {
  addTyped,
  changeDraft,
  charge,
  chargeCart,
  chargeLabel,
  draft,
  inOwnCurrency,
  method,
  unit,
} from "./sale/draft.js";
import { ticket } from "./sale/ticket.js";
import { productTiles } from "./sale/tiles.js";

/** @param {AbortSignal} signal */
export function saleScreen(signal) {
  const root = view("sale");
  const amount = input(root, "amount");
  const error = part(root, "error");
  /** @type {CartView | undefined} */
  let cart;
  let shownAmount = "";

  const showMethods = tabs(part(root, "methods"), (id) => change({ method: id }));
  function show() {
    showMethods(methodChoices(), method());
    // A reply can come between a key and its input event, and must not take the key back.
    if (shownAmount !== draft.amount && amount.value !== draft.amount) amount.value = draft.amount;
    shownAmount = draft.amount;
    setTexts(root, { "unit-code": unit(), charge: chargeLabel(cart) });
    amount.classList.toggle("long", draft.amount.length > 10);
    offerPoint(root, !inOwnCurrency() || pricesTakePoint());
    part(root, "add-typed").hidden = !inOwnCurrency();
    part(root, "cash").hidden = !inOwnCurrency() && !cart?.sale.lines.length;
    const blind = health()?.watch === "cannot_check";
    patch(part(root, "warnings"), blind ? [notice("warn", t("ui-sale-cannot-check"))] : []);
  }
  /** @type {typeof changeDraft} */
  function change(changes) {
    changeDraft(changes);
    error.replaceChildren();
    show();
  }

  amountEntry(signal, root, change);
  productTiles(signal, root);
  saleActions(signal, root, show);
  const showTicket = ticket(signal, root);
  const showNote = noteField(input(root, "note"));
  const reload = reloader(
    readCart,
    (loaded) => {
      cart = loaded;
      showTicket(cart);
      showNote(cart.note);
      show();
    },
    (problem) => patch(error, [errorNotice(problem)]),
  );
  subscribe(signal, ({ event }) => (event === "cart" || event === "refresh" ? reload() : show()));
  reload();
  show();
  return root;
}

/**
 * Feeds the amount from the on-screen keys, and from the keyboard wherever the focus is.
 * @param {AbortSignal} signal
 * @param {HTMLElement} root
 * @param {typeof changeDraft} change
 */
function amountEntry(signal, root, change) {
  const [amount, units] = [input(root, "amount"), select(root, "unit")];
  offerUnits(units);
  units.value = unit();
  if (!units.value) changeDraft({ unit: undefined });
  units.value = unit();
  units.addEventListener("change", () => {
    const asset = shop().methods.find(({ asset }) => asset === units.value);
    change({ unit: units.value, method: asset?.id ?? draft.method });
  });

  followRegister(amount, inOwnCurrency);
  amount.addEventListener("input", () => change({ amount: amount.value }));
  part(root, "keys").append(keypad(() => amount));
  // After a click or a tap, Enter charges instead of pressing that button again.
  root.addEventListener("mousedown", (event) => {
    if (!(event.target instanceof Element && event.target.closest("button"))) return;
    event.preventDefault();
    amount.focus();
  });
  onKey(signal, (event) => {
    if (event.target instanceof HTMLInputElement && event.target !== amount) return;
    if (event.key === "Escape" && !event.repeat) {
      write(amount, "");
    } else if (event.key === "+") {
      event.preventDefault();
      part(root, "add-typed").click();
    } else if (event.target !== amount && /^([\d.,]|Backspace)$/.test(event.key)) {
      event.preventDefault();
      amount.setSelectionRange(amount.value.length, amount.value.length);
      pressKey(amount, event.key === "Backspace" ? "erase" : event.key);
    }
  });
}

/**
 * Add, Cash and Charge.
 * @param {AbortSignal} signal
 * @param {HTMLElement} root
 * @param {() => void} show
 */
function saleActions(signal, root, show) {
  const error = part(root, "error");
  async function open(/** @type {Checkout} */ checkout) {
    // A picture that has loaded is in the screen's first frame, which saves painting a second.
    if (checkout.qr) await loadPicture(checkout.qr.image);
    if (!signal.aborted) go({ screen: "payment", checkout });
  }

  async function cash() {
    await addTyped(show);
    const { id, currency, sale } = await readCart();
    if (sale.lines.length === 0) return patch(error, [notice("info", t("ui-cart-nothing"))]);
    await askForCash({
      currency,
      due: async () => (await readCart()).sale.total,
      async take(tendered) {
        const tender = tendered === null ? { method: "cash" } : { method: method(), cash: tendered };
        await open(await chargeCart({ cart: id, ...tender }));
      },
    });
  }

  onPress(root, "add-typed", () =>
    addTyped(show).catch((thrown) => patch(error, [errorNotice(asError(thrown))])),
  );
  onPress(root, "cash", (control) => attempt(control, error, cash));
  onPress(root, "charge", () =>
    attempt(root, error, () => charge(input(root, "note").value, show).then(open)),
  );
  onKey(signal, (event) => {
    if (event.key === "F2") part(root, "cash").click();
    const onOtherButton = event.target instanceof HTMLButtonElement && event.target.role !== "tab";
    if (event.key !== "Enter" || onOtherButton) return;
    event.preventDefault();
    // A key still held from the last screen is not a new sale.
    if (!event.repeat) part(root, "charge").click();
  });
}

/**
 * Saves the note as it is typed. Returns the function that shows the stored one.
 * @param {HTMLInputElement} field
 */
function noteField(field) {
  let unsaved = 0;
  field.addEventListener("input", async () => {
    changeDraft({});
    unsaved++;
    await editCart({ action: "note", note: field.value }).catch(complain);
    unsaved--;
  });
  return (/** @type {string} */ stored) => {
    if (unsaved === 0 && stored !== field.value.trim()) field.value = stored;
  };
}

/**
 * Naming every currency is slow, so the others come when the list is reached for.
 * @param {HTMLSelectElement} units
 */
function offerUnits(units) {
  const { currency, methods } = shop();
  const label = (/** @type {string} */ asset) => (asset === "GRAM" ? t("ui-gram-long") : asset);
  const others = document.createElement("optgroup");
  others.label = t("ui-sale-other-currencies");
  units.append(new Option(currency), ...methods.map(({ asset }) => new Option(label(asset), asset)), others);
  function offerOthers() {
    if (!others.firstChild) others.append(...currencyOptions().filter(({ value }) => value !== currency));
  }
  for (const type of ["pointerdown", "focus"]) units.addEventListener(type, offerOthers);
  if (!inOwnCurrency()) offerOthers();
}
