// The sections that edit the shop's own settings.

/** @import { SettingsChange, SettingsView } from "../../api.js" */
import { input, part, select, setTexts, view } from "../../lib/dom.js";
import { formatHour } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { call } from "../../lib/ipc.js";
import { adoptSettings, choices, shop } from "../../lib/session.js";
import { currencyOptions, methodChoices } from "../../parts/choices.js";
import { notice } from "../../parts/notice.js";
import { checkWallet, confirmWallet } from "../../parts/wallet.js";
import { submitWith } from "./form.js";

/**
 * Ties each named control of a form to the setting of that name.
 * @param {HTMLElement} form
 * @param {() => SettingsChange} [more] Changes that no named control holds.
 */
function edit(form, more = () => ({})) {
  const controls = /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll("[name]")]);
  function fill() {
    for (const control of controls) {
      const value = shop()[/** @type {keyof SettingsView} */ (control.name)];
      if (typeof value === "boolean") control.checked = value;
      else control.value = String(value ?? "");
    }
  }
  fill();
  return submitWith(form, t("ui-save"), async () => {
    const typed = controls.map(({ name, type, checked, value }) => [
      name,
      type === "checkbox" ? checked : value,
    ]);
    adoptSettings(await call("change_settings", { ...Object.fromEntries(typed), ...more() }));
    fill();
    return [notice("good", t("ui-saved"))];
  });
}

export function shopSection() {
  const form = view("settings-shop");
  const zones = new Set([...choices().timezones, shop().timezone]);
  select(form, "currency").append(...currencyOptions());
  select(form, "timezone").append(...[...zones].map((zone) => new Option(zone.replaceAll("_", " "), zone)));
  const hours = Array.from({ length: 24 }, (_, hour) => new Option(formatHour(hour), String(hour)));
  select(form, "day_starts_at_hour").append(...hours);
  return edit(form);
}

export function paymentsSection() {
  const form = view("settings-payments");
  select(form, "default_method").append(...methodChoices().map(({ id, label }) => new Option(label, id)));
  return edit(form);
}

export function ratesSection() {
  const form = view("settings-rates");
  const { methods, currency } = shop();
  const fields = methods.map(({ id, asset, manual_rate }) => {
    const field = view("manual-rate", { label: t("ui-manual-rate", { asset, currency }) });
    field.dataset.key = id;
    input(field, "rate").value = manual_rate ?? "";
    part(form, "manual").append(field);
    return () => ({ method: id, rate: input(field, "rate").value });
  });
  return edit(form, () => ({ manual_rates: fields.map((read) => read()) }));
}

export function tillsSection() {
  return edit(view("settings-tills", { tag: shop().tag }));
}

export function walletSection() {
  const form = view("settings-wallet", { current: shop().wallet });
  const field = input(form, "wallet");
  const testnet = shop().network === "testnet";
  return submitWith(form, t("ui-wallet-change"), async () => {
    const check = await checkWallet(field, testnet);
    if (!(await confirmWallet(check))) return [];
    const saved = await call("change_wallet", { wallet: check.address, testnet });
    adoptSettings(saved.shop);
    setTexts(form, { current: saved.shop.wallet });
    field.value = "";
    return [notice("good", t("ui-wallet-changed"))];
  });
}
