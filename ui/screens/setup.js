import { input, onPress, onSubmit, part, select, view } from "../lib/dom.js";
import { call } from "../lib/ipc.js";
import { openBooks, restartSession } from "../lib/session.js";
import { announce } from "../parts/announce.js";
import { currencyOptions } from "../parts/choices.js";
import { attempt } from "../parts/notice.js";
import { checkWallet, confirmWallet } from "../parts/wallet.js";

export function setupScreen() {
  const root = view("setup");
  const form = part(root, "form");
  const error = part(root, "error");
  select(form, "currency").append(...currencyOptions());
  select(form, "currency").value = "USD";
  onSubmit(form, () => attempt(form, error, () => setUp(form)));
  onPress(root, "practice", (control) => attempt(control, error, () => openBooks("practice")));
  return root;
}

/** @param {HTMLElement} form */
async function setUp(form) {
  const testnet = input(form, "testnet").checked;
  const check = await checkWallet(input(form, "wallet"), testnet);
  if (check.name && !(await confirmWallet(check))) return;
  const saved = await call("set_up", {
    name: input(form, "name").value,
    currency: select(form, "currency").value,
    wallet: check.address,
    testnet,
    timezone: null,
  });
  await restartSession();
  for (const { message } of saved.check.warnings) announce("warn", message);
}
