// The till keeps the cart. The window sends its changes one at a time, in the order they were made.

/** @import { CartEdit, CartView, OrderView } from "../../api.js" */
import { asError, call } from "../../lib/ipc.js";
import { go } from "../../lib/navigation.js";
import { shop } from "../../lib/session.js";
import { announce } from "../../parts/announce.js";

/** @type {Promise<unknown>} */
let queue = Promise.resolve();
/**
 * The last reading, until something else takes a turn.
 * @type {Promise<CartView> | null}
 */
let reading = null;

/**
 * @template T
 * @param {() => Promise<T>} work
 */
export function inTurn(work) {
  reading = null;
  const done = queue.then(work);
  queue = done.catch(() => {});
  return done;
}

export function readCart() {
  reading = inTurn(() => call("cart", {}));
  return reading;
}

/** Spares Charge a call. Only this window changes the cart's lines and note. */
export const knownCart = () => reading?.catch(readCart) ?? readCart();

/** @param {CartEdit} edit */
export const editCart = (edit) => inTurn(() => call("edit_cart", { edit }));

/** @param {unknown} thrown */
export const complain = (thrown) => announce("bad", asError(thrown).message);

/**
 * Never while the customer may have paid, or they would be asked twice.
 * @param {OrderView} order
 */
export function canReopen({ status, currency, unchecked, on_its_way, warnings }) {
  const ended = status === "cancelled" || status === "expired";
  return ended && !unchecked && !on_its_way && warnings.length === 0 && currency === shop().currency;
}

/** @param {string} reference */
export async function reopen(reference) {
  await editCart({ action: "reopen", reference });
  go({ screen: "sale" });
}
