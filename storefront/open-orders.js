import { getOrders } from "./api.js";
import { fill, part, view } from "./dom.js";
import { go } from "./navigation.js";
import { poll } from "./poll.js";
import { STATES } from "./states.js";
import { t } from "./words.js";

const POLL_SECONDS = 5;

/** @param {import("./api.js").Order} order */
function row({ reference, state, number, lines }) {
  const root = view("open-order", {
    badge: String(number ?? "…"),
    state: t(STATES[state].title),
    summary: lines.map(({ name, quantity }) => (quantity > 1 ? `${name} × ${quantity}` : name)).join(", "),
  });
  root.dataset.tone = STATES[state].tone;
  part(root, "open").addEventListener("click", () => go({ screen: "order", reference }));
  return root;
}

/**
 * @param {HTMLElement} list
 * @param {AbortSignal} signal
 */
export function showOpenOrders(list, signal) {
  /** @param {{ orders: import("./api.js").Order[] }} answer */
  function answered({ orders }) {
    const open = orders.filter((order) => STATES[order.state].tone !== "over");
    const shown = open.map((order) => [order.reference, order.state, order.number]);
    fill(list, shown, () => open.map(row));
    list.hidden = open.length === 0;
    return open.some((order) => STATES[order.state].pollSeconds) ? POLL_SECONDS : null;
  }
  poll({ ask: getOrders, answered }, signal);
}
