// What the payment screen adds for a connected wallet.

/** @import { ConnectionStep, OrderView } from "../../api.js" */
import { select } from "../../lib/dom.js";
import { formatAsset, formatQuantity } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { call } from "../../lib/ipc.js";
import { act } from "../../parts/announce.js";
import { walletAppOptions } from "../../parts/choices.js";
import { notice } from "../../parts/notice.js";

/** @type {Record<ConnectionStep, string>} */
export const STEPS = {
  waiting: "ui-connect-hint",
  preparing: "ui-connect-preparing",
  asking: "ui-connect-asking",
  sent: "ui-connect-sent",
  failed: "ui-connect-failed",
};

const NO_DISCOUNT = { held: "ui-card-held", unproven: "ui-card-unproven", unchecked: "ui-card-unchecked" };

/** @param {OrderView} order */
export function discountNotices({ connection }) {
  if (connection?.card?.state !== "discount") return [];
  return [notice("good", t("ui-card-discount", { percent: formatQuantity(connection.card.percent) }))];
}

/** @param {OrderView} order */
export function connectionNotices(order) {
  const { connection, asset } = order;
  const { problem, fee, card } = connection ?? {};
  const notices = problem ? [notice("warn", problem.message)] : [];
  if (order.wallet_may_pay && !connection) notices.push(notice("warn", t("ui-connect-may-pay")));
  notices.push(...discountNotices(order));
  if (card && card.state !== "none" && card.state !== "discount") {
    notices.push(notice("info", t(NO_DISCOUNT[card.state])));
  }
  if (fee) notices.push(notice("info", t("ui-connect-fee", { fee: formatAsset(fee, asset) })));
  return notices;
}

/**
 * Runs the list of wallet apps, which is fetched when first needed. Returns the function that shows it.
 * @param {HTMLElement} root
 * @param {string} reference
 */
export function appPicker(root, reference) {
  const picker = select(root, "app");
  picker.addEventListener("change", () =>
    act(picker, () => call("choose_wallet_app", { reference, app: picker.value || null })),
  );
  return (/** @type {OrderView} */ { connection }) => {
    picker.hidden = !connection;
    picker.style.visibility = connection?.step === "waiting" ? "" : "hidden";
    select(root, "form").hidden = Boolean(connection);
    if (!connection) return;
    const choose = () => Object.assign(picker, { value: connection.app ?? "" });
    if (picker.length > 0) choose();
    else
      act(picker, async () => picker.append(...walletAppOptions(await call("wallet_apps", {})))).then(choose);
  };
}
