// Programs that the benchmark starts, and what they use.

import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 60_000;
const TICKS_A_SECOND = 100;

/** @type {Set<Daemon>} */
const running = new Set();
process.on("exit", () => {
  for (const daemon of running) daemon.kill();
});

/** Tries until it gives something. */
export async function eventually(what, attempt, everyMs = 20) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const value = await attempt();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await sleep(everyMs);
  }
}

/** A program, with all that it starts, as one process group. */
export class Daemon {
  constructor(program, args, env, stderr = "ignore") {
    this.child = spawn(program, args, { env, detached: true, stdio: ["pipe", "pipe", stderr] });
    this.lines = createInterface(this.child.stdout)[Symbol.asyncIterator]();
    running.add(this);
  }

  static async stopAll() {
    for (const daemon of [...running].reverse()) await daemon.stop();
  }

  async readLine() {
    const { done, value } = await this.lines.next();
    if (done) throw new Error(`${this.child.spawnfile} has ended`);
    return value;
  }

  kill() {
    if (running.delete(this) && this.members().length > 0) process.kill(-this.child.pid);
  }

  async stop() {
    this.kill();
    await eventually(`${this.child.spawnfile} to end`, () => this.members().length === 0);
  }

  members() {
    const all = readdirSync("/proc").filter((name) => /^\d+$/.test(name));
    return all.map(statusOf).filter((each) => each?.group === this.child.pid && each.state !== "Z");
  }
}

function statusOf(id) {
  try {
    const [, name, rest] = /\((.*)\) (.*)/s.exec(readFileSync(`/proc/${id}/stat`, "utf8"));
    const fields = rest.split(" ");
    const cpuSeconds = (Number(fields[11]) + Number(fields[12])) / TICKS_A_SECOND;
    return { id: Number(id), name, state: fields[0], group: Number(fields[2]), cpuSeconds };
  } catch {
    // It ended meanwhile.
    return null;
  }
}

/** Proportional set size, in which shared pages are divided among those who share them. */
export function megabytesOf({ id }) {
  const [, kibibytes] = /^Pss: +(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, "utf8"));
  return (kibibytes * 1024) / 1e6;
}
