// The right of the Sale screen: the cart, or the carts and orders that are waiting.

/** @import { CartEdit, CartView, HeldCart, LineView } from "../../api.js" */
import { onPress, part, patch, setTexts, shortly, view } from "../../lib/dom.js";
import { formatPrice, formatTime } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { subscribe } from "../../lib/session.js";
import { act } from "../../parts/announce.js";
import { confirmed } from "../../parts/dialog.js";
import { openPayment, orderPage, orderRow } from "../../parts/order.js";
import { emptyState, pagedList } from "../../parts/paged-list.js";
import { adjustmentRows, lineName, lineTexts } from "../../parts/sale-figures.js";
import { tabs } from "../../parts/tabs.js";
import { adjustDiscount, adjustLine, adjustTip } from "./adjust.js";
import { complain, editCart, readCart } from "./cart-state.js";
import { pickupList } from "./pickups.js";

/**
 * Returns the function that shows the cart.
 * @param {AbortSignal} signal
 * @param {HTMLElement} root
 */
export function ticket(signal, root) {
  /** @type {CartView | undefined} */
  let cart;
  let side = "cart";
  let orderCount = 0;
  let pickupCount = 0;
  const showLines = cartLines(part(root, "lines"));

  const showTabs = tabs(part(root, "sides"), showSide);
  function showSide(/** @type {string} */ chosen) {
    side = chosen;
    const filled = Boolean(cart?.sale.lines.length);
    const count = orderCount + pickupCount + (cart?.held.length ?? 0);
    const sides = [
      { id: "cart", label: t("ui-cart") },
      { id: "waiting", label: t("ui-cart-waiting", { count }) },
    ];
    showTabs(sides, side);
    part(root, "sides").hidden = !filled;
    part(root, "cart").hidden = !filled || side !== "cart";
    part(root, "waiting").hidden = filled && side === "cart";
  }

  const orders = pagedList(part(root, "unfinished"), {
    page: (after) => orderPage(after, true),
    row: (order) => orderRow(order, (control) => act(control, () => openPayment(order.reference))),
    empty: emptyState("orders", t("ui-open-orders-empty")),
    loaded({ length }) {
      orderCount = length;
      showSide(side);
    },
  });
  const reloadShortly = shortly(signal, orders.reload);
  subscribe(signal, ({ event }) => {
    if (event === "health") orders.redraw();
    else if (event !== "cart" && event !== "catalog") reloadShortly();
  });
  pickupList(signal, root, (count) => {
    pickupCount = count;
    showSide(side);
  });
  cartTools(root);

  return (/** @type {CartView} */ loaded) => {
    const { sale, currency, held } = loaded;
    const changed = JSON.stringify(sale) !== JSON.stringify(cart?.sale);
    cart = loaded;
    showSide(changed ? "cart" : side);
    patch(part(root, "figures"), adjustmentRows(sale, currency));
    part(root, "tip").hidden = loaded.tip_choices.length === 0 && !loaded.tip;
    showLines(sale.lines, currency);
    part(root, "on-hold").hidden = held.length === 0;
    patch(
      part(root, "held"),
      held.map((each) => heldRow(each, currency)),
    );
  };
}

/** @param {HTMLElement} root */
function cartTools(root) {
  onPress(root, "discount", () => readCart().then(adjustDiscount, complain));
  onPress(root, "tip", () => readCart().then(adjustTip, complain));
  onPress(root, "hold", (control) => act(control, () => editCart({ action: "hold" })));
  onPress(root, "clear", (control) =>
    act(control, () => throwAway(t("ui-cart-clear-title"), t("ui-cart-clear"), { action: "clear" })),
  );
}

/** @type {(title: string, yes: string, edit: CartEdit) => Promise<void>} */
async function throwAway(title, yes, edit) {
  if (await confirmed({ title, text: t("ui-cart-gone"), yes })) await editCart(edit);
}

/**
 * Rows change in place, so that quick presses on a stepper all land.
 * @param {HTMLElement} host
 */
function cartLines(host) {
  /** @type {Map<string, { row: HTMLElement, line: LineView }>} */
  let shown = new Map();

  function newRow(/** @type {string} */ id) {
    const row = view("cart-line");
    row.dataset.key = id;
    onPress(row, "edit", () => {
      const line = shown.get(id)?.line;
      if (line) adjustLine(line);
    });
    for (const [name, by] of Object.entries({ fewer: -1, more: 1 })) {
      onPress(row, name, () => editCart({ action: "step", line: id, by }).catch(complain));
    }
    return row;
  }

  return (/** @type {LineView[]} */ lines, /** @type {string} */ currency) => {
    const before = shown;
    shown = new Map(
      lines.map((line) => [line.id, { line, row: before.get(line.id)?.row ?? newRow(line.id) }]),
    );
    const entries = [...shown.values()];
    for (const { line, row } of entries) {
      const texts = lineTexts(line, currency);
      setTexts(row, texts);
      part(row, "fewer").ariaLabel = t("ui-line-fewer", texts);
      part(row, "more").ariaLabel = t("ui-line-more", texts);
      part(row, "stepper").style.visibility = line.by_weight ? "hidden" : "";
    }
    patch(
      host,
      entries.map(({ row }) => row),
    );
    const touched = entries.filter(({ line }) => before.get(line.id)?.line.quantity !== line.quantity);
    touched.at(-1)?.row.scrollIntoView({ block: "nearest" });
  };
}

/**
 * @param {HeldCart} held
 * @param {string} currency
 */
function heldRow({ id: cart, note, items, total, held_at }, currency) {
  const about = [formatTime(held_at), note, items.map(lineName).join(", ")].filter(Boolean).join(" · ");
  const row = view("held-cart", { total: formatPrice(total, currency), about });
  row.dataset.key = cart;
  onPress(row, "resume", (control) => act(control, () => editCart({ action: "resume", cart })));
  onPress(row, "discard", (control) =>
    act(control, () =>
      throwAway(t("ui-held-discard-title"), t("ui-remove"), { action: "discard_held", cart }),
    ),
  );
  return row;
}
