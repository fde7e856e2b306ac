// Real wallet and jetton contracts in @ton/sandbox, served as TON Center v3 on loopback.
//
//   node sandbox.mjs
//
// It speaks JSON, one value per line, and exits when its standard input closes. Amounts are
// strings of the smallest unit. The first line out, once the contracts are deployed, is
//
//   {"url", "shop", "master", "lookalike", "symbol", "decimals", "shopJettonWallet"}
//
// `url` is for TONTILL_TONCENTER_URL. `shop` is a v4r2 wallet, not yet deployed. `master` is the
// reference jetton, not USDT's contract, so a till must add it as a token. `lookalike` is another
// master with the same symbol. After that, each line in gets one line out:
//
//   {"op": "pay", "link": "ton://transfer/...", ...options}
//       "wallet": "v4r2" or "v5r1"   the customer's wallet; v4r2 by default
//       "forwardAmount": "0"         nanograms sent with a jetton's notification; 1 by default
//       "bounceable": true           for GRAM, in place of the flag in the link's address
//       "longComment": true          puts the link's text after words that cross a cell mid-character
//       "lookalike": true            pays in the look-alike jetton
//       "insufficient": true         the customer's jetton wallet is empty
//     -> {"ok": true, "received", "hash"}
//       `received` is how much of the link's asset the recipient gained, by the contracts' own
//       balances (for GRAM, after the recipient's fees). `hash`, in hex, is the transaction on the
//       account that would be credited, or null when nothing reached it.
//   {"op": "deploy"} -> {"ok": true}    the shop gets 1 unlabelled GRAM and deploys its wallet
//   anything that fails -> {"ok": false, "error"}
//
// Under `url`/api/v3 it serves /transactions, /masterchainInfo, /runGetMethod, /jetton/masters and
// /accountStates. Everything else, streams included, is 404, so a till has to poll.

import { createInterface } from "node:readline";
import { DECIMALS, Market, SYMBOL } from "./sandbox/market.mjs";
import { serve } from "./sandbox/server.mjs";

const market = await Market.open();
const url = await serve(market);

/** @param {string} line */
async function perform(line) {
  const command = JSON.parse(line);
  if (command.op === "pay") return market.pay(command.link, command);
  if (command.op === "deploy") return market.deployShop();
  throw new Error(`unknown op: ${command.op}`);
}

console.log(
  JSON.stringify({
    url,
    shop: market.shop.toString({ bounceable: false }),
    master: market.master.toString(),
    lookalike: market.lookalike.toString(),
    symbol: SYMBOL,
    decimals: DECIMALS,
    shopJettonWallet: (await market.jettonWallet(market.master, market.shop)).toRawString(),
  }),
);
for await (const line of createInterface({ input: process.stdin })) {
  const reply = await perform(line).then(
    (result) => ({ ok: true, ...result }),
    (error) => ({ ok: false, error: error.message }),
  );
  console.log(JSON.stringify(reply));
}
process.stdout.write("", () => process.exit(0));
