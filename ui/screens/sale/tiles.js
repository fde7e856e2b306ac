/** @import { ProductView } from "../../api.js" */
import { input, onKey, onPress, part, partOf, shortly, view } from "../../lib/dom.js";
import { t } from "../../lib/i18n.js";
import { call, reloader } from "../../lib/ipc.js";
import { subscribe } from "../../lib/session.js";
import { announce } from "../../parts/announce.js";
import { emptyState, pagedList } from "../../parts/paged-list.js";
import { tabs } from "../../parts/tabs.js";
import { complain } from "./cart-state.js";
import { itemsOf, pick, priceText, stockText } from "./pick.js";

/** What a shop with products shows. It outlives the screen. */
let chosenPane = "products";

/**
 * The products beside the keypad. A shop that has none sees the keypad alone.
 * @param {AbortSignal} signal
 * @param {HTMLElement} root
 */
export function productTiles(signal, root) {
  const search = input(root, "search");
  let stocked = false;
  let category = "";
  /** @type {string[]} */
  let categories = [];

  const showPanes = tabs(part(root, "panes"), showPane);
  function showPane(/** @type {string} */ pane) {
    chosenPane = pane;
    const panes = [
      { id: "keypad", label: t("ui-sale-keypad") },
      { id: "products", label: t("ui-sale-products") },
    ];
    showPanes(panes, pane);
    part(root, "finder").hidden = !stocked;
    root.dataset.pane = stocked ? pane : "keypad";
  }

  // A search looks through every category.
  const refilter = tileList(signal, part(root, "tiles"), () =>
    search.value.trim() ? { text: search.value } : { category: category || undefined },
  );
  const showCategories = tabs(part(root, "categories"), (id) => {
    search.value = "";
    filter(id);
  });
  function filter(/** @type {string} */ chosen) {
    category = chosen;
    showShelves();
    refilter();
  }
  function showShelves() {
    const named = categories.map((name) => ({ id: name, label: name }));
    showCategories([{ id: "", label: t("ui-sale-all-products") }, ...named], category);
    part(root, "categories").hidden = categories.length === 0;
  }

  const reload = reloader(
    () => Promise.all([call("categories", {}), call("products", {})]),
    ([names, { products }]) => {
      categories = names.filter(Boolean);
      stocked = products.length > 0;
      if (category && !categories.includes(category)) filter("");
      showShelves();
      showPane(chosenPane);
    },
    complain,
  );
  search.addEventListener("input", () => {
    showPane("products");
    filter("");
  });
  searchKeys(signal, search, input(root, "amount"));
  subscribe(signal, ({ event }) => (event === "catalog" || event === "refresh") && reload());
  reload();
}

/**
 * Slash goes to the search, Enter there adds the first match, and Escape leaves it.
 * @param {AbortSignal} signal
 * @param {HTMLInputElement} search
 * @param {HTMLInputElement} amount
 */
function searchKeys(signal, search, amount) {
  onKey(signal, (event) => {
    if (event.key !== "/" || (event.target instanceof HTMLInputElement && event.target !== amount)) return;
    event.preventDefault();
    search.focus();
  });
  search.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    event.stopPropagation();
    const text = search.value.trim();
    search.value = "";
    if (text) search.dispatchEvent(new Event("input"));
    amount.focus();
    if (text && event.key === "Enter") addFirstMatch(text).catch(complain);
  });
}

/** @param {string} text */
async function addFirstMatch(text) {
  const [first] = (await call("products", { text })).products;
  if (first) await pick([first]);
  else announce("warn", t("ui-sale-no-match"));
}

/**
 * Returns the function to call when the query has changed.
 * @param {AbortSignal} signal
 * @param {HTMLElement} host
 * @param {() => { text?: string, category?: string }} query
 */
function tileList(signal, host, query) {
  /** @type {ProductView[]} */
  let shown = [];
  // A tile that looks the same is kept, though its product may have changed.
  const press = (/** @type {string} */ id) => pick(shown.filter((each) => each.id === id)).catch(complain);
  const list = pagedList(host, {
    async page(after) {
      const { products, next } = await call("products", { ...query(), after });
      return { items: products, next };
    },
    loaded(products) {
      shown = products;
    },
    row: (product) => tile(product, press),
    empty: emptyState("info", t("ui-sale-no-match")),
  });
  // Orders move the stock.
  const reloadShortly = shortly(signal, list.reload);
  subscribe(signal, ({ event }) => ["catalog", "order", "refresh"].includes(event) && reloadShortly());
  return () => {
    host.scrollTop = 0;
    list.restart();
  };
}

/**
 * @param {ProductView} product
 * @param {(id: string) => void} press
 */
function tile(product, press) {
  const items = itemsOf(product);
  const only = items.length === 1 ? items[0] : undefined;
  const element = view("sale-tile", {
    name: product.name,
    price: only ? priceText(only) : t("ui-tile-variants", { count: items.length }),
    stock: only ? stockText(only) : "",
  });
  element.dataset.key = product.id;
  Object.assign(part(element, "add"), { title: product.name }).dataset.colour = product.colour ?? "";
  const picture = partOf(HTMLImageElement, element, "picture");
  if (product.picture) picture.src = product.picture;
  else picture.remove();
  onPress(element, "add", () => press(product.id));
  return element;
}
