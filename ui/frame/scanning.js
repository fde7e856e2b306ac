// A scanner's keys land like any others, and are taken back once they prove to be a scan.

/** @import { Stroke } from "../lib/scanner.js" */
import {
  burstBefore,
  couldBeAmount,
  PAUSE_MS,
  scanEndingAt,
  shortNumberEndingAt,
  textOf,
} from "../lib/scanner.js";
import { ringUpCode, ringUpIfKnown } from "../screens/sale/scan.js";

const TAKES_CODES = "input:is([name=sku], [name=barcodes]), .catalog [type=search]";
/** Other machines type into these, such as a password manager, and never a product's code. */
const LEFT_ALONE =
  "input:is([type=password], [name=wallet], [name=second], [name=reference]), .order-finder input";
const TAKES_WORDS = "textarea, input:not([inputmode], [type=checkbox], [type=radio])";
const MODIFIERS = new Set(["Shift", "CapsLock", "NumLock", "AltGraph"]);
const SECOND_SUFFIX_MS = 100;
const MOST_REMEMBERED = 512;

/** @param {AbortSignal} signal */
export function listenForScans(signal) {
  /** @type {(Stroke & { undo: () => void })[]} */
  let strokes = [];
  let lastScanAt = Number.NEGATIVE_INFINITY;
  const forget = () => {
    strokes = [];
    lastScanAt = Number.NEGATIVE_INFINITY;
  };

  function character(/** @type {KeyboardEvent} */ event, /** @type {boolean} */ inWords) {
    const { key, timeStamp: at } = event;
    const burst = textOf(burstBefore(strokes, at));
    if (!inWords && key === "+" && couldBeAmount(burst)) return forget();
    // Within a code, these must not press a button or act as a shortcut.
    if (!inWords && burst && (key === " " || (/[+/]/.test(key) && !couldBeAmount(burst)))) swallow(event);
    const last = strokes.at(-1);
    const undo = last && at - last.at <= PAUSE_MS ? last.undo : rememberFields();
    strokes = [...strokes.slice(-MOST_REMEMBERED), { key, at, undo }];
  }

  function heard(/** @type {KeyboardEvent} */ event) {
    const { key, target } = event;
    if (MODIFIERS.has(key) || !(target instanceof Element) || target.matches(LEFT_ALONE)) return;
    const takesCodes = target instanceof HTMLInputElement && target.matches(TAKES_CODES);
    const inWords = target.matches(TAKES_WORDS);
    // A key that is held down repeats as fast as a scanner types.
    if (event.repeat) return forget();
    if (key.length === 1 && !event.ctrlKey && !event.metaKey) return character(event, inWords);

    const scan = (key === "Enter" || key === "Tab") && scanEndingAt(strokes, event.timeStamp, inWords);
    const short =
      key === "Enter" && !inWords && isOnCounter() && shortNumberEndingAt(strokes, event.timeStamp);
    const sinceScan = strokes.length === 0 ? event.timeStamp - lastScanAt : Number.POSITIVE_INFINITY;
    forget();
    if (scan) {
      swallow(event);
      scan.strokes[0]?.undo();
      lastScanAt = event.timeStamp;
      if (takesCodes) fillWithCode(target, scan.code);
      else ringUpCode(scan.code);
    } else if (short) {
      swallow(event);
      const pressAgain = () => target.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
      ringUpIfKnown(short.code, () => short.strokes[0]?.undo(), pressAgain);
    } else if (key === "Enter" && sinceScan <= SECOND_SUFFIX_MS) {
      // Some scanners end with two keys: CR and LF, or Tab and Enter.
      swallow(event);
    }
  }

  addEventListener("keydown", heard, { signal, capture: true });
  addEventListener("pointerdown", forget, { signal, capture: true });
}

/** Whether Enter would charge what has been typed. */
function isOnCounter() {
  const inAmount = document.activeElement?.matches("[name=amount]");
  return inAmount && document.body.dataset.showing === "sale" && !document.querySelector("dialog[open]");
}

/** @param {Event} event */
function swallow(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** Returns the function that puts back every field's text, the focus and the caret. */
function rememberFields() {
  const focused = document.activeElement;
  const text = focused instanceof HTMLInputElement && focused.selectionStart !== null ? focused : null;
  const [start, end] = [text?.selectionStart ?? 0, text?.selectionEnd ?? 0];
  const fields = /** @type {HTMLInputElement[]} */ ([
    ...document.querySelectorAll("input:not([type=file]), select, textarea"),
  ]);
  const before = new Map(fields.map((field) => [field, field.value]));
  return () => {
    for (const [field, value] of before) {
      if (field.value !== value) setValue(field, value);
    }
    if (focused instanceof HTMLElement) focused.focus();
    text?.setSelectionRange(start, end);
  };
}

/**
 * @param {HTMLInputElement} field
 * @param {string} code
 */
function fillWithCode(field, code) {
  const others = field.name === "barcodes" ? field.value.split(";").map((each) => each.trim()) : [];
  setValue(field, [...new Set([...others, code])].filter(Boolean).join("; "));
}

/**
 * @param {HTMLInputElement} field
 * @param {string} value
 */
function setValue(field, value) {
  field.value = value;
  for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
}
