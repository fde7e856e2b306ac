import { chime } from "../../lib/chime.js";
import { t } from "../../lib/i18n.js";
import { call } from "../../lib/ipc.js";
import { office } from "../../lib/later.js";
import { go } from "../../lib/navigation.js";
import { shop } from "../../lib/session.js";
import { announce } from "../../parts/announce.js";
import { confirmed } from "../../parts/dialog.js";
import { complain, inTurn } from "./cart-state.js";
import { pick } from "./pick.js";

/** Codes that a dialog is asking about. A cashier who hears no result scans again. */
const asking = new Set();

/** @param {string} code */
export async function ringUpCode(code) {
  try {
    const result = await inTurn(() => call("scan", { code }));
    if (result.outcome === "added") return showAdded(result.name);
    if (shop().sound) chime("attention");
    if (asking.has(code)) return;
    asking.add(code);
    const asked = result.outcome === "choose" ? pick(result.products) : offerToCreate(code);
    const name = await asked.finally(() => asking.delete(code));
    if (name) showAdded(name);
  } catch (thrown) {
    complain(thrown);
  }
}

/**
 * @param {string} code
 * @param {() => void} known
 * @param {() => void} unknown
 */
export async function ringUpIfKnown(code, known, unknown) {
  try {
    const result = await inTurn(() => call("scan", { code }));
    if (result.outcome === "unknown") return unknown();
    known();
    if (result.outcome === "choose") await pick(result.products);
  } catch (thrown) {
    complain(thrown);
  }
}

/** @param {string} code */
async function offerToCreate(code) {
  const words = {
    title: t("ui-scan-unknown"),
    text: t("ui-scan-create", { code }),
    yes: t("ui-product-new"),
  };
  const [agreed, { editProduct }] = await Promise.all([confirmed(words), office.load()]);
  const product = agreed && (await editProduct({ barcode: code }));
  // In the Catalogue, the point is the product and not a sale.
  return product && document.body.dataset.showing === "sale" ? pick([product]) : null;
}

/** @param {string} name */
function showAdded(name) {
  const toSale = () => go({ screen: "sale" });
  if (document.body.dataset.showing === "sale") return;
  // After Paid, a scan is the next customer's first item.
  if (document.querySelector(".paid") && !document.querySelector("dialog[open]")) return toSale();
  const action = { name: "view", label: t("ui-view"), run: toSale };
  announce("good", t("ui-scan-added", { name }), { action, topic: "scan" });
}
