// Stands in for the owner's and a customer's phones.

import { part, patch, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { onAction } from "../screens/settings/form.js";

/** @type {import("./settings.js").Card} */
export function practiceCard(card) {
  onAction(card, "order-ahead", () => call("practice_chat", { case: "order_ahead" }));
  onAction(card, "today", () => call("practice_chat", { case: "today" }));
  onAction(card, "browse", () => call("open_practice_storefront", {}));
  return ({ owner, practice_chat }) => {
    part(card, "today").hidden = owner === null;
    const messages = practice_chat.map(({ to_owner, text }) =>
      view("chat-message", { to: t(to_owner ? "ui-bot-to-owner" : "ui-bot-to-customer"), text }),
    );
    patch(part(card, "chat"), messages);
  };
}
