/** @import { WalletCheck } from "../api.js" */
import { view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { asError, call } from "../lib/ipc.js";
import { confirmed } from "./dialog.js";
import { notice } from "./notice.js";

/**
 * Checks what was pasted. A recovery phrase is wiped from the field at once.
 * @param {HTMLInputElement} field
 * @param {boolean} testnet
 */
export async function checkWallet(field, testnet) {
  try {
    return await call("check_wallet", { wallet: field.value, testnet });
  } catch (thrown) {
    if (asError(thrown).code === "error-recovery-phrase") field.value = "";
    field.focus();
    throw thrown;
  }
}

/**
 * Shows the owner the address that the shop's money will go to.
 * @param {WalletCheck} check
 */
export function confirmWallet({ address, name, warnings }) {
  const shown = view("address");
  shown.textContent = address;
  const text = name ? t("ui-wallet-resolved", { name }) : t("ui-wallet-compare");
  const words = { title: t("ui-wallet-confirm-title"), text, yes: t("ui-wallet-use") };
  return confirmed(words, shown, ...warnings.map(({ message }) => notice("warn", message)));
}
