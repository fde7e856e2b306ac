/** @import { RangePreset, ReportRequest, ReportView } from "../../api.js" */

import { input, onPress, part, select, view } from "../../lib/dom.js";
import { formatPrice, formatQuantity } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { call } from "../../lib/ipc.js";
import { subscribe } from "../../lib/session.js";
import { act, announce } from "../../parts/announce.js";
import { emptyState } from "../../parts/paged-list.js";
import { staff } from "../../staff/state.js";
import { exportButton } from "../export.js";
import { finishPrinting, headlines, isZero, loadInto } from "./cards.js";
import { chart } from "./chart.js";
import { summaryCards } from "./summary.js";

const PRESETS = {
  today: "ui-report-today",
  yesterday: "ui-report-yesterday",
  seven_days: "ui-report-seven-days",
  this_month: "ui-report-this-month",
  last_month: "ui-report-last-month",
  "": "ui-report-custom",
};

/** @param {AbortSignal} signal */
export function salesPane(signal) {
  const root = view("report-sales");
  const [preset, from, to] = [select(root, "preset"), input(root, "from"), input(root, "to")];
  preset.append(...Object.entries(PRESETS).map(([id, label]) => new Option(t(label), id)));

  /** @returns {ReportRequest} */
  const request = () =>
    preset.value
      ? { preset: /** @type {RangePreset} */ (preset.value) }
      : { from: from.value || undefined, to: to.value || undefined };

  const load = loadInto(
    part(root, "report"),
    () => call("report", request()),
    (report) => {
      if (preset.value) [from.value, to.value] = [report.from, report.to];
      return draw(report);
    },
  );
  preset.addEventListener("change", () => load());
  for (const date of [from, to]) {
    date.addEventListener("change", () => {
      preset.value = "";
      if (from.value && to.value) load();
    });
  }
  // Only today's is live: a long range is too much work to repeat for every sale.
  // A cashier would be asked for an owner's PIN each time.
  const isLive = () => preset.value === "today" && staff().signed_in?.role !== "cashier";
  subscribe(signal, ({ event }) => event === "order" && isLive() && load({ quiet: true }));

  onPress(root, "print", (control) =>
    act(control, async () => {
      if (await finishPrinting(await call("print_report", request())))
        announce("good", t("ui-report-printed"));
    }),
  );
  part(root, "actions").append(exportButton(() => ({ from: from.value || null, to: to.value || null })));
  return root;
}

/** @param {ReportView} report */
function draw(report) {
  const { currency, sales, net, takings, cash_moves } = report;
  if (
    sales === 0 &&
    isZero(net) &&
    takings.length + cash_moves.length + report.other_currencies.length === 0
  ) {
    return [emptyState("reports", t("ui-report-empty"))];
  }
  const top = headlines([
    { key: "net", name: t("ui-report-net"), value: formatPrice(net, currency) },
    { key: "sales", name: t("ui-report-count"), value: formatQuantity(String(sales)) },
    { key: "refunds", name: t("ui-report-refunds"), value: formatPrice(report.refunds, currency) },
    { key: "tips", name: t("ui-report-tips"), value: formatPrice(report.tips, currency) },
  ]);
  return [top, ...chart(report.chart, currency), ...summaryCards(report)];
}
