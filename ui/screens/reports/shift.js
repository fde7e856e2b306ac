/** @import { DrawerView, ShiftReport } from "../../api.js" */
import { onPress, part, patch, view } from "../../lib/dom.js";
import { formatPrice, formatTime } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { call } from "../../lib/ipc.js";
import { subscribe } from "../../lib/session.js";
import { act } from "../../parts/announce.js";
import { button } from "../../parts/notice.js";
import { emptyState, pagedList } from "../../parts/paged-list.js";
import { card, loadInto } from "./cards.js";
import { closeShift, difference, moveCash, openShift, showPaper } from "./shift-dialogs.js";
import { cashMoveRow } from "./summary.js";

/** @param {AbortSignal} signal */
export function shiftPane(signal) {
  const root = view("report-shift");
  const closed = pagedList(part(root, "closed"), {
    async page(after) {
      const { reports, next } = await call("closed_shifts", { after });
      return { items: reports, next };
    },
    row: closedRow,
    empty: emptyState("orders", t("ui-shift-no-z-reports")),
  });

  /** @type {(name: string, label: string, work: () => Promise<unknown>, ...looks: string[]) => HTMLElement} */
  const action = (name, label, work, ...looks) => {
    // The pane is what is busy: `patch` would replace a busy button, and the focus would be lost.
    const run = () => act(root, () => work().finally(refresh));
    return button({ name, label: t(label), run }, ...looks);
  };
  function refresh() {
    load({ quiet: true });
    closed.reload();
  }
  const actions = (/** @type {boolean} */ open) => [
    open
      ? action("close-shift", "ui-shift-close", closeShift, "primary")
      : action("open-shift", "ui-shift-open", openShift, "primary"),
    ...(open
      ? [
          action("cash-in", "ui-shift-in", () => moveCash(false)),
          action("cash-out", "ui-shift-out", () => moveCash(true)),
        ]
      : []),
    action("x-report", "ui-shift-x", () => showPaper(null)),
  ];

  const load = loadInto(
    part(root, "drawer"),
    () => call("shift_report", { number: null }),
    ({ drawer, cash_moves }) => {
      patch(part(root, "actions"), actions(drawer !== null));
      if (!drawer) return [card(t("ui-shift-none"), [], t("ui-shift-none-note"))];
      const moves = cash_moves.map(cashMoveRow);
      return [drawerCard(drawer), ...(moves.length > 0 ? [card(t("ui-report-cash-moves"), moves)] : [])];
    },
  );
  subscribe(signal, ({ event }) => (event === "order" || event === "refresh") && load({ quiet: true }));
  return root;
}

/** @param {DrawerView} drawer */
function drawerCard(drawer) {
  /** @type {[keyof DrawerView, string][]} */
  const lines = [
    ["float", "ui-shift-float"],
    ["cash_taken", "ui-shift-taken"],
    ["cash_refunded", "ui-shift-refunded"],
    ["paid_in", "ui-shift-paid-in"],
    ["paid_out", "ui-shift-paid-out"],
    ["expected", "ui-shift-expected"],
  ];
  const rows = lines.map(([key, label]) => ({
    key,
    name: t(label),
    value: formatPrice(String(drawer[key]), drawer.currency),
    summed: key === "expected",
  }));
  const opened = [t("ui-shift-opened", { time: formatTime(drawer.opened_at) }), drawer.opened_by];
  return card(t("ui-shift-number", { number: drawer.shift }), rows, opened.filter(Boolean).join(" · "));
}

/** @param {ShiftReport} report */
function closedRow({ z_number, until, net, currency, drawer }) {
  const { tone, text } = difference(drawer);
  const row = view("order-row", {
    total: `Z\u00a0${z_number} · ${formatPrice(net, currency)}`,
    about: [formatTime(until), drawer?.closed_by].filter(Boolean).join(" · "),
    status: text,
  });
  row.dataset.key = String(z_number);
  part(row, "status").dataset.tone = tone;
  onPress(row, "open", (control) => act(control, () => showPaper(z_number)));
  return row;
}
