/** @import { BackupsView, BackupView } from "../api.js" */
import { onPress, part, setTexts, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { attempt, notice, showIn } from "../parts/notice.js";
import { backupTime, restore, restoreFromFile } from "./restore.js";

export function backupsSection() {
  const root = view("settings-backups");
  const result = part(root, "result");

  /** @type {(host: Element, name: string, work: () => Promise<unknown>) => void} */
  const on = (host, name, work) => onPress(host, name, (control) => attempt(control, result, work));

  function row(/** @type {BackupView} */ { file, made_at }) {
    const element = view("backup-row", { when: backupTime(made_at), name: file.split(/[\\/]/).at(-1) ?? "" });
    element.title = file;
    on(element, "restore", async () => restore(await call("offer_backup", { file })));
    return element;
  }

  function show(/** @type {BackupsView} */ { folder, chosen, warning, backups }) {
    setTexts(root, { folder });
    part(root, "warning").replaceChildren(...(warning ? [notice("warn", warning.message)] : []));
    part(root, "own-hint").hidden = chosen;
    part(root, "forget-folder").hidden = !chosen;
    part(root, "none").hidden = backups.length > 0;
    part(root, "backups").replaceChildren(...backups.map(row));
  }

  function made(/** @type {BackupsView | BackupView | false} */ outcome) {
    if (!outcome) return;
    if ("backups" in outcome) show(outcome);
    showIn(result, notice("good", t("ui-backup-done")));
  }

  on(root, "now", async () => made(await call("back_up_now", {})));
  on(root, "choose-folder", async () => made(await call("choose_backup_folder", {})));
  on(root, "forget-folder", async () => made(await call("forget_backup_folder", {})));
  on(root, "save-copy", async () => made(await call("save_backup", {})));
  on(root, "restore-file", restoreFromFile);
  attempt(root, result, async () => show(await call("backups", {})));
  return root;
}
