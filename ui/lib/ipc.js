/** @import { Commands, ErrorView, Event } from "../api.js" */
/** @import { ShellCommands } from "../shell.js" */
import { t } from "./i18n.js";

/** @typedef {Commands & ShellCommands} AllCommands */

/** @type {{ askOwner: (refusal: ErrorView | null) => Promise<string>, locked: () => void }} */
let guard = { askOwner: async () => "", locked: () => {} };
/**
 * A screen that makes two calls for one press asks once.
 * @type {Promise<string> | null}
 */
let asking = null;

/** @param {typeof guard} handlers What to do when the till wants an owner's PIN, or is locked. */
export function onRefusal(handlers) {
  guard = handlers;
}

/**
 * Where a cashier may not, this asks for an owner's PIN and calls again with it.
 * @template {keyof AllCommands} Name
 * @param {Name} name
 * @param {AllCommands[Name]["request"]} request
 * @returns {Promise<AllCommands[Name]["response"]>}
 */
export async function call(name, request) {
  let owner_pin = "";
  for (;;) {
    try {
      return await window.__TAURI__.core.invoke(name, owner_pin ? { ...request, owner_pin } : request);
    } catch (thrown) {
      const error = asError(thrown);
      if (error.code === "error-locked") guard.locked();
      const pinRefused = owner_pin && ["error-pin-wrong", "error-pin-wait"].includes(error.code);
      if (!pinRefused && error.code !== "error-owner-needed") throw thrown;
      asking ??= guard.askOwner(pinRefused ? error : null);
      owner_pin = await asking;
      asking = null;
      if (!owner_pin) throw thrown;
    }
  }
}

/** @param {(event: Event) => void} handler */
export function listen(handler) {
  return window.__TAURI__.event.listen("till", (/** @type {{ payload: Event }} */ event) =>
    handler(event.payload),
  );
}

/**
 * The till's own errors arrive worded, and the shell's name their message. Anything else is a fault.
 * @param {unknown} thrown
 * @returns {ErrorView}
 */
export function asError(thrown) {
  const { code, message, detail } = Object(thrown);
  if (typeof code === "string" && typeof message === "string") return { code, message };
  if (typeof code === "string") return { code, message: t(code, { detail }) };
  return { code: "unexpected", message: t("ui-unexpected", { detail: String(thrown) }) };
}

/**
 * Makes a function that loads and then shows, dropping any reply that a newer request overtook.
 * @template T
 * @template {unknown[]} [Given=[]]
 * @param {(...given: Given) => Promise<T>} load
 * @param {(loaded: T) => void} show
 * @param {(error: ErrorView) => void} fail
 */
export function reloader(load, show, fail) {
  let asked = 0;
  let shown = 0;
  return async (/** @type {Given} */ ...given) => {
    const turn = ++asked;
    try {
      const loaded = await load(...given);
      if (turn < shown) return;
      shown = turn;
      show(loaded);
    } catch (thrown) {
      if (turn === asked) fail(asError(thrown));
    }
  };
}
