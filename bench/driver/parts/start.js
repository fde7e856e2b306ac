// From starting the program until the display's pixels show its finished first screen.

import { setTimeout as sleep } from "node:timers/promises";
import { Daemon, eventually } from "../processes.js";
import { Screen } from "../screen.js";
import { atMost, median } from "../table.js";

/** Across the product tiles, the bare button and Charge, but clear of the caret and the status line. */
const ROWS = [290, 330, 384, 500, 691];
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
      await eventually("the first screen", () => screen.rows(ROWS).equals(finished), LOOK_EVERY_MS);
      times.push(performance.now() - began);
      if (program.books) await proveUsable(screen, finished);
      await close(screen, running);
    }
  }
  return subjects.map(({ times }) => median(times));
}

const isBlank = (pixels) => pixels.subarray(4).equals(pixels.subarray(0, -4));

async function finishedLook(screen, { binary, args }) {
  const running = new Daemon(binary, args, screen.env);
  const look = await eventually("the first screen to hold still", async () => {
    const before = screen.rows(ROWS);
    await sleep(STILL_MS);
    return !isBlank(before) && screen.rows(ROWS).equals(before) && before;
  });
  await close(screen, running);
  return look;
}

/** One digit, pressed once, must reach the label of Charge. */
async function proveUsable(screen, finished) {
  const charge = () => screen.rows(ROWS.slice(-1));
  await screen.xdotool("key", "5");
  await eventually("the key to show", () => !charge().equals(finished.subarray(-screen.rowBytes)));
}

async function close(screen, running) {
  await running.stop();
  await eventually("an empty screen", () => isBlank(screen.rows(ROWS)));
}
