// What the Sale screen can start without. Each part is its modules and their templates.

import { loadTemplates } from "./dom.js";

/**
 * @template T
 * @param {() => Promise<T>} modules
 * @param {string[]} templates
 */
function later(modules, templates) {
  /** @type {Promise<T> | undefined} */
  let loading;
  const part = {
    /** @type {T | undefined} */
    loaded: undefined,
    load() {
      loading ??= Promise.all([modules(), loadTemplates(templates)]).then(([loaded]) => {
        part.loaded = loaded;
        return loaded;
      });
      return loading;
    },
  };
  return part;
}

export const payment = later(
  () => import("../screens/payment/payment.js"),
  ["receipts/receipts.html", "screens/payment/payment.html"],
);

export const office = later(
  () => import("../screens/office.js"),
  [
    "backups/backups.html",
    "checkup/checkup.html",
    "connect/connect.html",
    "receipts/receipts.html",
    "refunds/refunds.html",
    "screens/catalog/catalog.html",
    "screens/catalog/editor.html",
    "screens/export.html",
    "screens/inbox.html",
    "screens/orders.html",
    "screens/problem.html",
    "screens/reports/reports.html",
    "screens/settings/settings.html",
    "screens/setup.html",
    "telegram/telegram.html",
  ],
);
