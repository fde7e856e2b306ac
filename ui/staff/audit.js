/** @import { AuditPage, AuditView } from "../api.js" */
import { part, view } from "../lib/dom.js";
import { formatTime } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { ask } from "../parts/dialog.js";
import { emptyState, pagedList } from "../parts/paged-list.js";

export async function showAuditLog() {
  // Each page is read once, so that a cashier is not asked to have it approved again.
  /** @type {Map<string | undefined, AuditPage>} */
  const pages = new Map();
  async function page(/** @type {string | undefined} */ after) {
    const found = pages.get(after) ?? (await call("audit_log", { after: after ?? null }));
    pages.set(after, found);
    return { items: found.entries, next: found.next };
  }
  await page(undefined);
  const dialog = view("audit");
  pagedList(part(dialog, "entries"), { page, row, empty: emptyState("orders", t("ui-audit-empty")) });
  ask(dialog);
}

/** @param {AuditView} entry */
function row({ at, action, outcome, detail, by, approved_by, command_line }) {
  const who = approved_by ? t("ui-audit-approved", { by: by ?? "", owner: approved_by }) : by;
  const about = [formatTime(at), who, command_line && t("ui-audit-command-line")];
  const element = view("audit-row", {
    action: t("ui-audit-action", { action }),
    about: about.filter(Boolean).join(" · "),
    detail,
    outcome: t(outcome === "wrong_pin" ? "ui-audit-wrong-pin" : "ui-audit-failed"),
  });
  part(element, "outcome").hidden = outcome === "done";
  return element;
}
