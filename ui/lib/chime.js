/** @type {AudioContext | undefined} */
let audio;

/** Pitches in hertz. A rising pair means money; anything that needs a look is one plain note. */
const TUNES = { paid: [784, 1175], attention: [523] };
const NOTE_GAP_SECONDS = 0.12;
const RING_SECONDS = 0.7;

/** Webviews keep sound off until a person acts, so the first press switches it on. */
export function armChime() {
  const arm = () => {
    if (typeof AudioContext === "function") audio ??= new AudioContext();
  };
  addEventListener("pointerdown", arm, { once: true, capture: true });
  addEventListener("keydown", arm, { once: true, capture: true });
}

/** @param {keyof typeof TUNES} tune */
export function chime(tune) {
  if (!audio) return;
  // A till with no speakers still sells.
  audio.resume().catch(() => {});
  for (const [index, frequency] of TUNES[tune].entries()) {
    const start = audio.currentTime + index * NOTE_GAP_SECONDS;
    const tone = new OscillatorNode(audio, { frequency });
    const volume = new GainNode(audio, { gain: 0 });
    volume.gain.setValueAtTime(0, start);
    volume.gain.linearRampToValueAtTime(0.25, start + 0.01);
    volume.gain.exponentialRampToValueAtTime(0.001, start + RING_SECONDS);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + RING_SECONDS);
  }
}
