import { afterPaint } from "./dom.js";

/** Pitches in hertz. A rising pair means money; anything that needs a look is one plain note. */
const TUNES = { paid: [784, 1175], attention: [523] };
const NOTE_GAP_SECONDS = 0.12;
const RING_SECONDS = 0.7;
const REST_AFTER_MS = 1500;

/** @type {AudioContext | undefined} */
let audio;
/** @type {keyof typeof TUNES | undefined} */
let wanted;
let restTimer = 0;

/** Webviews keep sound off until a person acts, so the first press switches it on. */
export function armChime() {
  const arm = () => {
    if (audio || typeof AudioContext !== "function") return;
    audio = new AudioContext();
    play(audio);
  };
  addEventListener("pointerdown", arm, { once: true, capture: true });
  addEventListener("keydown", arm, { once: true, capture: true });
}

/** @param {keyof typeof TUNES} tune */
export async function chime(tune) {
  await afterPaint();
  if (!audio) return;
  wanted = tune;
  play(audio);
}

/**
 * Sound is on only for a tune, since even silence keeps the processor busy.
 * @param {AudioContext} context
 */
async function play(context) {
  clearTimeout(restTimer);
  try {
    await context.resume();
  } catch {
    // A till with no speakers still sells.
    return;
  }
  for (const [index, frequency] of (wanted ? TUNES[wanted] : []).entries()) {
    sound(context, frequency, context.currentTime + index * NOTE_GAP_SECONDS);
  }
  wanted = undefined;
  clearTimeout(restTimer);
  restTimer = setTimeout(() => context.suspend().catch(() => {}), REST_AFTER_MS);
}

/** @type {(context: AudioContext, frequency: number, start: number) => void} */
function sound(context, frequency, start) {
  const tone = new OscillatorNode(context, { frequency });
  const volume = new GainNode(context, { gain: 0 });
  volume.gain.setValueAtTime(0, start);
  volume.gain.linearRampToValueAtTime(0.25, start + 0.01);
  volume.gain.exponentialRampToValueAtTime(0.001, start + RING_SECONDS);
  tone.connect(volume).connect(context.destination);
  tone.addEventListener("ended", () => volume.disconnect());
  tone.start(start);
  tone.stop(start + RING_SECONDS);
}
