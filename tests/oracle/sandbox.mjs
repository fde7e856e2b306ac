// Real wallet, jetton and NFT contracts in @ton/sandbox, served on loopback as TON Center v3 and
// TonAPI, with a TON Connect wallet and its bridge.
//
//   node sandbox.mjs
//
// It speaks JSON, one value per line, and exits when its standard input closes. Amounts are
// strings of the smallest unit. The first line out, once the contracts are deployed, is
//
//   {"url", "shop", "master", "lookalike", "symbol", "decimals", "shopJettonWallet",
//    "tonapi", "bridge", "manifest", "collection"}
//
// `url` is for TONTILL_TONCENTER_URL, and `tonapi`, `bridge` and `manifest` for the variables of
// those names. `shop` is a v4r2 wallet, not yet deployed, that owns `collection` and holds its item 1.
// `master` is the reference jetton, not USDT's contract, so a till must add it as a token.
// `lookalike` is another master with the same symbol. After that, each line in gets one line out:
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
//   {"op": "connect", "link": "tc://...", "wallet", "proof"} -> {"ok": true, "method"}
//       The wallet connects, and approves the first request that it gets, whose `method` this is.
//       "wallet": "v4r2", "v5r1 with no GRAM", "member" (holds item 0), "forger" (holds a look-alike
//                 of item 0), "relayer" or "shop"
//       "proof": "honest" (the default), "replayed" (its last honest one), "stale" or "foreign"
//   {"op": "holdings", "wallet"} -> {"ok": true, "address", "gram", "jettons", "cards"}
//       `cards` is a list of {"index", "content", "genuine"}.
//   anything that fails -> {"ok": false, "error"}
//
// Under `url`/api/v3 it serves /transactions, /masterchainInfo, /runGetMethod, /jetton/masters,
// /jetton/wallets, /nft/items and /accountStates. Everything else, streams included, is 404, so a
// till has to poll. Under `tonapi` it serves balances, get-methods, an account's NFTs and the gasless
// relayer, whose fee is 0.07 of `master`. Everything else there, transactions included, is 501.

import { createInterface } from "node:readline";
import { Bridge } from "./sandbox/bridge.mjs";
import { Cards } from "./sandbox/cards.mjs";
import { serveManifest } from "./sandbox/manifest.mjs";
import { DECIMALS, Market, SYMBOL } from "./sandbox/market.mjs";
import { Phone } from "./sandbox/phone.mjs";
import { Relayer } from "./sandbox/relayer.mjs";
import { serveTonApi } from "./sandbox/tonapi.mjs";
import { serveTonCenter } from "./sandbox/toncenter.mjs";

const market = await Market.open();
const cards = await Cards.open(market);
const url = await serveTonCenter({ market, cards });
const tonapi = await serveTonApi({ market, cards, relayer: new Relayer(market) });
const bridge = await Bridge.open();
const manifest = await serveManifest();
const phone = new Phone(market, bridge, manifest);

/** @param {string} name */
async function holdings(name) {
  const { address } = market.wallet(name).contract;
  return {
    address: address.toString({ bounceable: false }),
    gram: String((await market.chain.getContract(address)).balance),
    jettons: String(await market.jettonBalance(await market.jettonWallet(market.master, address))),
    cards: (await cards.heldBy(address)).map(({ index, content, genuine }) => ({ index, content, genuine })),
  };
}

/** @param {string} line */
async function perform(line) {
  const command = JSON.parse(line);
  if (command.op === "pay") return market.pay(command.link, command);
  if (command.op === "deploy") return market.deployShop();
  if (command.op === "connect") return phone.connect(command.link, command.wallet, command.proof);
  if (command.op === "holdings") return holdings(command.wallet);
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
    tonapi,
    bridge: bridge.url,
    manifest,
    collection: cards.collection.address.toString(),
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
