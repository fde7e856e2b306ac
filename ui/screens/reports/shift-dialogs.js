/** @import { DrawerView, ShiftReport } from "../../api.js" */
/** @import { Tone } from "../../parts/notice.js" */
import { input, onPress, part, view } from "../../lib/dom.js";
import { formatPrice } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { call } from "../../lib/ipc.js";
import { ask } from "../../parts/dialog.js";
import { entryDialog } from "../../parts/entry-dialog.js";
import { followRegister } from "../../parts/keypad.js";
import { attempt, notice } from "../../parts/notice.js";
import { paperImage } from "../../receipts/printing.js";
import { finishPrinting, isZero } from "./cards.js";

/**
 * @param {{ title: string, label: string, hint?: string }} words With no hint, a reason is asked for.
 * @param {(amount: string, reason: string) => Promise<unknown>} save
 */
function askAmount({ title, label, hint = "" }, save) {
  const fields = view("shift-fields", { label, hint });
  const amount = input(fields, "amount");
  part(fields, "why").hidden = hint !== "";
  followRegister(amount, () => true);
  return entryDialog({ title, yes: title }, fields, () =>
    save(amount.value, input(fields, "reason").value),
  ).open();
}

export function openShift() {
  const words = { title: t("ui-shift-open"), label: t("ui-shift-float"), hint: t("ui-shift-float-hint") };
  return askAmount(words, (float) => call("open_shift", { float: float.trim() || "0" }));
}

/** @param {boolean} out */
export function moveCash(out) {
  const words = { title: t(out ? "ui-shift-out" : "ui-shift-in"), label: t("ui-shift-amount") };
  return askAmount(words, (amount, reason) => call("move_cash", { out, amount, reason }));
}

export async function closeShift() {
  const words = {
    title: t("ui-shift-close"),
    label: t("ui-shift-counted"),
    hint: t("ui-shift-counted-hint"),
  };
  /** @type {ShiftReport | undefined} */
  let closed;
  await askAmount(words, async (counted) => {
    closed = await call("close_shift", { counted });
  });
  if (!closed) return;
  const { tone, text } = difference(closed.drawer);
  await showPaper(closed.z_number, notice(tone, text));
}

/**
 * @param {DrawerView | null} drawer
 * @returns {{ tone: Tone, text: string }}
 */
export function difference(drawer) {
  if (!drawer?.difference || isZero(drawer.difference)) return { tone: "good", text: t("ui-shift-exact") };
  const amount = formatPrice(drawer.difference.replace("-", ""), drawer.currency);
  return {
    tone: "warn",
    text: t(drawer.difference.startsWith("-") ? "ui-shift-short" : "ui-shift-over", { amount }),
  };
}

/**
 * A Z report or, with no number, the X report, as it prints.
 * @param {number | null} number
 * @param {Element[]} notices
 */
export async function showPaper(number, ...notices) {
  const picture = await call("preview_shift_report", { number });
  const dialog = view("shift-paper", { title: number ? t("ui-shift-z", { number }) : t("ui-shift-x") });
  const result = part(dialog, "result");
  part(dialog, "outcome").append(...notices);
  part(dialog, "roll").append(paperImage(picture));
  onPress(dialog, "print", (control) =>
    attempt(control, result, async () => {
      const printing = await call("print_shift_report", { number });
      if (await finishPrinting(printing)) result.append(notice("good", t("ui-report-printed")));
    }),
  );
  ask(dialog);
}
