import { backupsSection } from "../../backups/settings.js";
import { checkupSection } from "../../checkup/checkup.js";
import { loyaltySection } from "../../connect/loyalty.js";
import { connectSection } from "../../connect/settings.js";
import { part, setTexts, view } from "../../lib/dom.js";
import { t } from "../../lib/i18n.js";
import { go } from "../../lib/navigation.js";
import { version } from "../../lib/session.js";
import { displaySection } from "../../parts/customer-display.js";
import { tabs } from "../../parts/tabs.js";
import { receiptsSection } from "../../receipts/settings.js";
import { staffSection } from "../../staff/settings.js";
import { telegramSection } from "../../telegram/settings.js";
import { counterSection } from "./counter.js";
import { keysSection } from "./keys.js";
import { languageSection } from "./language.js";
import { practiceSection } from "./practice.js";
import { providersSection } from "./providers.js";
import { paymentsSection, ratesSection, shopSection, tillsSection, walletSection } from "./shop.js";
import { tokensSection } from "./tokens.js";

/** @type {Record<string, { title: string, about: string, build: (signal: AbortSignal) => HTMLElement }>} */
const SECTIONS = {
  shop: { title: "ui-shop", about: "ui-shop-about", build: shopSection },
  counter: { title: "ui-counter", about: "ui-counter-about", build: counterSection },
  language: {
    title: "ui-language",
    about: "ui-language-about",
    build: () => languageSection(reopenLanguage),
  },
  wallet: { title: "ui-wallet", about: "ui-wallet-about", build: walletSection },
  payments: { title: "ui-payments", about: "ui-payments-about", build: paymentsSection },
  rates: { title: "ui-rates", about: "ui-rates-about", build: ratesSection },
  receipts: { title: "ui-receipts", about: "ui-receipts-about", build: receiptsSection },
  display: { title: "ui-second-screen", about: "ui-second-screen-about", build: displaySection },
  staff: { title: "ui-staff", about: "ui-staff-about", build: staffSection },
  backups: { title: "ui-backups", about: "ui-backups-about", build: backupsSection },
  tokens: { title: "ui-tokens", about: "ui-tokens-about", build: tokensSection },
  connect: { title: "ui-connect", about: "ui-connect-about", build: connectSection },
  loyalty: { title: "ui-loyalty", about: "ui-loyalty-about", build: loyaltySection },
  providers: { title: "ui-providers", about: "ui-providers-about", build: providersSection },
  telegram: { title: "ui-telegram", about: "ui-telegram-about", build: telegramSection },
  tills: { title: "ui-tills", about: "ui-tills-about", build: tillsSection },
  keys: { title: "ui-keys", about: "ui-keys-about", build: keysSection },
  checkup: { title: "ui-checkup", about: "ui-checkup-about", build: checkupSection },
  practice: { title: "ui-practice", about: "ui-practice-about", build: practiceSection },
};

let firstSection = "shop";

function reopenLanguage() {
  firstSection = "language";
  go({ screen: "settings" });
  firstSection = "shop";
}

/** @param {AbortSignal} signal */
export function settingsScreen(signal) {
  const root = view("settings", { version: t("ui-version", { version: version() }) });
  const choices = Object.entries(SECTIONS).map(([id, { title }]) => ({ id, label: t(title) }));
  const showTabs = tabs(part(root, "sections"), open);

  function open(/** @type {string} */ id) {
    const section = SECTIONS[id];
    if (!section) return;
    showTabs(choices, id);
    setTexts(root, { title: t(section.title), about: t(section.about) });
    part(root, "section").replaceChildren(section.build(signal));
  }

  open(firstSection);
  return root;
}
