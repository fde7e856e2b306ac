// The shop's TON Connect manifest, on a host of its own.

import { listen } from "./http.mjs";

export async function serveManifest() {
  const origin = await listen(({ pathname }) =>
    pathname === "/manifest.json"
      ? [200, { url: origin, name: "Sandbox shop", iconUrl: `${origin}/icon.png` }]
      : [404, { error: "no such path" }],
  );
  return `${origin}/manifest.json`;
}
