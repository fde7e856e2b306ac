import { initData, userLanguage } from "./launch.js";
import { t } from "./words.js";

/**
 * @typedef {{ amount: string, code: string }} Money
 * @typedef {{ id: string, quantity: number }} Line
 * @typedef {{ id: string, name: string, category: string, price: Money, picture: string | null,
 *   digital: boolean, soldOut: boolean }} Item
 * @typedef {{ shop: string, currency: string, categories: string[], items: Item[],
 *   nextOffset: number | null }} Menu
 * @typedef {{ id: string, name: string }} Method
 * @typedef {{ lines: (Line & { name: string, total: Money })[], tax: Money | null, total: Money,
 *   methods: Method[] }} Basket
 * @typedef {{ kind: "invoice", link: string }} Invoice
 * @typedef {{ kind: "transfer", link: string, wallets: { name: string, link: string }[],
 *   address: string, comment: string }} Transfer
 * @typedef {"waiting" | "confirming" | "short" | "review" | "paid" | "ready" | "collected" | "expired"
 *   | "cancelled" | "refunded"} State
 * @typedef {{ reference: string, state: State, number: number | null,
 *   lines: { name: string, quantity: number }[], total: Money, due: Money | null, secondsLeft: number,
 *   pay: Invoice | Transfer | null, problem: string | null }} Order
 */

const PATIENCE_MS = 20_000;

/** Its message is for the customer. */
export class Failure extends Error {
  /**
   * @param {number} status Zero when nothing answered.
   * @param {{ error?: unknown, item?: unknown } | null} body
   */
  constructor(status, body) {
    const fallback = status === 401 ? "shop-reopen" : status === 429 ? "shop-slow-down" : "shop-offline";
    super(typeof body?.error === "string" ? body.error : t(fallback));
    this.status = status;
    this.item = typeof body?.item === "string" ? body.item : null;
  }
}

/**
 * Anything else that was caught is a fault of the page, and is thrown on.
 * @param {unknown} error
 */
export function asFailure(error) {
  if (error instanceof Failure) return error;
  throw error;
}

/** @type {(reason: string) => void} */
let lockedOut = () => {};

/** @param {typeof lockedOut} handler */
export function onLockedOut(handler) {
  lockedOut = handler;
}

/**
 * @param {string} path
 * @param {RequestInit} [request]
 */
async function send(path, request) {
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), PATIENCE_MS);
  const options = { ...request, signal: patience.signal };
  const response = await fetch(`api/${path}`, { cache: "no-store", ...options }).catch(() => null);
  // A tunnel answers for an absent till with a page of its own, or with nothing.
  const body = await response?.json().catch(() => null);
  clearTimeout(timer);
  if (response?.ok && body) return body;
  const failure = new Failure(response?.status ?? 0, body);
  if (failure.status === 401) lockedOut(failure.message);
  throw failure;
}

const login = { Authorization: `tma ${initData}` };

/** @param {string} path */
const get = (path) => send(path, { headers: login });

/** @param {string} path */
function post(path, body = {}) {
  const headers = { ...login, "Content-Type": "application/json" };
  return send(path, { method: "POST", headers, body: JSON.stringify(body) });
}

/** @param {string} reference */
const orderPath = (reference) => `orders/${encodeURIComponent(reference)}`;

/** @type {() => Promise<{ language: string, words: Record<string, string> }>} */
export const getWords = () => send(`words?language=${encodeURIComponent(userLanguage)}`);

/** @type {(search: string, category: string, offset: number) => Promise<Menu>} */
export const getMenu = (search, category, offset) =>
  get(`menu?${new URLSearchParams({ search, category, offset: String(offset) })}`);

/** @type {(lines: Line[]) => Promise<Basket>} */
export const priceBasket = (lines) => post("basket", { lines });

/** @type {(order: { key: string, lines: Line[], method: string, note: string, total: string }) => Promise<Order>} */
export const placeOrder = (order) => post("orders", order);

/** @type {() => Promise<{ orders: Order[] }>} */
export const getOrders = () => get("orders");

/** @type {(reference: string) => Promise<Order>} */
export const getOrder = (reference) => get(orderPath(reference));

/** @type {(reference: string) => Promise<Order>} */
export const cancelOrder = (reference) => post(`${orderPath(reference)}/cancel`);

/** @type {(reference: string) => Promise<unknown>} */
export const payInPractice = (reference) => post(`${orderPath(reference)}/practice-pay`);
