// Runs the chosen parts of the benchmark, and prints each figure beside its baseline and target.

import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { Computer } from "./computer.js";
import { bulk } from "./parts/bulk.js";
import { deb } from "./parts/deb.js";
import { idle, memory } from "./parts/footprint.js";
import { latency } from "./parts/latency.js";
import { scale } from "./parts/scale.js";
import { start } from "./parts/start.js";
import { table } from "./table.js";

const PARTS = { start, latency, scale, bulk, memory, idle, deb };

const FULL = {
  starts: 11,
  sales: 100,
  manySales: 5000,
  presses: 21,
  ordersADay: 500,
  manyDays: 2000,
  exportDays: 20,
  products: 5000,
  bulkRuns: 3,
  idleSeconds: 20,
};
const REHEARSAL = {
  starts: 1,
  sales: 5,
  manySales: 10,
  presses: 2,
  ordersADay: 60,
  manyDays: 10,
  exportDays: 1,
  products: 50,
  bulkRuns: 1,
  idleSeconds: 2,
};

function readArguments() {
  const options = { rehearse: { type: "boolean" }, check: { type: "boolean" }, programs: { type: "string" } };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
    if (unknown) throw new Error(`There is no part called ${unknown}.`);
    const all = Object.keys(PARTS).filter((name) => !(values.rehearse && name === "deb"));
    return { ...values, names: positionals.length > 0 ? positionals : all };
  } catch (error) {
    console.error(`${error.message}\nUsage: scripts/bench [--rehearse] [${Object.keys(PARTS).join("|")}]...`);
    process.exit(2);
  }
}

const { check, rehearse, programs, names } = readArguments();
if (check) process.exit();
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

const rows = [];
for (const name of names) {
  const began = Date.now();
  const computer = await Computer.start(programs);
  try {
    rows.push(...(await PARTS[name](computer, rehearse ? REHEARSAL : FULL)));
    console.error(`${name}: ${Math.round((Date.now() - began) / 1000)} s`);
  } catch (error) {
    console.error(`${name} could not be measured:`, error);
    process.exitCode = 1;
  }
  await computer.stop();
}
console.log(`\n${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB\n`);
console.log(table(rows));
if (rehearse) console.log("\nThis was a rehearsal on a debug build. Its figures mean nothing.");
