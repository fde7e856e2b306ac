// The forms that set a PIN, and the one showing of a recovery code.

/** @import { PersonView, RecoveryCode, Role } from "../api.js" */
import { input, onSubmit, part, select, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { answer, ask } from "../parts/dialog.js";
import { attempt } from "../parts/notice.js";
import { readStaff } from "./state.js";

/**
 * @param {{ title: string, text: string }} words
 * @param {string[]} rows Those to show, besides the PIN.
 */
function pinForm(words, rows) {
  const dialog = view("pin-form", words);
  for (const row of rows) part(dialog, `${row}-row`).hidden = false;
  return dialog;
}

/**
 * Shows the form until `save` succeeds or the person backs out.
 * @param {HTMLElement} dialog
 * @param {(pin: string) => Promise<RecoveryCode | null>} save
 */
async function runForm(dialog, save) {
  const form = part(dialog, "form");
  onSubmit(form, () =>
    attempt(form, part(dialog, "error"), async () => {
      const pin = input(dialog, "pin").value;
      if (pin !== input(dialog, "again").value) throw { code: "ui-pins-differ" };
      const code = await save(pin);
      answer(dialog, "");
      await readStaff();
      if (code) showRecoveryCode(code);
    }),
  );
  await ask(dialog);
}

/** @param {RecoveryCode} code */
export function showRecoveryCode({ recovery_code }) {
  const dialog = view("recovery-code", { code: recovery_code });
  dialog.addEventListener("cancel", (event) => event.preventDefault());
  return ask(dialog);
}

export function turnStaffOn() {
  const dialog = pinForm({ title: t("ui-staff-turn-on"), text: t("ui-staff-first-owner") }, ["person"]);
  return runForm(dialog, (pin) => call("turn_staff_on", { name: input(dialog, "person").value, pin }));
}

/** @param {PersonView | null} person Null adds one. */
export function editPerson(person) {
  const words = { title: person?.name ?? t("ui-staff-add"), text: person ? t("ui-staff-keep-pin") : "" };
  const dialog = pinForm(words, ["person", "role"]);
  const [name, role] = [input(dialog, "person"), select(dialog, "role")];
  name.value = person?.name ?? "";
  role.value = person?.role ?? "cashier";
  return runForm(dialog, (pin) =>
    call("save_person", {
      id: person?.id ?? null,
      name: name.value,
      role: /** @type {Role} */ (role.value),
      pin,
    }),
  );
}

/** @param {string} id The owner's. */
export function recoverOwner(id) {
  const dialog = pinForm({ title: t("ui-pin-forgot"), text: t("ui-recovery-use") }, ["code"]);
  return runForm(dialog, (pin) => call("recover_owner", { id, code: input(dialog, "code").value, pin }));
}
