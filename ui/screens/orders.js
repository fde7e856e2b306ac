/** @import { OrderView } from "../api.js" */
import { part, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { subscribe } from "../lib/session.js";
import { orderPage, orderRow } from "../parts/order.js";
import { emptyState, pagedList } from "../parts/paged-list.js";
import { tabs } from "../parts/tabs.js";
import { orderDetails } from "./order-details.js";
import { orderSearch } from "./order-search.js";

/** @param {AbortSignal} signal */
export function ordersScreen(signal) {
  const root = view("orders");
  const views = [
    { id: "all", label: t("ui-orders-all") },
    { id: "unfinished", label: t("ui-open-orders") },
  ];
  const search = orderSearch(part(root, "search"), () => {
    list = listOrders("all");
  });
  const showDetails = orderDetails(part(root, "details"), choose);
  const showFilter = tabs(part(root, "filter"), (id) => {
    list = listOrders(id);
  });
  /** @type {OrderView | undefined} */
  let chosen;
  let listings = 0;
  let list = listOrders("all");

  function choose(/** @type {OrderView} */ order) {
    chosen = order;
    showDetails(order);
    list.redraw();
  }

  function row(/** @type {OrderView} */ order) {
    const element = orderRow(order, () => choose(order));
    // A row is kept while it looks the same, so it must be told apart by all that a press shows.
    element.dataset.state = JSON.stringify(order);
    part(element, "open").setAttribute("aria-current", String(order.reference === chosen?.reference));
    return element;
  }

  function listOrders(/** @type {string} */ filter) {
    const unfinished = filter === "unfinished";
    showFilter(views, filter);
    if (unfinished) search.clear();
    const query = search.query();
    const nothing = unfinished ? "ui-open-orders-empty" : "ui-orders-empty";
    const turn = ++listings;
    chosen = undefined;
    return pagedList(part(root, "list"), {
      page: (after) => orderPage(after, unfinished, query),
      row,
      empty: emptyState("orders", t(Object.keys(query).length > 0 ? "ui-orders-no-match" : nothing)),
      loaded(orders) {
        // The reply to an earlier search must not choose the order that is shown.
        if (turn !== listings) return;
        chosen = orders.find(({ reference }) => reference === chosen?.reference) ?? chosen ?? orders[0];
        showDetails(chosen);
      },
    });
  }

  subscribe(signal, (event) => {
    if (event.event === "order" && event.order.reference === chosen?.reference) chosen = event.order;
    if (chosen) choose(chosen);
    if (event.event !== "health") list.reload();
  });
  return root;
}
