import { asFailure, getMenu } from "./api.js";
import { setBack, setMain } from "./buttons.js";
import { count } from "./cart.js";
import { fill, part, partOf, setShown, setTexts, showProblem, view } from "./dom.js";
import { formatMoney } from "./money.js";
import { go, present } from "./navigation.js";
import { showOpenOrders } from "./open-orders.js";
import { addStepper } from "./stepper.js";
import { t } from "./words.js";

const TYPING_PAUSE_MS = 300;

/**
 * Where the customer was, for coming back from the cart.
 * @type {{ search: string, category: string, menu: import("./api.js").Menu | null, scroll: number }}
 */
const last = { search: "", category: "", menu: null, scroll: 0 };

/** An order changes what is in stock, and ends the search that led to it. */
export function forgetMenu() {
  Object.assign(last, { search: "", category: "", menu: null, scroll: 0 });
}

function offerCart() {
  const press = () => go({ screen: "cart" });
  setMain(count() ? { text: `${t("shop-view-cart")} · ${count()}`, press } : null);
}

/** @param {import("./api.js").Item} item */
function row(item) {
  const root = view("item", {
    picture: [...item.name][0] ?? "",
    name: item.name,
    price: formatMoney(item.price),
    tag: item.soldOut ? t("shop-sold-out") : item.digital ? t("shop-digital") : "",
  });
  root.classList.toggle("sold-out", item.soldOut);
  if (item.picture) {
    part(root, "picture").replaceChildren(Object.assign(new Image(), { alt: "", src: item.picture }));
  }
  addStepper(root, item, offerCart);
  return root;
}

/** @param {AbortSignal} signal */
export function showMenu(signal) {
  const root = view("menu");
  const list = part(root, "items");
  const chips = part(root, "categories");
  const search = partOf(HTMLInputElement, root, "search");
  let turn = 0;
  let typing = 0;

  /** @param {string} category */
  function chip(category) {
    const button = view("chip");
    button.textContent = category || t("shop-all");
    button.dataset.category = category;
    button.addEventListener("click", () => {
      last.category = category;
      markCategory();
      load(0);
    });
    return button;
  }

  function markCategory() {
    for (const button of chips.querySelectorAll("button")) {
      button.setAttribute("aria-pressed", String(button.dataset.category === last.category));
    }
  }

  /** @param {import("./api.js").Menu} menu Its items beyond those on the screen are added. */
  function draw(menu) {
    document.title = menu.shop;
    const empty = t(last.search || last.category ? "shop-nothing-found" : "shop-nothing-yet");
    setTexts(root, { shop: menu.shop, empty });
    fill(chips, menu.categories, () => ["", ...menu.categories].map(chip));
    markCategory();
    list.append(...menu.items.slice(list.children.length).map(row));
    list.classList.toggle("no-pictures", !menu.items.some((item) => item.picture));
    setShown(root, {
      categories: menu.categories.length > 1 || last.category,
      items: menu.items.length,
      empty: !menu.items.length,
      next: menu.nextOffset !== null,
    });
  }

  /** @param {number} offset */
  async function load(offset) {
    const mine = ++turn;
    const outdated = () => signal.aborted || mine !== turn;
    if (offset === 0) last.menu = null;
    showProblem(part(root, "problem"), null);
    setShown(root, { loading: true, next: false, empty: false });
    list.setAttribute("aria-busy", String(offset === 0));
    try {
      const page = await getMenu(last.search, last.category, offset);
      if (outdated()) return;
      const earlier = last.menu?.items ?? [];
      // The catalogue may have shifted between two pages.
      const fresh = page.items.filter((item) => !earlier.some(({ id }) => id === item.id));
      last.menu = { ...page, items: [...earlier, ...fresh] };
      if (offset === 0) {
        list.replaceChildren();
        scrollTo(0, 0);
      }
      draw(last.menu);
    } catch (error) {
      const { message } = asFailure(error);
      if (outdated()) return;
      if (offset === 0) list.hidden = true;
      showProblem(part(root, "problem"), message, { text: t("shop-retry"), press: () => load(offset) });
    }
    setShown(root, { loading: false });
    list.removeAttribute("aria-busy");
  }

  search.value = last.search;
  search.addEventListener("input", () => {
    clearTimeout(typing);
    typing = setTimeout(() => {
      last.search = search.value.trim();
      load(0);
    }, TYPING_PAUSE_MS);
  });
  // The results are already there, behind the phone's keyboard.
  search.addEventListener("keydown", (event) => event.key === "Enter" && search.blur());
  part(root, "next").addEventListener("click", () => load(last.menu?.nextOffset ?? 0));
  signal.addEventListener("abort", () => {
    clearTimeout(typing);
    last.scroll = scrollY;
  });

  setBack(null);
  offerCart();
  present(root);
  showOpenOrders(part(root, "orders"), signal);
  if (last.menu) {
    draw(last.menu);
    scrollTo(0, last.scroll);
  } else {
    load(0);
  }
}
