// Telegram's main and back buttons. In practice there is no Telegram, so the page draws them.

import { part, partOf, view } from "./dom.js";
import { practice } from "./launch.js";
import { on, post } from "./telegram.js";
import { colour } from "./theme.js";

/** @typedef {{ text: string, press?: () => void, busy?: boolean }} Main Disabled without `press`. */

/** @type {Main | null} */
let main = null;
/** @type {(() => void) | null} */
let back = null;
/** @type {{ top: HTMLElement, bottom: HTMLElement } | null} */
let drawn = null;

/** @param {Main | null} next */
export function setMain(next) {
  main = next;
  const look = main && {
    text: main.text,
    is_active: Boolean(main.press),
    is_progress_visible: Boolean(main.busy),
    color: colour("--accent"),
    text_color: colour("--on-accent"),
  };
  post("web_app_setup_main_button", { is_visible: main !== null, ...look });
  if (!drawn) return;
  drawn.bottom.hidden = !main;
  const button = partOf(HTMLButtonElement, drawn.bottom, "main");
  button.textContent = main?.text ?? "";
  button.disabled = !main?.press;
}

/** @param {(() => void) | null} next */
export function setBack(next) {
  back = next;
  post("web_app_setup_back_button", { is_visible: back !== null });
  if (drawn) part(drawn.top, "back").hidden = !back;
}

export function startButtons() {
  const pressMain = () => main?.press?.();
  const pressBack = () => back?.();
  on("main_button_pressed", pressMain);
  on("back_button_pressed", pressBack);
  on("theme_changed", () => setMain(main));
  if (!practice) return;
  drawn = { top: view("practice-top"), bottom: view("practice-bottom") };
  part(drawn.top, "back").addEventListener("click", pressBack);
  part(drawn.bottom, "main").addEventListener("click", pressMain);
  part(document.body, "top").replaceWith(drawn.top);
  part(document.body, "bottom").replaceWith(drawn.bottom);
}
