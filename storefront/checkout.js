import { asFailure, placeOrder, priceBasket } from "./api.js";
import { setBack, setMain } from "./buttons.js";
import * as cart from "./cart.js";
import { fill, part, partOf, setShown, setTexts, showProblem, view } from "./dom.js";
import { keptForCustomer } from "./launch.js";
import { forgetMenu } from "./menu.js";
import { formatMoney } from "./money.js";
import { go, goToMenu, present } from "./navigation.js";
import { addStepper } from "./stepper.js";
import { askToWrite } from "./telegram.js";
import { t } from "./words.js";

const TAPPING_PAUSE_MS = 250;

const preferredMethod = keptForCustomer("method", "");

/** @param {AbortSignal} signal */
export function showCheckout(signal) {
  if (cart.count() === 0) return goToMenu();
  const root = view("checkout");
  const fields = partOf(HTMLFieldSetElement, root, "fields");
  const note = partOf(HTMLTextAreaElement, root, "note");
  const problem = part(root, "problem");
  const rows = new Map(cart.lines().map((line) => [line.id, row(line)]));
  let turn = 0;
  let tapping = 0;

  /** @param {cart.CartLine} line */
  function row(line) {
    const element = view("line", { name: line.name, price: "…" });
    addStepper(element, line, changed);
    return element;
  }

  /** @param {import("./api.js").Method} method */
  function choice({ id, name }) {
    const element = view("method", { name });
    const radio = partOf(HTMLInputElement, element, "choice");
    radio.value = id;
    radio.addEventListener("change", () => preferredMethod.set(id));
    return element;
  }

  /** Nothing can be paid until the shop has priced the cart as it now is. */
  function withdrawPrice() {
    turn++;
    clearTimeout(tapping);
    root.setAttribute("aria-busy", "true");
    setMain({ text: t("shop-pay"), busy: true });
  }

  function changed() {
    if (cart.count() === 0) return goToMenu();
    for (const [id, element] of rows) {
      if (cart.quantityOf(id) === 0) element.remove();
      showProblem(part(element, "refusal"), null);
    }
    showProblem(problem, null);
    withdrawPrice();
    tapping = setTimeout(price, TAPPING_PAUSE_MS);
  }

  async function price() {
    withdrawPrice();
    const mine = turn;
    const outdated = () => signal.aborted || mine !== turn;
    try {
      const basket = await priceBasket(cart.linesToSend());
      if (!outdated()) draw(basket);
    } catch (error) {
      const failure = asFailure(error);
      if (!outdated()) refuse(failure);
    }
  }

  /** @param {import("./api.js").Basket} basket */
  function draw(basket) {
    const { tax, total, methods } = basket;
    root.removeAttribute("aria-busy");
    for (const line of basket.lines) {
      const element = rows.get(line.id);
      if (element) setTexts(element, { name: line.name, price: formatMoney(line.total) });
    }
    setTexts(root, { tax: tax ? formatMoney(tax) : "", total: formatMoney(total) });
    setShown(root, { totals: true, "tax-row": tax, paying: methods.length });
    fill(part(root, "methods"), methods, () => methods.map(choice));
    const radios = [...part(root, "methods").querySelectorAll("input")];
    const chosen = radios.find((radio) => radio.value === preferredMethod.get()) ?? radios[0];
    if (!chosen) {
      tell(problem, t("shop-no-methods"));
      return setMain(null);
    }
    chosen.checked = true;
    const press = () => pay(basket, (radios.find((radio) => radio.checked) ?? chosen).value);
    setMain({ text: `${t("shop-pay")} · ${formatMoney(total)}`, press });
  }

  /** @type {typeof showProblem} */
  function tell(host, text, action) {
    showProblem(host, text, action);
    host.scrollIntoView({ block: "center" });
  }

  /** @param {import("./api.js").Failure} failure */
  function refuse({ message, item }) {
    root.removeAttribute("aria-busy");
    for (const element of rows.values()) setTexts(element, { price: "" });
    setShown(root, { totals: false, paying: false });
    setMain(null);
    const line = cart.lines().find(({ id }) => id === item);
    const element = line && rows.get(line.id);
    if (!element) return tell(problem, message, { text: t("shop-retry"), press: changed });
    const press = () => {
      cart.setQuantity(line, 0);
      changed();
    };
    tell(part(element, "refusal"), message, { text: t("shop-remove"), press });
  }

  /**
   * @param {import("./api.js").Basket} basket
   * @param {string} method
   */
  async function pay(basket, method) {
    // The cart must stay as it was sent until the answer comes.
    fields.disabled = true;
    setBack(() => {});
    setMain({ text: t("shop-pay"), busy: true });
    showProblem(problem, null);
    askToWrite();
    try {
      const { reference } = await placeOrder({
        key: cart.orderKey(method),
        lines: cart.linesToSend(),
        method,
        note: cart.note().trim(),
        total: basket.total.amount,
      });
      cart.ordered(reference);
      forgetMenu();
      go({ screen: "order", reference });
    } catch (error) {
      const failure = asFailure(error);
      if (signal.aborted) return;
      fields.disabled = false;
      setBack(goToMenu);
      if (failure.item) return refuse(failure);
      tell(problem, failure.message);
      if (failure.status === 409) price();
      else draw(basket);
    }
  }

  part(root, "lines").append(...rows.values());
  note.value = cart.note();
  note.addEventListener("input", () => cart.setNote(note.value));
  signal.addEventListener("abort", () => clearTimeout(tapping));
  setBack(goToMenu);
  present(root);
  price();
}
