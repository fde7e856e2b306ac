/** @import { Startup } from "./api.js" */
import { frame } from "./frame/frame.js";
import { listenForFullScreenKey } from "./frame/full-screen.js";
import { armChime } from "./lib/chime.js";
import { loadTemplates, present } from "./lib/dom.js";
import { call, onRefusal } from "./lib/ipc.js";
import { beginSession, onSessionStart, relayEvents } from "./lib/session.js";
import { clearAnnouncements } from "./parts/announce.js";
import { problemScreen } from "./screens/problem.js";
import { setupScreen } from "./screens/setup.js";
import { askOwner } from "./staff/approval.js";
import { readStaff } from "./staff/state.js";

const FRAGMENTS = [
  "backups/backups.html",
  "checkup/checkup.html",
  "frame/frame.html",
  "parts/counter.html",
  "parts/icons.html",
  "parts/parts.html",
  "screens/catalog/catalog.html",
  "receipts/receipts.html",
  "refunds/refunds.html",
  "screens/catalog/editor.html",
  "screens/export.html",
  "screens/inbox.html",
  "screens/orders.html",
  "screens/payment/payment.html",
  "screens/problem.html",
  "screens/reports/reports.html",
  "screens/sale.html",
  "screens/settings/settings.html",
  "screens/setup.html",
  "staff/staff.html",
];

/**
 * @param {Startup} startup
 * @param {AbortSignal} signal
 */
function rootView({ shop, problem }, signal) {
  if (problem) return problemScreen(problem);
  return shop ? frame(signal) : setupScreen();
}

const app = /** @type {HTMLElement} */ (document.getElementById("app"));
onSessionStart((startup, signal) => {
  clearAnnouncements();
  present(app, rootView(startup, signal));
});
onRefusal({ askOwner, locked: readStaff });
armChime();
listenForFullScreenKey();
// The browser's menu offers Back and Reload, which mean nothing on a till.
addEventListener("contextmenu", (event) => {
  const onText = event.target instanceof Element && event.target.closest("input, .verbatim");
  if (!onText) event.preventDefault();
});

const [startup] = await Promise.all([call("startup", {}), loadTemplates(FRAGMENTS), relayEvents()]);
await beginSession(startup);
