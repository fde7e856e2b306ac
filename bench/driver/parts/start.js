// From starting the program until the display's pixels show its finished first screen.

import { setTimeout as sleep } from "node:timers/promises";
import { Daemon, eventually } from "../processes.js";
import { PIXEL_BYTES, Screen } from "../screen.js";
import { atMost, median } from "../table.js";

const CHARGE = { x: 1020, y: 691, width: 300 };
/** Across Charge, the product tiles and the bare button, but clear of the caret and a fading scroll bar. */
const STRIPS = [CHARGE, ...[290, 384, 500].map((y) => ({ x: 100, y, width: 780 }))];
const LOOK_EVERY_MS = 4;
const STILL_MS = 2000;

export async function start(computer, sizes) {
  const [till, bare] = await timeStarts(computer, [await computer.shop(), computer.bare], sizes.starts);
  return [atMost(1.25, "Start to a usable Sale screen / bare window", "ms", till, bare)];
}

/** The median for each program. They take turns, after one start each that is not timed. */
export async function timeStarts(computer, programs, rounds) {
  const screen = await Screen.start(computer);
  const subjects = [];
  for (const program of programs) {
    subjects.push({ program, finished: await finishedLook(screen, program), times: [] });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { program, finished, times } of subjects) {
      const began = performance.now();
      const running = new Daemon(program.binary, program.args, screen.env);
      await eventually("the first screen", () => look(screen).equals(finished), LOOK_EVERY_MS);
      times.push(performance.now() - began);
      if (program.books) await proveUsable(screen);
      await close(screen, running);
    }
  }
  return subjects.map(({ times }) => median(times));
}

const look = (screen) => Buffer.concat(STRIPS.map((strip) => screen.read(strip)));
const isBlank = (pixels) => pixels.subarray(PIXEL_BYTES).equals(pixels.subarray(0, -PIXEL_BYTES));

async function finishedLook(screen, { binary, args }) {
  const running = new Daemon(binary, args, screen.env);
  const finished = await eventually("the first screen to hold still", async () => {
    const before = look(screen);
    await sleep(STILL_MS);
    return !isBlank(before) && look(screen).equals(before) && before;
  });
  await close(screen, running);
  return finished;
}

/** One digit, pressed once, must reach the label of Charge. */
async function proveUsable(screen) {
  const before = screen.read(CHARGE);
  await screen.xdotool("key", "5");
  await eventually("the key to show", () => !screen.read(CHARGE).equals(before));
}

async function close(screen, running) {
  await running.stop();
  await eventually("an empty screen", () => isBlank(look(screen)));
}
