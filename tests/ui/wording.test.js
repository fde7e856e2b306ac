import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  decimalSeparator,
  formatAsset,
  formatCountdown,
  formatPrice,
  formatTime,
  useRegion,
} from "../../ui/lib/format.js";
import { t, useCatalogue } from "../../ui/lib/i18n.js";

const plain = (text) => text.replace(/\s/g, " ");
const currencies = new Set(["EUR", "JPY", "KWD"]);

test("amounts keep every digit, beyond what a float can hold", () => {
  useRegion({ locale: "en-US", currencies });
  assert.equal(
    plain(formatAsset("9007199254740993.000000001", "GRAM")),
    "9,007,199,254,740,993.000000001 GRAM",
  );
  assert.equal(plain(formatAsset("12.5", "USDT")), "12.50 USDT");
  assert.equal(formatPrice("1250", "JPY"), "¥1,250");
  assert.equal(plain(formatPrice("1.250", "KWD")), "KWD 1.250");
});

test("a token with a three-letter symbol is not taken for a currency", () => {
  useRegion({ locale: "en-US", currencies });
  assert.equal(plain(formatPrice("5", "NOT")), "5.00 NOT");
});

test("amounts and the keypad follow the locale", () => {
  useRegion({ locale: "de-DE", currencies });
  assert.equal(plain(formatPrice("1234.50", "EUR")), "1.234,50 €");
  assert.equal(decimalSeparator(), ",");
});

test("prices are written as receipts write them", () => {
  const regions = JSON.parse(readFileSync(new URL("prices.json", import.meta.url), "utf8"));
  for (const [locale, prices] of Object.entries(regions)) {
    useRegion({ locale, currencies: new Set(["USD", "EUR", "RUB", "MXN", "JPY"]) });
    for (const [price, expected] of Object.entries(prices)) {
      assert.equal(plain(formatPrice(...price.split(" "))), expected, locale);
    }
  }
});

test("today is the shop's day", () => {
  useRegion({ locale: "en-GB", timeZone: "Asia/Tokyo" });
  const now = new Date("2026-03-10T16:00:00Z");
  assert.match(formatTime("2026-03-10T15:30:00Z", now), /^0?0:30$/);
  assert.match(formatTime("2026-03-10T14:30:00Z", now), /^10 Mar 2026.* 23:30$/);
});

test("the countdown shows hours only when there are some", () => {
  assert.deepEqual([0, 59, 900, 3723].map(formatCountdown), ["0:00", "0:59", "15:00", "1:02:03"]);
});

test("a message takes an exact variant, then the plural form, then its default", () => {
  const variants = { 0: ["none"], few: [{ variable: "n" }, " few"], other: ["default"] };
  useCatalogue({ language: "ru", messages: { count: [{ select: "n", variants, fallback: "other" }] } });
  assert.deepEqual(
    [0, 23, 5, "constructor"].map((n) => t("count", { n })),
    ["none", "23 few", "default", "default"],
  );
});
