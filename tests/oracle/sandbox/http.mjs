// Loopback servers.

import { once } from "node:events";
import { createServer } from "node:http";

/** `answer` gives a status and a JSON body, or nothing if it has taken over the response. */
export async function listen(answer) {
  const server = createServer(async (request, response) => {
    const reply = await answer(new URL(request.url, "http://127.0.0.1"), request, response);
    if (!reply) return;
    response.writeHead(reply[0], { "content-type": "application/json" }).end(JSON.stringify(reply[1]));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${server.address().port}`;
}
