// TON Center v3's REST routes over the sandbox.

import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { Address, Cell } from "@ton/core";
import { GetMethodError } from "@ton/sandbox";
import { DECIMALS, METADATA_URI, SYMBOL } from "./market.mjs";
import { base64Hash, raw, SHARD, seqnoOf, shapeTransaction } from "./shape.mjs";

/** @typedef {import("./market.mjs").Market} Market */
/** @typedef {(market: Market, query: URLSearchParams, request: AsyncIterable<Buffer>) => Promise<object>} Route */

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
async function transactions({ chain }, query) {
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
async function masterchainInfo({ chain }) {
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
async function runGetMethod({ chain }, _query, request) {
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
  if (item.type === "int") return { type: "num", value: item.value.toString(16).replace(/^-?/, "$&0x") };
  if ("cell" in item) return { type: "cell", value: item.cell.toBoc().toString("base64") };
  throw new Error(`unsupported stack item: ${item.type}`);
}

/** @type {Route} */
async function jettonMasters({ chain, masters }, query) {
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
async function accountStates({ chain, masters }, query) {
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

/** @type {Record<string, Route>} */
const ROUTES = {
  "GET /api/v3/transactions": transactions,
  "GET /api/v3/masterchainInfo": masterchainInfo,
  "POST /api/v3/runGetMethod": runGetMethod,
  "GET /api/v3/jetton/masters": jettonMasters,
  "GET /api/v3/accountStates": accountStates,
};

/**
 * @param {Market} market
 * @param {import("node:http").IncomingMessage} request
 * @returns {Promise<[number, object]>}
 */
async function answer(market, request) {
  try {
    const { pathname, searchParams } = new URL(request.url ?? "", "http://127.0.0.1");
    const route = ROUTES[`${request.method} ${pathname}`];
    return route ? [200, await route(market, searchParams, request)] : [404, { error: "no such path" }];
  } catch (error) {
    return [422, { error: String(error) }];
  }
}

/**
 * @param {Market} market
 * @returns {Promise<string>} The server's scheme, host and port.
 */
export async function serve(market) {
  const server = createServer(async (request, response) => {
    const [status, body] = await answer(market, request);
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${server.address().port}`;
}
