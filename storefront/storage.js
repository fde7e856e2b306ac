// Storage can be refused, as in a frame on Telegram's site. Values then last as long as the page.

/**
 * @template T
 * @param {"localStorage" | "sessionStorage"} area
 * @param {string} name
 * @param {T} initial
 */
export function kept(area, name, initial) {
  const key = `tontill.${name}`;
  let value = initial;
  try {
    value = JSON.parse(window[area].getItem(key) ?? "null") ?? initial;
  } catch {}
  return {
    get: () => value,
    /** @param {T} next */
    set(next) {
      value = next;
      try {
        window[area].setItem(key, JSON.stringify(next));
      } catch {}
    },
  };
}
