import { part, partOf, setTexts, view } from "./dom.js";
import { practice } from "./launch.js";
import { openLink } from "./telegram.js";
import { t } from "./words.js";

const COPIED_MS = 2000;

/**
 * Where both ways are refused, the text is left selected for the customer to copy.
 * @param {HTMLElement} element
 */
async function copyText(element) {
  try {
    await navigator.clipboard.writeText(element.textContent ?? "");
    return true;
  } catch {
    getSelection()?.selectAllChildren(element);
    return document.execCommand("copy");
  }
}

/**
 * @param {string} name
 * @param {string} value
 */
function copyable(name, value) {
  const root = view("copyable", { name, value });
  const button = part(root, "copy");
  /** @param {boolean} copied */
  const mark = (copied) => {
    root.classList.toggle("copied", copied);
    setTexts(root, { name: copied ? t("shop-copied") : name });
  };
  button.setAttribute("aria-label", `${t("shop-copy")}: ${name}`);
  button.addEventListener("click", async () => {
    mark(await copyText(part(root, "value")));
    setTimeout(() => mark(false), COPIED_MS);
  });
  return root;
}

/** @param {{ name: string, link: string }} wallet */
function walletButton({ name, link }) {
  const button = view("wallet");
  button.textContent = name;
  button.toggleAttribute("disabled", practice);
  button.addEventListener("click", () => openLink(link));
  return button;
}

/**
 * @param {import("./api.js").Transfer} transfer
 * @param {import("./api.js").Money | null} due
 */
export function transferView({ link, wallets, address, comment }, due) {
  const root = view("transfer");
  // Telegram opens only web addresses for the page, so this one is an ordinary link.
  const anyWallet = partOf(HTMLAnchorElement, root, "link");
  if (link.startsWith("ton://") && !practice) anyWallet.href = link;
  else anyWallet.hidden = true;
  part(root, "wallets").prepend(...wallets.map(walletButton));
  part(root, "fields").append(
    copyable(t("shop-address"), address),
    ...(due ? [copyable(`${t("shop-amount")}, ${due.code}`, due.amount)] : []),
    copyable(t("shop-comment"), comment),
  );
  return root;
}
