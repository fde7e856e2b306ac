/** @import { ProductView } from "../../api.js" */
import { input, onPress, part, select, view } from "../../lib/dom.js";
import { decimalSeparator, formatPrice } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { call, reloader } from "../../lib/ipc.js";
import { shop, subscribe } from "../../lib/session.js";
import { act, announce } from "../../parts/announce.js";
import { answer, ask } from "../../parts/dialog.js";
import { emptyState, pagedList } from "../../parts/paged-list.js";
import { tabs } from "../../parts/tabs.js";
import { editProduct } from "./editor.js";
import { importCatalog } from "./import.js";

/** @param {AbortSignal} signal */
export function catalogScreen(signal) {
  const root = view("catalog");
  const [search, category] = [input(root, "search"), select(root, "category")];
  const filters = [
    { id: "on-sale", label: t("ui-catalog-on-sale") },
    { id: "archived", label: t("ui-catalog-archived") },
  ];
  let archived = false;
  const empty = emptyState("catalog", "");
  const list = pagedList(part(root, "list"), {
    async page(after) {
      const request = { text: search.value, category: category.value || undefined, archived, after };
      const { products, next } = await call("products", request);
      return { items: products, next };
    },
    row: productRow,
    empty,
    loaded() {
      const narrowed = archived || search.value || category.value;
      part(empty, "text").textContent = t(narrowed ? "ui-catalog-no-match" : "ui-catalog-empty");
    },
  });
  const narrow = () => {
    part(root, "list").scrollTop = 0;
    list.restart();
  };
  const showFilter = tabs(part(root, "filter"), (id) => {
    archived = id === "archived";
    showFilter(filters, id);
    narrow();
  });
  showFilter(filters, "on-sale");
  search.addEventListener("input", narrow);
  category.addEventListener("change", narrow);

  const loadCategories = reloader(
    () => call("categories", {}),
    (names) => {
      const chosen = category.value;
      category.replaceChildren(new Option(t("ui-catalog-all-categories"), ""));
      for (const name of names) category.append(new Option(name, name, false, name === chosen));
      if (category.value !== chosen) narrow();
    },
    ({ message }) => announce("bad", message),
  );
  loadCategories();
  subscribe(signal, ({ event }) => {
    if (event !== "catalog" && event !== "refresh") return;
    list.reload();
    loadCategories();
  });
  onPress(root, "new", () => editProduct());
  onPress(root, "import", (button) => act(button, importCatalog));
  onPress(root, "export", (button) => act(button, exportCatalog));
  return root;
}

/** @param {ProductView} product */
function productRow(product) {
  const { name, category, variants } = product;
  const only = variants.length === 1 ? variants[0] : undefined;
  const details = only
    ? [only.name, only.sku, only.barcodes[0]]
    : [variants.map((each) => each.name).join(", ")];
  const prices = new Set(
    variants.map(({ price }) =>
      price === null ? t("ui-catalog-open-price") : formatPrice(price, shop().currency),
    ),
  );
  const row = view("catalog-row", {
    mark: [...name][0]?.toUpperCase() ?? "",
    title: name,
    about: [category, ...details].filter(Boolean).join(" · "),
    stock: only?.stock ? t("ui-catalog-stock", { count: only.stock.replace(".", decimalSeparator()) }) : "",
    price: [...prices].join(" · "),
  });
  const mark = part(row, "mark");
  mark.dataset.colour = product.colour ?? "";
  if (product.picture) {
    mark.replaceChildren(
      Object.assign(new Image(), { src: product.picture, alt: "", className: "product-mark" }),
    );
  }
  row.dataset.key = product.id;
  // A row is kept while it looks the same, so it must be told apart by all that the editor shows.
  row.dataset.state = JSON.stringify({ ...product, picture: null });
  onPress(row, "open", () => editProduct({ product }));
  return row;
}

async function exportCatalog() {
  const dialog = view("catalog-export");
  for (const format of ["csv", "xlsx"]) onPress(dialog, format, () => answer(dialog, format));
  const format = await ask(dialog);
  if (format !== "csv" && format !== "xlsx") return;
  if (await call("export_catalog", { format })) announce("good", t("ui-catalog-exported"));
}
