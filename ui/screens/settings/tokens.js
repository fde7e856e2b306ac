/** @import { MethodView, TokenRequest } from "../../api.js" */
import { input, onPress, part, patch, view } from "../../lib/dom.js";
import { t } from "../../lib/i18n.js";
import { call } from "../../lib/ipc.js";
import { adoptSettings, choices, shop } from "../../lib/session.js";
import { act } from "../../parts/announce.js";
import { confirmed } from "../../parts/dialog.js";
import { button, notice } from "../../parts/notice.js";
import { submitWith } from "./form.js";

/** @type {TokenRequest} */
const BLANK = { master: "", symbol: "", decimals: "", feed_id: "", manual_rate: "" };

export function tokensSection() {
  const form = view("settings-tokens", { "rate-label": t("ui-token-rate", { currency: shop().currency }) });

  function show() {
    const { methods } = shop();
    patch(
      part(form, "tokens"),
      methods.map((method) => tokenRow(method, show)),
    );
    const offered = choices().token_presets;
    const presets = offered.filter((preset) => methods.every(({ master }) => master !== preset.master));
    const buttons = presets.map(({ symbol, master }) =>
      button({
        name: "preset",
        label: t("ui-token-add-preset", { symbol }),
        run: (control) => act(control, () => add({ ...BLANK, master })),
      }),
    );
    patch(part(form, "presets"), buttons);
    part(form, "presets").hidden = buttons.length === 0;
  }

  async function add(/** @type {TokenRequest} */ token) {
    adoptSettings(await call("add_token", token));
    show();
  }

  show();
  return submitWith(form, t("ui-token-add"), async () => {
    const fields = Object.keys(BLANK).map((name) => input(form, name));
    await add({ ...BLANK, ...Object.fromEntries(fields.map(({ name, value }) => [name, value])) });
    for (const field of fields) field.value = "";
    return [notice("good", t("ui-token-added"))];
  });
}

/**
 * @param {MethodView} method
 * @param {() => void} removed
 */
function tokenRow({ id, asset, master, removable }, removed) {
  const row = view("token-row", {
    asset: master ? asset : t("ui-gram-long"),
    "master-address": master ?? "",
  });
  row.dataset.key = id;
  part(row, "remove").hidden = !removable;
  onPress(row, "remove", (control) =>
    act(control, async () => {
      const words = {
        title: t("ui-token-remove-title", { asset }),
        text: t("ui-token-remove-text"),
        yes: t("ui-remove"),
      };
      if (!(await confirmed(words))) return;
      adoptSettings(await call("remove_token", { method: id }));
      removed();
    }),
  );
  return row;
}
