// TonAPI's look-ups and gasless routes over the sandbox.

import { json } from "node:stream/consumers";
import { Address, beginCell } from "@ton/core";
import { GetMethodError } from "@ton/sandbox";
import { listen } from "./http.mjs";
import { DECIMALS, SYMBOL } from "./market.mjs";
import { hexNumber } from "./shape.mjs";

const describe = (address) => ({ address: address.toRawString(), is_scam: false, is_wallet: false });

async function account({ market }, id) {
  const contract = await market.chain.getContract(id);
  return {
    address: id.toRawString(),
    balance: Number(contract.balance),
    status: contract.accountState?.type ?? "nonexist",
    last_activity: 0,
    is_wallet: false,
    get_methods: [],
  };
}

async function jettonBalance({ market }, owner, id) {
  const master = Address.parse(id);
  if (!(await market.isActive(master))) return null;
  const wallet = await market.jettonWallet(master, owner);
  if (!(await market.isActive(wallet))) return null;
  return {
    balance: String(await market.jettonBalance(wallet)),
    wallet_address: describe(wallet),
    jetton: { address: master.toRawString(), name: SYMBOL, symbol: SYMBOL, decimals: DECIMALS },
  };
}

/** It vouches for the look-alike too, so a till has to ask the collection itself. */
async function nfts({ cards, query }, owner) {
  const { address } = cards.collection;
  const wanted = query.has("collection") ? Address.parse(query.get("collection")) : address;
  const held = wanted.equals(address) ? await cards.heldBy(owner) : [];
  return {
    nft_items: held.map((item) => ({
      address: item.address.toRawString(),
      index: item.index,
      owner: describe(owner),
      collection: { address: address.toRawString(), name: "Cards", description: "" },
      verified: true,
      metadata: {},
      approved_by: [],
      trust: "none",
    })),
  };
}

async function runMethod({ market, query }, id, name) {
  if (!(await market.isActive(id))) return null;
  try {
    const { exitCode, stack } = await market.chain.runGetMethod(
      id,
      name,
      query.getAll("args").map(readArgument),
    );
    return { success: true, exit_code: exitCode, stack: stack.map(shapeStackItem) };
  } catch (error) {
    if (!(error instanceof GetMethodError)) throw error;
    return { success: false, exit_code: error.exitCode, stack: [] };
  }
}

function readArgument(text) {
  if (/^\d+$/.test(text)) return { type: "int", value: BigInt(text) };
  return { type: "slice", cell: beginCell().storeAddress(Address.parse(text)).endCell() };
}

function shapeStackItem(item) {
  if (item.type === "int") return { type: "num", num: hexNumber(item.value) };
  return "cell" in item ? { type: "cell", cell: item.cell.toBoc().toString("hex") } : { type: item.type };
}

/** A route's first group is an address. It gives null for what does not exist. */
const ROUTES = [
  [/^GET \/v2\/accounts\/([^/]+)$/, account],
  [/^GET \/v2\/accounts\/([^/]+)\/jettons\/([^/]+)$/, jettonBalance],
  [/^GET \/v2\/accounts\/([^/]+)\/nfts$/, nfts],
  [/^GET \/v2\/blockchain\/accounts\/([^/]+)\/methods\/(\w+)$/, runMethod],
  [/^GET \/v2\/gasless\/config$/, ({ relayer }) => relayer.config()],
  [
    /^POST \/v2\/gasless\/estimate\/([^/]+)$/,
    async ({ relayer, request }, master) => relayer.estimate(master, await json(request)),
  ],
  [/^POST \/v2\/gasless\/send$/, async ({ relayer, request }) => relayer.send(await json(request))],
];

export function serveTonApi(world) {
  return listen(async ({ pathname, searchParams: query }, request) => {
    try {
      const line = `${request.method} ${decodeURIComponent(pathname)}`;
      const [pattern, route] = ROUTES.find(([candidate]) => candidate.test(line)) ?? [];
      // A 404 would be an answer. This sends a till on to TON Center.
      if (!route) return [501, { error: "not implemented" }];
      const [, id, detail] = pattern.exec(line);
      const body = await route({ ...world, query, request }, id && Address.parse(id), detail);
      return body ? [200, body] : [404, { error: "entity not found" }];
    } catch (error) {
      return [400, { error: String(error) }];
    }
  });
}
