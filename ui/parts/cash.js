/** @import { CashPreview, OrderView } from "../api.js" */
import { input, part, patch, setTexts, view } from "../lib/dom.js";
import { formatPrice } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { call, reloader } from "../lib/ipc.js";
import { shop, subscribe } from "../lib/session.js";
import { answer } from "./dialog.js";
import { entryDialog } from "./entry-dialog.js";
import { followRegister } from "./keypad.js";
import { button, errorNotice } from "./notice.js";

/**
 * Asks what the customer handed over.
 * @param {object} bill
 * @param {string} bill.currency
 * @param {() => Promise<string | null>} bill.due Asked again, as a scan or a payment may come. Null ends it.
 * @param {(tendered: string | null) => Promise<unknown>} bill.take Null is the exact amount.
 */
export async function askForCash({ currency, due, take }) {
  const fields = view("cash-fields");
  const tendered = input(fields, "tendered");
  const words = { title: t("ui-cash"), yes: t("ui-cash-take") };
  const dialog = entryDialog(words, fields, () => take(tendered.value.trim() || null));
  const price = (/** @type {string} */ amount) => formatPrice(amount, currency);

  /** @type {(name: string, label: string, sum: string | null) => HTMLElement} */
  const offer = (name, label, sum) => button({ name, label, run: () => dialog.finish(() => take(sum)) });

  /** @param {CashPreview & { owed: string }} preview */
  function show({ owed, suggestions, change, remaining }) {
    const outcome = remaining ?? change;
    setTexts(dialog.root, {
      title: t("ui-cash-due", { amount: price(owed) }),
      outcome: outcome ? t(remaining ? "ui-cash-rest" : "ui-cash-change", { amount: price(outcome) }) : "",
      yes: t(remaining ? "ui-cash-take-part" : "ui-cash-take"),
    });
    patch(part(fields, "sums"), [
      offer("exact", t("ui-cash-exact"), null),
      ...suggestions.map((sum) => offer("sum", price(sum), sum)),
    ]);
  }
  const reload = reloader(
    async () => {
      const owed = await due();
      if (owed === null) return null;
      return { owed, ...(await call("preview_cash", { currency, due: owed, tendered: tendered.value })) };
    },
    (preview) => (preview ? show(preview) : answer(dialog.root, "")),
    (error) => patch(part(dialog.root, "error"), [errorNotice(error)]),
  );

  const open = new AbortController();
  followRegister(tendered, () => currency === shop().currency);
  tendered.addEventListener("input", reload);
  subscribe(open.signal, ({ event }) => event === "health" || reload());
  reload();
  await dialog.open();
  open.abort();
  // Paid may have come up behind the dialog, where it could not take the keyboard.
  const next = document.querySelector(".paid [data-part=done]");
  if (next instanceof HTMLElement) next.focus();
}

/**
 * A sentence for each sum of cash that the shop kept.
 * @param {OrderView} order
 */
export function cashTaken({ payments, currency }) {
  const cash = payments.filter((payment) => payment.cash);
  return cash.map(({ amount }) => t("ui-cash-taken", { amount: formatPrice(amount, currency) }));
}
