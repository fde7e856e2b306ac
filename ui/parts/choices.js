/** @import { Goods, WalletAppView } from "../api.js" */
import { t } from "../lib/i18n.js";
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
const PROVIDERS = {
  cryptopay: "Crypto Pay",
  xrocket: "xRocket",
  walletconnect: "WalletConnect",
  telegram: "Telegram",
  stars: "Telegram Stars",
};

/** @type {Record<string, Goods>} */
const ONLY_FOR = { telegram: "physical", stars: "digital" };

/** @param {string} method Any but cash. */
export const methodName = (method) => PROVIDERS[method] ?? method.toUpperCase();

const hostedChoices = () => (health()?.hosted_methods ?? []).map((id) => ({ id, label: methodName(id) }));

/** The shop's own methods, and then those of the providers that have their keys. */
export function allMethodChoices() {
  return [...methodChoices(), ...hostedChoices()];
}

/**
 * Connecting a wallet is a way to pay in the shop's own methods, so only the payment screen lists it.
 * @param {Goods} goods
 */
export function methodTabs(goods) {
  const on = health()?.connect_methods ?? [];
  const off = on.includes("tonconnect") ? {} : { off: t("ui-connect-off") };
  const connect = [{ id: "tonconnect", label: t("ui-connect-tab"), ...off }];
  if (on.includes("tonpay")) connect.push({ id: "tonpay", label: t("ui-tonpay") });
  const hosted = hostedChoices().filter(({ id }) => (ONLY_FOR[id] ?? goods) === goods);
  return [...methodChoices(), ...connect, ...hosted];
}

/** @param {WalletAppView[]} apps */
export function walletAppOptions(apps) {
  return [new Option(t("ui-connect-any"), ""), ...apps.map(({ id, name }) => new Option(name, id))];
}
