// Runs the official TON Pay client against the simulator at TONPAY_BASE_URL.
// Each line printed asks the Rust test to pay a message; it answers with the credit and a webhook.

import assert from "node:assert/strict";
import { createInterface } from "node:readline";
import {
  createTonPayTransfer,
  getTonPayTransferByBodyHash,
  getTonPayTransferByReference,
  TON,
  USDT,
  verifySignature,
} from "@ton-pay/api";

// Without this variable the client would call the real service.
assert.match(process.env.TONPAY_BASE_URL ?? "", /^http:\/\/127\.0\.0\.1:\d+$/);

const [senderAddr, recipientAddr] = process.argv.slice(2);
const options = { chain: "mainnet", apiKey: "practice" };
const secret = "webhook secret";
const input = createInterface({ input: process.stdin });
const answers = input[Symbol.asyncIterator]();

for (const [asset, amount, rawAmount] of [
  [TON, 1.5, "1500000000"],
  [USDT, 12.34, "12340000"],
]) {
  const asked = { amount, asset, senderAddr, recipientAddr, commentToRecipient: "ORDER-7" };
  await assert.rejects(createTonPayTransfer(asked, { ...options, apiKey: "wrong" }));
  const { message, reference, bodyBase64Hash } = await createTonPayTransfer(asked, options);
  const pending = await getTonPayTransferByReference(reference, options);
  assert.equal(pending.status, "pending");
  assert.equal(pending.amount, String(amount));
  assert.equal(pending.rawAmount, rawAmount);

  console.log(JSON.stringify({ asset, message, reference, secret }));
  const { credit, headers, body } = JSON.parse((await answers.next()).value);
  assert.ok(Buffer.from(credit.in_msg.raw_body, "hex").includes("ORDER-7"));
  const paid = await getTonPayTransferByBodyHash(bodyBase64Hash, options);
  assert.equal(paid.status, "success");
  assert.equal(paid.reference, reference);
  assert.equal(paid.txHash, credit.hash);

  const signature = new Headers(headers).get("X-TonPay-Signature");
  assert.ok(verifySignature(body, signature, secret));
  assert.ok(!verifySignature(body, signature, "another secret"));
  assert.deepEqual(JSON.parse(body).data, paid);
}

await assert.rejects(getTonPayTransferByReference("unknown", options));
input.close();
process.stdin.destroy();
