/** @import { Commands, ErrorView, Event } from "../api.js" */
/** @import { ShellCommands } from "../shell.js" */
import { t } from "./i18n.js";

/** @typedef {Commands & ShellCommands} AllCommands */

/**
 * @template {keyof AllCommands} Name
 * @param {Name} name
 * @param {AllCommands[Name]["request"]} request
 * @returns {Promise<AllCommands[Name]["response"]>}
 */
export function call(name, request) {
  return window.__TAURI__.core.invoke(name, request);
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
 * @param {() => Promise<T>} load
 * @param {(loaded: T) => void} show
 * @param {(error: ErrorView) => void} fail
 */
export function reloader(load, show, fail) {
  let asked = 0;
  let shown = 0;
  return async () => {
    const turn = ++asked;
    try {
      const loaded = await load();
      if (turn < shown) return;
      shown = turn;
      show(loaded);
    } catch (thrown) {
      if (turn === asked) fail(asError(thrown));
    }
  };
}
