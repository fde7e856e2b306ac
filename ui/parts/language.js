import { select } from "../lib/dom.js";

/** Each in its own words, so that it can be found from any other. */
const LANGUAGES = { en: "English", ru: "Русский", es: "Español" };

export function languageOptions() {
  return Object.entries(LANGUAGES).map(([lang, name]) => Object.assign(new Option(name, lang), { lang }));
}

/**
 * A change of language rebuilds the window. This gives the keyboard back to the control that made it.
 * @param {string} name
 */
export function refocus(name) {
  select(document.body, name).focus();
}
