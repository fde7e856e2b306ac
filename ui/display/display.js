// The customer display. It may only read its view and choose a tip.

/** @import { Bill, DisplayView } from "../api.js" */
import { loadTemplates, part, patch, setTexts, view } from "../lib/dom.js";
import { formatPrice, formatQuantity, useRegion } from "../lib/format.js";
import { t, useCatalogue } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { BANNERS } from "../parts/banners.js";
import { sceneView } from "./scenes.js";

const RETRY_MS = 1000;
const root = document.body;

/** @param {DisplayView} shown */
function show(shown) {
  const { bill, books, language, locale } = shown;
  document.documentElement.lang = language;
  useCatalogue(shown);
  useRegion({
    locale,
    wholeCurrency: shown.whole_currency ?? undefined,
    currencies: new Set(bill?.in_currency ? [bill.currency] : []),
  });
  root.dataset.scene = shown.scene.name;

  const banner = BANNERS[books];
  part(root, "banner").hidden = !banner;
  if (banner) setTexts(root, { "banner-title": t(banner.title), "banner-text": t(banner.text) });
  setTexts(root, { shop: shown.shop });
  showBill(bill);
  patch(part(root, "stage"), [sceneView(shown)]);
}

/** @param {Bill | null} bill */
function showBill(bill) {
  part(root, "bill").hidden = !bill;
  const [lines, figures] = [part(root, "lines"), part(root, "figures")];
  const before = lines.childElementCount;
  patch(lines, bill ? lineRows(bill) : []);
  patch(figures, bill ? figureRows(bill) : []);
  if (lines.childElementCount > before) lines.scrollTop = lines.scrollHeight;
}

/** @type {(name: string, amount: string, currency: string, detail?: string) => HTMLElement} */
const row = (name, amount, currency, detail = "") =>
  view("display-row", { name, detail, amount: formatPrice(amount, currency) });

/** @param {Bill} bill */
function lineRows({ sale, currency }) {
  return sale.lines.map(({ name, quantity, gross }) => {
    const count = quantity === "1" ? "" : `× ${formatQuantity(quantity)}`;
    return row(name || t("ui-display-typed-amount"), gross, currency, count);
  });
}

/** @param {Bill} bill */
function figureRows({ sale, currency }) {
  const figures = {
    "ui-display-discount": sale.discount && `-${sale.discount}`,
    [sale.taxes_included ? "ui-display-tax-included" : "ui-display-tax"]: sale.tax,
    "ui-display-tip": sale.tip,
    "ui-display-total": sale.total,
  };
  return Object.entries(figures).flatMap(([id, amount]) => (amount ? [row(t(id), amount, currency)] : []));
}

addEventListener("contextmenu", (event) => event.preventDefault());
await loadTemplates(["../parts/icons.html", "scenes.html"]);

/** @type {string | null} */
let seen = null;
for (;;) {
  try {
    /** @type {DisplayView} */
    const next = await call("display_view", { seen });
    if (next.stamp !== seen) show(next);
    seen = next.stamp;
  } catch {
    // With no shop open, or books that cannot be read, an old code must not stay up.
    seen = null;
    showBill(null);
    delete root.dataset.scene;
    part(root, "stage").replaceChildren();
    await new Promise((resume) => setTimeout(resume, RETRY_MS));
  }
}
