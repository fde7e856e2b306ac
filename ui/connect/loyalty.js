// Settings for loyalty cards, and the queue of customers who have earned one.

/** @import { EarnedCard, LoyaltyView } from "../api.js" */
import { input, part, patch, setTexts, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { attempt, button, notice, showIn } from "../parts/notice.js";
import { submitWith } from "../screens/settings/form.js";
import { inviteOwner } from "./invitation.js";

const REMARKS = { unconfirmed: "ui-loyalty-unconfirmed", elsewhere: "ui-loyalty-elsewhere" };

export function loyaltySection() {
  const root = view("settings-loyalty");
  const [on, collection] = [input(root, "on"), input(root, "collection")];
  const [discount, orders] = [input(root, "discount"), input(root, "orders")];
  const outcome = part(root, "outcome");
  const reload = async () => showQueue(await call("loyalty", {}));

  function showFields() {
    part(root, "fields").hidden = !on.checked;
    collection.required = on.checked;
  }

  function showQueue(/** @type {LoyaltyView} */ { queue, given, orders_for_card }) {
    part(root, "cards").hidden = orders_for_card === 0;
    part(root, "nobody").hidden = queue.length > 0;
    setTexts(root, { given: t("ui-loyalty-given", { count: String(given) }) });
    patch(part(root, "queue"), queue.map(row));
  }

  async function give(/** @type {string} */ address, /** @type {boolean} */ transfer) {
    const { owner, apps } = await call("connect_settings", {});
    if (!owner && !(await inviteOwner(apps))) return;
    showIn(outcome, notice("info", t("ui-owner-approve")));
    await call("give_card", { address, transfer }).finally(reload);
    outcome.replaceChildren();
  }

  function row(/** @type {EarnedCard} */ { address, orders, state }) {
    const element = view("earned-card", { address, orders: t("ui-loyalty-paid", { count: String(orders) }) });
    element.dataset.key = address;
    if (state !== "queued") element.append(notice("warn", t(REMARKS[state])));
    /** @type {(name: string, label: string, work: () => Promise<unknown>) => HTMLElement} */
    const action = (name, label, work) =>
      button({ name, label, run: (control) => attempt(control, outcome, work) });
    const giving = [
      action("mint", t("ui-loyalty-mint"), () => give(address, false)),
      action("transfer", t("ui-loyalty-transfer"), () => give(address, true)),
    ];
    const actions = state === "unconfirmed" ? [action("check", t("ui-loyalty-check"), reload)] : giving;
    part(element, "actions").append(...actions);
    return element;
  }

  on.addEventListener("change", showFields);
  submitWith(part(root, "rules"), t("ui-save"), async () => {
    const form = {
      collection: on.checked ? collection.value : "",
      discount_percent: discount.value,
      orders_for_card: orders.value,
    };
    showQueue(await call("set_loyalty", form));
    return [notice("good", t("ui-saved"))];
  });
  for (const name of ["rules", "cards"]) part(root, name).hidden = true;
  attempt(root, outcome, async () => {
    const first = await call("loyalty", {});
    on.checked = first.collection !== null;
    collection.value = first.collection ?? first.practice_collection ?? "";
    [discount.value, orders.value] = [first.discount_percent, String(first.orders_for_card || "")];
    part(root, "rules").hidden = false;
    showFields();
    showQueue(first);
  });
  return root;
}
