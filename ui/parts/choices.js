import { choices, shop } from "../lib/session.js";

/** Every ISO currency, named in the window's language where the system can. */
export function currencyOptions() {
  const names = new Intl.DisplayNames(document.documentElement.lang, { type: "currency", fallback: "none" });
  return choices().currencies.map(
    ({ code, name }) => new Option(`${code} · ${names.of(code) ?? name}`, code),
  );
}

export function methodChoices() {
  return shop().methods.map(({ id, asset }) => ({ id, label: asset }));
}
