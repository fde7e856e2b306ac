/** @import { CustomerCase, OrderView, WalletCase } from "../../api.js" */
import { input, part, patch, view } from "../../lib/dom.js";
import { t } from "../../lib/i18n.js";
import { call } from "../../lib/ipc.js";
import { act } from "../../parts/announce.js";
import { button } from "../../parts/notice.js";
import { outageSwitch } from "../../parts/outage.js";

/** @type {Record<CustomerCase, string>} */
const CASES = {
  exact: "ui-case-exact",
  short: "ui-case-short",
  over: "ui-case-over",
  twice: "ui-case-twice",
  late: "ui-case-late",
  wrong_asset: "ui-case-wrong-asset",
  no_reference: "ui-case-no-reference",
  encrypted_comment: "ui-case-encrypted-comment",
  typed_reference: "ui-case-typed-reference",
  never_final: "ui-case-never-final",
  fake_token: "ui-case-fake-token",
  spam: "ui-case-spam",
};

/** @type {CustomerCase[]} */
const AT_PROVIDERS = ["exact", "short", "wrong_asset", "never_final"];

/** @type {CustomerCase[]} */
const IN_TELEGRAM = ["exact", "twice", "never_final"];

/** @type {[WalletCase, string][]} */
const WALLETS = [
  ["approves", "ui-case-approves"],
  ["no_gram", "ui-case-no-gram"],
  ["declines", "ui-case-declines"],
  ["wrong_network", "ui-case-wrong-network"],
  ["unsupported", "ui-case-unsupported"],
  ["silent", "ui-case-silent"],
];

/** @type {[WalletCase, string][]} */
const CARDS = [
  ["has_card", "ui-case-has-card"],
  ["fake_card", "ui-case-fake-card"],
];

/**
 * The practice panel, which pays by reading the link as a wallet would.
 * @param {AbortSignal} signal
 * @param {() => OrderView} order
 */
export function testCustomer(signal, order) {
  const root = view("test-customer");
  const link = () => order().link ?? "";
  outageSwitch(signal, input(root, "outage"));

  function cases() {
    const { connection, invoice, method } = order();
    if (connection) {
      return [...WALLETS, ...(connection.asks_card ? CARDS : [])].map(([name, label]) =>
        caseButton(name, label, () => call("practice_connect", { link: link(), case: name })),
      );
    }
    const hosted = ["telegram", "stars"].includes(method) ? IN_TELEGRAM : AT_PROVIDERS;
    const names = invoice ? hosted : /** @type {CustomerCase[]} */ (Object.keys(CASES));
    return names.map((name) =>
      caseButton(name, CASES[name], () => call("practice_pay", { link: link(), case: name })),
    );
  }

  let shown = "";
  function show() {
    const buttons = cases();
    const names = buttons.map((each) => each.dataset.part).join();
    buttons[0]?.classList.add("primary");
    // A button that is busy differs from a fresh one, and must stay.
    if (names !== shown) patch(part(root, "cases"), buttons);
    shown = names;
  }
  return { root, show };
}

/**
 * @param {string} name
 * @param {string} label
 * @param {() => Promise<unknown>} work
 */
function caseButton(name, label, work) {
  return button({ name: `case-${name}`, label: t(label), run: (control) => act(control, work) });
}
