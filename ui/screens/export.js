/** @import { ErrorView, ExportTable } from "../api.js" */
import { input, onPress, part, partOf, select, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { subscribe } from "../lib/session.js";
import { announce } from "../parts/announce.js";
import { answer, ask } from "../parts/dialog.js";
import { attempt, button, errorNotice, showIn } from "../parts/notice.js";

/** @typedef {{ from: string | null, to: string | null }} Days The shop's days, as YYYY-MM-DD. */

/** @param {() => Days} days Those on screen when the button is pressed. */
export function exportButton(days) {
  return button({ name: "export", label: t("ui-export"), run: () => exportDialog(days()) });
}

/** @param {Days} days */
async function exportDialog({ from, to }) {
  const dialog = view("export");
  const progress = partOf(HTMLProgressElement, dialog, "progress");
  const open = new AbortController();
  input(dialog, "from").value = from ?? "";
  input(dialog, "to").value = to ?? "";
  subscribe(open.signal, (event) => {
    if (event.event !== "export_progress" || !part(dialog, "save").hasAttribute("aria-busy")) return;
    Object.assign(progress, { hidden: false, value: event.percent });
  });

  async function save() {
    part(dialog, "error").replaceChildren();
    const exported = await call("save_export", {
      from: input(dialog, "from").value || null,
      to: input(dialog, "to").value || null,
      table: /** @type {ExportTable} */ (select(dialog, "table").value) || null,
    }).finally(() => Object.assign(progress, { hidden: true }));
    if (!exported) return;
    answer(dialog, "saved");
    announce("good", t("ui-export-done", { file: exported.file }));
  }

  // The dialog may be closed while a long export runs, and its failure must still be told.
  const report = (/** @type {ErrorView} */ error) =>
    dialog.isConnected ? showIn(part(dialog, "error"), errorNotice(error)) : announce("bad", error.message);
  onPress(dialog, "save", (control) => attempt(control, report, save));
  await ask(dialog);
  open.abort();
}
