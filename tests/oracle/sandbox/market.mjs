// A shop, its customers and two jettons, as real contracts.

import { Address, beginCell, comment, internal, SendMode, toNano } from "@ton/core";
import { keyPairFromSeed, sha256_sync } from "@ton/crypto";
import { Blockchain } from "@ton/sandbox";
import { WalletContractV4, WalletContractV5R1 } from "@ton/ton";
// Imported by file, because the package's index loads its cloud clients.
import { JettonMinter } from "@ton-community/assets-sdk/dist/jetton/JettonMinter.js";
import { JettonWallet } from "@ton-community/assets-sdk/dist/jetton/JettonWallet.js";
import { storeJettonTransferMessage } from "@ton-community/assets-sdk/dist/jetton/types/JettonTransferMessage.js";

/** @typedef {import("@ton/core").MessageRelaxed} Message */
/** @typedef {{contract: WalletContractV4 | WalletContractV5R1, secretKey: Buffer}} Wallet */
/**
 * @typedef {{wallet?: string, forwardAmount?: string, bounceable?: boolean, longComment?: boolean,
 *   lookalike?: boolean, insufficient?: boolean}} PayOptions
 */

export const SYMBOL = "SBX";
export const DECIMALS = 6;
export const METADATA_URI = "https://token.invalid/metadata.json";

const VERSIONS = { v4r2: WalletContractV4, v5r1: WalletContractV5R1 };
const GASLESS = "v5r1 with no GRAM";
const JETTONS_PER_CUSTOMER = 10n ** 15n;
// A comment's first cell holds 123 bytes, which cuts a run of two-byte letters inside one.
const LONG_PREFIX = "é".repeat(150);

/**
 * @param {string} name
 * @param {keyof typeof VERSIONS} version
 * @returns {Wallet}
 */
function makeWallet(name, version) {
  const { publicKey, secretKey } = keyPairFromSeed(sha256_sync(name));
  return { contract: VERSIONS[version].create({ workchain: 0, publicKey }), secretKey };
}

/** @param {string} link */
function readLink(link) {
  const url = new URL(link);
  const amount = url.searchParams.get("amount") ?? "";
  if (!link.startsWith("ton://transfer/") || !/^\d+$/.test(amount)) {
    throw new Error("not a ton://transfer link with a whole amount");
  }
  const { address, isBounceable } = Address.parseFriendly(url.pathname.slice(1));
  const jetton = url.searchParams.get("jetton");
  return {
    to: address,
    isBounceable,
    amount: BigInt(amount),
    text: url.searchParams.get("text"),
    master: jetton === null ? null : Address.parse(jetton),
  };
}

export class Market {
  #shop = makeWallet("shop", "v4r2");
  /** @type {Map<string, Wallet>} */
  #customers = new Map();
  /** @type {Address[]} */
  masters = [];

  /**
   * @param {Blockchain} chain
   * @param {Awaited<ReturnType<Blockchain["treasury"]>>} bank
   */
  constructor(chain, bank) {
    this.chain = chain;
    this.bank = bank;
  }

  static async open() {
    const chain = await Blockchain.create();
    // Otherwise the sandbox's logs would land in the protocol's output.
    chain.verbosity = { ...chain.verbosity, print: false };
    const market = new Market(chain, await chain.treasury("bank", { balance: toNano(10_000_000) }));
    for (const version of /** @type {const} */ (["v4r2", "v5r1"])) {
      for (const name of [version, `${version} with no jettons`]) await market.#fund(name, version);
    }
    market.#customers.set(GASLESS, makeWallet(GASLESS, "v5r1"));
    await market.#issue("issuer");
    await market.#issue("impostor");
    for (const name of ["member", "forger", "relayer"]) await market.#fund(name, "v4r2");
    return market;
  }

