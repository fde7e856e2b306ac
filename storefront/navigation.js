import { setBack, setMain } from "./buttons.js";
import { part, setShown, view } from "./dom.js";
import { keptForVisit } from "./launch.js";

/**
 * @typedef {{ screen: "menu" | "cart" } | { screen: "order", reference: string }} Place
 * @typedef {(place: Place, signal: AbortSignal) => void} Opener The signal tells that the place is left.
 */

const current = keptForVisit("place", /** @type {Place} */ ({ screen: "menu" }));
let stay = new AbortController();
/** @type {Opener} */
let open = () => {};

function leave() {
  stay.abort();
  stay = new AbortController();
}

/** @param {Place} place */
export function go(place) {
  leave();
  current.set(place);
  open(place, stay.signal);
}

export const goToMenu = () => go({ screen: "menu" });

/** @param {Opener} opener */
export function startNavigation(opener) {
  open = opener;
  go(current.get());
}

/** @param {HTMLElement} screen */
export function present(screen) {
  part(document.body, "screen").replaceChildren(screen);
  scrollTo(0, 0);
  screen.querySelector("h1")?.focus({ preventScroll: true });
}

/**
 * Takes the place of the whole shop.
 * @param {string} text
 * @param {() => void} [retry]
 */
export function showNote(text, retry) {
  leave();
  setMain(null);
  setBack(null);
  const note = view("note", { text });
  setShown(note, { retry });
  part(note, "retry").addEventListener("click", () => retry?.());
  present(note);
}
