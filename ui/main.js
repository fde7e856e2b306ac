import { frame } from "./frame/frame.js";
import { listenForFullScreenKey } from "./frame/full-screen.js";
import { armChime } from "./lib/chime.js";
import { loadTemplates, present } from "./lib/dom.js";
import { call, onRefusal } from "./lib/ipc.js";
import { office } from "./lib/later.js";
import { beginSession, onSessionStart, relayEvents } from "./lib/session.js";
import { clearAnnouncements } from "./parts/announce.js";
import { askOwner } from "./staff/approval.js";
import { readStaff } from "./staff/state.js";

/** Those of the Sale screen. The others are in lib/later.js. */
const FRAGMENTS = [
  "frame/frame.html",
  "parts/counter.html",
  "parts/icons.html",
  "parts/parts.html",
  "screens/sale.html",
  "staff/staff.html",
];

const app = /** @type {HTMLElement} */ (document.getElementById("app"));
onSessionStart(async ({ shop, problem }, signal) => {
  clearAnnouncements();
  if (shop && !problem) return present(app, frame(signal));
  const screens = office.loaded ?? (await office.load());
  if (!signal.aborted) present(app, problem ? screens.problem(problem) : screens.setup());
});
onRefusal({ askOwner, locked: readStaff });
armChime();
listenForFullScreenKey();
// The browser's menu offers Back and Reload, which mean nothing on a till.
addEventListener("contextmenu", (event) => {
  const onText = event.target instanceof Element && event.target.closest("input, .verbatim");
  if (!onText) event.preventDefault();
});

const [startup, choices] = await Promise.all([
  call("startup", {}),
  call("choices", {}),
  loadTemplates(FRAGMENTS),
  relayEvents(),
]);
await beginSession(startup, choices);
