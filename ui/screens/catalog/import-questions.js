/** @import { ImportOptions, ImportPreview } from "../../api.js" */
import { part, partOf, select, view } from "../../lib/dom.js";
import { t } from "../../lib/i18n.js";

const FIELDS = {
  name: "ui-product-name",
  price: "ui-import-price",
  variant: "ui-variant-name",
  category: "ui-product-category",
  sku: "ui-product-sku",
  barcode: "ui-product-barcodes",
  tax: "ui-import-tax",
  stock: "ui-product-stock",
  by_weight: "ui-import-by-weight",
  active: "ui-catalog-on-sale",
};
const WINDOWS_CODE_PAGES = [1251, 1252, 1250, 1253, 1254, 1255, 1256, 1257, 1258, 874];
const ENCODINGS = [
  "utf-8",
  ...WINDOWS_CODE_PAGES.map((page) => `windows-${page}`),
  "koi8-r",
  "ibm866",
  "macintosh",
  "shift_jis",
  "gbk",
  "big5",
  "euc-kr",
];

/**
 * The import's choices of location, encoding, decimal mark and columns.
 * @param {HTMLElement} dialog
 * @param {() => void} changed
 */
export function importQuestions(dialog, changed) {
  const details = partOf(HTMLDetailsElement, dialog, "questions");
  const location = select(dialog, "location");
  const encoding = select(dialog, "encoding");
  const decimal = select(dialog, "decimal");
  const automatic = () => new Option(t("ui-import-automatic"), "");
  encoding.append(automatic(), ...ENCODINGS.map((name) => new Option(name)));
  decimal.append(
    automatic(),
    new Option(t("ui-import-point"), "point"),
    new Option(t("ui-import-comma"), "comma"),
  );

  /** Only what the person chose is sent; the rest is left to recognition. @type {Map<string, string>} */
  const chosen = new Map();
  const columns = Object.entries(FIELDS).map(([field, label]) => {
    const element = view("import-column", { label: t(label) });
    const list = Object.assign(select(element, "column"), { name: `map-${field}` });
    list.addEventListener("change", () => chosen.set(field, list.value));
    part(dialog, "map").append(element);
    return { field, list };
  });
  details.addEventListener("change", changed);

  return {
    /** @returns {ImportOptions} */
    options: () => ({
      location: location.value || null,
      encoding: encoding.value || null,
      decimal: decimal.value || null,
      map: [...chosen].map(([field, column]) => ({ field, column })),
    }),
    /** @param {ImportPreview} preview */
    show({ headings, map, locations, problem }) {
      details.open ||= problem !== null || locations.length > 1;
      const place = location.value;
      location.replaceChildren(
        new Option(t("ui-import-all-locations"), ""),
        ...locations.map((name) => new Option(name, name, false, name === place)),
      );
      part(dialog, "location-field").hidden = locations.length < 2;
      part(dialog, "map").hidden = headings.length === 0;
      for (const { field, list } of columns) {
        list.replaceChildren(
          new Option(t("ui-import-no-column"), ""),
          ...headings.map(({ text, column }) => new Option(text, column)),
        );
        list.value = map.find((choice) => choice.field === field)?.column ?? "";
      }
    },
  };
}
