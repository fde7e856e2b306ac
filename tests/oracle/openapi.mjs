// Checks HTTP replies against a provider's OpenAPI file.
//
//   node openapi.mjs <tonapi|toncenter|walletconnect> <openapi file>
//
// Standard input is a JSON array of {path, method, status, body}. Standard output is a
// JSON array with one list of complaints per reply; an empty list is a pass.
// For WalletConnect, a success may add request: {headers: [names], body} to have that checked too.

import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import Ajv from "ajv";
import { parse } from "yaml";

/** @typedef {Record<string, any>} Node A part of the OpenAPI file. */
/** @typedef {{headers: string[], body: unknown}} Request */
/** @typedef {{path: string, method: string, status: number, body: unknown, request?: Request}} Reply */

/** Fields that are null in recorded mainnet replies, though TON Center's file has no nullable field. */
const TONCENTER_NULLS = {
  AccountState: "account_status balance code_hash data_hash extra_currencies frozen_hash",
  AddressBookRow: "domain",
  Message: `bounce bounced created_at created_lt decoded_opcode extra_flags fwd_fee ihr_disabled
    ihr_fee import_fee init_state opcode source value value_extra_currencies`,
  MessageContent: "decoded",
  Transaction: "in_msg",
};

/** @param {Node} spec */
function correctTonCenter(spec) {
  const { schemas } = spec.components;
  // The file says integer; every recorded opcode is a hex string.
  schemas.Message.properties.opcode = { type: "string", pattern: "^0x[0-9a-f]{8}$" };
  // The file says 0, 1 or 2. No recording has the field, but the server's source writes these words.
  schemas.FinalityState = { enum: ["pending", "confirmed", "finalized"] };
  for (const [name, fields] of Object.entries(TONCENTER_NULLS)) {
    const { properties } = schemas[name];
    for (const field of fields.split(/\s+/)) {
      properties[field] = { anyOf: [{ type: "null" }, properties[field]] };
    }
  }
  // The file gives this call's request as its reply too, so it lacks the reply's own fields.
  Object.assign(schemas.V2RunGetMethodRequest.properties, {
    exit_code: { type: "integer" },
    gas_used: { type: "integer" },
  });
  // The file lists every refusal under 400; the server answers a bad parameter with 422.
  for (const { responses } of Object.values(spec.paths).flatMap(Object.values)) {
    responses[422] ??= responses[400];
  }
}

/**
 * Refuses unknown fields. TON Center requires none, so a misspelt one would otherwise pass.
 * @param {Node} spec
 */
function closeObjects(spec) {
  for (const schema of Object.values(spec.components.schemas)) {
    if (schema.properties) schema.additionalProperties ??= false;
  }
}

/**
 * WalletConnect writes most of its objects in place, so those are closed too.
 * @param {Node} node
 */
function closeNestedObjects(node) {
  if (node.type === "object" && node.properties) node.additionalProperties ??= false;
  for (const child of Object.values(node)) {
    if (child && typeof child === "object") closeNestedObjects(child);
  }
}

/**
 * @param {Node} spec
 * @param {Reply} reply
 * @returns {Node | undefined}
 */
function operationOf(spec, { path, method }) {
  const template = Object.keys(spec.paths).find((candidate) =>
    new RegExp(`^${candidate.replace(/\{[^}]+\}/g, "[^/]+")}$`).test(path),
  );
  return (spec.paths[path] ?? spec.paths[template ?? ""])?.[method.toLowerCase()];
}

/**
 * @param {Node} spec
 * @param {Reply} reply
 * @returns {Node | undefined} The schema of that reply's body.
 */
function schemaOf(spec, reply) {
  const responses = operationOf(spec, reply)?.responses;
  const response = responses?.[reply.status] ?? responses?.default;
  const resolved = response?.$ref ? spec.components.responses[response.$ref.split("/").pop()] : response;
  return resolved?.content["application/json"].schema;
}

const [provider, file] = process.argv.slice(2);
const spec = parse(readFileSync(file, "utf8"));
if (provider === "toncenter") correctTonCenter(spec);
closeObjects(spec);
if (provider === "walletconnect") closeNestedObjects(spec);

// Not strict, because OpenAPI adds keywords (`example`) and formats (`int64`) of its own.
const ajv = new Ajv({ strict: false, validateFormats: false, allErrors: true });

/**
 * @param {Node} schema
 * @param {unknown} value
 */
function complaintsAbout(schema, value) {
  const validate = ajv.compile({ allOf: [schema], components: spec.components });
  validate(value);
  return (validate.errors ?? []).map(
    (error) => `${error.instancePath} ${error.message} ${JSON.stringify(error.params)}`,
  );
}

/** @param {Reply} reply */
function complaintsAboutRequest(reply) {
  const { request, status } = reply;
  // A refused request is often wrong on purpose.
  if (provider !== "walletconnect" || !request || status >= 400) return [];
  const { parameters = [], requestBody } = operationOf(spec, reply) ?? {};
  const sent = request.headers.map((name) => name.toLowerCase());
  const missing = /** @type {Node[]} */ (parameters)
    .filter((one) => one.in === "header" && one.required && !sent.includes(one.name.toLowerCase()))
    .map((one) => `lacks the header ${one.name}`);
  const schema = requestBody?.content["application/json"].schema;
  return [...missing, ...(schema ? complaintsAbout(schema, request.body) : [])].map(
    (text) => `request ${text}`,
  );
}

/** @type {Reply[]} */
const replies = JSON.parse(await text(process.stdin));
const complaints = replies.map((reply) => {
  const schema = schemaOf(spec, reply);
  if (!schema) return [`the file has no ${reply.status} reply to ${reply.method} ${reply.path}`];
  return [...complaintsAboutRequest(reply), ...complaintsAbout(schema, reply.body)];
});
console.log(JSON.stringify(complaints));
