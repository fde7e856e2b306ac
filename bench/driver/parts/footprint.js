// Memory and idle CPU over all of a window's processes. Only one window is open at a time, since two
// would share their libraries' pages.

import { setTimeout as sleep } from "node:timers/promises";
import { megabytesOf } from "../processes.js";
import { atMost, count, under } from "../table.js";
import { Window } from "../window.js";

/** A cashier's pause between customers. Nothing is asked to free memory. */
const REST_MS = 6000;

const sum = (numbers) => numbers.reduce((total, each) => total + each);

export async function memory(computer, { sales, manySales }) {
  const bare = await Window.open(computer, computer.bare);
  for (let press = 0; press < sales; press++) await bare.act("press");
  const floor = await weigh(bare, "bare");
  await bare.close();

  const till = await Window.open(computer, await computer.shop());
  // Days of sales take minutes here, and would otherwise all be within their time to pay at once.
  await till.act("invoke", "change_settings", { expiry_minutes: "1" });
  await sell(till, sales);
  const early = await weigh(till, `${count(sales)} sales`);
  await sell(till, manySales - sales);
  const late = await weigh(till, `${count(manySales)} sales`);
  return [
    atMost(1.25, `Memory after ${count(sales)} sales / bare window`, "MB", early, floor),
    atMost(1.1, `Memory after ${count(manySales)} / ${count(sales)} sales`, "MB", late, early),
  ];
}

export async function idle(computer, { idleSeconds }) {
  const till = await Window.open(computer, await computer.shop());
  await sell(till, 3);
  await sleep(REST_MS);
  const before = new Map(till.processes().map(({ id, cpuSeconds }) => [id, cpuSeconds]));
  await sleep(idleSeconds * 1000);
  const percent = ({ id, cpuSeconds }) => ((cpuSeconds - (before.get(id) ?? 0)) / idleSeconds) * 100;
  const total = itemised("idle", till.processes(), percent, "%");
  return [under(1, "Idle CPU on the Sale screen, of one core", "%", total)];
}

async function sell(till, sales) {
  for (let sale = 0; sale < sales; sale++) {
    await till.act("type", `${3 + (sale % 40)}.50`);
    await till.act("charge");
    await till.pay();
    await till.act("sale");
  }
}

async function weigh(window, when) {
  await sleep(REST_MS);
  return itemised(when, window.processes(), megabytesOf, "MB");
}

function itemised(title, processes, measure, unit) {
  const figures = processes.map(measure);
  const items = processes.map(({ name }, index) => `${name} ${figures[index].toFixed(1)} ${unit}`);
  console.error(`  ${title}: ${items.join(", ")}`);
  return sum(figures);
}
