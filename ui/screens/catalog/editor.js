/** @import { ProductView } from "../../api.js" */
import { input, onPress, onSubmit, part, view } from "../../lib/dom.js";
import { t } from "../../lib/i18n.js";
import { call } from "../../lib/ipc.js";
import { health, shop } from "../../lib/session.js";
import { answer, ask } from "../../parts/dialog.js";
import { attempt } from "../../parts/notice.js";
import { lookFields } from "./look.js";
import { variantFields } from "./variants.js";

/**
 * Edits a product, or makes a new one that may start with a barcode.
 * @param {{ product?: ProductView, barcode?: string }} [start]
 * @returns {Promise<ProductView | null>} Null when nothing was saved.
 */
export async function editProduct({ product, barcode } = {}) {
  const dialog = view("product-editor", {
    title: t(product ? "ui-product-edit" : "ui-product-new"),
    archive: t(product?.archived ? "ui-product-restore" : "ui-product-archive"),
  });
  const form = part(dialog, "form");
  part(dialog, "archive").hidden = !product;
  input(dialog, "name").value = product?.name ?? "";
  input(dialog, "category").value = product?.category ?? "";
  input(dialog, "by-weight").checked = product?.by_weight ?? false;
  input(dialog, "digital").checked = product?.digital ?? false;
  const hasBot = health()?.hosted_methods.some((method) => method === "telegram" || method === "stars");
  part(dialog, "for-stars").hidden = !hasBot && !product?.digital;
  const variants = variantFields(dialog, product?.variants ?? [{ barcodes: barcode ? [barcode] : [] }]);
  const taxIds = taxFields(part(dialog, "checks"), product);
  const look = lookFields(dialog, product);
  suggestCategories(part(dialog, "categories"));

  /** @type {ProductView | null} */
  let saved = null;
  const save = (/** @type {boolean} */ archived) =>
    attempt(form, part(dialog, "error"), async () => {
      saved = await call("save_product", {
        id: product?.id ?? null,
        name: input(dialog, "name").value,
        category: input(dialog, "category").value,
        by_weight: input(dialog, "by-weight").checked,
        digital: input(dialog, "digital").checked,
        tax_ids: taxIds(),
        variants: variants(),
        archived,
        ...look(),
      });
      answer(dialog, "saved");
    });
  onSubmit(form, () => save(product?.archived ?? false));
  onPress(dialog, "archive", () => save(!product?.archived));
  await ask(dialog);
  return saved;
}

/**
 * A new product starts with the taxes that a typed amount gets.
 * @param {HTMLElement} host
 * @param {ProductView | undefined} product
 */
function taxFields(host, product) {
  const boxes = shop().counter.taxes.map(({ id, name, percent, on_typed_amounts }) => {
    const field = view("product-tax", { label: t("ui-product-tax", { name, percent }) });
    host.append(field);
    const checked = product ? product.tax_ids.includes(id) : on_typed_amounts;
    return Object.assign(input(field, "tax"), { value: id, checked });
  });
  return () => boxes.filter((box) => box.checked).map((box) => box.value);
}

/** @param {HTMLElement} list */
async function suggestCategories(list) {
  // Without suggestions a category can still be typed.
  const categories = await call("categories", {}).catch(() => []);
  for (const category of categories) list.append(new Option(category));
}
