/** @import { ProductView } from "../../api.js" */
import { input, onPress, part, partOf, view } from "../../lib/dom.js";
import { t } from "../../lib/i18n.js";
import { errorNotice } from "../../parts/notice.js";

/** The colours of parts/tile.css. */
const COLOURS = {
  "": "ui-colour-none",
  brown: "ui-colour-brown",
  red: "ui-colour-red",
  amber: "ui-colour-amber",
  green: "ui-colour-green",
  teal: "ui-colour-teal",
  blue: "ui-colour-blue",
  violet: "ui-colour-violet",
  pink: "ui-colour-pink",
};
const PICTURE_SIDE = 256;
const MAX_PICTURE_MEGABYTES = 30;

/**
 * The editor's colour and picture. Returns the function that reads them.
 * @param {HTMLElement} dialog
 * @param {ProductView | undefined} product
 */
export function lookFields(dialog, product) {
  const swatches = Object.entries(COLOURS).map(([colour, label]) => {
    const swatch = /** @type {HTMLInputElement} */ (view("swatch"));
    swatch.dataset.colour = colour;
    swatch.setAttribute("aria-label", t(label));
    return Object.assign(swatch, { value: colour, checked: colour === (product?.colour ?? "") });
  });
  part(dialog, "colours").append(...swatches);

  const image = partOf(HTMLImageElement, dialog, "picture");
  const chooser = input(dialog, "picture-file");
  /** @type {string | null} */
  let picture = null;
  function show(/** @type {string | null} */ url) {
    picture = url;
    image.hidden = !url;
    if (url) image.src = url;
    part(dialog, "picture-button").textContent = t(url ? "ui-picture-remove" : "ui-picture-add");
  }
  show(product?.picture ?? null);
  onPress(dialog, "picture-button", () => (picture ? show(null) : chooser.click()));
  chooser.addEventListener("change", async () => {
    const [file] = chooser.files ?? [];
    if (!file) return;
    show(await scaledDown(file).catch(() => null));
    chooser.value = "";
    const message = t("ui-picture-unreadable", { limit: MAX_PICTURE_MEGABYTES });
    part(dialog, "error").replaceChildren(...(picture ? [] : [errorNotice({ code: "picture", message })]));
  });
  return () => ({ colour: swatches.find((swatch) => swatch.checked)?.value || null, picture });
}

/**
 * A JPEG data URL that is small enough to keep in the books.
 * @param {File} file
 */
async function scaledDown(file) {
  if (file.size > MAX_PICTURE_MEGABYTES * 1e6) return null;
  const bitmap = await createImageBitmap(file);
  const scale = Math.min(1, PICTURE_SIDE / Math.max(bitmap.width, bitmap.height));
  const canvas = document.createElement("canvas");
  canvas.width = Math.ceil(bitmap.width * scale);
  canvas.height = Math.ceil(bitmap.height * scale);
  const context = canvas.getContext("2d");
  if (!context) return null;
  // JPEG would turn a transparent background black.
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.imageSmoothingQuality = "high";
  context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  bitmap.close();
  return canvas.toDataURL("image/jpeg", 0.85);
}
