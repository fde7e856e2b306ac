import { t } from "./words.js";

/** @type {Record<string, (element: Element, text: string) => void>} */
const DIRECTIVES = {
  "data-t": (element, text) => element.replaceChildren(text),
  "data-t-label": (element, text) => element.setAttribute("aria-label", text),
  "data-t-placeholder": (element, text) => element.setAttribute("placeholder", text),
};

/**
 * A copy of a template, with its words in place.
 * @param {string} id
 * @param {Record<string, string>} [texts] Text for parts, by name.
 */
export function view(id, texts = {}) {
  const template = /** @type {HTMLTemplateElement} */ (document.getElementById(id));
  const root = document.importNode(/** @type {HTMLElement} */ (template.content.firstElementChild), true);
  for (const [attribute, apply] of Object.entries(DIRECTIVES)) {
    for (const element of root.querySelectorAll(`[${attribute}]`)) {
      apply(element, t(element.getAttribute(attribute) ?? ""));
    }
  }
  setTexts(root, texts);
  return root;
}

/**
 * The element marked `data-part="name"`.
 * @template {Element} T
 * @param {new () => T} kind
 * @param {Element} root
 * @param {string} name
 */
export function partOf(kind, root, name) {
  const element = root.querySelector(`[data-part="${name}"]`);
  if (!(element instanceof kind)) throw new Error(`There is no ${kind.name} ${name}`);
  return element;
}

/** @type {(root: Element, name: string) => HTMLElement} */
export const part = (root, name) => partOf(HTMLElement, root, name);

/**
 * Leaves unchanged text alone, which keeps a selection and spares a screen reader.
 * @param {Element} root
 * @param {Record<string, string>} texts
 */
export function setTexts(root, texts) {
  for (const [name, text] of Object.entries(texts)) {
    const element = part(root, name);
    if (element.textContent !== text) element.textContent = text;
  }
}

/**
 * @param {Element} root
 * @param {Record<string, unknown>} parts Whether to show each, by name.
 */
export function setShown(root, parts) {
  for (const [name, shown] of Object.entries(parts)) part(root, name).hidden = !shown;
}

/** @type {WeakMap<Element, string>} */
const drawnFrom = new WeakMap();

/**
 * Draws only when the data has changed, so that an update takes away neither the focus nor a press.
 * @param {Element} host
 * @param {unknown} data
 * @param {() => Element[]} draw
 */
export function fill(host, data, draw) {
  const key = JSON.stringify(data);
  if (drawnFrom.get(host) === key) return;
  drawnFrom.set(host, key);
  host.replaceChildren(...draw());
}

/**
 * @param {Element} host
 * @param {string | null} text Null takes the problem away.
 * @param {{ text: string, press: () => void }} [action]
 */
export function showProblem(host, text, action) {
  fill(host, [text, action?.text], () => {
    if (!text) return [];
    const problem = view("problem", { text, action: action?.text ?? "" });
    setShown(problem, { action });
    part(problem, "action").addEventListener("click", () => action?.press());
    return [problem];
  });
}
