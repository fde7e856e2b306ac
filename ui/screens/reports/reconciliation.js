/** @import { AssetCheck, CreditTally, Place, WalletBalance } from "../../api.js" */
import { onPress, part, view } from "../../lib/dom.js";
import { formatAsset } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { call } from "../../lib/ipc.js";
import { act } from "../../parts/announce.js";
import { notice } from "../../parts/notice.js";
import { card, cardGrid, headlines, loadInto } from "./cards.js";

/** @type {Record<Place, string>} */
const PLACES = {
  order: "ui-reconcile-on-orders",
  inbox: "ui-inbox",
  dismissed: "ui-pile-dismissed",
  dust: "ui-pile-dust",
  other_till: "ui-pile-other-tills",
};

export function reconciliationPane() {
  const root = view("report-wallet");
  const loads = [
    loadInto(part(root, "balances"), () => call("wallet_balances", {}), drawBalances),
    loadInto(
      part(root, "checks"),
      () => call("reconcile", {}),
      (checks) => [cardGrid(checks.map(checkCard))],
    ),
  ];
  onPress(root, "again", (control) => act(control, () => Promise.all(loads.map((load) => load()))));
  return root;
}

/** @param {WalletBalance[]} balances */
function drawBalances(balances) {
  const tiles = balances.map(({ asset, amount }) => ({
    key: asset,
    name: t("ui-reconcile-balance", { asset }),
    value: amount === null ? t("ui-reconcile-unknown") : formatAsset(amount, asset),
  }));
  const problem = balances.find((balance) => balance.problem)?.problem;
  return [headlines(tiles), ...(problem ? [notice("warn", problem.message)] : [])];
}

/** @param {AssetCheck} check */
function checkCard({ asset, seen, places, unexplained, agrees }) {
  const row = (/** @type {string} */ label, /** @type {CreditTally} */ { count, amount }) => ({
    name: `${t(label)} (${count})`,
    value: formatAsset(amount, asset),
  });
  const element = card(asset, [
    ...places.map((tally) => ({ ...row(PLACES[tally.place], tally), key: tally.place })),
    { ...row("ui-reconcile-seen", seen), summed: true },
  ]);
  const gap = { count: unexplained.count, amount: formatAsset(unexplained.amount, asset) };
  element.append(
    agrees ? notice("good", t("ui-reconcile-agrees")) : notice("bad", t("ui-reconcile-differs", gap)),
  );
  return element;
}
