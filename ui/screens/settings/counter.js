/** @import { TaxView } from "../../api.js" */
import { input, onPress, part, view } from "../../lib/dom.js";
import { asTyped } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { call } from "../../lib/ipc.js";
import { adoptSettings, shop } from "../../lib/session.js";
import { notice } from "../../parts/notice.js";
import { submitWith } from "./form.js";

const SWITCHES = /** @type {const} */ (["taxes_included", "register_keypad", "whole_units"]);

export function counterSection() {
  const form = view("settings-counter");
  const [taxes, tips] = [part(form, "taxes"), input(form, "tip_presets")];
  const checked = (/** @type {(typeof SWITCHES)[number]} */ name) => input(form, name).checked;

  function fill() {
    const { counter } = shop();
    taxes.replaceChildren(...counter.taxes.map(taxRow));
    tips.value = counter.tip_presets.map(asTyped).join("; ");
    for (const name of SWITCHES) input(form, name).checked = counter[name];
  }
  onPress(form, "add-tax", () => {
    const row = taxRow({ id: "", name: "", percent: "", on_typed_amounts: true });
    taxes.append(row);
    input(row, "tax-name").focus();
  });

  fill();
  return submitWith(form, t("ui-save"), async () => {
    const saved = await call("change_counter_settings", {
      taxes: [...taxes.children].map(readTax),
      // A comma with no space after it is a decimal mark.
      tip_presets: tips.value.split(/,\s|[\s;%]/).filter(Boolean),
      taxes_included: checked("taxes_included"),
      register_keypad: checked("register_keypad"),
      whole_units: checked("whole_units"),
    });
    adoptSettings(saved);
    fill();
    return [notice("good", t("ui-saved"))];
  });
}

/** @param {TaxView} tax */
function taxRow({ id, name, percent, on_typed_amounts }) {
  const row = view("tax-row");
  row.dataset.key = id;
  input(row, "tax-name").value = name;
  input(row, "tax-percent").value = asTyped(percent);
  input(row, "tax-typed").checked = on_typed_amounts;
  onPress(row, "remove", () => row.remove());
  return row;
}

/** @param {Element} row */
function readTax(row) {
  return {
    id: row.getAttribute("data-key") ?? "",
    name: input(row, "tax-name").value,
    percent: input(row, "tax-percent").value,
    on_typed_amounts: input(row, "tax-typed").checked,
  };
}
