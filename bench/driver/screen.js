// A display of its own, whose pixels can be read.

import { mkdtempSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import { Daemon, eventually } from "./processes.js";

const [WIDTH, HEIGHT] = [1366, 768];
export const PIXEL_BYTES = 4;

export class Screen {
  static async start(computer) {
    const folder = mkdtempSync(computer.file("screen-"));
    const args = ["-displayfd", "1", "-noreset", "-nocursor", "-screen", "0", `${WIDTH}x${HEIGHT}x24`];
    const number = await new Daemon("Xvfb", [...args, "-fbdir", folder]).readLine();
    return new Screen(computer, `:${number}`, openSync(join(folder, "Xvfb_screen0")));
  }

  /** The file is in X Window Dump format. */
  constructor(computer, display, file) {
    Object.assign(this, { computer, file, env: { ...computer.env, DISPLAY: display } });
    const header = Buffer.alloc(100);
    readSync(file, header, 0, header.length, 0);
    this.pixelsAt = header.readUInt32BE(0) + header.readUInt32BE(76) * 12;
    this.rowBytes = header.readUInt32BE(48);
  }

  /** The pixels of a level strip, now. */
  read({ x, y, width }) {
    const pixels = Buffer.alloc(width * PIXEL_BYTES);
    readSync(this.file, pixels, 0, pixels.length, this.pixelsAt + y * this.rowBytes + x * PIXEL_BYTES);
    return pixels;
  }

  xdotool(...args) {
    return this.computer.run("xdotool", args, this.env);
  }

  /** As a window manager would. */
  focus() {
    const args = ["search", "--onlyvisible", "--name", "Tontill|Bare", "windowfocus", "--sync"];
    return eventually("a window", () => this.xdotool(...args).catch(() => null));
  }
}
