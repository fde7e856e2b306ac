// TonAPI's gasless service: a wallet that carries a v5 wallet's signed request, for a fee in jettons.

import { Address, Cell, internal, loadMessage, loadMessageRelaxed, toNano } from "@ton/core";

const FEE = 70_000n;
const SIGNED_INTERNAL = 0x73696e74;
const QUOTE_SECONDS = 300;
// Enough to deploy the customer's wallet and run it.
const WALLET_GAS = toNano("0.02");

export class Relayer {
  #wallet;
  /** The GRAM that each quoted wallet's messages will need. */
  #quotes = new Map();

  constructor(market) {
    this.market = market;
    this.#wallet = market.wallet("relayer");
  }

  config() {
    return {
      relay_address: this.#wallet.contract.address.toRawString(),
      gas_jettons: [{ master_id: this.market.master.toRawString() }],
    };
  }

  async estimate(master, { wallet_address, wallet_public_key, messages }) {
    if (!master.equals(this.market.master)) throw new Error("this jetton cannot pay for gas");
    if (!/^[0-9a-f]{64}$/i.test(wallet_public_key)) throw new Error("the public key is not 32 bytes of hex");
    const from = Address.parse(wallet_address);
    const relay = this.#wallet.contract.address;
    const fee = await this.market.jettonTransfer(master, from, {
      amount: FEE,
      destination: relay,
      responseDestination: relay,
      forwardAmount: 0n,
      forwardPayload: null,
    });
    const all = [fee, ...messages.map(({ boc }) => loadMessageRelaxed(Cell.fromHex(boc).beginParse()))];
    this.#quotes.set(
      from.toRawString(),
      all.reduce((sum, { info }) => sum + info.value.coins, WALLET_GAS),
    );
    return {
      protocol_name: "gasless",
      relay_address: relay.toRawString(),
      commission: String(FEE),
      from: from.toRawString(),
      valid_until: Math.floor(Date.now() / 1000) + QUOTE_SECONDS,
      messages: all.map(({ info, body }) => ({
        address: info.dest.toRawString(),
        amount: String(info.value.coins),
        payload: body.toBoc().toString("hex"),
      })),
    };
  }

  async send({ boc }) {
    const { info, init, body } = loadMessage(Cell.fromHex(boc).beginParse());
    if (info.type !== "external-in") throw new Error("not an external message");
    if (body.beginParse().loadUint(32) !== SIGNED_INTERNAL) throw new Error("not a signed internal request");
    const value = this.#quotes.get(info.dest.toRawString());
    if (!this.#quotes.delete(info.dest.toRawString()))
      throw new Error("nothing was estimated for this wallet");
    await this.market.sign(this.#wallet, [internal({ to: info.dest, value, bounce: false, init, body })]);
    return { protocol_name: "gasless" };
  }
}
