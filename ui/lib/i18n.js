/** @import { Pattern, Startup } from "../api.js" */

/** @typedef {Record<string, string | number>} Variables */

/** @type {Startup["messages"]} */
let catalogue = {};
let plurals = new Intl.PluralRules("en");

/** @param {Pick<Startup, "language" | "messages">} startup */
export function useCatalogue({ language, messages }) {
  catalogue = messages;
  plurals = new Intl.PluralRules(language);
}

/**
 * The text of a message. Ids are always written out whole, so that a test can check them all.
 * @param {string} id
 * @param {Variables} [variables]
 */
export function t(id, variables = {}) {
  const pattern = catalogue[id];
  return pattern ? fill(pattern, variables) : id;
}

/**
 * @param {Pattern} pattern
 * @param {Variables} variables
 * @returns {string}
 */
function fill(pattern, variables) {
  const pieces = pattern.map((piece) => {
    if (typeof piece === "string") return piece;
    if ("variable" in piece) return String(variables[piece.variable] ?? `{${piece.variable}}`);
    const value = variables[piece.select];
    const keys = [String(value), ...(typeof value === "number" ? [plurals.select(value)] : [])];
    const key = keys.find((candidate) => Object.hasOwn(piece.variants, candidate)) ?? piece.fallback;
    return fill(piece.variants[key] ?? [], variables);
  });
  return pieces.join("");
}
