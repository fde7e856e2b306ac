/** @import { Qr } from "../api.js" */
import { partOf } from "../lib/dom.js";

/**
 * Puts a code in the view's image `qr`.
 * @param {Element} root
 * @param {Qr} qr
 * @param {string} alt
 */
export function showQr(root, qr, alt) {
  const image = partOf(HTMLImageElement, root, "qr");
  if (image.src !== qr.image) image.src = qr.image;
  Object.assign(image, { alt, hidden: false });
  image.style.setProperty("--modules", `${qr.size}px`);
}
