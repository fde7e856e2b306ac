// Tells a barcode scanner's keys from typing. docs/cashier.md states the rule for cashiers.

/** @typedef {{ key: string, at: number }} Stroke A character, and when it came in milliseconds. */

/** A longer silence starts a new burst. */
export const PAUSE_MS = 250;
/** How long a wireless scanner or a busy computer may stall within a long number. */
const STALL_MS = 1000;
/** Nobody's fingers keep up this pace. */
const MACHINE_GAP_MS = 50;
const SHORTEST_CODE = 6;

// What the same keys give under the two layouts.
const RUSSIAN = 'йцукенгшщзхъфывапролджэячсмитьбюё.ЙЦУКЕНГШЩЗХЪФЫВАПРОЛДЖЭЯЧСМИТЬБЮЁ,"№;:?';
const LATIN = "qwertyuiop[]asdfghjkl;'zxcvbnm,.`/QWERTYUIOP{}ASDFGHJKL:\"ZXCVBNM<>~?@#$^&";

/** @param {Stroke[]} strokes */
export const textOf = (strokes) => strokes.map(({ key }) => key).join("");

/**
 * Up to five bare digits, or a number with a decimal mark.
 * @param {string} text
 */
export const couldBeAmount = (text) => /^(0|[1-9]\d{0,4}|\d{0,10}[.,]\d*)?$/.test(text);

/**
 * The strokes that led up to `now` with no silence longer than `pause`.
 * @template {Stroke} S
 * @param {S[]} strokes
 * @param {number} now
 */
export function burstBefore(strokes, now, pause = PAUSE_MS) {
  const silent = strokes.map(({ at }, index) => (strokes[index + 1]?.at ?? now) - at > pause);
  return strokes.slice(silent.lastIndexOf(true) + 1);
}

/**
 * The scan that an Enter or Tab at `now` ends, if it ends one.
 * @template {Stroke} S
 * @param {S[]} strokes
 * @param {number} now
 * @param {boolean} inWords Whether the focus is in a field for words, such as a note.
 */
export function scanEndingAt(strokes, now, inWords) {
  const burst = burstBefore(strokes, now);
  const text = textOf(burst);
  const stalled = burstBefore(strokes, now, STALL_MS);
  // A check digit shows where a retail barcode began, even if a stall cut it in two.
  const tails = [burst.length, 13, 12, 8]
    .filter((length) => length >= burst.length)
    .map((length) => stalled.slice(-length));
  const retail = tails.find((tail) => isRetailBarcode(textOf(tail)) && atMachinePace(tail));
  if (retail) return { code: textOf(retail), strokes: retail };

  const words = inWords && (text.includes(" ") || !/\d/.test(text));
  if (text.length >= SHORTEST_CODE && !couldBeAmount(text) && !words && atMachinePace(burst)) {
    return { code: inLatin(text), strokes: burst };
  }
  const digits = textOf(stalled);
  return /^\d{8,}$/.test(digits) && atMachinePace(stalled) ? { code: digits, strokes: stalled } : null;
}

/**
 * A short number that came at a scanner's pace. Only the catalogue can tell whether it is a code.
 * @template {Stroke} S
 * @param {S[]} strokes
 * @param {number} now
 */
export function shortNumberEndingAt(strokes, now) {
  const burst = burstBefore(strokes, now);
  const code = textOf(burst);
  return /^\d{3,5}$/.test(code) && atMachinePace(burst) ? { code, strokes: burst } : null;
}

/**
 * An EAN or UPC whose check digit is right.
 * @param {string} text
 */
function isRetailBarcode(text) {
  const weighted = [...text].reverse().map((digit, index) => Number(digit) * (index % 2 ? 3 : 1));
  return /^(\d{8}|\d{12,13})$/.test(text) && weighted.reduce((sum, each) => sum + each) % 10 === 0;
}

/** @param {Stroke[]} strokes */
function atMachinePace(strokes) {
  const gaps = strokes.slice(1).map(({ at }, index) => at - (strokes[index]?.at ?? at));
  return gaps.filter((gap) => gap <= MACHINE_GAP_MS).length * 2 > gaps.length;
}

/** @param {string} text */
function inLatin(text) {
  if (!/[а-яё№]/i.test(text)) return text;
  return [...text].map((letter) => LATIN[RUSSIAN.indexOf(letter)] ?? letter).join("");
}
