/** @import { ReceiptSettings } from "../api.js" */
import { part, select, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { attempt, button, notice, showIn } from "../parts/notice.js";
import { submitWith } from "../screens/settings/form.js";
import { printThroughDialog } from "./printing.js";

export function receiptsSection() {
  const host = document.createElement("div");
  attempt(host, host, async () => host.append(settingsForm(await call("receipt_settings", {}))));
  return host;
}

/** @param {ReceiptSettings} settings */
function settingsForm(settings) {
  const form = view("settings-receipts");
  const controls = /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll("[name]")]);
  const property = (/** @type {HTMLInputElement} */ { type }) => (type === "checkbox" ? "checked" : "value");
  for (const control of controls) {
    const name = /** @type {keyof ReceiptSettings} */ (control.name);
    Object.assign(control, { [property(control)]: settings[name] });
  }

  const printer = select(form, "printer");
  function showPrinterFields() {
    part(form, "network-fields").hidden = printer.value !== "network";
    part(form, "device-field").hidden = printer.value !== "device";
    part(form, "thermal-fields").hidden = printer.value === "system";
  }
  printer.addEventListener("change", showPrinterFields);
  showPrinterFields();

  async function save() {
    const typed = Object.fromEntries(controls.map((control) => [control.name, control[property(control)]]));
    await call("change_receipt_settings", { ...settings, ...typed });
    return [notice("good", t("ui-saved"))];
  }

  async function saveAndTest() {
    const saved = await save();
    const printing = await call("test_print", {});
    if (printing.outcome !== "dialog") return [notice("good", t("ui-printer-tested"))];
    await printThroughDialog(printing.picture);
    return saved;
  }

  submitWith(form, t("ui-save"), save);
  const result = part(form, "result");
  const run = (/** @type {HTMLElement} */ control) =>
    attempt(control, result, async () => showIn(result, ...(await saveAndTest())));
  part(form, "save").after(button({ name: "test-print", label: t("ui-printer-test"), run }));
  return form;
}
