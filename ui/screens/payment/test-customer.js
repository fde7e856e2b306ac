/** @import { CustomerCase } from "../../api.js" */
import { input, part, view } from "../../lib/dom.js";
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

/**
 * The practice panel, which pays by reading the link as a wallet would.
 * @param {AbortSignal} signal
 * @param {() => string} link
 */
export function testCustomer(signal, link) {
  const root = view("test-customer");
  for (const name of /** @type {CustomerCase[]} */ (Object.keys(CASES))) {
    const run = (/** @type {HTMLElement} */ control) =>
      act(control, () => call("practice_pay", { link: link(), case: name }));
    const looks = name === "exact" ? ["primary"] : [];
    if (!AT_PROVIDERS.includes(name)) looks.push("on-chain");
    part(root, "cases").append(button({ name: `case-${name}`, label: t(CASES[name]), run }, ...looks));
  }
  outageSwitch(signal, input(root, "outage"));
  return root;
}
