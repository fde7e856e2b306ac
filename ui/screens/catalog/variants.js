/** @import { VariantForm, VariantView } from "../../api.js" */
import { input, onPress, part, view } from "../../lib/dom.js";
import { decimalSeparator } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { shop } from "../../lib/session.js";

const BETWEEN_BARCODES = "; ";

/**
 * The editor's rows of prices and codes. Returns the function that reads them.
 * @param {HTMLElement} dialog
 * @param {Partial<VariantView>[]} variants
 */
export function variantFields(dialog, variants) {
  const list = part(dialog, "variants");
  /** @type {Set<() => VariantForm>} */
  const readers = new Set();
  const showNames = () => list.classList.toggle("named", readers.size > 1 || Boolean(variants[0]?.name));

  function add(/** @type {Partial<VariantView>} */ variant) {
    const { row, read } = variantRow(variant);
    readers.add(read);
    onPress(row, "remove", () => {
      readers.delete(read);
      row.remove();
      if (readers.size === 0) add({});
      showNames();
      part(dialog, "add-variant").focus();
    });
    list.append(row);
    showNames();
  }

  for (const variant of variants) add(variant);
  onPress(dialog, "add-variant", () => {
    add({});
    const names = [...list.children].map((row) => input(row, "variant"));
    names.find((name) => name.value === "")?.focus();
  });
  return () => [...readers].map((read) => read());
}

/** @param {Partial<VariantView>} variant */
function variantRow(variant) {
  const row = view("variant-fields", { "price-label": t("ui-product-price", { currency: shop().currency }) });
  const local = (/** @type {string | null | undefined} */ number) =>
    (number ?? "").replace(".", decimalSeparator());
  const shown = {
    variant: variant.name ?? "",
    price: local(variant.price),
    sku: variant.sku ?? "",
    barcodes: (variant.barcodes ?? []).join(BETWEEN_BARCODES),
    stock: local(variant.stock),
  };
  for (const [name, value] of Object.entries(shown)) input(row, name).value = value;
  input(row, "on-sale").checked = !variant.archived;
  const typed = (/** @type {keyof typeof shown} */ name) => input(row, name).value;
  const untouched = (/** @type {keyof typeof shown} */ name) => typed(name) === shown[name];

  // A scanner ends each code with Enter, which must not save a half-filled form.
  const barcodes = input(row, "barcodes");
  barcodes.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !/[^;\s]\s*$/.test(barcodes.value)) return;
    event.preventDefault();
    barcodes.value += BETWEEN_BARCODES;
  });

  /** @returns {VariantForm} */
  const read = () => ({
    id: variant.id ?? null,
    name: typed("variant"),
    sku: typed("sku"),
    barcodes: untouched("barcodes") ? (variant.barcodes ?? []) : typed("barcodes").split(";"),
    price: untouched("price") ? (variant.price ?? "") : typed("price"),
    stock: untouched("stock") ? null : typed("stock"),
    archived: !input(row, "on-sale").checked,
  });
  return { row, read };
}
