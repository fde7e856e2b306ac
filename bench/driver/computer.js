// A computer of its own for each part: a home folder, a session bus and a network.

import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { Daemon } from "./processes.js";

export const WALLET = "UQD40scFs1X1Yi4JEOEmpmdFwGKm5dbvX9-wX4nBoVOvUHxK";

const BUS_CONFIG = `<busconfig><type>session</type><listen>unix:tmpdir=/tmp</listen>
  <policy context="default"><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy>
</busconfig>`;
const DRINKS = ["Espresso", "Americano", "Latte", "Cappuccino", "Mocha", "Green tea", "Lemonade", "Cocoa"];
const SIZES = ["small", "medium", "large"];

/** A catalogue as a shop's own sheet would have it. */
export function catalogue(products) {
  const rows = Array.from({ length: products }, (_, number) => {
    const [drink, size] = [DRINKS[number % 8], SIZES[number % 3]];
    const name = number < 24 ? `${drink} ${size}` : `${drink} ${size} no. ${number}`;
    return [name, `${2 + (number % 7)}.${number % 10}0`, size, `S${number}`, 2_000_000_000_000 + number, 500];
  });
  return ["Name,Price,Category,SKU,Barcode,Stock", ...rows].join("\n");
}

export class Computer {
  static async start(programs) {
    const computer = new Computer(resolve(programs));
    writeFileSync(computer.file("bus.conf"), BUS_CONFIG);
    const busArgs = ["--nofork", "--print-address", "--config-file", computer.file("bus.conf")];
    computer.env.DBUS_SESSION_BUS_ADDRESS = await new Daemon("dbus-daemon", busArgs).readLine();
    await computer.newNetwork();
    return computer;
  }

  constructor(programs) {
    this.programs = programs;
    this.tontill = join(programs, "tontill");
    // Not the temporary folder, which may be in memory, where a synced commit costs nothing.
    this.home = mkdtempSync(join(programs, "bench-home-"));
    process.on("exit", () => this.#erase());
    this.env = {
      PATH: process.env.PATH,
      HOME: this.home,
      XDG_RUNTIME_DIR: this.home,
      LANG: "C.UTF-8",
      NO_AT_BRIDGE: "1",
      // With no key, the till would wait a second between pages of 100 transactions.
      TONTILL_TONCENTER_KEY: "any-key",
      // Xvfb has no GPU, and imitating one would be most of what is measured.
      WEBKIT_DISABLE_COMPOSITING_MODE: process.env.WEBKIT_DISABLE_COMPOSITING_MODE ?? "1",
    };
    this.bare = { binary: join(programs, "examples", "bench-bare"), args: [this.file("bare.db")] };
  }

  async stop() {
    await Daemon.stopAll();
    this.#erase();
  }

  #erase() {
    rmSync(this.home, { recursive: true, force: true, maxRetries: 3 });
  }

  file(name) {
    return join(this.home, name);
  }

  /** With an empty chain. */
  async newNetwork() {
    await this.stage?.stop();
    this.stage = new Daemon(join(this.programs, "examples", "bench-stage"), [], {}, "inherit");
    Object.assign(this.env, JSON.parse(await this.stage.readLine()));
  }

  /** Requests are those of stage/main.rs. */
  async ask(request) {
    this.stage.child.stdin.write(`${JSON.stringify(request)}\n`);
    return JSON.parse(await this.stage.readLine());
  }

  run(program, args, env = {}) {
    return promisify(execFile)(program, args, { env: { ...this.env, ...env } });
  }

  /** A café with 24 products, on mainnet books, after this many days of trade. */
  async shop(days = 0, ordersADay = 0) {
    const folder = mkdtempSync(this.file("shop-"));
    const shop = { binary: this.tontill, args: ["--data-dir", folder], books: join(folder, "mainnet.db") };
    const cli = (...args) => this.run(shop.binary, [...shop.args, ...args]);
    await cli(
      "setup",
      "--wallet",
      WALLET,
      "--currency",
      "USD",
      "--name",
      "Café",
      "--timezone",
      eveningZone(),
    );
    writeFileSync(this.file("menu.csv"), catalogue(24));
    await cli("catalog", "import", this.file("menu.csv"));
    await cli("sync");
    // With today's backup made, none starts in the middle of a measure.
    mkdirSync(join(folder, "daily"));
    await cli("backup", "--folder", join(folder, "daily"));
    if (days > 0) {
      shop.oldest = await this.ask({ do: "trade", books: shop.books, days, orders_a_day: ordersADay });
    }
    return shop;
  }
}

/** Where a day's trade is over and the date will not change during the run. */
function eveningZone() {
  const hours = Array.from({ length: 24 }, (_, index) => index - 11);
  const ahead = hours.find((each) => (new Date().getUTCHours() + each + 24) % 24 === 20);
  return `Etc/GMT${ahead > 0 ? "-" : "+"}${Math.abs(ahead)}`;
}
