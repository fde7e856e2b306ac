// The same presses on books of two days and on books of years.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { atMost, count, median } from "../table.js";
import { Window } from "../window.js";
import { pause } from "./latency.js";
import { timeStarts } from "./start.js";

const FEW_DAYS = 2;

export async function scale(computer, { manyDays, ordersADay, starts, presses }) {
  const shops = [await computer.shop(manyDays, ordersADay), await computer.shop(FEW_DAYS, ordersADay)];
  console.error(`  the larger books hold ${count(Math.round(statSync(shops[0].books).size / 1e6))} MB`);
  const sizes = `${count(manyDays * ordersADay)} / ${count(FEW_DAYS * ordersADay)} orders`;
  const row = (name, [many, few]) => atMost(2, `${name}, ${sizes}`, "ms", many, few);
  const rows = [row("Start", await timeStarts(computer, shops, starts))];

  const windows = [await Window.open(computer, shops[0]), await Window.open(computer, shops[1])];
  const rounds = [[], []];
  for (let press = 0; press < presses; press++) {
    for (const [index, window] of windows.entries()) rounds[index].push(await round(window, shops[index]));
  }
  const reported = [];
  for (const window of windows) {
    await window.act("report");
    reported.push(await window.act("salesReported"));
  }
  assert.equal(reported[0], reported[1], "the two days are not equally busy");
  const medians = (name) => rounds.map((all) => median(all.map((times) => times[name])));
  return [...rows, ...Object.keys(rounds[0][0]).map((name) => row(name, medians(name)))];
}

async function round(window, shop) {
  const time = (...action) => pause().then(() => window.act(...action));
  await window.act("type", "4.50");
  const times = { Charge: await time("charge") };
  await window.pay();
  times["First page of Orders"] = await time("orders");
  times["Search for a common word"] = await time("search", "latte");
  times["Search for the oldest reference"] = await time("search", shop.oldest);
  times["Day report"] = await time("report");
  await window.act("sale");
  return times;
}
