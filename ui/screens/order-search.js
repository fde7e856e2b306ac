/** @import { OrdersRequest } from "../api.js" */
import { input, onPress, onSubmit, part, select } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { allMethodChoices } from "../parts/choices.js";
import { STATUSES } from "../parts/order.js";

/**
 * The search box and filters of the Orders screen.
 * @param {HTMLElement} root
 * @param {() => void} changed
 */
export function orderSearch(root, changed) {
  const form = /** @type {HTMLFormElement} */ (root);
  const offer = (/** @type {string} */ name, /** @type {{ id: string, label: string }[]} */ choices) =>
    select(root, name).append(
      new Option(t("ui-orders-any"), ""),
      ...choices.map(({ id, label }) => new Option(label, id)),
    );
  offer(
    "status",
    Object.entries(STATUSES).map(([id, { label }]) => ({ id, label: t(label) })),
  );
  offer("method", [...allMethodChoices(), { id: "cash", label: t("ui-cash") }]);
  // Without the names, the other filters still work.
  call("cashiers", {})
    .catch(() => [])
    .then((names) => {
      offer(
        "cashier",
        names.map((name) => ({ id: name, label: name })),
      );
      part(root, "by").hidden = names.length === 0;
    });

  /** @returns {OrdersRequest} */
  const query = () => Object.fromEntries([...new FormData(form)].filter(([, value]) => value !== ""));
  let asked = JSON.stringify(query());
  const look = () => {
    const before = asked;
    asked = JSON.stringify(query());
    if (asked !== before) changed();
  };

  // A filter that is out of sight must not go on hiding orders.
  onPress(root, "more", (button) => {
    const filters = part(root, "filters");
    filters.hidden = !filters.hidden;
    button.setAttribute("aria-expanded", String(!filters.hidden));
    const text = input(root, "text").value;
    form.reset();
    input(root, "text").value = text;
    look();
  });
  for (const event of ["input", "change"]) form.addEventListener(event, look);
  onSubmit(form, look);

  const clear = () => {
    form.reset();
    asked = JSON.stringify(query());
  };
  return { query, clear };
}
