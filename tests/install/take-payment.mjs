// Takes a practice payment in an installed Tontill, as an ordinary user with an empty home folder.
//   take-payment.mjs PROGRAM FOLDER_TO_HIDE…
// scripts/check-install runs it as root in namespaces of its own, so its mounts and processes end with it.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";

const PATIENCE_MS = 90_000;
const NOBODY = 65534;
const HOME = "/tmp/home";
const ENTER = "\ue007";

const [program, ...hidden] = process.argv.slice(2);
assert.equal(process.pid, 1, "Run this through scripts/check-install: it mounts over folders.");

process.chdir("/");
for (const folder of [...hidden, "/tmp"]) {
  if (existsSync(folder)) execFileSync("mount", ["-t", "tmpfs", "tmpfs", folder]);
}
mkdirSync(HOME, 0o700);
chownSync(HOME, NOBODY, NOBODY);
const env = { HOME, PATH: "/usr/bin:/bin", LANG: "C.UTF-8", NO_AT_BRIDGE: "1", TONTILL_LOOPBACK_ONLY: "1" };
const asUser = { uid: NOBODY, gid: NOBODY, cwd: HOME, env, encoding: "utf8" };

async function eventually(what, attempt) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    let fault;
    const value = await attempt().catch((error) => {
      fault = error;
    });
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`, { cause: fault });
    await pause(200);
  }
}

/** For a server that prints its address once it is ready. */
async function start(command, args) {
  const server = spawn(command, args, { ...asUser, stdio: ["ignore", "pipe", "ignore"] });
  const [line] = await once(server.stdout, "data", { signal: AbortSignal.timeout(PATIENCE_MS) });
  return String(line).trim();
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Returns a function that sends the window a WebDriver command. */
async function openWindow() {
  env.DISPLAY = `:${await start("Xvfb", ["-displayfd", "1", "-noreset", "-screen", "0", "1366x768x24"])}`;
  env.DBUS_SESSION_BUS_ADDRESS = await start("dbus-daemon", ["--session", "--nofork", "--print-address"]);
  env.TAURI_WEBVIEW_AUTOMATION = "true";
  env.WEBKIT_DISABLE_COMPOSITING_MODE = "1";
  const port = await freePort();
  spawn("WebKitWebDriver", [`--port=${port}`], { ...asUser, stdio: ["ignore", "ignore", "inherit"] });

  async function send(path, body) {
    const request = body ? { method: "POST", body: JSON.stringify(body) } : {};
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const reply = await fetch(`http://127.0.0.1:${port}/${path}`, { ...request, signal });
    const { value } = await reply.json();
    assert.ok(reply.ok, `${path}: ${value?.message}`);
    return value;
  }
  await eventually("WebKitWebDriver", () => send("status"));
  const alwaysMatch = { "webkitgtk:browserOptions": { binary: program, args: ["--practice"] } };
  const { sessionId } = await send("session", { capabilities: { alwaysMatch } });
  return (path, body) => send(`session/${sessionId}/${path}`, body);
}

const drive = await openWindow();
const run = (script, ...args) => drive("execute/sync", { script, args });
const textOf = (selector) =>
  eventually(selector, () =>
    run("const it = document.querySelector(arguments[0]); return it?.offsetParent && it.innerText", selector),
  );

await textOf(".sale");
await textOf(".status-line:is([data-rate=fresh], [data-rate=fixed])");
const actions = [...`12.50${ENTER}`].flatMap((value) =>
  ["keyDown", "keyUp"].map((type) => ({ type, value })),
);
await drive("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
const reference = await textOf("[data-key=reference] [data-part=value]");

const link = await eventually("a code that scans", async () => {
  writeFileSync("/tmp/screen.png", await drive("screenshot"), "base64");
  return execFileSync("zbarimg", ["--quiet", "--raw", "/tmp/screen.png"], { ...asUser, stdio: "pipe" });
});
assert.ok(link.startsWith("ton://transfer/") && link.includes(reference), link);

const payButton = await drive("element", { using: "css selector", value: "[data-part=case-exact]" });
await drive(`element/${Object.values(payButton)[0]}/click`, {});
assert.match(await textOf(".paid"), /Paid/);

const order = JSON.parse(execFileSync(program, ["--practice", "--json", "orders", reference], asUser));
assert.deepEqual([order.status, order.total, order.payments.length], ["paid", "12.50", 1]);
assert.ok(existsSync(`${HOME}/.local/share/tontill/practice.db`), "The books are not in the usual folder.");
console.log(`${program} took ${order.received} ${order.asset} for order ${reference}`);
process.exit(0);
