/** @import { RateState, WatchState } from "../api.js" */
import { every, icon, part, patch, setTexts, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { health, shop, subscribe } from "../lib/session.js";

/** The rate's age is told in minutes. */
const AGE_EVERY_SECONDS = 15;

/** @type {Record<WatchState, { text: string, tone: string, icon: string }>} */
const WATCH = {
  starting: { text: "ui-watch-starting", tone: "plain", icon: "clock" },
  live: { text: "ui-watch-live", tone: "good", icon: "live" },
  polling: { text: "ui-watch-polling", tone: "info", icon: "clock" },
  cannot_check: { text: "ui-watch-cannot-check", tone: "bad", icon: "warn" },
};

/**
 * @param {string} tone
 * @param {string} text
 * @param {string} [iconName]
 */
function item(tone, text, iconName) {
  const element = view("status-item", { text });
  element.dataset.tone = tone;
  if (iconName) element.prepend(icon(iconName));
  return element;
}

/** @param {RateState} rate */
function rateItem(rate) {
  switch (rate.state) {
    case "loading":
      return item("plain", t("ui-rate-loading"));
    case "fixed":
      return item("plain", t("ui-rate-fixed"));
    case "fresh": {
      const minutes = Math.max(0, Math.floor((Date.now() - Date.parse(rate.at)) / 60_000));
      return item("plain", t("ui-rate-age", { minutes }));
    }
    case "unavailable":
      return Object.assign(item("warn", t("ui-rate-unavailable"), "warn"), { title: rate.reason.message });
  }
}

/** @param {AbortSignal} signal */
export function statusLine(signal) {
  const root = view("status-line");
  const show = () => {
    const { watch = "starting", provider, warnings = [], rate = { state: "loading" } } = health() ?? {};
    const look = WATCH[watch];
    Object.assign(root.dataset, { watch, rate: rate.state });
    const text = [t(look.text), watch !== "cannot_check" && provider].filter(Boolean).join(" · ");
    patch(part(root, "watch"), [item(look.tone, text, look.icon)]);
    patch(part(root, "rate"), [rateItem(rate)]);
    patch(
      part(root, "warnings"),
      warnings.map(({ message }) => item("warn", message, "warn")),
    );
    setTexts(root, { shop: shop().name });
  };
  subscribe(signal, show);
  every(AGE_EVERY_SECONDS, signal, show);
  return root;
}
