// Pairing the owner's chat, and choosing what it is told.

/** @import { AlertKind } from "../api.js" */
import { onPress, part, setTexts, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { shop } from "../lib/session.js";
import { answer, ask } from "../parts/dialog.js";
import { attempt } from "../parts/notice.js";
import { showQr } from "../parts/qr.js";
import { onAction } from "../screens/settings/form.js";

/** @type {import("./settings.js").Card} */
export function alertsCard(card, reload) {
  const kinds = part(card, "kinds");
  const boxes = [...kinds.querySelectorAll("input")];
  const kindOf = (/** @type {HTMLInputElement} */ box) => /** @type {AlertKind} */ (box.name);
  /** @type {HTMLElement | undefined} */
  let dialog;
  let unsaved = 0;

  onAction(card, "pair", async () => {
    dialog = await pairingDialog();
    ask(dialog);
  });
  onAction(card, "unpair", () => call("unpair_owner", {}).then(reload));
  for (const box of boxes) {
    box.addEventListener("change", async () => {
      const alerts = boxes.filter(({ checked }) => checked).map(kindOf);
      unsaved++;
      await attempt(box, part(card, "result"), () => call("change_bot", { alerts }));
      unsaved--;
      reload();
    });
  }

  return ({ owner, alerts, letters_waiting: count }) => {
    const isPaired = owner !== null;
    if (isPaired && dialog?.isConnected) answer(dialog, "yes");
    const about = isPaired
      ? [t("ui-alerts-to", { name: owner }), count > 1 && t("ui-alerts-waiting", { count })]
      : [t("ui-alerts-hint")];
    setTexts(card, { about: about.filter(Boolean).join(" ") });
    part(card, "pair").hidden = isPaired;
    for (const name of ["unpair", "kinds"]) part(card, name).hidden = !isPaired;
    if (unsaved === 0) for (const box of boxes) box.checked = alerts.includes(kindOf(box));
  };
}

async function pairingDialog() {
  const qr = await call("pair_owner", {});
  const dialog = view("owner-pairing");
  showQr(dialog, qr, t("ui-alerts-pair"));
  part(dialog, "practice").hidden = shop().books !== "practice";
  onPress(dialog, "practice", (control) =>
    attempt(control, part(dialog, "error"), () => call("practice_chat", { case: "pair", link: qr.text })),
  );
  return dialog;
}
