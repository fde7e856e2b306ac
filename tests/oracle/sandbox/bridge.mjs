// A TON Connect bridge. It carries sealed messages and can read none.

import { EventEmitter, once } from "node:events";
import { text } from "node:stream/consumers";
import { listen } from "./http.mjs";

const CLIENT_ID = /^[0-9a-f]{64}$/;
const LONGEST_TTL = 300;
const HEARTBEAT_MS = 10_000;

export class Bridge {
  #letters = [];
  #arrivals = new EventEmitter().setMaxListeners(0);

  static async open() {
    const bridge = new Bridge();
    const origin = await listen(({ pathname, searchParams }, request, response) => {
      const route = `${request.method} ${pathname}`;
      if (route === "GET /bridge/events") return bridge.#stream(searchParams, response);
      if (route === "POST /bridge/message") return bridge.#accept(searchParams, request);
      return [404, { message: "no such path" }];
    });
    bridge.url = `${origin}/bridge`;
    return bridge;
  }

  post(from, to, message) {
    const letter = { id: this.#letters.length + 1, from, to, message };
    this.#letters.push(letter);
    this.#arrivals.emit(to, letter);
  }

  /** The first message for a client, whether it has come yet or not. */
  async first(client, signal) {
    const waiting = this.#letters.find(({ to }) => to === client);
    return waiting ?? (await once(this.#arrivals, client, { signal }))[0];
  }

  async #accept(query, request) {
    const [from, to, ttl] = ["client_id", "to", "ttl"].map((name) => query.get(name));
    if (!CLIENT_ID.test(from) || !CLIENT_ID.test(to)) return [400, { message: "bad client id" }];
    if (!(Number(ttl) > 0 && Number(ttl) <= LONGEST_TTL)) return [400, { message: "bad ttl" }];
    this.post(from, to, await text(request));
    return [200, { message: "OK", statusCode: 200 }];
  }

  #stream(query, response) {
    const clients = (query.get("client_id") ?? "").split(",");
    if (!clients.every((client) => CLIENT_ID.test(client))) return [400, { message: "bad client id" }];
    response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();

    const deliver = ({ id, from, message }) =>
      response.write(`event: message\nid: ${id}\ndata: ${JSON.stringify({ from, message })}\n\n`);
    const seen = Number(query.get("last_event_id") ?? 0);
    this.#letters.filter(({ id, to }) => id > seen && clients.includes(to)).forEach(deliver);
    for (const client of clients) this.#arrivals.on(client, deliver);

    const beat =
      query.get("heartbeat") === "message"
        ? "event: message\r\ndata: heartbeat\r\n\r\n"
        : "event: heartbeat\n\n";
    const heart = setInterval(() => response.write(beat), HEARTBEAT_MS);
    response.on("close", () => {
      clearInterval(heart);
      for (const client of clients) this.#arrivals.off(client, deliver);
    });
  }
}
