// The dialog that shows a refund's code, and follows it until the money has arrived.

/** @import { OwnerCase, PayoutView, RefundCode, RefundView } from "../api.js" */
import { awakeWhileShowing } from "../lib/awake.js";
import { onPress, part, patch, setTexts, view } from "../lib/dom.js";
import { formatPrice } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { call, reloader } from "../lib/ipc.js";
import { health, shop, subscribe } from "../lib/session.js";
import { ask } from "../parts/dialog.js";
import { attempt, button, errorNotice, notice } from "../parts/notice.js";
import { showQr } from "../parts/qr.js";

/** @type {Record<OwnerCase, string>} */
const CASES = { exact: "ui-refund-case-exact", half: "ui-refund-case-half", bounce: "ui-refund-case-bounce" };

/** @param {string} id */
export async function showRefund(id) {
  const dialog = view("refund-code");
  const error = part(dialog, "error");
  const open = new AbortController();
  const stayAwake = awakeWhileShowing(open.signal);
  let link = "";
  /** @type {string | undefined} */
  let connected;
  function show(/** @type {RefundCode} */ code) {
    link = code.qr?.text ?? "";
    part(dialog, "to-wallet").hidden = !code.qr || code.refund.from !== connected;
    if (!code.qr) error.querySelector("[data-tone=info]")?.remove();
    draw(dialog, code);
    stayAwake(Boolean(code.qr));
  }
  /** @type {Promise<RefundCode> | undefined} */
  let revealed;
  /** A cheque's code is the owner's to show, and they are asked once. */
  async function load() {
    const code = await call("refund", { id });
    if (!code.refund.payout?.ready) return code;
    revealed ??= call("reveal_refund", { id });
    return { refund: code.refund, qr: (await revealed).qr };
  }
  const reload = reloader(load, show, (problem) => error.replaceChildren(errorNotice(problem)));

  const first = await load();
  show(first);
  subscribe(open.signal, reload);
  reload();
  if (health()?.connect_methods.length) {
    attempt(dialog, error, async () => {
      connected = (await call("connect_settings", {})).owner?.address;
      reload();
    });
  }
  onPress(dialog, "to-wallet", (control) =>
    attempt(control, error, async () => {
      error.replaceChildren(notice("info", t("ui-owner-approve")));
      await call("send_refund_to_wallet", { id });
      error.replaceChildren(notice("info", t("ui-refund-approved")));
      reload();
    }),
  );
  onPress(dialog, "cancel", (control) =>
    attempt(control, error, () => call("cancel_refund", { id }).then(reload)),
  );
  const { payout } = first.refund;
  part(dialog, "practice").hidden = shop().books !== "practice" || Boolean(payout && !payout.cheque);
  const cases = payout ? { exact: "ui-refund-case-claim" } : CASES;
  part(dialog, "practice-hint").hidden = Boolean(payout);
  for (const [key, label] of Object.entries(cases)) {
    const name = /** @type {OwnerCase} */ (key);
    const run = (/** @type {HTMLElement} */ control) =>
      attempt(control, error, () => call("practice_refund", { link, case: name }));
    part(dialog, "cases").append(button({ name: `owner-${name}`, label: t(label), run }));
  }
  ask(dialog).then(() => open.abort());
}

/**
 * @param {HTMLElement} dialog
 * @param {RefundCode} code
 */
function draw(dialog, { refund, qr }) {
  const amount = formatPrice(refund.amount, refund.asset);
  dialog.dataset.status = refund.status;
  setTexts(dialog, { title: t("ui-refund-of", { amount }) });
  patch(part(dialog, "state"), refund.payout ? payoutNotices(refund, refund.payout) : notices(refund));
  patch(part(dialog, "facts"), facts(refund));
  part(dialog, "code").hidden = !qr;
  part(dialog, "cancel").hidden = refund.status !== "waiting" || Boolean(refund.payout?.cancelling);
  if (qr) showQr(dialog, qr, t("ui-refund-qr-alt", { amount }));
}

/** @param {RefundView} refund */
function notices({ status, bounced, to, amount, sent, asset }) {
  const amounts = { sent: formatPrice(sent, asset), asked: formatPrice(amount, asset) };
  if (status === "cancelled") return [notice("info", t("ui-refund-cancelled-text"))];
  if (status === "sent" && !to) return [notice("good", t("ui-refund-cash-text", amounts))];
  if (status === "sent" && sent === amount) return [notice("good", t("ui-refund-sent-text", amounts))];
  if (status === "sent") return [notice("warn", t("ui-refund-other-text", amounts))];
  // The code may have been paid already, and paying it again would refund twice.
  if (health()?.watch === "cannot_check") return [notice("warn", t("ui-refund-cannot-check"))];
  if (status === "on_its_way") return [notice("info", t("ui-refund-on-its-way-text"))];
  return [bounced ? notice("warn", t("ui-refund-bounced-text")) : notice("info", t("ui-refund-scan"))];
}

/**
 * @param {RefundView} refund
 * @param {PayoutView} payout
 */
function payoutNotices({ status, sent, asset }, { provider, cheque, is_mark, ready, problem }) {
  const words = { provider, amount: cheque ? formatPrice(cheque.amount, cheque.asset) : "" };
  const trouble = problem ? [notice("warn", problem.message)] : [];
  if (status === "cancelled") return [notice("info", t("ui-refund-payout-cancelled")), ...trouble];
  if (status !== "sent")
    return [
      notice("info", t(ready ? "ui-refund-cheque-scan" : "ui-refund-payout-waiting", words)),
      ...trouble,
    ];
  if (cheque) return [notice("good", t("ui-refund-cheque-claimed", words))];
  if (is_mark) return [notice("warn", t("ui-refund-marked-text"))];
  return [notice("good", t("ui-refund-returned-text", { amount: formatPrice(sent, asset) }))];
}

/** @param {RefundView} refund */
function facts({ to, from, comment }) {
  const values = { "ui-refund-to": to, "ui-refund-from": from, "ui-refund-comment": comment };
  return Object.entries(values).flatMap(([id, value]) => {
    if (!value) return [];
    const fact = view("fact", { name: t(id), value });
    part(fact, "value").classList.add("mono");
    return [fact];
  });
}
