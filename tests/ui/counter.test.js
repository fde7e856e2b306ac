import assert from "node:assert/strict";
import { test } from "node:test";
import { formatPrice, useRegion } from "../../ui/lib/format.js";
import { scanEndingAt } from "../../ui/lib/scanner.js";
import { afterKey, asOnRegister } from "../../ui/lib/typing.js";

const SCANNER = 8;
const HUMAN = 110;

/** Each piece is text, the gap between its keys, and the silence after it. Enter follows the last. */
function scanned(pieces, inWords = false) {
  const strokes = [];
  let now = 0;
  for (const [text, gap, silence = 0] of pieces) {
    for (const key of text) {
      strokes.push({ key, at: now });
      now += gap;
    }
    now += silence;
  }
  return scanEndingAt(strokes, now, inWords)?.code ?? null;
}

test("a fast code is a scan", () => {
  for (const code of [
    "2000000000015",
    "96385074",
    "012345",
    "123456",
    "1500000",
    "AB-123",
    "ABCDEF",
    "AB 1234",
    "1.2.3.4",
  ]) {
    for (const gap of [0, SCANNER, 45]) assert.equal(scanned([[code, gap]]), code);
  }
});

test("an amount is never a scan, however fast a script types it", () => {
  for (const amount of ["12.50", "500", "44,24", "123456.78", "15000", "0.000001", "12345678.90"]) {
    assert.equal(scanned([[amount, 0]]), null, amount);
  }
});

test("a long number at a person's pace is an amount", () => {
  for (const gap of [70, HUMAN, 400]) assert.equal(scanned([["25000000", gap]]), null);
});

test("what was typed before a scan is not part of it", () => {
  const typed = ["12", HUMAN, 200];
  assert.equal(scanned([typed, ["96385074", SCANNER]]), "96385074");
});

test("a scanner that stalls within a number, or before its Enter, still scans", () => {
  const start = ["96385", SCANNER, 600];
  assert.equal(scanned([start, ["074", SCANNER]]), "96385074");
  assert.equal(scanned([["96385074", SCANNER, 600]]), "96385074");
  const [typed, first] = [
    ["7", HUMAN, 500],
    ["2", SCANNER, 400],
  ];
  assert.equal(scanned([typed, first, ["000000000015", SCANNER]]), "2000000000015");
});

test("a Russian layout gives the code on the label", () => {
  assert.equal(scanned([["ФИ-12.чЯ", SCANNER]]), "AB-12/xZ");
});

test("words typed fast into a note stay words, and a code there is still a scan", () => {
  for (const words of ["Table 12", "croissant", "круассан"]) assert.equal(scanned([[words, 0]], true), null);
  assert.equal(scanned([["AB-123", SCANNER]], true), "AB-123");
});

test("a register keypad pushes digits in from the right", () => {
  let shown = "";
  const steps = ["1", "2", "5", "00", "erase", "erase", "erase", "erase", "erase"].map((key) => {
    shown = asOnRegister(afterKey(shown, key), 2, ",");
    return shown;
  });
  assert.deepEqual(steps, ["0,01", "0,12", "1,25", "125,00", "12,50", "1,25", "0,12", "0,01", ""]);
  assert.equal(asOnRegister("1250", 3, "."), "1.250");
});

test("a whole-unit shop shows no decimals, but never hides ones that are there", () => {
  useRegion({ locale: "en-US", currencies: new Set(["USD", "EUR"]), wholeCurrency: "USD" });
  const shown = [formatPrice("5000.00", "USD"), formatPrice("12.50", "USD"), formatPrice("5.00", "EUR")];
  assert.deepEqual(shown, ["$5,000", "$12.50", "€5.00"]);
});
