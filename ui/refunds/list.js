/** @import { RefundStatus, RefundView } from "../api.js" */
import { onPress, part, view } from "../lib/dom.js";
import { formatPrice, formatTime, shortAddress } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { act } from "../parts/announce.js";
import { showRefund } from "./code.js";

/** @type {Record<RefundStatus | "bounced", { label: string, tone: string }>} */
const BADGES = {
  waiting: { label: "ui-refund-waiting", tone: "warn" },
  bounced: { label: "ui-refund-bounced", tone: "warn" },
  on_its_way: { label: "ui-refund-on-its-way", tone: "info" },
  sent: { label: "ui-refund-sent", tone: "good" },
  cancelled: { label: "ui-refund-cancelled", tone: "plain" },
};

/**
 * The refunds of an order or a payment; nothing when it has none.
 * @param {RefundView[]} refunds
 */
export function refundList(refunds) {
  if (refunds.length === 0) return [];
  const list = view("refund-list");
  list.dataset.key = "refunds";
  part(list, "refunds").append(...refunds.map(row));
  return [list];
}

/** @param {RefundView} refund */
function row({ id, status, bounced, amount, sent, asset, to, payout, created_at }) {
  const { label, tone } = BADGES[bounced ? "bounced" : status];
  const element = view("refund-row", {
    returned: formatPrice(status === "sent" ? sent : amount, asset),
    about: `${formatTime(created_at)} · ${to ? shortAddress(to) : (payout?.provider ?? t("ui-cash"))}`,
    progress: t(payoutLabel(status, payout) ?? label),
  });
  element.dataset.key = id;
  part(element, "progress").dataset.tone = tone;
  part(element, "open-refund").hidden = !to && !payout;
  onPress(element, "open-refund", (control) => act(control, () => showRefund(id)));
  return element;
}

/**
 * @param {RefundStatus} status
 * @param {RefundView["payout"]} payout
 */
function payoutLabel(status, payout) {
  if (payout?.ready) return "ui-refund-unclaimed";
  return status === "sent" && payout?.is_mark ? "ui-refund-marked" : undefined;
}
