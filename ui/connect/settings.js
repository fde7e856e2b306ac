// Settings for TON Connect: the manifest, the owner's wallet, the wallet apps and TON Pay.

/** @import { ConnectView } from "../api.js" */
import { input, onSubmit, part, setTexts, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { adoptSettings, shop } from "../lib/session.js";
import { attempt, notice, showIn } from "../parts/notice.js";
import { confirmWallet } from "../parts/wallet.js";
import { onAction } from "../screens/settings/form.js";
import { saveKeyOnSubmit, showKeySource } from "../screens/settings/keys.js";
import { inviteOwner } from "./invitation.js";

/** @typedef {(state: ConnectView) => void} Show */

export function connectSection() {
  const root = view("settings-connect");
  const builders = { manifest: manifestCard, owner: ownerCard, apps: appsCard, tonpay: tonPayCard };
  for (const name of Object.keys(builders)) part(root, name).hidden = true;
  attempt(root, part(root, "trouble"), async () => {
    const first = await call("connect_settings", {});
    /** @type {Show} */
    const showAll = (state) => {
      for (const { name, show } of cards) {
        part(root, name).hidden = name !== "manifest" && !state.manifest;
        show(state);
      }
    };
    const cards = Object.entries(builders).map(([name, build]) => ({
      name,
      show: build(part(root, name), showAll, first),
    }));
    showAll(first);
  });
  return root;
}

/** @type {(card: HTMLElement, showAll: Show) => Show} */
function manifestCard(card, showAll) {
  const [field, result] = [input(card, "address"), part(card, "result")];
  const use = async (/** @type {string} */ address) => showAll(await call("set_manifest", { address }));
  field.required = true;
  onSubmit(card, () => attempt(card, result, () => use(field.value)));
  onAction(card, "off", () => use(""));
  onAction(card, "files", async () => {
    if (await call("save_manifest", { address: field.value }))
      showIn(result, notice("good", t("ui-manifest-saved")));
  });
  return ({ manifest, manifest_fixed }) => {
    setTexts(card, { state: t(manifest ? "ui-manifest-on" : "ui-manifest-off") });
    part(card, "state").dataset.tone = manifest ? "good" : "plain";
    part(card, "off").hidden = !manifest || manifest_fixed;
    part(card, "fixed").hidden = !manifest_fixed;
    part(card, "entry").hidden = manifest_fixed;
    if (manifest) field.value = manifest;
  };
}

/** @type {(card: HTMLElement, showAll: Show, first: ConnectView) => Show} */
function ownerCard(card, showAll, first) {
  let state = first;
  const reload = async () => showAll(await call("connect_settings", {}));
  onAction(card, "invite", () => inviteOwner(state.apps).then(reload));
  onAction(card, "disconnect", async () => showAll(await call("disconnect_owner_wallet", {})));
  onAction(card, "use", async () => {
    const request = { wallet: state.owner?.address ?? "", testnet: shop().network === "testnet" };
    if (!(await confirmWallet(await call("check_wallet", request)))) return;
    adoptSettings((await call("change_wallet", request)).shop);
    await reload();
    showIn(part(card, "result"), notice("good", t("ui-wallet-changed")));
  });
  return (shown) => {
    state = shown;
    const { owner } = state;
    const about = owner
      ? [owner.wallet_name, owner.until_exit && t("ui-owner-until-exit")]
      : [t("ui-owner-wallet-hint")];
    setTexts(card, { address: owner?.address ?? "", about: about.filter(Boolean).join(" · ") });
    for (const name of ["address", "disconnect"]) part(card, name).hidden = !owner;
    part(card, "is-shops").hidden = !owner?.is_shops;
    part(card, "invite").hidden = Boolean(owner);
    part(card, "use").hidden = !owner || owner.is_shops;
  };
}

/** @type {(card: HTMLElement, showAll: Show) => Show} */
function appsCard(card, showAll) {
  onAction(card, "refresh", async () => showAll(await call("refresh_wallet_apps", {})));
  return ({ apps }) => setTexts(card, { names: apps.map(({ name }) => name).join(", ") });
}

/** @type {(card: HTMLElement, showAll: Show, first: ConnectView) => Show} */
function tonPayCard(card, showAll, first) {
  const [key, secret] = [input(card, "key"), input(card, "second")];
  saveKeyOnSubmit(card, first.keyring_available, async (until_exit) => {
    showAll(await call("set_tonpay_key", { key: key.value, webhook_secret: secret.value, until_exit }));
    [key.value, secret.value] = ["", ""];
  });
  onAction(card, "remove", async () => showAll(await call("remove_tonpay_key", {})));
  return ({ tonpay }) => {
    showKeySource(card, tonpay);
  };
}
