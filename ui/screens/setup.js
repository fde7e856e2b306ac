/** @import { Language } from "../api.js" */
import { offerLatest, restoreFromFile } from "../backups/restore.js";
import { input, onPress, onSubmit, part, select, view } from "../lib/dom.js";
import { call } from "../lib/ipc.js";
import { chooseLanguage, chosenLanguage, openBooks, restartSession } from "../lib/session.js";
import { announce } from "../parts/announce.js";
import { currencyOptions } from "../parts/choices.js";
import { languageOptions, refocus } from "../parts/language.js";
import { attempt } from "../parts/notice.js";
import { checkWallet, confirmWallet } from "../parts/wallet.js";

export function setupScreen() {
  const root = view("setup");
  const form = part(root, "form");
  const error = part(root, "error");
  select(form, "currency").append(...currencyOptions());
  select(form, "currency").value = "USD";
  const language = select(form, "language");
  language.append(...languageOptions());
  language.value = document.documentElement.lang;
  language.addEventListener("change", () => attempt(form, error, () => changeLanguage(form)));
  onSubmit(form, () => attempt(form, error, () => setUp(form)));
  onPress(root, "practice", (control) => attempt(control, error, () => openBooks("practice")));
  onPress(root, "restore-file", (control) => attempt(control, error, restoreFromFile));
  // Backups with no books mean that the books were lost.
  attempt(error, error, () => offerLatest(error, error));
  return root;
}

/**
 * Keeps what has been typed so far.
 * @param {HTMLElement} form
 */
async function changeLanguage(form) {
  const language = /** @type {Language} */ (select(form, "language").value);
  await chooseLanguage({ ...chosenLanguage(), language });
  const rebuilt = part(document.body, "form");
  for (const name of ["name", "wallet"]) input(rebuilt, name).value = input(form, name).value;
  select(rebuilt, "currency").value = select(form, "currency").value;
  input(rebuilt, "testnet").checked = input(form, "testnet").checked;
  refocus("language");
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
