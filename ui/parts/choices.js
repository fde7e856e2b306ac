import { choices, health, shop } from "../lib/session.js";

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

/** @type {Record<string, string>} */
const PROVIDERS = { cryptopay: "Crypto Pay", xrocket: "xRocket", walletconnect: "WalletConnect" };

/** @param {string} method Any but cash. */
export const methodName = (method) => PROVIDERS[method] ?? method.toUpperCase();

/** The shop's own methods, and then those of the providers that have their keys. */
export function allMethodChoices() {
  const hosted = (health()?.hosted_methods ?? []).map((id) => ({ id, label: methodName(id) }));
  return [...methodChoices(), ...hosted];
}
