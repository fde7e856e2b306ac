import { keptForVisit, launchTheme } from "./launch.js";
import { on, post } from "./telegram.js";

/** The keys of Telegram's theme that give each of our colours, best first. Older clients lack some. */
const SOURCES = {
  "--page": ["secondary_bg_color", "bg_color"],
  "--surface": ["section_bg_color", "bg_color"],
  "--text": ["text_color"],
  "--accent": ["button_color"],
  "--on-accent": ["button_text_color"],
  "--accent-text": ["accent_text_color", "link_color"],
};

const root = document.documentElement;

/** @param {keyof typeof SOURCES} name */
export const colour = (name) => getComputedStyle(root).getPropertyValue(name).trim();

/** @param {string} hex */
function isDark(hex) {
  const channel = (/** @type {number} */ at) => Number.parseInt(hex.slice(at, at + 2), 16);
  return 0.299 * channel(1) + 0.587 * channel(3) + 0.114 * channel(5) < 128;
}

/** @param {Record<string, unknown>} theme */
function apply(theme) {
  for (const [name, keys] of Object.entries(SOURCES)) {
    const found = keys.map((key) => String(theme[key])).find((value) => /^#[\da-f]{6}$/i.test(value));
    root.style.setProperty(name, found ?? "");
  }
  const page = root.style.getPropertyValue("--page");
  const dark = page ? isDark(page) : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.scheme = dark ? "dark" : "light";
  post("web_app_set_header_color", { color_key: "secondary_bg_color" });
  post("web_app_set_background_color", { color: colour("--page") });
}

export function followTheme() {
  // After a reload, the address still has the theme of the launch.
  const theme = keptForVisit("theme", launchTheme);
  apply(theme.get());
  on("theme_changed", (data) => {
    theme.set(Object(data.theme_params));
    apply(theme.get());
  });
}
