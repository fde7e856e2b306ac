// Amounts go to Intl as strings, which it formats exactly. None ever becomes a Number.

/**
 * @typedef {object} Region
 * @property {string | undefined} locale
 * @property {string | undefined} timeZone
 * @property {Set<string>} currencies
 * @property {string} [wholeCurrency] One that the shop prices without decimals.
 */

/** @type {Region} */
let region = { locale: undefined, timeZone: undefined, currencies: new Set() };

/**
 * By their options. Making one takes far longer than using it.
 * @type {{ numbers: Record<string, Intl.NumberFormat>, times: Record<string, Intl.DateTimeFormat> }}
 */
let formats = { numbers: {}, times: {} };

/** @param {Partial<Region>} change */
export function useRegion(change) {
  region = { ...region, ...change };
  formats = { numbers: {}, times: {} };
}

/**
 * @param {string} decimal
 * @param {Intl.NumberFormatOptions} options
 */
function formatNumber(decimal, options) {
  const key = JSON.stringify(options);
  formats.numbers[key] ??= new Intl.NumberFormat(region.locale, options);
  return formats.numbers[key].format(/** @type {`${number}`} */ (decimal));
}

/**
 * Options that keep every digit of the amount.
 * @param {string} amount
 * @param {number} atLeast
 */
function allDigits(amount, atLeast) {
  const digits = Math.max(amount.split(".")[1]?.length ?? 0, atLeast);
  return { minimumFractionDigits: digits, maximumFractionDigits: digits };
}

const STARS = "XTR";

/**
 * Its code, but for Telegram's Stars, whose code no shopkeeper knows.
 * @param {string} asset
 * @param {string} amount
 */
export function assetName(asset, amount) {
  if (asset !== STARS) return asset;
  return amount === "1" ? "Star" : "Stars";
}

/**
 * @param {string} amount
 * @param {string} asset
 */
export function formatAsset(amount, asset) {
  const number = formatNumber(amount, allDigits(amount, asset === STARS ? 0 : 2));
  return `${number}\u00a0${assetName(asset, amount)}`;
}

/**
 * @param {string} amount
 * @param {string} unit An ISO currency or an asset.
 */
export function formatPrice(amount, unit) {
  if (!region.currencies.has(unit)) return formatAsset(amount, unit);
  const shown = unit === region.wholeCurrency ? amount.replace(/\.0+$/, "") : amount;
  return formatNumber(shown, { style: "currency", currency: unit, ...allDigits(shown, 0) });
}

/**
 * @param {string} rate
 * @param {string} unit
 */
export function formatRate(rate, unit) {
  return `${formatNumber(rate, { maximumSignificantDigits: 6 })}\u00a0${unit}`;
}

/** @param {string} quantity */
export function formatQuantity(quantity) {
  return formatNumber(quantity, allDigits(quantity, 0));
}

/** The key for the keypad. */
export function decimalSeparator() {
  return formatNumber("0.5", { numberingSystem: "latn" }).includes(",") ? "," : ".";
}

/**
 * A number from the till, as a person here would type it.
 * @param {string} number
 */
export const asTyped = (number) => number.replace(".", decimalSeparator());

/** @param {Intl.DateTimeFormatOptions} options */
export function inShopZone(options) {
  const key = JSON.stringify(options);
  formats.times[key] ??= newTimeFormat(options);
  return formats.times[key];
}

/** @param {Intl.DateTimeFormatOptions} options */
function newTimeFormat(options) {
  try {
    return new Intl.DateTimeFormat(region.locale, { ...options, timeZone: region.timeZone });
  } catch {
    // The webview's list of zones may be older than ours. Name the zone that is used instead.
    return new Intl.DateTimeFormat(region.locale, { ...options, timeZoneName: "short" });
  }
}

/**
 * The time alone for today, and with its date for any other day.
 * @param {string} instant
 */
export function formatTime(instant, now = new Date()) {
  const date = new Date(instant);
  /** @type {Intl.DateTimeFormatOptions} */
  const day = { year: "numeric", month: "short", day: "numeric" };
  const days = inShopZone(day);
  const today = days.format(date) === days.format(now);
  return inShopZone({ ...(today ? {} : day), hour: "numeric", minute: "2-digit" }).format(date);
}

/**
 * Shows the owner what the region's numbers and dates look like.
 * @param {string} currency
 */
export function formatSample(currency) {
  return {
    amount: formatNumber("1234567.5", { style: "currency", currency }),
    time: formatTime(new Date().toISOString(), new Date(0)),
  };
}

/** @param {number} hour Of the clock, from 0 to 23. */
export function formatHour(hour) {
  const clock = new Intl.DateTimeFormat(region.locale, { timeStyle: "short", timeZone: "UTC" });
  return clock.format(Date.UTC(2000, 0, 1, hour));
}

/**
 * As 14:59, or 1:02:03.
 * @param {number} seconds
 */
export function formatCountdown(seconds) {
  const two = (/** @type {number} */ part) => String(part % 60).padStart(2, "0");
  const minutes = Math.floor(seconds / 60);
  const lead = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes)}`;
  return `${lead}:${two(seconds)}`;
}

/** @param {string} address */
export function shortAddress(address) {
  return `${address.slice(0, 6)}…${address.slice(-6)}`;
}