  /**
   * @param {string} name
   * @param {keyof typeof VERSIONS} version
   */
  async #fund(name, version) {
    const wallet = makeWallet(name, version);
    await this.bank.send({ to: wallet.contract.address, value: toNano(1_000_000), bounce: false });
    this.#customers.set(name, wallet);
  }

  /** @param {string} name */
  wallet(name) {
    const wallet = name === "shop" ? this.#shop : this.#customers.get(name);
    if (!wallet) throw new Error(`unknown wallet: ${name}`);
    return wallet;
  }

  /** @param {Address} address */
  async isActive(address) {
    return (await this.chain.getContract(address)).accountState?.type === "active";
  }

  get shop() {
    return this.#shop.contract.address;
  }

  get master() {
    return this.masters[0];
  }

  get lookalike() {
    return this.masters[1];
  }

  /** @param {string} issuer */
  async #issue(issuer) {
    const admin = await this.chain.treasury(issuer);
    const content = beginCell().storeUint(1, 8).storeStringTail(METADATA_URI).endCell();
    const minter = this.chain.openContract(JettonMinter.createFromConfig({ admin: admin.address, content }));
    await minter.sendDeploy(admin.getSender());
    for (const [name, { contract }] of this.#customers) {
      const amount = name.endsWith("no jettons") ? 0n : JETTONS_PER_CUSTOMER;
      // A notification would bring GRAM with it.
      await minter.sendMint(admin.getSender(), contract.address, amount, { value: toNano(1), notify: false });
    }
    this.masters.push(minter.address);
  }

  /**
   * @param {Address} master
   * @param {Address} owner
   * @returns {Promise<Address>}
   */
  jettonWallet(master, owner) {
    return this.chain.openContract(JettonMinter.createFromAddress(master)).getWalletAddress(owner);
  }

  /** @param {Address} jettonWallet */
  async jettonBalance(jettonWallet) {
    if (!(await this.isActive(jettonWallet))) return 0n;
    return (await this.chain.openContract(JettonWallet.createFromAddress(jettonWallet)).getData()).balance;
  }

  /**
   * @param {Wallet} wallet
   * @param {Message[]} messages
   */
  async sign({ contract, secretKey }, messages) {
    const opened = this.chain.openContract(contract);
    const sendMode = SendMode.PAY_GAS_SEPARATELY | SendMode.IGNORE_ERRORS;
    return opened.sendTransfer({ seqno: await opened.getSeqno(), secretKey, sendMode, messages });
  }

  async deployShop() {
    await this.bank.send({ to: this.shop, value: toNano(1), bounce: false });
    await this.sign(this.#shop, []);
    return {};
  }

  /**
   * @param {string} link
   * @param {PayOptions} options
   */
  async pay(link, options) {
    const { to, isBounceable, amount, text, master } = readLink(link);
    const version = options.wallet ?? "v4r2";
    const customer = this.wallet(options.insufficient ? `${version} with no jettons` : version);
    if (master && !this.masters.some((known) => known.equals(master))) {
      throw new Error(`unknown jetton: ${master}`);
    }
    if (!master && (options.lookalike || options.insufficient)) {
      throw new Error("this option needs a link to a jetton");
    }
    const words = options.longComment ? `${LONG_PREFIX} ${text ?? ""}` : text;
    const body = words === null ? undefined : comment(words);

    const credited = master ? await this.jettonWallet(master, to) : to;
    const balance = async () =>
      master ? this.jettonBalance(credited) : (await this.chain.getContract(to)).balance;
    const message = master
      ? await this.jettonTransfer(options.lookalike ? this.lookalike : master, customer.contract.address, {
          amount,
          destination: to,
          forwardAmount: BigInt(options.forwardAmount ?? 1),
          forwardPayload: body ?? null,
        })
      : internal({ to, value: amount, bounce: options.bounceable ?? isBounceable, body });

    const before = await balance();
    const { transactions } = await this.sign(customer, [message]);
    const credit = transactions.find(({ inMessage }) => credited.equals(inMessage.info.dest));
    return { received: String((await balance()) - before), hash: credit?.hash().toString("hex") ?? null };
  }

  /**
   * @param {Address} master
   * @param {Address} payer
   * @param {{amount: bigint, destination: Address, responseDestination?: Address, forwardAmount: bigint,
   *   forwardPayload: import("@ton/core").Cell | null}} transfer
   * @returns {Promise<Message>}
   */
  async jettonTransfer(master, payer, transfer) {
    const fields = { queryId: 0n, responseDestination: payer, customPayload: null, ...transfer };
    return internal({
      to: await this.jettonWallet(master, payer),
      value: toNano("0.1") + transfer.forwardAmount,
      body: beginCell().store(storeJettonTransferMessage(fields)).endCell(),
    });
  }
}
