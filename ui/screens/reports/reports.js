import { part, view } from "../../lib/dom.js";
import { t } from "../../lib/i18n.js";
import { tabs } from "../../parts/tabs.js";
import { staff } from "../../staff/state.js";
import { reconciliationPane } from "./reconciliation.js";
import { salesPane } from "./sales.js";
import { shiftPane } from "./shift.js";

const PANES = [
  { id: "sales", label: "ui-report-sales", open: salesPane },
  { id: "shift", label: "ui-shift", open: shiftPane },
  { id: "wallet", label: "ui-reconcile", open: reconciliationPane },
];

/** @param {AbortSignal} signal */
export function reportsScreen(signal) {
  const root = view("reports");
  const choices = PANES.map(({ id, label }) => ({ id, label: t(label) }));
  const showTabs = tabs(part(root, "panes"), choose);
  let visit = new AbortController();
  signal.addEventListener("abort", () => visit.abort());

  function choose(/** @type {string} */ id) {
    visit.abort();
    visit = new AbortController();
    showTabs(choices, id);
    const chosen = PANES.filter((pane) => pane.id === id);
    part(root, "pane").replaceChildren(...chosen.map(({ open }) => open(visit.signal)));
  }
  // The other panes would greet a cashier by asking for an owner's PIN.
  choose(staff().signed_in?.role === "cashier" ? "shift" : "sales");
  return root;
}
