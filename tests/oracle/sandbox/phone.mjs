// A wallet app on the official protocol package. It scans a link and approves one request.

import {
  Address,
  beginCell,
  Cell,
  external,
  internal,
  loadStateInit,
  SendMode,
  storeMessage,
  storeMessageRelaxed,
  storeStateInit,
} from "@ton/core";
import { WalletContractV5R1 } from "@ton/ton";
import {
  Base64,
  CHAIN,
  hexToByteArray,
  SEND_TRANSACTION_ERROR_CODES,
  SessionCrypto,
} from "@tonconnect/protocol";
import { prove } from "./proof.mjs";

const MAX_MESSAGES = 4;
const PATIENCE_MS = 50_000;
const HOUR = 3600;

const now = () => Math.floor(Date.now() / 1000);
const toBase64 = (store) => beginCell().store(store).endCell().toBoc().toString("base64");
const signsMessages = (wallet) => wallet.contract instanceof WalletContractV5R1;

function insist(condition, complaint) {
  if (!condition) throw new Error(complaint);
}

function readLink(link) {
  const { protocol, searchParams } = new URL(link);
  insist(protocol === "tc:" && searchParams.get("v") === "2", "not a tc:// link of version 2");
  return { app: searchParams.get("id"), ...JSON.parse(searchParams.get("r")) };
}

function readMessage({ address, amount, payload, stateInit }) {
  insist(Address.isFriendly(address), `not a friendly address: ${address}`);
  insist(typeof amount === "string" && /^\d+$/.test(amount), `not a decimal string: ${amount}`);
  const { address: to, isBounceable } = Address.parseFriendly(address);
  return internal({
    to,
    value: BigInt(amount),
    bounce: isBounceable,
    body: payload && Cell.fromBase64(payload),
    init: stateInit && loadStateInit(Cell.fromBase64(stateInit).beginParse()),
  });
}

function readTransfer({ contract }, params) {
  const { network, from, valid_until, messages, items } = JSON.parse(params[0]);
  // The protocol lets these three be left out, but a till that did could be paid late or from elsewhere.
  insist(network === CHAIN.MAINNET, `another network: ${network}`);
  insist(from && Address.parse(from).equals(contract.address), `another sender: ${from}`);
  insist(valid_until > now() && valid_until < now() + 24 * HOUR, `a bad deadline: ${valid_until}`);
  insist(!items && messages?.length > 0 && messages.length <= MAX_MESSAGES, "not 1 to 4 raw messages");
  return { timeout: valid_until, messages: messages.map(readMessage) };
}

export class Phone {
  #lastProofs = new Map();

  constructor(market, bridge, manifestUrl) {
    Object.assign(this, { market, bridge, manifestUrl });
  }

  async connect(link, name, proofKind = "honest") {
    const wallet = this.market.wallet(name);
    const { app, manifestUrl, items } = readLink(link);
    insist(manifestUrl === this.manifestUrl, `another manifest: ${manifestUrl}`);
    const domain = new URL((await (await fetch(manifestUrl)).json()).url).host;

    const session = new SessionCrypto();
    const say = (value) => {
      const sealed = session.encrypt(JSON.stringify(value), hexToByteArray(app));
      this.bridge.post(session.sessionId, app, Base64.encode(sealed));
    };
    const replies = items.map((item) =>
      item.name === "ton_proof"
        ? { name: item.name, proof: this.#proof(wallet, proofKind, domain, item.payload) }
        : describeAccount(wallet, item),
    );
    say({ event: "connect", id: 1, payload: { items: replies, device: describeDevice(wallet) } });

    const letter = await this.bridge
      .first(session.sessionId, AbortSignal.timeout(PATIENCE_MS))
      .catch(() => null);
    insist(letter?.from === app, "the app asked for nothing");
    const request = JSON.parse(
      session.decrypt(Base64.decode(letter.message).toUint8Array(), hexToByteArray(app)),
    );
    try {
      say({ id: request.id, result: await this.#approve(wallet, request) });
    } catch (error) {
      say({
        id: request.id,
        error: { code: SEND_TRANSACTION_ERROR_CODES.BAD_REQUEST_ERROR, message: error.message },
      });
      throw error;
    }
    return { method: request.method };
  }

  /** Every kind is truly signed, so each is wrong in one way only. */
  #proof(wallet, kind, domain, payload) {
    const claim = { domain, payload, timestamp: now() };
    if (kind === "stale") return prove(wallet, { ...claim, timestamp: now() - HOUR });
    if (kind === "foreign") return prove(wallet, { ...claim, domain: "another-shop.invalid" });
    if (kind === "honest") this.#lastProofs.set(wallet, prove(wallet, claim));
    else insist(kind === "replayed" && this.#lastProofs.has(wallet), `no such proof to give: ${kind}`);
    return this.#lastProofs.get(wallet);
  }

  async #approve(wallet, { method, params, id }) {
    const relayed = method === "signMessage" && signsMessages(wallet);
    insist(relayed || method === "sendTransaction", `not supported: ${method}`);
    insist(typeof id === "string" && /^\d+$/.test(id), `not a request id: ${id}`);
    const { contract, secretKey } = wallet;
    const seqno = await this.market.chain.openContract(contract).getSeqno();
    const body = await contract.createTransfer({
      ...readTransfer(wallet, params),
      seqno,
      secretKey,
      sendMode: SendMode.PAY_GAS_SEPARATELY | SendMode.IGNORE_ERRORS,
      authType: relayed ? "internal" : "external",
    });
    const envelope = { to: contract.address, init: seqno === 0 ? contract.init : undefined, body };
    if (relayed) {
      return {
        internalBoc: toBase64(storeMessageRelaxed(internal({ ...envelope, value: 0n, bounce: false }))),
      };
    }
    await this.market.chain.sendMessage(external(envelope));
    return toBase64(storeMessage(external(envelope)));
  }
}

function describeAccount({ contract }, { name, network = CHAIN.MAINNET }) {
  insist(name === "ton_addr" && network === CHAIN.MAINNET, `cannot give ${name} on ${network}`);
  return {
    name,
    network,
    address: contract.address.toRawString(),
    publicKey: contract.publicKey.toString("hex"),
    walletStateInit: toBase64(storeStateInit(contract.init)),
  };
}

function describeDevice(wallet) {
  const names = signsMessages(wallet) ? ["SendTransaction", "SignMessage"] : ["SendTransaction"];
  return {
    platform: "android",
    appName: "sandbox",
    appVersion: "1.0.0",
    maxProtocolVersion: 2,
    features: ["SendTransaction", ...names.map((name) => ({ name, maxMessages: MAX_MESSAGES }))],
  };
}
