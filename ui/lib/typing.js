// What a key does to a typed amount. Characters move; nothing is calculated.

/**
 * @param {string} typed
 * @param {string} key Digits, a decimal separator or `erase`.
 */
export function afterKey(typed, key) {
  if (key === "erase") return typed.slice(0, -1);
  if (/\d/.test(key)) return (typed + key).replace(/^0+(?=\d)/, "");
  return /[.,]/.test(typed) ? typed : `${typed || "0"}${key}`;
}

/**
 * As on a cash register, where digits push in from the right: 1250 is 12.50.
 * @param {string} typed
 * @param {number} decimals At least one.
 * @param {string} separator
 */
export function asOnRegister(typed, decimals, separator) {
  const digits = typed.replace(/\D/g, "").replace(/^0+/, "");
  if (!digits) return "";
  const padded = digits.padStart(decimals + 1, "0");
  return padded.slice(0, -decimals) + separator + padded.slice(-decimals);
}
