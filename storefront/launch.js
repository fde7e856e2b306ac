// What Telegram put in the address when it opened the page.

import { kept } from "./storage.js";

/**
 * @param {unknown} text
 * @returns {Record<string, unknown>} Empty unless the text is a JSON object.
 */
export function parseObject(text) {
  try {
    return Object(JSON.parse(String(text)));
  } catch {
    return {};
  }
}

// Some clients reload the page without its fragment.
const fragment = kept("sessionStorage", "launch", "");
if (new URLSearchParams(location.hash.slice(1)).get("tgWebAppData")) fragment.set(location.hash.slice(1));
const parameters = new URLSearchParams(fragment.get());

export const initData = parameters.get("tgWebAppData") ?? "";
export const launchTheme = parseObject(parameters.get("tgWebAppThemeParams"));
export const practice = parameters.get("tgWebAppPlatform") === "practice";

// Unchecked here, so it chooses only the language and where things are kept.
const user = parseObject(new URLSearchParams(initData).get("user"));
export const userLanguage = String(user.language_code ?? navigator.language);

/**
 * Kept between visits. The accounts on one phone share its storage.
 * @template T
 * @param {string} name
 * @param {T} initial
 */
export const keptForCustomer = (name, initial) => kept("localStorage", `${user.id}.${name}`, initial);

/**
 * Kept across reloads, and forgotten when Telegram opens the page anew.
 * @template T
 * @param {string} name
 * @param {T} initial
 */
export function keptForVisit(name, initial) {
  return kept("sessionStorage", `${new URLSearchParams(initData).get("hash")}.${name}`, initial);
}
