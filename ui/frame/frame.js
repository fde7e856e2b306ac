/** @import { Route } from "../lib/navigation.js" */
import { part, present, setTexts, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { office, payment } from "../lib/later.js";
import { go, onNavigate } from "../lib/navigation.js";
import { shop, subscribe } from "../lib/session.js";
import { BANNERS } from "../parts/banners.js";
import { printAsOrdersArePaid } from "../receipts/printing.js";
import { clearDraft } from "../screens/sale/draft.js";
import { saleScreen } from "../screens/sale.js";
import { followLock } from "../staff/locking.js";
import { staff } from "../staff/state.js";
import { showWalletNotice } from "../staff/wallet-notice.js";
import { announceArrivals } from "./arrivals.js";
import { fullScreenButton } from "./full-screen.js";
import { listenForScans } from "./scanning.js";
import { statusLine } from "./status-line.js";

/** Long enough for the Sale screen to fill, and too short for a sale. */
const PRELOAD_AFTER_MS = 300;

/**
 * The function that builds the route's screen, or nothing while that has yet to load.
 * @param {Route} route
 * @returns {((signal: AbortSignal) => HTMLElement) | undefined}
 */
function builderOf(route) {
  if (route.screen === "sale") return saleScreen;
  if (route.screen !== "payment") return office.loaded?.[route.screen];
  const { loaded } = payment;
  return loaded && ((signal) => loaded.paymentScreen(signal, route.checkout));
}

/**
 * The window of an open shop, starting on Sale.
 * @param {AbortSignal} signal
 */
export function frame(signal) {
  const root = view("frame");
  const buttons = [...root.querySelectorAll("nav [data-screen]")];
  let visit = new AbortController();
  /** @type {Route} */
  let current = { screen: "sale" };

  onNavigate((route) => {
    visit.abort();
    visit = new AbortController();
    current = staff().locked ? { screen: "sale" } : route;
    if (staff().locked) return part(root, "screen").replaceChildren();
    document.body.dataset.showing = route.screen;
    const onRail = route.screen === "payment" ? "sale" : route.screen;
    for (const button of buttons) {
      button.setAttribute("aria-current", button.getAttribute("data-screen") === onRail ? "page" : "false");
    }
    const build = builderOf(route);
    if (build) return present(part(root, "screen"), build(visit.signal));
    const { signal: staying } = visit;
    part(root, "screen").replaceChildren();
    (route.screen === "payment" ? payment : office).load().then(() => staying.aborted || go(route));
  });
  signal.addEventListener("abort", () => visit.abort());
  for (const button of buttons) {
    const screen = /** @type {Exclude<Route["screen"], "payment">} */ (button.getAttribute("data-screen"));
    button.addEventListener("click", () => go({ screen }));
  }

  showBanner(root);
  fullScreenButton(signal, part(root, "full-screen"));
  printAsOrdersArePaid(signal);
  showInboxCount(signal, part(root, "inbox-count"));
  root.append(statusLine(signal));
  ignoreStrayClicks(root);
  announceArrivals(signal, () => (current.screen === "payment" ? current.checkout.order.reference : null));
  followLock(signal, root, () => current.screen === "payment");
  showWalletNotice(signal, part(root, "wallet-notice"));
  listenForScans(signal);
  clearDraft();
  go(current);
  setTimeout(payment.load, PRELOAD_AFTER_MS);
  return root;
}

/** @param {HTMLElement} root */
function showBanner(root) {
  const banner = BANNERS[shop().books];
  if (!banner) return;
  part(root, "banner").hidden = false;
  setTexts(root, { "banner-title": t(banner.title), "banner-text": t(banner.text) });
}

/**
 * @param {AbortSignal} signal
 * @param {HTMLElement} badge
 */
function showInboxCount(signal, badge) {
  subscribe(signal, (event) => {
    if (event.event !== "health") return;
    const count = event.health.inbox_count;
    badge.textContent = count > 99 ? "99+" : String(count);
    badge.hidden = count === 0;
  });
}

/**
 * When the first half of a double click takes its button away, the second half must not press
 * whatever has come in its place.
 * @param {HTMLElement} root
 */
function ignoreStrayClicks(root) {
  /** @type {EventTarget | null} */
  let first = null;
  const guard = (/** @type {MouseEvent} */ event) => {
    if (event.detail <= 1) {
      first = event.target;
    } else if (first instanceof Node && !first.isConnected) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  root.addEventListener("mousedown", guard, true);
  root.addEventListener("click", guard, true);
}
