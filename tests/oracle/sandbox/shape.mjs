// The sandbox's transactions, in TON Center v3's JSON.

import { beginCell, storeMessage } from "@ton/core";

/** @typedef {import("@ton/sandbox").BlockchainTransaction} Transaction */

export const SHARD = "8000000000000000";
const STATUSES = { "non-existing": "nonexist", uninitialized: "uninit", active: "active", frozen: "frozen" };
const BOUNCES = { ok: "ok", "no-funds": "nofunds", "negative-funds": "negfunds" };

/** @param {import("@ton/core").Address} address */
export const raw = (address) => address.toRawString().toUpperCase();

/** @param {bigint} hash */
export const base64Hash = (hash) =>
  Buffer.from(hash.toString(16).padStart(64, "0"), "hex").toString("base64");

/** @param {bigint} value */
export const hexNumber = (value) => value.toString(16).replace(/^-?/, "$&0x");

/**
 * Each transaction has a block of its own.
 * @param {bigint} lt
 */
export const seqnoOf = (lt) => Number(lt / 1_000_000n);

/** @param {import("@ton/core").Message} message */
function shapeMessage(message) {
  const { info, body } = message;
  const inner = info.type === "internal" ? info : null;
  const opcode = body.bits.length < 32 ? null : body.beginParse().loadUint(32);
  return {
    hash: beginCell().store(storeMessage(message)).endCell().hash().toString("base64"),
    source: inner && raw(inner.src),
    destination: info.type === "external-out" ? null : raw(info.dest),
    value: inner && String(inner.value.coins),
    fwd_fee: inner && String(inner.forwardFee),
    created_lt: inner && String(inner.createdLt),
    created_at: inner && String(inner.createdAt),
    opcode: opcode === null ? null : `0x${opcode.toString(16).padStart(8, "0")}`,
    bounce: inner?.bounce ?? null,
    bounced: inner?.bounced ?? null,
    message_content: {
      hash: body.hash().toString("base64"),
      body: body.toBoc().toString("base64"),
      decoded: null,
    },
    init_state: null,
  };
}

/** @param {import("@ton/core").TransactionDescriptionGeneric} description */
function shapeDescription({
  aborted,
  destroyed,
  creditFirst,
  creditPhase,
  computePhase,
  actionPhase,
  bouncePhase,
}) {
  return {
    type: "ord",
    aborted,
    destroyed,
    credit_first: creditFirst,
    credit_ph: creditPhase ? { credit: String(creditPhase.credit.coins) } : undefined,
    compute_ph:
      computePhase.type === "skipped"
        ? { skipped: true, reason: computePhase.reason.replace("-", "_") }
        : { skipped: false, success: computePhase.success, exit_code: computePhase.exitCode },
    action: actionPhase
      ? {
          success: actionPhase.success,
          valid: actionPhase.valid,
          no_funds: actionPhase.noFunds,
          result_code: actionPhase.resultCode,
          tot_actions: actionPhase.totalActions,
          skipped_actions: actionPhase.skippedActions,
          msgs_created: actionPhase.messagesCreated,
        }
      : undefined,
    bounce: bouncePhase ? { type: BOUNCES[bouncePhase.type] } : undefined,
  };
}

/**
 * @param {Transaction} tx
 * @returns {string}
 */
const traceId = (tx) => (tx.parent ? traceId(tx.parent) : tx.hash().toString("base64"));

/**
 * @param {import("@ton/core").Address} account
 * @param {Transaction} tx
 */
export function shapeTransaction(account, tx) {
  return {
    account: raw(account),
    hash: tx.hash().toString("base64"),
    lt: String(tx.lt),
    now: tx.now,
    mc_block_seqno: seqnoOf(tx.lt),
    trace_id: traceId(tx),
    prev_trans_hash: base64Hash(tx.prevTransactionHash),
    prev_trans_lt: String(tx.prevTransactionLt),
    orig_status: STATUSES[tx.oldStatus],
    end_status: STATUSES[tx.endStatus],
    total_fees: String(tx.totalFees.coins),
    description: shapeDescription(tx.description),
    block_ref: { workchain: account.workChain, shard: SHARD, seqno: seqnoOf(tx.lt) },
    in_msg: tx.inMessage ? shapeMessage(tx.inMessage) : null,
    out_msgs: tx.outMessages.values().map(shapeMessage),
    emulated: false,
  };
}
