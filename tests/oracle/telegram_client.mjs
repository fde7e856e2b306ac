// Runs grammY against the simulator at TONTILL_TELEGRAM_URL, where a user has sent /start.
// The line printed asks the Rust test to pay a link.

import assert from "node:assert/strict";
import { Api, Bot } from "grammy";

// Without this variable the client would call the real service.
const apiRoot = process.env.TONTILL_TELEGRAM_URL ?? "";
assert.match(apiRoot, /^http:\/\/127\.0\.0\.1:\d+$/);

const bot = new Bot("42:practice", { client: { apiRoot } });
const { api } = bot;

await assert.rejects(new Api("42:wrong", { apiRoot }).getMe(), { error_code: 401 });
await assert.rejects(api.getMyStarBalance(), { error_code: 429, parameters: { retry_after: 7 } });
await api.setWebhook("https://shop.invalid/hook");
await assert.rejects(api.getUpdates(), { error_code: 409, description: /webhook is active/ });

let charge;
let stopped;
bot.command("start", async (context) => {
  const sent = await context.reply(`Paired by ${context.match}`);
  assert.equal(sent.from.username, "practice_shop_bot");
  const prices = [{ label: "Total", amount: 50 }];
  const link = await api.createInvoiceLink("Song", "One song", "ORDER-7", "", "XTR", prices);
  console.log(JSON.stringify({ link }));
});
bot.preCheckoutQuery("ORDER-7", (context) => context.answerPreCheckoutQuery(true));
bot.on("message:successful_payment", async (context) => {
  charge = context.message.successful_payment.telegram_payment_charge_id;
  assert.deepEqual(await api.getMyStarBalance(), { amount: 50 });
  await context.refundStarPayment();
  await assert.rejects(context.refundStarPayment(), { description: /CHARGE_ALREADY_REFUNDED/ });
});
bot.on("message:refunded_payment", (context) => {
  assert.equal(context.message.refunded_payment.telegram_payment_charge_id, charge);
  stopped = bot.stop();
});

// Starting deletes the webhook.
await bot.start({ allowed_updates: ["message", "pre_checkout_query"] });
await stopped;

const [payment, refund] = (await api.getStarTransactions()).transactions;
assert.deepEqual([payment.id, refund.id], [charge, charge]);
assert.equal(payment.source.invoice_payload, "ORDER-7");
assert.equal(refund.receiver.user.id, payment.source.user.id);

// Either call may arrive first, and that one loses.
const leave = new AbortController();
const polls = [1, 2].map(() => api.getUpdates({ timeout: 50 }, leave.signal));
await assert.rejects(Promise.race(polls), { error_code: 409, description: /other getUpdates/ });
leave.abort();
await Promise.allSettled(polls);
