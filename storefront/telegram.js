// The Mini Apps protocol, spoken directly so that the page runs no one else's script.
// https://core.telegram.org/api/web-events

import { keptForCustomer, parseObject, practice } from "./launch.js";

const WEB_CLIENT = "https://web.telegram.org";

/**
 * What a client adds to the window.
 * @typedef {object} Host
 * @property {{ postEvent(type: string, data: string): void }} [TelegramWebviewProxy]
 * @property {{ notify?(message: string): void }} [external]
 */
const host = /** @type {Host} */ (/** @type {unknown} */ (window));
const events = new EventTarget();

/**
 * @param {string} eventType
 * @param {object} [eventData]
 */
export function post(eventType, eventData = {}) {
  if (practice) return;
  const message = JSON.stringify({ eventType, eventData });
  if (host.TelegramWebviewProxy) host.TelegramWebviewProxy.postEvent(eventType, JSON.stringify(eventData));
  else if (host.external && "notify" in host.external) host.external.notify?.(message);
  else if (parent !== window) parent.postMessage(message, WEB_CLIENT);
}

/**
 * @param {string} type
 * @param {(data: Record<string, unknown>) => void} handler
 * @param {AbortSignal} [signal]
 */
export function on(type, handler, signal) {
  events.addEventListener(type, (event) => handler(/** @type {CustomEvent} */ (event).detail), { signal });
}

/** @type {(type: string, data: unknown) => void} */
function receiveEvent(type, data) {
  events.dispatchEvent(new CustomEvent(type, { detail: Object(data) }));
}

export function connect() {
  // Each client calls one of these.
  Object.assign(window, {
    Telegram: { WebView: { receiveEvent } },
    TelegramGameProxy: { receiveEvent },
    TelegramGameProxy_receiveEvent: receiveEvent,
  });
  addEventListener("message", ({ origin, source, data }) => {
    if (origin !== WEB_CLIENT || source !== parent) return;
    const { eventType, eventData } = parseObject(data);
    if (typeof eventType === "string") receiveEvent(eventType, eventData);
  });
  if (parent !== window) post("iframe_ready");
  post("web_app_ready");
  post("web_app_expand");
}

/** @param {string} link */
export function openInvoice(link) {
  const slug = /^https:\/\/t\.me\/(?:\$|invoice\/)([\w=-]+)$/.exec(link)?.[1];
  if (slug) post("web_app_open_invoice", { slug });
  else openLink(link);
}

/** @param {string} url */
export function openLink(url) {
  // A wallet that lives in Telegram should not be reached by way of a browser.
  const path = /^https:\/\/t\.me(\/.*)$/.exec(url)?.[1];
  if (path) post("web_app_open_tg_link", { path_full: path });
  else if (url.startsWith("https://")) post("web_app_open_link", { url });
}

const askedToWrite = keptForCustomer("asked-to-write", false);

/** Lets the bot say when an order is ready. An order does not depend on the answer. */
export function askToWrite() {
  if (askedToWrite.get()) return;
  askedToWrite.set(true);
  post("web_app_request_write_access");
}
