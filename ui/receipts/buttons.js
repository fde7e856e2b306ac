import { onPress, part, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { act } from "../parts/announce.js";
import { attempt, notice } from "../parts/notice.js";
import { paperImage, printReceipt } from "./printing.js";

/**
 * Print, and a look at the receipt from which it can be saved.
 * @param {() => string} reference Of the order on show.
 */
export function receiptButtons(reference) {
  const root = view("receipt-buttons");
  onPress(root, "print-receipt", (control) => act(control, () => printReceipt(reference())));
  onPress(root, "view-receipt", (control) => act(control, () => showReceipt(reference())));
  return root;
}

/** @param {string} reference */
async function showReceipt(reference) {
  const picture = await call("preview_receipt", { reference });
  const dialog = /** @type {HTMLDialogElement} */ (view("receipt-dialog"));
  const result = part(dialog, "result");
  part(dialog, "roll").append(paperImage(picture));
  for (const kind of /** @type {const} */ (["pdf", "png"])) {
    onPress(dialog, kind, (control) =>
      attempt(control, result, async () => {
        if (await call("save_receipt", { reference, kind })) result.append(notice("good", t("ui-saved")));
      }),
    );
  }
  onPress(dialog, "no", () => dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}
