/** @import { PersonView } from "../api.js" */
import { input, onPress, part, select, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { act } from "../parts/announce.js";
import { confirmed } from "../parts/dialog.js";
import { attempt, notice } from "../parts/notice.js";
import { submitWith } from "../screens/settings/form.js";
import { showAuditLog } from "./audit.js";
import { editPerson, showRecoveryCode, turnStaffOn } from "./dialogs.js";
import { followStaff, hasStaff, readStaff, staff } from "./state.js";

const IDLE_MINUTES = [1, 2, 5, 15, 30, 60, 0];

/** @param {AbortSignal} signal */
export function staffSection(signal) {
  const root = view("settings-staff");
  const rules = part(root, "rules");
  followStaff(signal, () => {
    part(root, "off").hidden = hasStaff();
    for (const name of ["on", "renew", "turn-off"]) part(root, name).hidden = !hasStaff();
    part(root, "people").replaceChildren(...staff().people.map(personRow));
    if (!hasStaff()) rules.replaceChildren();
    else if (!rules.firstChild && !staff().locked)
      attempt(rules, rules, async () => rules.append(await rulesForm()));
  });
  onPress(root, "turn-on", turnStaffOn);
  onPress(root, "add-person", () => editPerson(null));
  onPress(root, "audit", (control) => act(control, showAuditLog));
  onConfirmed(root, "renew", [t("ui-recovery-renew"), t("ui-recovery-renew-text")], async () => {
    showRecoveryCode(await call("renew_recovery_code", {}));
  });
  onConfirmed(root, "turn-off", [t("ui-staff-turn-off"), t("ui-staff-turn-off-text")], () =>
    call("turn_staff_off", {}),
  );
  return root;
}

/**
 * @param {HTMLElement} root
 * @param {string} name
 * @param {[string, string]} words The action, and what follows from it.
 * @param {() => Promise<unknown>} work
 */
function onConfirmed(root, name, [title, text], work) {
  onPress(root, name, async (control) => {
    if (await confirmed({ title, text, yes: title })) await act(control, () => work().then(readStaff));
  });
}

/** @param {PersonView} person */
function personRow(person) {
  const { id, name, role } = person;
  const row = view("person-row", { name, role: t(role === "owner" ? "ui-role-owner" : "ui-role-cashier") });
  onPress(row, "edit", () => editPerson(person));
  onConfirmed(row, "remove", [t("ui-staff-remove"), t("ui-staff-remove-text", { name })], () =>
    call("remove_person", { id }),
  );
  return row;
}

async function rulesForm() {
  const rules = await call("staff_rules", {});
  const form = view("staff-rules");
  const [idle, limit] = [select(form, "idle"), input(form, "limit")];
  idle.append(
    ...IDLE_MINUTES.map((minutes) => new Option(t("ui-staff-idle-minutes", { minutes }), String(minutes))),
  );
  idle.value = String(rules.idle_minutes);
  limit.value = rules.discount_limit_percent;
  return submitWith(form, t("ui-save"), async () => {
    await call("change_staff_rules", {
      idle_minutes: Number(idle.value),
      discount_limit_percent: limit.value,
    });
    return [notice("good", t("ui-saved"))];
  });
}
