// A program's real window, driven by WebDriver. What is timed runs inside it: see page.js.

import { once } from "node:events";
import { request } from "node:http";
import { createServer } from "node:net";
import { json } from "node:stream/consumers";
import { install } from "./page.js";
import { Daemon, eventually } from "./processes.js";
import { Screen } from "./screen.js";

const ACT = `const [name, args, done] = arguments;
  Promise.resolve(bench[name](...args)).then(
    (value) => done({ value: value ?? null }),
    (error) => done({ fault: String(error.message ?? error) }))`;

export class Window {
  static async open(computer, { binary, args }) {
    const screen = await Screen.start(computer);
    const port = await freePort();
    const env = { ...screen.env, TAURI_WEBVIEW_AUTOMATION: "true" };
    const window = new Window(computer, new Daemon("WebKitWebDriver", [`--port=${port}`], env));
    window.url = `http://127.0.0.1:${port}/session`;
    const capabilities = { alwaysMatch: { "webkitgtk:browserOptions": { binary, args } } };
    const session = await eventually("WebDriver", () => window.#post("", { capabilities }).catch(unheard));
    window.url += `/${session.sessionId}`;
    await screen.focus();
    const ready = "return Boolean(document.querySelector('body > button, [data-watch=live]'))";
    await eventually("the page", () => window.#script(ready));
    await window.#script(`(${install})()`);
    // A real key, which is what switches the chime on.
    await screen.xdotool("key", "Escape");
    return window;
  }

  constructor(computer, driver) {
    Object.assign(this, { computer, driver });
  }

  async #post(path, body) {
    const sent = request(this.url + path, { method: "POST" }).end(JSON.stringify(body));
    const [response] = await once(sent, "response");
    const { value } = await json(response);
    if (response.statusCode !== 200) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }

  #script(script) {
    return this.#post("/execute/sync", { script, args: [] });
  }

  /** One of the actions of page.js. */
  async act(name, ...args) {
    const { value, fault } = await this.#post("/execute/async", { script: ACT, args: [name, args] });
    if (fault) throw new Error(`${name}: ${fault}`);
    return value;
  }

  /** Pays the order on screen, and returns the milliseconds until Paid was painted. */
  async pay() {
    const { at } = await this.computer.ask({ do: "pay", link: await this.act("expectPayment") });
    return (await this.act("paidAt")) - at;
  }

  /** The program's own, without the driver. */
  processes() {
    return this.driver.members().filter(({ id }) => id !== this.driver.child.pid);
  }

  close() {
    return this.driver.stop();
  }
}

function unheard(error) {
  if (error.code !== "ECONNREFUSED") throw error;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
