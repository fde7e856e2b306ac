/** @import { RestoreOffer } from "../api.js" */
import { view } from "../lib/dom.js";
import { formatTime } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { restartSession } from "../lib/session.js";
import { announce } from "../parts/announce.js";
import { confirmed } from "../parts/dialog.js";
import { attempt, notice } from "../parts/notice.js";

/**
 * With its date, even if that is today.
 * @param {string} instant
 */
export const backupTime = (instant) => formatTime(instant, new Date(0));

/**
 * Asks, restores, and starts again on the restored books.
 * @param {RestoreOffer | null | false} offer
 */
export async function restore(offer) {
  if (!offer) return;
  const date = backupTime(offer.made_at);
  const words = { title: t("ui-restore-title", { date }), text: t("ui-restore-text"), yes: t("ui-restore") };
  const wallet = offer.former_wallet
    ? notice("warn", t("ui-restore-other-wallet"))
    : notice("info", t("ui-restore-wallet"));
  const address = Object.assign(view("address"), { textContent: offer.wallet });
  if (!(await confirmed(words, wallet, address))) return;
  await call("restore", { file: offer.file });
  await restartSession();
  announce("good", t("ui-restore-done", { date }));
}

export async function restoreFromFile() {
  await restore(await call("choose_backup", {}));
}

/**
 * Shows the latest sound backup in `slot`, if there is one.
 * @param {Element} slot
 * @param {Element} error
 */
export async function offerLatest(slot, error) {
  const offer = await call("offer_backup", { file: null });
  if (!offer) return;
  const run = (/** @type {HTMLElement} */ control) =>
    attempt(control, error, async () => restore(await call("offer_backup", { file: offer.file })));
  const text = t("ui-restore-latest", { date: backupTime(offer.made_at) });
  slot.replaceChildren(notice("info", text, { name: "restore-latest", label: t("ui-restore-this"), run }));
}
