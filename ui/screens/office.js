// The screens that selling does not need, which load together when one is first wanted.

export { catalogScreen as catalog } from "./catalog/catalog.js";
export { editProduct } from "./catalog/editor.js";
export { inboxScreen as inbox } from "./inbox.js";
export { ordersScreen as orders } from "./orders.js";
export { problemScreen as problem } from "./problem.js";
export { reportsScreen as reports } from "./reports/reports.js";
export { settingsScreen as settings } from "./settings/settings.js";
export { setupScreen as setup } from "./setup.js";
