/** @import { ErrorView, ImportedRow, ImportPreview, ImportSummary, RowRemark } from "../../api.js" */
import { onSubmit, part, partOf, view } from "../../lib/dom.js";
import { formatPrice } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { asError, call } from "../../lib/ipc.js";
import { shop, subscribe } from "../../lib/session.js";
import { announce } from "../../parts/announce.js";
import { answer, ask } from "../../parts/dialog.js";
import { attempt, errorNotice, notice } from "../../parts/notice.js";
import { tabs } from "../../parts/tabs.js";
import { importQuestions } from "./import-questions.js";

/** Asks for a file, shows what importing it would do, and imports it if the person agrees. */
export async function importCatalog() {
  if (!(await call("choose_import", {}))) return;
  const dialog = view("import", { title: t("ui-import") });
  const progress = partOf(HTMLProgressElement, dialog, "progress");
  const questions = importQuestions(dialog, preview);
  const showOutcome = outcomeTabs(dialog);
  let turn = 0;

  async function preview() {
    const mine = ++turn;
    part(dialog, "commit").hidden = true;
    progress.hidden = false;
    const found = await call("preview_import", questions.options()).catch(asError);
    if (mine !== turn) return;
    progress.hidden = true;
    const problem = "file" in found ? found.problem : found;
    part(dialog, "problem").replaceChildren(...(problem ? [errorNotice(withoutFlags(problem))] : []));
    if (!("file" in found)) return;
    const { file, summary } = found;
    part(dialog, "title").textContent = [file, summary?.source].filter(Boolean).join(" · ");
    questions.show(found);
    showOutcome(found);
    part(dialog, "terms").replaceChildren(...(summary ? [terms(summary)] : []));
    part(dialog, "commit").hidden =
      !summary || summary.added + summary.changed + summary.new_taxes.length === 0;
  }

  async function commit() {
    if (part(dialog, "commit").hidden) return;
    lock(true);
    const saving = call("commit_import", questions.options());
    const { added, changed } = await saving.finally(() => lock(false));
    answer(dialog, "imported");
    announce("good", t("ui-import-done", { added, changed }));
  }

  // Saving cannot be taken back, so nothing may suggest that it can.
  function lock(/** @type {boolean} */ saving) {
    progress.hidden = !saving;
    part(dialog, "no").hidden = saving;
    part(dialog, "questions").inert = saving;
  }
  dialog.addEventListener("cancel", (event) => part(dialog, "no").hidden && event.preventDefault());

  const form = part(dialog, "form");
  onSubmit(form, () => attempt(form, part(dialog, "problem"), commit));
  const open = new AbortController();
  subscribe(open.signal, (event) => {
    if (event.event === "import_progress") progress.value = event.percent;
  });
  preview();
  await ask(dialog);
  open.abort();
  await call("forget_import", {});
}

/**
 * No file says what its prices mean, so the person is told how they will be taken.
 * @param {ImportSummary} summary
 */
function terms({ currency, taxes_included, new_taxes }) {
  const sentences = [t(taxes_included ? "ui-import-tax-included" : "ui-import-tax-added", { currency })];
  if (new_taxes.length > 0) sentences.push(t("ui-import-new-taxes", { taxes: new_taxes.join(", ") }));
  return notice("info", sentences.join(" "));
}

/** @param {HTMLElement} dialog */
function outcomeTabs(dialog) {
  /** @type {{ id: string, count: number, rows: HTMLElement[] }[]} */
  let kinds = [];
  let unchanged = 0;
  const showTabs = tabs(part(dialog, "kinds"), choose);

  function choose(/** @type {string} */ chosen) {
    showTabs(
      kinds.map(({ id, count }) => ({ id, label: t(id, { count }) })),
      chosen,
    );
    const { rows = [], count = 0 } = kinds.find(({ id }) => id === chosen) ?? {};
    part(dialog, "rows").replaceChildren(...rows);
    const rest = [
      count > rows.length && t("ui-import-more", { count: count - rows.length }),
      unchanged > 0 && t("ui-import-unchanged", { count: unchanged }),
    ];
    part(dialog, "rest").textContent = rest.filter(Boolean).join(" ");
  }

  return (/** @type {ImportPreview} */ { summary, added, changed, skipped_count, warning_count }) => {
    part(dialog, "outcome").hidden = !summary;
    if (!summary) return;
    unchanged = summary.unchanged;
    kinds = [
      { id: "ui-import-added", count: summary.added, rows: added.map(itemRow) },
      { id: "ui-import-changed", count: summary.changed, rows: changed.map(itemRow) },
      { id: "ui-import-skipped", count: skipped_count, rows: summary.skipped.map(remarkRow) },
      { id: "ui-import-warnings", count: warning_count, rows: summary.warnings.map(remarkRow) },
    ];
    choose(kinds.find(({ count }) => count > 0)?.id ?? "ui-import-added");
  };
}

/** @param {ImportedRow} row */
function itemRow({ item, old_price }) {
  const money = (/** @type {string} */ amount) => formatPrice(amount, shop().currency);
  const price = item.price === null ? t("ui-catalog-open-price") : money(item.price);
  return view("import-row", {
    text: [item.name, item.category, !item.active && t("ui-catalog-archived")].filter(Boolean).join(" · "),
    price: old_price ? `${money(old_price)} → ${price}` : price,
  });
}

/** @param {RowRemark} remark */
function remarkRow({ reason }) {
  return view("import-row", { text: reason });
}

/**
 * A question names the command line's option in brackets. Here its control is just below.
 * @param {ErrorView} error
 */
function withoutFlags({ code, message }) {
  return { code, message: message.replace(/ \(--[^)]*\)/, "") };
}
