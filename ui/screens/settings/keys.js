/** @import { KeySource, KeysView, KeyView } from "../../api.js" */
import { input, onPress, onSubmit, part, setTexts, view } from "../../lib/dom.js";
import { t } from "../../lib/i18n.js";
import { asError, call } from "../../lib/ipc.js";
import { attempt, notice, showIn } from "../../parts/notice.js";
import { emptyState } from "../../parts/paged-list.js";

/** @type {Record<KeySource, { label: string, tone: string }>} */
const SOURCES = {
  none: { label: "ui-key-none", tone: "plain" },
  keyring: { label: "ui-key-in-keyring", tone: "good" },
  until_exit: { label: "ui-key-until-exit", tone: "warn" },
  environment: { label: "ui-key-environment", tone: "info" },
};

export function keysSection() {
  const root = view("settings-keys");
  const list = part(root, "keys");
  list.append(emptyState("clock", t("ui-loading")));
  attempt(root, part(root, "keyring"), async () => {
    const { keys, keyring_available } = await call("keys", {}).finally(() => list.replaceChildren());
    if (!keyring_available) part(root, "keyring").append(notice("warn", t("ui-keyring-missing")));
    list.append(...keys.map((key) => keyForm(key, keyring_available)));
  });
  return root;
}

/**
 * @param {KeyView} first
 * @param {boolean} hasKeyring
 */
function keyForm(first, hasKeyring) {
  const { service, name } = first;
  const form = view("key-form", { service: name, save: t(hasKeyring ? "ui-save" : "ui-key-hold") });
  const field = input(form, "key");
  const result = part(form, "result");
  form.dataset.key = service;
  field.setAttribute("aria-label", t("ui-key-label", { service: name }));

  const update = (/** @type {KeysView} */ { keys }) =>
    showSource(form, keys.find((key) => key.service === service) ?? first);

  saveKeyOnSubmit(form, hasKeyring, async (until_exit) => {
    update(await call("set_key", { service, key: field.value, until_exit }));
    field.value = "";
  });

  async function test() {
    await call("test_key", { service }).finally(async () => update(await call("keys", {})));
    showIn(result, notice("good", t("ui-key-works", { service: name })));
  }

  onPress(form, "test", (control) => attempt(control, result, test));
  onPress(form, "remove", (control) =>
    attempt(control, result, async () => update(await call("remove_key", { service }))),
  );
  showSource(form, first);
  return form;
}

/**
 * @param {HTMLElement} form
 * @param {KeyView} key
 */
function showSource(form, { source, rejected }) {
  const { label, tone } = rejected ? { label: "ui-key-rejected", tone: "bad" } : SOURCES[source];
  setTexts(form, { source: t(label) });
  part(form, "source").dataset.tone = tone;
  part(form, "test").hidden = source === "none";
  part(form, "remove").hidden = source === "none" || source === "environment";
}

/**
 * For a card whose fields give way to a badge once it has its key.
 * @param {HTMLElement} card
 * @param {KeySource} source
 */
export function showKeySource(card, source) {
  setTexts(card, { source: t(SOURCES[source].label) });
  part(card, "source").dataset.tone = SOURCES[source].tone;
  part(card, "entry").hidden = source !== "none";
  part(card, "remove").hidden = source === "none" || source === "environment";
}

/**
 * If the keyring refuses, offers to hold the key until the till closes.
 * @param {HTMLElement} form
 * @param {boolean} hasKeyring
 * @param {(untilExit: boolean) => Promise<void>} keep
 */
export function saveKeyOnSubmit(form, hasKeyring, keep) {
  const result = part(form, "result");
  async function save(/** @type {boolean} */ untilExit) {
    try {
      await keep(untilExit);
    } catch (thrown) {
      const { code, message } = asError(thrown);
      if (untilExit || !code.startsWith("error-keyring")) throw thrown;
      const run = () => attempt(form, result, () => save(true));
      showIn(result, notice("warn", message, { name: "hold", label: t("ui-key-hold"), run }));
    }
  }
  onSubmit(form, () => attempt(form, result, () => save(!hasKeyring)));
}
