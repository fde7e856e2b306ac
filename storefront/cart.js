import { keptForCustomer } from "./launch.js";

const MOST_LINES = 30;
export const MOST_OF_ONE = 99;

/**
 * A line keeps its name, so that one which the shop refuses can still be shown.
 * @typedef {import("./api.js").Line & { name: string }} CartLine
 * @typedef {{ lines: CartLine[], note: string }} Cart
 */

/** @type {Cart} */
const EMPTY = { lines: [], note: "" };
const cart = keptForCustomer("cart", EMPTY);
const attempt = keptForCustomer("attempt", { of: "", key: "" });
const lastOrder = keptForCustomer("last-order", { reference: "", cart: EMPTY });

export const lines = () => cart.get().lines;
export const note = () => cart.get().note;
export const count = () => lines().reduce((sum, line) => sum + line.quantity, 0);
export const linesToSend = () => lines().map(({ id, quantity }) => ({ id, quantity }));

/** @param {string} id */
export const quantityOf = (id) => lines().find((line) => line.id === id)?.quantity ?? 0;

/** @param {string} id */
export const hasRoomFor = (id) => quantityOf(id) > 0 || lines().length < MOST_LINES;

/** @param {string} text */
export const setNote = (text) => cart.set({ ...cart.get(), note: text });

/**
 * @param {{ id: string, name: string }} item
 * @param {number} quantity
 */
export function setQuantity({ id, name }, quantity) {
  const changed = { id, name, quantity };
  const all = quantityOf(id)
    ? lines().map((line) => (line.id === id ? changed : line))
    : [...lines(), changed];
  cart.set({ ...cart.get(), lines: all.filter((line) => line.quantity > 0) });
}

/**
 * The same for the same cart and method, even after a reload, so that a lost answer makes no second order.
 * @param {string} method
 */
export function orderKey(method) {
  const of = JSON.stringify([linesToSend(), method]);
  if (attempt.get().of !== of) {
    const bytes = crypto.getRandomValues(new Uint8Array(16));
    attempt.set({ of, key: Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("") });
  }
  return attempt.get().key;
}

/**
 * Empties the cart, but keeps a copy in case the order is never paid.
 * @param {string} reference
 */
export function ordered(reference) {
  lastOrder.set({ reference, cart: cart.get() });
  cart.set(EMPTY);
  attempt.set({ of: "", key: "" });
}

/** @param {string} reference */
export const canRestore = (reference) => lastOrder.get().reference === reference && count() === 0;

export const restore = () => cart.set(lastOrder.get().cart);
