// Printing never holds a sale up: it runs beside it, and a fault is only announced.

/** @import { PaperPicture, Printing, PrintRecord } from "../api.js" */
import { afterPaint, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { asError, call } from "../lib/ipc.js";
import { payment } from "../lib/later.js";
import { subscribe } from "../lib/session.js";
import { announce, withdraw } from "../parts/announce.js";

/** WebKit prints a pixel as 0.8 of a point, where CSS says 0.75. */
const PRINT_SCALE = navigator.vendor.startsWith("Apple") ? 0.75 / 0.8 : 1;

/** @param {string} reference */
const topicOf = (reference) => `receipt ${reference}`;

/**
 * Opens the drawer and prints as orders are paid, on whichever screen the cashier is.
 * @param {AbortSignal} signal
 */
export function printAsOrdersArePaid(signal) {
  subscribe(signal, async (event) => {
    if (event.event === "paid")
      await report(event.reference, call("print_if_due", { reference: event.reference }));
    if (event.event !== "order") return;
    const { reference, status, payments } = event.order;
    await afterPaint();
    if (payments.some(({ cash }) => cash)) {
      await call("open_drawer_if_due", { reference }).catch((thrown) =>
        announce("warn", t("ui-drawer-failed", { reason: asError(thrown).message })),
      );
    }
    if (status === "paid") await report(reference, call("print_if_due", { reference }));
  });
}

/** @param {string} reference */
export function printReceipt(reference) {
  withdraw(topicOf(reference));
  return report(reference, call("print_receipt", { reference }));
}

/**
 * @param {string} reference
 * @param {Promise<Printing>} job
 */
async function report(reference, job) {
  const topic = topicOf(reference);
  try {
    const printing = await job;
    if (printing.outcome === "printed") announce("good", t("ui-receipt-printed", { reference }), { topic });
    if (printing.outcome !== "dialog") return;
    await printThroughDialog(printing.picture);
    if (printing.print) askIfPrinted(printing.print);
  } catch (thrown) {
    const action = { name: "print-again", label: t("ui-receipt-retry"), run: () => printReceipt(reference) };
    announce("bad", t("ui-receipt-failed", { reference, reason: asError(thrown).message }), {
      action,
      topic,
    });
  }
}

/**
 * A webview is not told whether the person printed or backed out.
 * @param {PrintRecord} print
 */
function askIfPrinted(print) {
  const { reference } = print;
  const action = { name: "printed", label: t("ui-receipt-yes"), run: () => call("confirm_print", print) };
  announce("info", t("ui-receipt-did-print", { reference }), { action, topic: topicOf(reference) });
}

/** @param {PaperPicture} picture */
export function paperImage({ image, text, millimetres }) {
  const element = /** @type {HTMLImageElement} */ (view("paper"));
  Object.assign(element, { src: image, alt: text });
  element.style.width = `${millimetres}mm`;
  return element;
}

/**
 * The print style hides everything but this picture.
 * @param {PaperPicture} picture
 */
export async function printThroughDialog(picture) {
  // It brings the receipt's templates.
  await payment.load();
  const image = paperImage(picture);
  image.id = "printout";
  image.style.width = `${picture.millimetres * PRINT_SCALE}mm`;
  await image.decode();
  document.getElementById(image.id)?.remove();
  document.body.append(image);
  const length = Math.ceil((picture.millimetres * image.naturalHeight) / image.naturalWidth) + 1;
  const page = new CSSStyleSheet();
  page.replaceSync(`@page { size: ${picture.millimetres}mm ${length}mm; margin: 0 }`);
  document.adoptedStyleSheets = [page];
  window.print();
}
