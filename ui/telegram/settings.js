// Settings for the shop's bot. All but its token stay out of sight until it has one.

/** @import { BotView } from "../api.js" */
import { input, onPress, part, patch, setTexts, view } from "../lib/dom.js";
import { asTyped } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { call, reloader } from "../lib/ipc.js";
import { shop, subscribe } from "../lib/session.js";
import { act } from "../parts/announce.js";
import { confirmed } from "../parts/dialog.js";
import { attempt, errorNotice, notice } from "../parts/notice.js";
import { onAction, submitWith } from "../screens/settings/form.js";
import { saveKeyOnSubmit, showKeySource } from "../screens/settings/keys.js";
import { showAccount } from "../screens/settings/providers.js";
import { alertsCard } from "./alerts.js";
import { practiceCard } from "./practice.js";

/** @typedef {(state: BotView) => void} Show */
/** @typedef {(card: HTMLElement, reload: () => unknown, first: BotView) => Show} Card */

const service = "telegram";

/** @param {AbortSignal} signal */
export function telegramSection(signal) {
  const root = view("settings-telegram");
  const trouble = part(root, "trouble");
  /** @type {Record<string, Card>} */
  const builders = { bot: botCard, alerts: alertsCard, terms: termsCard, storefront: storefrontCard };
  if (shop().books === "practice") builders.practice = practiceCard;

  attempt(root, trouble, async () => {
    const first = await call("bot", {});
    /** @type {Show} */
    const showAll = (state) => {
      patch(trouble, troubleNotices(state, reload));
      for (const { name, show } of cards) {
        part(root, name).hidden = name !== "bot" && state.source === "none";
        show(state);
      }
    };
    const reload = reloader(
      () => call("bot", {}),
      showAll,
      (error) => patch(trouble, [errorNotice(error)]),
    );
    const cards = Object.entries(builders).map(([name, build]) => ({
      name,
      show: build(part(root, name), reload, first),
    }));
    subscribe(
      signal,
      ({ event }) => (event === "refresh" || event === "health") && root.isConnected && reload(),
    );
    showAll(first);
    reload();
  });
  return root;
}

/**
 * @param {BotView} state
 * @param {() => unknown} reload
 */
function troubleNotices({ trouble }, reload) {
  if (!trouble) return [];
  if (trouble.code !== "error-bot-webhook") return [notice("warn", trouble.message)];
  const label = t("ui-bot-webhook-remove");
  async function remove() {
    const words = { title: t("ui-bot-webhook-title"), text: t("ui-bot-webhook-text"), yes: label };
    if (await confirmed(words)) await call("remove_bot_webhook", {}).then(reload);
  }
  return [
    notice("warn", trouble.message, {
      name: "remove-webhook",
      label,
      run: (control) => act(control, remove),
    }),
  ];
}

/** @type {Card} */
function botCard(card, reload, first) {
  const [key, second, result] = [input(card, "key"), input(card, "second"), part(card, "result")];
  let isChanging = false;
  saveKeyOnSubmit(card, first.keyring_available, async (until_exit) => {
    showAccount(
      card,
      await call("connect_provider", { service, key: key.value, second: second.value, until_exit }),
    );
    [key.value, second.value, isChanging] = ["", "", false];
    reload();
  });
  onPress(card, "change", (control) => {
    [part(card, "entry").hidden, control.hidden, isChanging] = [false, true, true];
    second.focus();
  });
  onAction(card, "remove", async () => {
    await call("disconnect_provider", { service });
    showAccount(card, undefined);
    reload();
  });
  if (first.source !== "none") {
    const read = async () => showAccount(card, await call("provider_account", { service }));
    attempt(part(card, "account"), (error) => result.replaceChildren(errorNotice(error)), read);
  }
  return ({ source, takes_cards }) => {
    showKeySource(card, source);
    if (isChanging) part(card, "entry").hidden = false;
    part(card, "change").hidden = isChanging || part(card, "remove").hidden;
    part(card, "cards").hidden = source === "none";
    setTexts(card, {
      cards: t(takes_cards ? "ui-bot-cards-on" : "ui-bot-cards-off"),
      "token-hint": t(source === "none" ? "ui-bot-token-hint" : "ui-bot-token-keep"),
    });
  };
}

/** @type {Card} */
function termsCard(card, _, first) {
  const [rate, support] = [input(card, "star-rate"), input(card, "support")];
  [rate.value, support.value] = [asTyped(first.star_rate ?? ""), first.support];
  setTexts(card, { "rate-label": t("ui-stars-rate", { currency: shop().currency }) });
  submitWith(card, t("ui-save"), async () => {
    await call("change_bot", { star_rate: rate.value, support: support.value });
    return [notice("good", t("ui-saved"))];
  });
  return () => {};
}

/** @type {Card} */
function storefrontCard(card, _, first) {
  const field = input(card, "address");
  field.value = first.storefront ?? "";
  async function use(/** @type {string} */ address) {
    const state = await call("set_storefront", { address });
    field.value = state.storefront ?? "";
    return [];
  }
  submitWith(card, t("ui-save"), () => use(field.value));
  onAction(card, "off", () => use(""));
  return (state) => {
    part(card, "off").hidden = !state.storefront;
    patch(part(card, "state"), state.storefront ? [listenerNotice(state)] : []);
  };
}

/** @param {BotView} state */
function listenerNotice({ listener }) {
  if (listener.state === "failed") return errorNotice(listener.reason);
  if (listener.state === "off") return notice("warn", t("ui-storefront-no-listener"));
  return notice("good", t("ui-storefront-open", { address: `http://${listener.address}` }));
}
