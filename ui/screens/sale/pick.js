// From a product to a line in the cart, asking only for what is not known.

/** @import { ProductView, VariantView } from "../../api.js" */
import { input, onPress, part, view } from "../../lib/dom.js";
import { formatPrice, formatQuantity } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { shop } from "../../lib/session.js";
import { answer, ask } from "../../parts/dialog.js";
import { entryDialog } from "../../parts/entry-dialog.js";
import { followRegister } from "../../parts/keypad.js";
import { editCart } from "./cart-state.js";

/** @typedef {{ product: ProductView, variant: VariantView }} Item */

/** @param {ProductView} product */
export const itemsOf = (product) =>
  product.variants.filter(({ archived }) => !archived).map((variant) => ({ product, variant }));

/** @param {Item} item */
const nameOf = ({ product, variant }) => (variant.name ? `${product.name} (${variant.name})` : product.name);

/** @param {Item} item */
export function priceText({ product, variant }) {
  if (variant.price === null) return t("ui-tile-open-price");
  const price = formatPrice(variant.price, shop().currency);
  return product.by_weight ? t("ui-tile-per-kg", { price }) : price;
}

/** @param {Item} item */
export function stockText({ variant: { stock } }) {
  if (stock === null) return "";
  return /^(-|0$)/.test(stock) ? t("ui-tile-sold-out") : t("ui-tile-stock", { stock: formatQuantity(stock) });
}

/**
 * @param {ProductView[]} products
 * @returns {Promise<string | null>} The name of what was added.
 */
export async function pick(products) {
  const items = products.flatMap(itemsOf);
  const item = items.length > 1 ? await chooseAmong(items) : items[0];
  if (!item) return null;
  if (item.variant.price === null || item.product.by_weight) return askAndAdd(item);
  await editCart({ action: "add_item", variant: item.variant.id, quantity: null, price: null });
  return nameOf(item);
}

/** @param {Item[]} items */
async function chooseAmong(items) {
  const [only, another] = new Set(items.map(({ product }) => product.name));
  const dialog = view("variant-dialog", { title: only && !another ? only : t("ui-variant-which") });
  for (const [index, item] of items.entries()) {
    const name = (!another && item.variant.name) || nameOf(item);
    const row = view("variant-choice", { name, stock: stockText(item), price: priceText(item) });
    onPress(row, "choose", () => answer(dialog, String(index)));
    part(dialog, "choices").append(row);
  }
  const chosen = await ask(dialog);
  return chosen ? items[Number(chosen)] : undefined;
}

/** @param {Item} item */
async function askAndAdd(item) {
  const { product, variant } = item;
  const fields = view("item-fields", {
    about: variant.price === null ? "" : priceText(item),
    "price-label": t("ui-product-price", { currency: shop().currency }),
  });
  const [price, weight] = [input(fields, "price"), input(fields, "weight")];
  followRegister(price);
  if (variant.price !== null) price.closest("label")?.remove();
  if (!product.by_weight) weight.closest("label")?.remove();
  const add = () =>
    editCart({
      action: "add_item",
      variant: variant.id,
      quantity: product.by_weight ? weight.value : null,
      price: variant.price === null ? price.value : null,
    });
  const added = await entryDialog({ title: nameOf(item), yes: t("ui-cart-add") }, fields, add).open();
  return added ? nameOf(item) : null;
}
