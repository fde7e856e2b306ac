/** @import { Bill, DisplayView, Scene } from "../api.js" */
import { icon, part, partOf, view } from "../lib/dom.js";
import { formatAsset, formatPrice, formatQuantity } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";

/** @param {DisplayView} shown */
export function sceneView({ scene, bill, shop }) {
  if (!bill || scene.name === "welcome") return message(t("ui-display-welcome"), shop);
  switch (scene.name) {
    case "cart":
      if (scene.tip_choices.length > 0) return tips(scene, bill);
      return message(formatPrice(bill.sale.total, bill.currency), t("ui-display-total"));
    case "pay":
      return code(scene);
    case "in_wallet": {
      const fee = scene.fee && t("ui-display-in-wallet-fee", { fee: formatAsset(scene.fee, scene.asset) });
      return message(t("ui-display-in-wallet"), fee || t("ui-display-in-wallet-text"), "info");
    }
    case "on_its_way":
      return message(t("ui-display-on-its-way"), t("ui-display-on-its-way-text"), "clock");
    case "ask_cashier":
      return message(t("ui-display-ask-cashier"), t("ui-display-ask-cashier-text"), "info");
    case "thanks": {
      const change = scene.change && formatPrice(scene.change, bill.currency);
      const text = change ? t("ui-display-change", { change }) : t("ui-display-paid");
      return message(t("ui-display-thanks"), text, "good");
    }
  }
}

/**
 * @param {string} title
 * @param {string} text
 * @param {string} [emblem]
 */
function message(title, text, emblem) {
  const element = view("display-message", { title, text });
  if (emblem) element.prepend(icon(emblem));
  return element;
}

/**
 * @param {Extract<Scene, { name: "cart" }>} scene
 * @param {Bill} bill
 */
function tips({ cart, tip, tip_choices }, { currency }) {
  const element = view("display-tips");
  // Another cart with the same figures must not keep these buttons.
  element.dataset.cart = cart;
  for (const choice of [...tip_choices, null]) {
    const percent = choice?.percent ?? null;
    const control = view("display-tip", {
      label: percent ? `${formatQuantity(percent)}%` : t("ui-display-no-tip"),
      amount: choice ? formatPrice(choice.amount, currency) : "",
    });
    const chosen = percent ? tip?.kind === "percent" && tip.value === percent : !tip;
    control.setAttribute("aria-pressed", String(chosen));
    control.setAttribute("value", percent ?? "none");
    // A refusal means that the cart has moved on, which the next view shows.
    control.addEventListener("click", () => call("choose_tip", { cart, percent }).catch(() => {}));
    part(element, "tips").append(control);
  }
  return element;
}

/** @param {Extract<Scene, { name: "pay" }>} scene */
function code({ qr, asset, comment, partial, provider }) {
  const amount = formatAsset(qr.amount, asset);
  const scan = provider ? t("ui-display-scan-provider", { provider }) : t("ui-display-scan");
  const element = view("display-pay", {
    title: partial ? t("ui-display-rest", { amount }) : amount,
    text: comment ? t("ui-display-scan-plain", { comment }) : scan,
  });
  const image = partOf(HTMLImageElement, element, "qr");
  Object.assign(image, { src: qr.image, alt: t("ui-qr-alt", { amount }) });
  image.style.setProperty("--modules", `${qr.size}px`);
  return element;
}
