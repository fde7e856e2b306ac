// Catch-up, import and export from the command line, at a usual size and at ten times that.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { catalogue } from "../computer.js";
import { atMost, count, median } from "../table.js";

/** What "flat" allows. */
const MEMORY_LIMIT = 1.25;

export async function bulk(computer, { ordersADay, products, exportDays, bulkRuns }) {
  async function timed(shop, ...args) {
    const began = performance.now();
    const command = [shop.binary, ...shop.args, "--json", ...args];
    const { stdout, stderr } = await computer.run("time", ["--format=%M", ...command]);
    const megabytes = (Number(stderr.trim().split("\n").at(-1)) * 1024) / 1e6;
    return { ms: performance.now() - began, megabytes, reply: JSON.parse(stdout) };
  }

  async function catchUp(payments) {
    await computer.newNetwork();
    const shop = await computer.shop();
    await computer.ask({ do: "miss", books: shop.books, payments });
    const run = await timed(shop, "sync");
    assert.deepEqual([run.reply.new_payments, run.reply.inbox_count], [payments, 0]);
    return run;
  }

  async function importing(rows) {
    const shop = await computer.shop();
    writeFileSync(computer.file("import.csv"), catalogue(rows));
    const run = await timed(shop, "catalog", "import", computer.file("import.csv"));
    assert.equal(run.reply.added + run.reply.changed + run.reply.unchanged, rows);
    return run;
  }

  const traded = new Map();
  const exporting = (ending) => async (orders) => {
    if (!traded.has(orders)) traded.set(orders, await computer.shop(orders / ordersADay, ordersADay));
    const run = await timed(traded.get(orders), "export", computer.file(`export.${ending}`));
    assert.ok(run.reply.rows >= orders);
    return run;
  };

  async function compare(job, things, usual, measure) {
    const runs = [[], []];
    for (let run = 0; run < bulkRuns; run++) {
      runs[0].push(await measure(usual * 10));
      runs[1].push(await measure(usual));
    }
    const both = (figure) => runs.map((all) => median(all.map((run) => run[figure])));
    const sizes = `${count(usual * 10)} / ${count(usual)} ${things}`;
    return [
      atMost(12, `${job}, ${sizes}`, "ms", ...both("ms")),
      atMost(MEMORY_LIMIT, "The same, peak memory", "MB", ...both("megabytes")),
    ];
  }

  const catchUpRows = await compare("Catch-up", "payments", ordersADay, catchUp);
  // An import holds its whole file, and has no target for memory.
  const [importRow] = await compare("Import", "products", products, importing);
  return [
    ...catchUpRows,
    importRow,
    ...(await compare("Export to CSV", "orders", exportDays * ordersADay, exporting("csv"))),
    ...(await compare("Export to XLSX", "orders", exportDays * ordersADay, exporting("xlsx"))),
  ];
}
