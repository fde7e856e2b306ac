// The dialogs that change a line, the discount and the tip.

/** @import { CartView, LineView, PortionView } from "../../api.js" */
import { input, part, setTexts, view } from "../../lib/dom.js";
import { asTyped, formatPrice } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { shop } from "../../lib/session.js";
import { entryDialog } from "../../parts/entry-dialog.js";
import { followRegister, write } from "../../parts/keypad.js";
import { button } from "../../parts/notice.js";
import { lineName, percentText } from "../../parts/sale-figures.js";
import { tabs } from "../../parts/tabs.js";
import { editCart } from "./cart-state.js";

/**
 * A field for a percentage or an amount. Empty is none.
 * @param {string} label
 * @param {PortionView | null} given
 * @param {PortionView["kind"]} usualKind
 */
function portionField(label, given, usualKind) {
  const root = view("portion-field", { label });
  const field = input(root, "portion");
  let kind = given?.kind ?? usualKind;
  const kinds = [
    { id: "percent", label: "%" },
    { id: "amount", label: shop().currency },
  ];
  const showKinds = tabs(part(root, "kinds"), (id) => {
    kind = id === "percent" ? id : "amount";
    showKinds(kinds, kind);
    write(field, field.value);
  });
  showKinds(kinds, kind);
  field.value = asTyped(given?.value ?? "");
  followRegister(field, () => kind === "amount");
  return { root, read: () => (field.value.trim() ? { kind, value: field.value } : null) };
}

/** @type {(dialog: ReturnType<typeof entryDialog>, work: () => Promise<unknown>) => void} */
function offerRemove(dialog, work) {
  const remove = { name: "remove", label: t("ui-remove"), run: () => dialog.finish(work) };
  part(dialog.root, "more").append(button(remove, "danger"));
}

/** @param {LineView} line */
export function adjustLine({ id: line, name, quantity, by_weight, discount_given }) {
  const fields = view("line-fields");
  setTexts(fields, { label: t(by_weight ? "ui-weight" : "ui-quantity") });
  const count = input(fields, "quantity");
  count.value = asTyped(quantity);
  const discount = portionField(t("ui-discount"), discount_given, "percent");
  fields.append(discount.root);
  const dialog = entryDialog({ title: lineName(name), yes: t("ui-save") }, fields, async () => {
    // Left alone, it must not undo a scan that came meanwhile.
    if (count.value !== asTyped(quantity))
      await editCart({ action: "set_quantity", line, quantity: count.value });
    await editCart({ action: "discount_line", line, discount: discount.read() });
  });
  offerRemove(dialog, () => editCart({ action: "remove", line }));
  return dialog.open();
}

/** @param {CartView} cart */
export function adjustDiscount(cart) {
  const { root, read } = portionField(t("ui-discount-order"), cart.discount, "percent");
  const save = (/** @type {PortionView | null} */ discount) => editCart({ action: "discount", discount });
  const dialog = entryDialog({ title: t("ui-discount"), yes: t("ui-save") }, root, () => save(read()));
  if (cart.discount) offerRemove(dialog, () => save(null));
  return dialog.open();
}

/** @param {CartView} cart */
export function adjustTip(cart) {
  const fields = view("tip-fields");
  const { root, read } = portionField(t("ui-tip-other"), cart.tip, "amount");
  fields.append(root);
  const save = (/** @type {PortionView | null} */ tip) => editCart({ action: "tip", tip });
  const dialog = entryDialog({ title: t("ui-tip"), yes: t("ui-save") }, fields, () => save(read()));
  for (const { percent, amount } of cart.tip_choices) {
    const label = `${percentText(percent)} · ${formatPrice(amount, cart.currency)}`;
    const run = () => dialog.finish(() => save({ kind: "percent", value: percent }));
    part(fields, "presets").append(button({ name: "preset", label, run }));
  }
  if (cart.tip) offerRemove(dialog, () => save(null));
  return dialog.open();
}
