// TON Center v3's REST routes over the sandbox.

import { json } from "node:stream/consumers";
import { Address, Cell } from "@ton/core";
import { GetMethodError } from "@ton/sandbox";
import { listen } from "./http.mjs";
import { DECIMALS, METADATA_URI, SYMBOL } from "./market.mjs";
import { base64Hash, hexNumber, raw, SHARD, seqnoOf, shapeTransaction } from "./shape.mjs";

/** @typedef {{market: import("./market.mjs").Market, cards: import("./cards.mjs").Cards}} World */
/** @typedef {(world: World, query: URLSearchParams, request: AsyncIterable<Buffer>) => Promise<object>} Route */

const NOT_DEPLOYED = -13;

/**
 * @param {URLSearchParams} query
 * @param {string} name
 */
const addresses = (query, name) => query.getAll(name).map((text) => Address.parse(text));

/**
 * Both bounds are inclusive.
 * @param {URLSearchParams} query
 * @param {string} name
 * @param {bigint | number} value
 */
const within = (query, name, value) =>
  value >= BigInt(query.get(`start_${name}`) ?? 0) && value <= BigInt(query.get(`end_${name}`) ?? value);

/** @type {Route} */
async function transactions({ market: { chain } }, query) {
  const found = [];
  for (const account of addresses(query, "account")) {
    for (const tx of await chain.getTransactions(account)) {
      if (within(query, "lt", tx.lt) && within(query, "utime", tx.now))
        found.push(shapeTransaction(account, tx));
    }
  }
  found.sort((a, b) => (query.get("sort") === "asc" ? 1 : -1) * (Number(a.lt) - Number(b.lt)));
  const page = found.slice(Number(query.get("offset") ?? 0)).slice(0, Number(query.get("limit") ?? 100));
  return { transactions: page, address_book: {} };
}

/** @type {Route} */
async function masterchainInfo({ market: { chain } }) {
  const block = (/** @type {bigint} */ lt, /** @type {number} */ utime) => ({
    workchain: -1,
    shard: SHARD,
    seqno: seqnoOf(lt),
    gen_utime: String(Math.floor(utime / 1000)),
    start_lt: String(lt),
    end_lt: String(lt + 999_999n),
  });
  return { last: block(chain.lt, Date.now()), first: block(1_000_000n, performance.timeOrigin) };
}

/** @type {Route} */
async function runGetMethod({ market: { chain } }, _query, request) {
  const call = await json(request);
  const address = Address.parse(call.address);
  if ((await chain.getContract(address)).accountState?.type !== "active") {
    return { gas_used: 0, exit_code: NOT_DEPLOYED, stack: [] };
  }
  const stack = (call.stack ?? []).map(({ type, value }) =>
    type === "num" ? { type: "int", value: BigInt(value) } : { type, cell: Cell.fromBase64(value) },
  );
  try {
    const result = await chain.runGetMethod(address, call.method, stack);
    return {
      gas_used: Number(result.gasUsed),
      exit_code: result.exitCode,
      stack: result.stack.map(shapeStackItem),
    };
  } catch (error) {
    if (!(error instanceof GetMethodError)) throw error;
    return { gas_used: Number(error.gasUsed), exit_code: error.exitCode, stack: [] };
  }
}

/** @param {import("@ton/core").TupleItem} item */
function shapeStackItem(item) {
  if (item.type === "int") return { type: "num", value: hexNumber(item.value) };
  if ("cell" in item) return { type: "cell", value: item.cell.toBoc().toString("base64") };
  throw new Error(`unsupported stack item: ${item.type}`);
}

/** @type {Route} */
async function jettonMasters({ market: { chain, masters } }, query) {
  const content = { decimals: String(DECIMALS), uri: METADATA_URI };
  const reply = { jetton_masters: [], address_book: {}, metadata: {} };
  for (const address of addresses(query, "address")) {
    if (!masters.some((master) => master.equals(address))) continue;
    const { stackReader } = await chain.runGetMethod(address, "get_jetton_data");
    reply.jetton_masters.push({
      address: raw(address),
      total_supply: String(stackReader.readBigNumber()),
      mintable: stackReader.readBoolean(),
      admin_address: raw(stackReader.readAddress()),
      jetton_content: content,
    });
    const info = { valid: true, type: "jetton_masters", name: SYMBOL, symbol: SYMBOL, extra: content };
    reply.metadata[raw(address)] = { is_indexed: true, token_info: [info] };
  }
  return reply;
}

/** @type {Route} */
async function accountStates({ market: { chain, masters } }, query) {
  const accounts = [];
  for (const address of addresses(query, "address")) {
    const contract = await chain.getContract(address);
    if (contract.lastTransactionLt === 0n) continue;
    accounts.push({
      address: raw(address),
      balance: String(contract.balance),
      status: contract.accountState?.type ?? "nonexist",
      last_transaction_hash: base64Hash(contract.lastTransactionHash),
      last_transaction_lt: String(contract.lastTransactionLt),
      interfaces: masters.some((master) => master.equals(address)) ? ["jetton_master"] : [],
    });
  }
  return { accounts, address_book: {}, metadata: {} };
}

/** @type {Route} */
async function jettonWallets({ market }, query) {
  const [[owner], [master]] = [addresses(query, "owner_address"), addresses(query, "jetton_address")];
  const reply = { jetton_wallets: [], address_book: {}, metadata: {} };
  const wallet = (await market.isActive(master)) && (await market.jettonWallet(master, owner));
  if (wallet && (await market.isActive(wallet))) {
    const balance = String(await market.jettonBalance(wallet));
    reply.jetton_wallets.push({ address: raw(wallet), owner: raw(owner), jetton: raw(master), balance });
  }
  return reply;
}

/**
 * It lists the look-alike too, so a till has to ask the collection itself.
 * @type {Route}
 */
async function nftItems({ cards }, query) {
  const [owner] = addresses(query, "owner_address");
  const { address } = cards.collection;
  const wanted = addresses(query, "collection_address").every((other) => other.equals(address));
  const items = (wanted ? await cards.heldBy(owner) : []).map((item) => ({
    address: raw(item.address),
    init: true,
    index: String(item.index),
    collection_address: raw(address),
    owner_address: raw(owner),
  }));
  return { nft_items: items, address_book: {}, metadata: {} };
}

/** @type {Record<string, Route>} */
const ROUTES = {
  "GET /api/v3/transactions": transactions,
  "GET /api/v3/masterchainInfo": masterchainInfo,
  "POST /api/v3/runGetMethod": runGetMethod,
  "GET /api/v3/jetton/masters": jettonMasters,
  "GET /api/v3/jetton/wallets": jettonWallets,
  "GET /api/v3/nft/items": nftItems,
  "GET /api/v3/accountStates": accountStates,
};

/** @param {World} world */
export function serveTonCenter(world) {
  return listen(async ({ pathname, searchParams }, request) => {
    try {
      const route = ROUTES[`${request.method} ${pathname}`];
      return route ? [200, await route(world, searchParams, request)] : [404, { error: "no such path" }];
    } catch (error) {
      return [422, { error: String(error) }];
    }
  });
}
