/** @import { OrderView, TimelineEvent, TimelineKind } from "../api.js" */
import { patch, view } from "../lib/dom.js";
import { formatPrice, formatTime } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { call, reloader } from "../lib/ipc.js";

/** @type {Record<TimelineKind, string>} */
const WORDS = {
  created: "ui-timeline-created",
  switched: "ui-timeline-switched",
  card_discount: "ui-timeline-card",
  received: "ui-timeline-received",
  cash_taken: "ui-timeline-cash",
  attached: "ui-timeline-attached",
  detached: "ui-timeline-detached",
  accepted: "ui-timeline-accepted",
  cancelled: "ui-timeline-cancelled",
  expired: "ui-timeline-expired",
  refund_started: "ui-timeline-refund-started",
  refund_cancelled: "ui-timeline-refund-cancelled",
  refund_bounced: "ui-timeline-refund-bounced",
  refunded: "ui-timeline-refunded",
  marked_refunded: "ui-timeline-marked",
};

/**
 * Returns the function that shows an order's timeline in `host`.
 * @param {HTMLElement} host
 */
export function orderTimeline(host) {
  let reference = "";
  let shown = "";
  const reload = reloader(
    () => call("timeline", { reference }),
    (events) => patch(host, events.map(line)),
    ({ message }) => patch(host, [view("timeline-event", { what: message })]),
  );
  return (/** @type {OrderView} */ order) => {
    const state = JSON.stringify(order);
    if (state === shown) return;
    if (order.reference !== reference) host.replaceChildren();
    [reference, shown] = [order.reference, state];
    reload();
  };
}

/** @param {TimelineEvent} event */
function line({ at, kind, actor, amount, asset, provider }) {
  const what = t(WORDS[kind], { amount: amount && asset ? formatPrice(amount, asset) : "" });
  return view("timeline-event", {
    what,
    when: [formatTime(at), provider, actor].filter(Boolean).join(" · "),
  });
}
