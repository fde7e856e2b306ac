// Charge to QR and event to Paid, against the bare window's press and against polling.

import { setTimeout as sleep } from "node:timers/promises";
import { WALLET } from "../computer.js";
import { eventually } from "../processes.js";
import { atMost, mean, median, percentile, sooner } from "../table.js";
import { Window } from "../window.js";

/** Shares no factor with a poller's interval, so payments fall evenly across it. */
const PAYMENT_GAP_MS = 79;

/** Lets the last step's work end, and starts the next at any point of a frame. */
export const pause = () => sleep(50 + Math.random() * 17);

const p95 = (times) => percentile(times, 95);

export async function latency(computer, sizes) {
  const till = await Window.open(computer, await computer.shop());
  const bare = await Window.open(computer, computer.bare);
  const [floor, repaint, charge, paid] = [[], [], [], []];
  for (let sale = 0; sale < sizes.sales; sale++) {
    await till.act("type", `${3 + (sale % 40)}.50`);
    await pause();
    floor.push(await bare.act("press"));
    await pause();
    charge.push(await till.act("charge"));
    await pause();
    repaint.push(await bare.act("pressAndRepaint"));
    await pause();
    paid.push(await till.pay());
    await till.act("sale");
  }
  await Promise.all([till.close(), bare.close()]);
  for (const [name, times] of Object.entries({ floor, "floor, repainting all": repaint, charge, paid })) {
    console.error(`  ${name}: median ${median(times).toFixed(0)} ms, p95 ${p95(times).toFixed(0)} ms`);
  }
  const [quick, slow] = await timePollers(computer, [250, 2000], sizes.sales);
  return [
    atMost(2, "Charge to QR painted, p95 / bare press", "ms", p95(charge), p95(floor)),
    atMost(2, "Finalized event to Paid painted, p95 / bare press", "ms", p95(paid), p95(floor)),
    sooner(5, "The same, mean / polling every 250 ms", mean(paid), quick),
    sooner(40, "The same, mean / polling every 2 s", mean(paid), slow),
  ];
}

/** The mean time for each to hear of a payment. A poller stores nothing and paints nothing. */
async function timePollers(computer, intervals, payments) {
  const pay = () => computer.ask({ do: "pay", link: `ton://transfer/${WALLET}?amount=1000000000` });
  const { account, lt } = await pay();
  const pollers = intervals.map((interval) =>
    poll(computer.env.TONTILL_TONCENTER_URL, account, lt, interval),
  );
  const [sent, began] = [[], performance.now()];
  try {
    while (sent.length < payments) {
      await sleep(began + sent.length * PAYMENT_GAP_MS - performance.now());
      sent.push(await pay());
    }
    await eventually("the pollers", () => pollers.every(({ heard }) => heard.size === payments));
  } finally {
    for (const { timer } of pollers) clearInterval(timer);
  }
  return pollers.map(({ heard }) => mean(sent.map(({ lt, at }) => heard.get(lt) - at)));
}

function poll(service, account, after, interval) {
  const heard = new Map();
  let cursor = BigInt(after);
  const timer = setInterval(async () => {
    const query = new URLSearchParams({ account, start_lt: cursor + 1n, sort: "asc", limit: 100 });
    const { transactions } = await (await fetch(`${service}/api/v3/transactions?${query}`)).json();
    for (const { lt } of transactions) {
      heard.set(lt, Date.now());
      cursor = BigInt(lt);
    }
  }, interval);
  return { heard, timer };
}
