// Headless Chromium at the size of a phone, with a stand-in for Telegram's client.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";

const PATIENCE_MS = 60_000;
const SCREEN = { width: 390, height: 844 };
const PROGRAMS = ["chromium", "chromium-browser", "google-chrome"];
const LOOPBACK = ["127.0.0.1", "localhost", "[::1]"];

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Chromium's own requests pass by the page's routes.
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost, EXCLUDE ::1",
];

const LIGHT_THEME = {
  bg_color: "#ffffff",
  secondary_bg_color: "#efeff4",
  text_color: "#000000",
  link_color: "#2678b6",
  button_color: "#2481cc",
  button_text_color: "#ffffff",
};

export function startBrowser() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = PROGRAMS.flatMap((program) => folders.map((folder) => join(folder, program)));
  const executablePath = paths.find((path) => existsSync(path));
  if (!executablePath) throw new Error(`None of these is on PATH: ${PROGRAMS.join(", ")}`);
  return chromium.launch({ executablePath, args: FLAGS });
}

/** Runs in the page, before its own scripts. */
function standIn() {
  window.TelegramWebviewProxy = { postEvent: (type, data) => window.toTelegram(type, data) };
  addEventListener("securitypolicyviolation", (event) =>
    window.reportFault(`CSP violation: ${event.violatedDirective}, ${event.blockedURI}`),
  );
}

export async function openMiniApp(browser, url, initData) {
  const options = { viewport: SCREEN, deviceScaleFactor: 2, isMobile: true, hasTouch: true };
  const page = await (await browser.newContext(options)).newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  const faults = [];
  const events = [];
  page.on("pageerror", (error) => faults.push(`Page error: ${error.stack}`));
  await page.context().route(
    ({ hostname }) => !LOOPBACK.includes(hostname),
    (route) => {
      faults.push(`Request beyond this computer: ${route.request().url()}`);
      return route.abort();
    },
  );
  await page.exposeFunction("reportFault", (fault) => faults.push(fault));
  await page.exposeFunction("toTelegram", (type, data) => events.push({ type, data: JSON.parse(data) }));
  await page.addInitScript(standIn);

  const launch = {
    tgWebAppData: initData,
    tgWebAppVersion: "8.0",
    tgWebAppPlatform: "android",
    tgWebAppThemeParams: JSON.stringify(LIGHT_THEME),
  };
  const response = await page.goto(`${url}#${new URLSearchParams(launch)}`);
  if (!response.ok()) throw new Error(`${url} answered ${response.status()}`);

  async function check() {
    // A phone widens its viewport to fit what overflows, so the page's own width says nothing.
    const width = await page.evaluate(() => document.documentElement.scrollWidth);
    if (width > SCREEN.width) faults.push(`Horizontal overflow: the page is ${width} px wide`);
    if (faults.length > 0) throw new Error(faults.join("\n"));
  }

  /** The first truthy thing that `look` gives. */
  async function until(what, look) {
    const deadline = Date.now() + PATIENCE_MS;
    while (Date.now() < deadline) {
      const found = await look();
      await check();
      if (found) return found;
      await sleep(50);
    }
    throw new Error(`Gave up waiting for ${what}. The page says:\n${await page.innerText("body")}`);
  }

  const lastEvent = (type) => events.findLast((event) => event.type === type)?.data;
  const send = (type, data) =>
    page.evaluate((event) => window.Telegram.WebView.receiveEvent(...event), [type, data]);

  async function pressMainButton() {
    await until("the main button", () => {
      const button = lastEvent("web_app_setup_main_button");
      return button?.is_visible && button.is_active;
    });
    await send("main_button_pressed", null);
  }

  return { page, until, check, lastEvent, send, pressMainButton };
}
