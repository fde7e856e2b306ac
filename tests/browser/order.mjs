// Orders ahead as a customer would, and prints a line of JSON at each step. Whoever runs it pays
// after "pay", and marks the order ready after "paid".

import { join } from "node:path";
import { openMiniApp, startBrowser } from "./phone.mjs";

const USAGE = "node order.mjs <storefront url> <initData> <item name> <quantity> <method id>";
const DEAD_ENDS = ["expired", "cancelled", "refunded"];

const [url, initData, name, quantity, method] = process.argv.slice(2);
const report = (step) => console.log(JSON.stringify(step));

async function orderAhead({ page, until, check, lastEvent, send, pressMainButton }) {
  const order = page.locator('[data-screen="order"]');
  const appears = (what, locator) => until(what, () => locator.isVisible());

  async function photograph(screen) {
    const folder = process.env.TONTILL_SCREENSHOTS;
    // Hiding the caret would add a style that the page's CSP forbids.
    if (folder)
      await page.screenshot({ path: join(folder, `storefront-${method}-${screen}.png`), caret: "initial" });
    await check();
  }

  function reaches(...states) {
    return until(`the order to be ${states[0]}`, async () => {
      const state = await order.getAttribute("data-state");
      if (DEAD_ENDS.includes(state)) throw new Error(`The order is ${state}`);
      return states.includes(state);
    });
  }

  const items = page.locator('[data-screen="menu"] .item');
  const item = items.filter({ has: page.getByRole("heading", { name, exact: true }) }).first();
  await appears("the menu", items.first());
  if (!(await item.isVisible())) await page.getByRole("searchbox").fill(name);
  await appears(name, item);
  for (let added = 0; added < Number(quantity); added++) await item.locator('[data-part="more"]').tap();
  await photograph("menu");
  await pressMainButton();

  const choice = page.locator(`input[name="method"][value=${JSON.stringify(method)}]`);
  await appears(`the method ${method}`, choice);
  await choice.check();
  await photograph("cart");
  await pressMainButton();

  await appears("the order", order);
  const transfer = order.locator('a[href^="ton://"]');
  const invoice = () => lastEvent("web_app_open_invoice");
  const link = await until("a way to pay", async () => {
    if (invoice()) return `https://t.me/$${invoice().slug}`;
    return (await transfer.isVisible()) && transfer.getAttribute("href");
  });
  await photograph("pay");
  report({ step: "pay", reference: await order.getAttribute("data-reference"), link });

  await reaches("paid", "ready");
  if (invoice()) await send("invoice_closed", { slug: invoice().slug, status: "paid" });
  const number = order.locator('[data-part="number"]');
  await appears("the pick-up number", number);
  await photograph("paid");
  report({ step: "paid", number: Number(await number.innerText()) });

  await reaches("ready");
  await photograph("ready");
  report({ step: "ready" });
}

let browser;
try {
  if (!method || !(Number(quantity) >= 1)) throw new Error(`Usage: ${USAGE}`);
  browser = await startBrowser();
  await orderAhead(await openMiniApp(browser, url, initData));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await browser?.close();
}
