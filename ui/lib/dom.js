import { t } from "./i18n.js";

const LONGEST_FRAME_MS = 100;

/** @type {Map<string, HTMLTemplateElement>} */
const templates = new Map();

/** @param {string[]} paths Files of `<template>` elements. */
export async function loadTemplates(paths) {
  const files = await Promise.all(paths.map(async (path) => (await fetch(path)).text()));
  for (const file of files) {
    const parsed = new DOMParser().parseFromString(file, "text/html");
    for (const template of parsed.querySelectorAll("template")) templates.set(template.id, template);
  }
}

/** @param {string} id */
function copyOf(id) {
  const element = templates.get(id)?.content.firstElementChild;
  if (!element) throw new Error(`There is no template ${id}`);
  return document.importNode(element, true);
}

/** @param {string} name */
export function icon(name) {
  const svg = copyOf(`icon-${name}`);
  svg.setAttribute("class", "icon");
  svg.setAttribute("aria-hidden", "true");
  return svg;
}

/**
 * What the attributes of a template ask for. Text comes first, since it replaces the children.
 * @type {Record<string, (element: Element, value: string) => void>}
 */
const DIRECTIVES = {
  "data-t": (element, id) => element.replaceChildren(t(id)),
  "data-t-label": (element, id) => element.setAttribute("aria-label", t(id)),
  "data-t-title": (element, id) => element.setAttribute("title", t(id)),
  "data-t-placeholder": (element, id) => element.setAttribute("placeholder", t(id)),
  "data-icon": (element, name) => element.prepend(icon(name)),
};

const DIRECTED = Object.keys(DIRECTIVES)
  .map((attribute) => `[${attribute}]`)
  .join();

/**
 * A copy of a template, with its words and icons in place.
 * @param {string} id
 * @param {Record<string, string>} [texts] Text for parts, by name.
 */
export function view(id, texts = {}) {
  const root = /** @type {HTMLElement} */ (copyOf(id));
  for (const element of [root, ...root.querySelectorAll(DIRECTED)]) {
    for (const [attribute, apply] of Object.entries(DIRECTIVES)) {
      const value = element.getAttribute(attribute);
      if (value) apply(element, value);
    }
  }
  setTexts(root, texts);
  return root;
}

/**
 * The element marked `data-part="name"`.
 * @param {Element} root
 * @param {string} name
 */
export function part(root, name) {
  return partOf(HTMLElement, root, name);
}

/**
 * Like `part`, for one kind of element. A form control's name marks it too.
 * @template {Element} T
 * @param {new () => T} kind
 * @param {Element} root
 * @param {string} name
 */
export function partOf(kind, root, name) {
  const element = root.querySelector(`[data-part="${name}"], [name="${name}"]`);
  if (!(element instanceof kind)) throw new Error(`There is no ${kind.name} ${name}`);
  return element;
}

/** @type {(root: Element, name: string) => HTMLInputElement} */
export const input = (root, name) => partOf(HTMLInputElement, root, name);

/** @type {(root: Element, name: string) => HTMLSelectElement} */
export const select = (root, name) => partOf(HTMLSelectElement, root, name);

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
 * @param {string} name
 * @param {(button: HTMLElement) => unknown} handler
 */
export function onPress(root, name, handler) {
  const button = part(root, name);
  button.addEventListener("click", () => handler(button));
}

/**
 * @param {Element} form
 * @param {() => unknown} handler
 */
export function onSubmit(form, handler) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    handler();
  });
}

/**
 * Hears keys anywhere in the window, except while a dialog is open.
 * @param {AbortSignal} signal
 * @param {(event: KeyboardEvent) => void} handler
 */
export function onKey(signal, handler) {
  const heard = (/** @type {KeyboardEvent} */ event) => {
    const shortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (!shortcut && !document.querySelector("dialog[open]")) handler(event);
  };
  addEventListener("keydown", heard, { signal });
}

/**
 * Runs now, and then every so many seconds until the signal.
 * @param {number} seconds
 * @param {AbortSignal} signal
 * @param {() => void} tick
 */
export function every(seconds, signal, tick) {
  const timer = setInterval(tick, seconds * 1000);
  signal.addEventListener("abort", () => clearInterval(timer));
  tick();
}

/**
 * Makes a function that does the work once for a burst of calls, and not at all for a screen that
 * is just being left.
 * @param {AbortSignal} signal
 * @param {() => void} work
 */
export function shortly(signal, work) {
  let waiting = false;
  return () => {
    if (waiting) return;
    waiting = true;
    setTimeout(() => {
      waiting = false;
      if (!signal.aborted) work();
    }, LONGEST_FRAME_MS);
  };
}

/**
 * Keeps what can wait from delaying the next frame. A hidden window has no frames, and waits briefly.
 * @returns {Promise<void>}
 */
export function afterPaint() {
  return new Promise((resolve) => {
    setTimeout(resolve, LONGEST_FRAME_MS);
    requestAnimationFrame(() => setTimeout(resolve));
  });
}

/** @param {string} src */
export function loadPicture(src) {
  return new Promise((done) => Object.assign(new Image(), { onload: done, onerror: done, src }));
}

/**
 * Shows a view, and gives the keyboard to its `data-focus` element.
 * @param {Element} host
 * @param {HTMLElement} content
 */
export function present(host, content) {
  host.replaceChildren(content);
  const first = content.querySelector("[data-focus]");
  if (first instanceof HTMLElement) first.focus();
}

/**
 * Replaces children but keeps those that are unchanged, so that an update never takes away the
 * focus or a press under way. A changed child hands the focus on by its `data-key`.
 * @param {Element} host
 * @param {Element[]} fresh
 */
export function patch(host, fresh) {
  const stale = [...host.children];
  const focusedKey = stale.find((child) => child.contains(document.activeElement))?.getAttribute("data-key");
  const next = fresh.map((node) => {
    const index = stale.findIndex((child) => child.isEqualNode(node));
    return index < 0 ? node : (stale.splice(index, 1)[0] ?? node);
  });
  for (const child of stale) child.remove();
  for (const [index, node] of next.entries()) {
    if (host.children[index] !== node) host.insertBefore(node, host.children[index] ?? null);
  }
  if (focusedKey && !host.contains(document.activeElement)) {
    const heir = next.find((node) => node.getAttribute("data-key") === focusedKey);
    heir?.querySelector("button")?.focus();
  }
}
