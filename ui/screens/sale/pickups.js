// The paid orders that were placed ahead, until they are handed over.

/** @import { OrderView } from "../../api.js" */
import { onPress, part, patch, shortly, view } from "../../lib/dom.js";
import { formatQuantity } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { call, reloader } from "../../lib/ipc.js";
import { health, subscribe } from "../../lib/session.js";
import { act } from "../../parts/announce.js";
import { complain } from "./cart-state.js";

/**
 * @param {AbortSignal} signal
 * @param {HTMLElement} root
 * @param {(count: number) => void} counted
 */
export function pickupList(signal, root, counted) {
  function show(/** @type {OrderView[]} */ orders) {
    part(root, "ahead").hidden = orders.length === 0;
    patch(part(root, "pickups"), orders.map(row));
    counted(orders.length);
  }

  // A shop that takes no orders ahead is spared the call.
  const reload = reloader(async () => (health()?.pickup_count ? call("pickups", {}) : []), show, complain);
  const reloadShortly = shortly(signal, reload);
  subscribe(signal, (event) => {
    if (event.event === "health" || (event.event === "order" && event.order.pickup)) reloadShortly();
  });
  reload();
}

/** @param {OrderView} order */
function row({ reference, pickup, sale, note }) {
  const isReady = pickup?.stage === "ready";
  const element = view("pickup", {
    number: String(pickup?.number ?? ""),
    customer: pickup?.customer ?? "",
    items: sale.lines
      .map(({ name, quantity }) => `${formatQuantity(quantity)}\u00a0×\u00a0${name}`)
      .join(", "),
    wish: note,
    advance: t(isReady ? "ui-pickup-collected" : "ui-pickup-ready"),
  });
  Object.assign(element.dataset, { key: reference, stage: pickup?.stage });
  part(element, "wish").hidden = !note;
  const stage = isReady ? "collected" : "ready";
  onPress(element, "advance", (control) => act(control, () => call("advance_pickup", { reference, stage })));
  return element;
}
