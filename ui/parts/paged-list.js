import { icon, part, patch, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { reloader } from "../lib/ipc.js";
import { button, notice } from "./notice.js";

/**
 * @param {string} iconName
 * @param {string} text
 */
export function emptyState(iconName, text) {
  const element = view("empty", { text });
  element.prepend(icon(iconName));
  return element;
}

/**
 * A list that loads a page at a time, with its loading, empty and error states.
 * @template T
 * @param {HTMLElement} host
 * @param {object} source
 * @param {(after: string | undefined) => Promise<{ items: T[], next: string | null }>} source.page
 * @param {(item: T) => HTMLElement} source.row
 * @param {HTMLElement} source.empty
 * @param {(items: T[]) => void} [source.loaded] Called before the rows are drawn.
 */
export function pagedList(host, { page, row, empty, loaded }) {
  const root = view("paged-list");
  const state = part(root, "state");
  host.replaceChildren(root);
  state.append(emptyState("clock", t("ui-loading")));
  let pageCount = 1;
  /** @type {T[]} */
  let shown = [];

  async function load() {
    let { items, next } = await page(undefined);
    for (let count = 1; count < pageCount && next !== null; count++) {
      const more = await page(next);
      items = items.concat(more.items);
      next = more.next;
    }
    return { items, next };
  }

  const redraw = () => patch(part(root, "rows"), shown.map(row));
  const showMore = () => {
    pageCount++;
    reload();
  };
  /** @type {() => Promise<void>} */
  const reload = reloader(
    load,
    ({ items, next }) => {
      shown = items;
      loaded?.(items);
      redraw();
      const more =
        next === null ? [] : [button({ name: "more", label: t("ui-show-more"), run: showMore }, "quiet")];
      patch(state, items.length > 0 ? more : [empty]);
    },
    ({ message }) =>
      patch(state, [notice("bad", message, { name: "retry", label: t("ui-try-again"), run: reload })]),
  );
  reload();
  const restart = () => {
    pageCount = 1;
    reload();
  };
  return { reload, redraw, restart };
}
