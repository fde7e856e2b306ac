// Amounts go to Intl as strings, which it formats exactly. The page does no sums with them.

/** @type {Record<string, string>} */
const NOT_ISO = { USDT: "USDT", GRAM: "GRAM", XTR: "Stars" };

/** @param {import("./api.js").Money} money */
export function formatMoney({ amount, code }) {
  const language = document.documentElement.lang;
  const digits = amount.split(".")[1]?.length ?? 0;
  const exact = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  /** @param {Intl.NumberFormatOptions} options */
  const format = (options) =>
    new Intl.NumberFormat(language, options).format(/** @type {`${number}`} */ (amount));
  if (code === "XTR" && amount === "1") return "1\u00a0Star";
  if (code in NOT_ISO || !/^[A-Z]{3}$/.test(code)) return `${format(exact)}\u00a0${NOT_ISO[code] ?? code}`;
  return format({ style: "currency", currency: code, ...exact });
}
