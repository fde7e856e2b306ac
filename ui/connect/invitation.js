// The dialog whose code connects the owner's wallet.

/** @import { WalletAppView } from "../api.js" */
import { onPress, part, select, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { asError, call } from "../lib/ipc.js";
import { shop } from "../lib/session.js";
import { walletAppOptions } from "../parts/choices.js";
import { answer, ask } from "../parts/dialog.js";
import { attempt, errorNotice } from "../parts/notice.js";
import { showQr } from "../parts/qr.js";

/**
 * Resolves to whether a wallet was connected.
 * @param {WalletAppView[]} apps
 */
export async function inviteOwner(apps) {
  const dialog = view("owner-invitation");
  const [picker, error] = [select(dialog, "app"), part(dialog, "error")];
  let link = "";

  async function showCode() {
    const qr = await call("invite_owner_wallet", { app: picker.value || null });
    link = qr.text;
    showQr(dialog, qr, t("ui-owner-connect"));
    call("await_owner_wallet", {}).then(() => answer(dialog, "yes"), showFailure);
  }

  function showFailure(/** @type {unknown} */ thrown) {
    if (asError(thrown).code === "error-owner-code-replaced") return;
    part(dialog, "qr").hidden = true;
    error.replaceChildren(errorNotice(asError(thrown)));
  }

  picker.append(...walletAppOptions(apps));
  picker.addEventListener("change", () => attempt(picker, error, showCode));
  part(dialog, "practice").hidden = shop().books !== "practice";
  onPress(dialog, "practice", (control) =>
    attempt(control, error, () => call("practice_connect", { link, case: "owner" })),
  );
  await showCode();
  return (await ask(dialog)) === "yes";
}
