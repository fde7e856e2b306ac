// A wallet's ton_proof.

import { sha256_sync, sign } from "@ton/crypto";

export function prove({ contract: { address }, secretKey }, { domain, timestamp, payload }) {
  const lengthBytes = Buffer.byteLength(domain);
  const [workchain, length, time] = [4, 4, 8].map((size) => Buffer.alloc(size));
  workchain.writeInt32BE(address.workChain);
  length.writeUInt32LE(lengthBytes);
  time.writeBigUInt64LE(BigInt(timestamp));
  const message = join("ton-proof-item-v2/", workchain, address.hash, length, domain, time, payload);
  const digest = sha256_sync(join([0xff, 0xff], "ton-connect", sha256_sync(message)));
  const signature = sign(digest, secretKey).toString("base64");
  return { timestamp, domain: { lengthBytes, value: domain }, payload, signature };
}

const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
