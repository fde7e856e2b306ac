/** @import { WalletNotice } from "../api.js" */
import { onPress, part, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { act } from "../parts/announce.js";
import { followStaff, readStaff, staff } from "./state.js";

/**
 * @param {AbortSignal} signal
 * @param {HTMLElement} host
 */
export function showWalletNotice(signal, host) {
  followStaff(signal, () => {
    const { wallet_notice } = staff();
    host.replaceChildren(...(wallet_notice ? [walletNotice(wallet_notice)] : []));
  });
}

/** @param {WalletNotice} notice */
function walletNotice({ id, changes, ...addresses }) {
  const root = view("wallet-notice", { ...addresses, headline: t("ui-wallet-notice", { changes }) });
  part(root, "acknowledge").hidden = staff().locked;
  onPress(root, "acknowledge", (control) =>
    act(control, () => call("acknowledge_wallet", { id }).then(readStaff)),
  );
  return root;
}
