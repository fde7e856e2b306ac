// The open shop: its settings, its health, and the events that keep both current.

/** @import { Books, Choices, Event, Health, LanguageChoice, SettingsView, Startup } from "../api.js" */
import { readStaff } from "../staff/state.js";
import { useRegion } from "./format.js";
import { useCatalogue } from "./i18n.js";
import { call, listen } from "./ipc.js";

/** @type {{ shop?: SettingsView, health?: Health, choices?: Choices, version?: string, chosen?: LanguageChoice }} */
const state = {};
/** @type {Set<(event: Event) => void>} */
const subscribers = new Set();
/** @type {(startup: Startup, signal: AbortSignal) => void} */
let started = () => {};
let session = new AbortController();

/**
 * @template T
 * @param {T | undefined} value
 */
function loaded(value) {
  if (value === undefined) throw new Error("No shop is open");
  return value;
}

export const shop = () => loaded(state.shop);
export const choices = () => loaded(state.choices);
export const version = () => loaded(state.version);
export const chosenLanguage = () => loaded(state.chosen);
/** Absent until the till has first reported. */
export const health = () => state.health;

/** @param {typeof started} handler Its signal ends when other books are opened. */
export function onSessionStart(handler) {
  started = handler;
}

/** @param {SettingsView | null} settings */
const wholeCurrency = (settings) => (settings?.counter.whole_units ? settings.currency : undefined);

/**
 * @param {Startup} startup
 * @param {Choices} [known] If they have been read for these books.
 */
export async function beginSession(startup, known) {
  state.choices = known ?? (await call("choices", {}));
  session.abort();
  if (startup.shop) await readStaff();
  session = new AbortController();
  Object.assign(state, { shop: startup.shop ?? undefined, health: undefined, version: startup.version });
  state.chosen = startup.chosen;
  document.documentElement.lang = startup.language;
  useCatalogue(startup);
  useRegion({
    locale: startup.locale,
    timeZone: startup.shop?.timezone,
    wholeCurrency: wholeCurrency(startup.shop),
    currencies: new Set(state.choices.currencies.map(({ code }) => code)),
  });
  started(startup, session.signal);
  if (startup.shop) await readHealth();
}

export async function restartSession() {
  await beginSession(await call("startup", {}));
}

/** @param {Books | null} books Null leaves practice mode. */
export async function openBooks(books) {
  await beginSession(await call("open_books", { books }));
}

/**
 * Rebuilds the window in the new words.
 * @param {LanguageChoice} choice
 */
export async function chooseLanguage(choice) {
  await beginSession(await call("choose_language", choice));
}

/** @param {SettingsView} settings */
export function adoptSettings(settings) {
  state.shop = settings;
  useRegion({ timeZone: settings.timezone, wholeCurrency: wholeCurrency(settings) });
  publish({ event: "refresh" });
}

/**
 * @param {AbortSignal} signal
 * @param {(event: Event) => void} handler
 */
export function subscribe(signal, handler) {
  subscribers.add(handler);
  signal.addEventListener("abort", () => subscribers.delete(handler));
}

/** @param {Event} event */
function publish(event) {
  if (event.event === "health") state.health = event.health;
  for (const handler of [...subscribers]) handler(event);
}

async function readHealth() {
  const before = state.health;
  const health = await call("health", {});
  // An event that came meanwhile is the newer word.
  if (state.health === before) publish({ event: "health", health });
}

export async function readEverything() {
  const { signal } = session;
  const settings = await call("settings", {}).catch(() => state.shop);
  if (signal.aborted || !settings) return;
  adoptSettings(settings);
  await readHealth();
}

export function relayEvents() {
  return listen((event) => {
    if (!state.shop) return;
    if (event.event === "refresh") readEverything();
    else publish(event);
  });
}
