/** @import { Checkout } from "../api.js" */

/**
 * @typedef {{ screen: "sale" | "orders" | "catalog" | "inbox" | "reports" | "settings" }
 *   | { screen: "payment", checkout: Checkout }} Route
 */

/** @type {(route: Route) => void} */
let navigate = () => {};

/** @param {typeof navigate} handler */
export function onNavigate(handler) {
  navigate = handler;
}

/** @param {Route} route */
export function go(route) {
  navigate(route);
}
