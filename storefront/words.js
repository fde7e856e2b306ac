/**
 * These two are needed when the catalogue itself cannot be fetched.
 * @type {Record<string, string>}
 */
let words = {
  "shop-offline": "The shop is not answering. Check your connection and try again.",
  "shop-retry": "Try again",
};

/** @param {{ language: string, words: Record<string, string> }} catalogue */
export function useWords(catalogue) {
  words = { ...words, ...catalogue.words };
  document.documentElement.lang = catalogue.language;
}

/** @param {string} id */
export const t = (id) => words[id] ?? id;
