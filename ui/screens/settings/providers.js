// The providers that hold the money, and the listener for their webhooks.

/** @import { AccountView, KeySource, ProvidersView, ProviderView } from "../../api.js" */
import { input, onPress, part, patch, view } from "../../lib/dom.js";
import { t } from "../../lib/i18n.js";
import { call, reloader } from "../../lib/ipc.js";
import { subscribe } from "../../lib/session.js";
import { attempt, errorNotice, notice } from "../../parts/notice.js";
import { emptyState } from "../../parts/paged-list.js";
import { amountOf } from "../../parts/payment.js";
import { submitWith } from "./form.js";
import { saveKeyOnSubmit, showKeySource } from "./keys.js";

const USUAL_PORT = "8377";

/** @param {AbortSignal} signal */
export function providersSection(signal) {
  const root = view("settings-keys");
  const list = part(root, "keys");
  list.append(emptyState("clock", t("ui-loading")));
  attempt(root, part(root, "keyring"), async () => {
    const all = await call("providers", {}).finally(() => list.replaceChildren());
    if (!all.keyring_available) part(root, "keyring").append(notice("warn", t("ui-keyring-missing")));
    const forms = all.providers.map((provider) => providerForm(provider, all.keyring_available));
    list.append(...forms, listenerForm(signal, all));
  });
  return root;
}

/**
 * @param {ProviderView} provider
 * @param {boolean} hasKeyring
 */
function providerForm(provider, hasKeyring) {
  const { method: service, needs_merchant_id, takes_webhook_secret } = provider;
  const form = view("provider-form", {
    service: provider.name,
    "second-name": t(needs_merchant_id ? "ui-provider-merchant" : "ui-provider-secret"),
  });
  const [key, second, result] = [input(form, "key"), input(form, "second"), part(form, "result")];
  form.dataset.key = service;
  part(form, "second-field").hidden = !needs_merchant_id && !takes_webhook_secret;
  if (needs_merchant_id) second.type = "text";

  saveKeyOnSubmit(form, hasKeyring, async (until_exit) => {
    const account = await call("connect_provider", {
      service,
      key: key.value,
      second: second.value,
      until_exit,
    });
    [key.value, second.value] = ["", ""];
    show(form, until_exit ? "until_exit" : "keyring", account);
  });
  onPress(form, "change", (control) => {
    [part(form, "entry").hidden, control.hidden] = [false, true];
    key.focus();
  });
  onPress(form, "remove", (control) =>
    attempt(control, result, () => call("disconnect_provider", { service }).then(() => show(form, "none"))),
  );
  show(form, provider.source);
  if (provider.source !== "none") {
    const read = async () => showAccount(form, await call("provider_account", { service }));
    attempt(part(form, "account"), (error) => result.replaceChildren(errorNotice(error)), read);
  }
  return form;
}

/**
 * @param {HTMLElement} form
 * @param {KeySource} source
 * @param {AccountView} [account]
 */
function show(form, source, account) {
  showKeySource(form, source);
  part(form, "change").hidden = part(form, "remove").hidden;
  showAccount(form, account);
}

/**
 * @param {HTMLElement} form
 * @param {AccountView | undefined} account
 */
export function showAccount(form, account) {
  part(form, "account").hidden = !account;
  if (!account) return;
  const balance = account.balances.map(amountOf).join(" · ") || t("ui-provider-no-balance");
  part(form, "account").replaceChildren(
    view("fact", { name: t("ui-provider-account"), value: account.name }),
    view("fact", { name: t("ui-provider-balance"), value: balance }),
  );
}

/**
 * @param {AbortSignal} signal
 * @param {ProvidersView} first
 */
function listenerForm(signal, first) {
  const form = view("listener-form");
  const [on, address] = [input(form, "listening"), input(form, "address")];
  on.checked = first.listener_address !== null;
  address.value = first.listener_address ?? USUAL_PORT;
  const showState = (/** @type {ProvidersView} */ all) => patch(part(form, "state"), listenerNotices(all));
  const reload = reloader(
    () => call("providers", {}),
    showState,
    () => {},
  );
  subscribe(signal, ({ event }) => event === "refresh" && form.isConnected && reload());
  showState(first);
  return submitWith(form, t("ui-save"), async () => {
    await call("set_listener", { address: on.checked ? address.value : null });
    return [notice("good", t("ui-saved"))];
  });
}

/** @param {ProvidersView} all */
function listenerNotices({ listener, providers }) {
  if (listener.state === "off") return [];
  if (listener.state === "failed") return [errorNotice(listener.reason)];
  const paths = providers.flatMap(({ webhook_path }) => webhook_path ?? []);
  const addresses = paths.map((path) => `http://${listener.address}${path}`).join(", ");
  return [notice("info", t("ui-listener-at", { addresses }))];
}
