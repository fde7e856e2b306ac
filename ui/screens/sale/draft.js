// The amount being typed, and how it and the cart become an order.

/** @import { CartCharge, CartView } from "../../api.js" */
import { formatPrice } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { call } from "../../lib/ipc.js";
import { shop } from "../../lib/session.js";
import { complain, editCart, inTurn, knownCart } from "./cart-state.js";

/** @typedef {{ amount: string, unit?: string, method?: string, request_id: string }} Draft */

/**
 * It outlives the screen, so that a look at Orders loses nothing.
 * @type {Draft}
 */
export let draft;

export function clearDraft() {
  draft = { amount: "", request_id: crypto.randomUUID() };
}

/**
 * A changed sale is a new request; an unchanged one can be sent again safely.
 * @param {Partial<Draft>} changes
 */
export function changeDraft(changes) {
  draft = { ...draft, ...changes, request_id: crypto.randomUUID() };
}

export const unit = () => draft.unit ?? shop().currency;
export const inOwnCurrency = () => unit() === shop().currency;
const chosenMethod = () => shop().methods.find(({ id }) => id === draft.method)?.id;
export const method = () => chosenMethod() ?? shop().default_method;

/**
 * Moves the typed amount, if any, into the cart. A refused one comes back to be corrected.
 * @param {() => void} changed
 */
export async function addTyped(changed) {
  const { amount } = draft;
  if (!amount.trim()) return;
  if (!inOwnCurrency()) {
    throw { code: "cart-currency", message: t("ui-cart-own-currency", { currency: shop().currency }) };
  }
  // Cleared at once, since the next amount may already be on its way.
  changeDraft({ amount: "" });
  changed();
  try {
    await editCart({ action: "add_amount", amount });
  } catch (thrown) {
    changeDraft({ amount });
    changed();
    throw thrown;
  }
}

/**
 * Charges a lone typed amount, or else the cart with that amount added.
 * @param {string} note
 * @param {() => void} changed
 */
export async function charge(note, changed) {
  const cart = await knownCart();
  if (cart.sale.lines.length > 0) {
    await addTyped(changed);
    return chargeCart({ cart: cart.id, method: method() });
  }
  const sent = draft;
  const checkout = await call("charge", { ...sent, note, unit: unit(), method: method() });
  if (draft === sent) clearDraft();
  if (cart.note) await editCart({ action: "note", note: "" }).catch(complain);
  return checkout;
}

/** @param {CartCharge} request */
export async function chargeCart(request) {
  const sent = draft;
  const checkout = await inTurn(() => call("charge_cart", request));
  if (draft === sent) clearDraft();
  return checkout;
}

/**
 * Names the total on the button when it is certain. The till works out the rest.
 * @param {CartView | undefined} cart
 */
export function chargeLabel(cart) {
  if (cart?.sale.lines.length) {
    const amount = formatPrice(cart.sale.total, cart.currency);
    return draft.amount ? t("ui-charge-with-typed", { amount }) : t("ui-charge-amount", { amount });
  }
  const { taxes, taxes_included } = shop().counter;
  const taxToAdd = !taxes_included && taxes.some(({ on_typed_amounts }) => on_typed_amounts);
  const [, whole, fraction = ""] = /^(\d{1,9})(?:[.,](\d{0,2}))?$/.exec(draft.amount) ?? [];
  const decimals = inOwnCurrency() ? shop().decimals : fraction.length;
  if (!whole || fraction.length > decimals || taxToAdd) return t("ui-charge");
  const amount = decimals > 0 ? `${whole}.${fraction.padEnd(decimals, "0")}` : whole;
  return t("ui-charge-amount", { amount: formatPrice(amount, unit()) });
}
