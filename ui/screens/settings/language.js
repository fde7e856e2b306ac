/** @import { Language } from "../../api.js" */
import { part, select, view } from "../../lib/dom.js";
import { formatSample } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { choices, chooseLanguage, chosenLanguage, shop } from "../../lib/session.js";
import { languageOptions, refocus } from "../../parts/language.js";
import { attempt } from "../../parts/notice.js";

/** @param {() => void} comeBack Shows this section again in the rebuilt window. */
export function languageSection(comeBack) {
  const root = view("settings-language", { sample: t("ui-region-sample", formatSample(shop().currency)) });
  const [language, locale] = [select(root, "language"), select(root, "locale")];
  language.append(...languageOptions());
  locale.append(...regionOptions());
  const fill = () => {
    language.value = chosenLanguage().language ?? "";
    locale.value = chosenLanguage().locale ?? "";
  };
  fill();
  for (const control of [language, locale]) {
    control.addEventListener("change", async () => {
      await attempt(root, part(root, "error"), async () => {
        const tag = /** @type {Language | ""} */ (language.value);
        await chooseLanguage({ language: tag || null, locale: locale.value || null });
        comeBack();
        refocus(control.name);
      });
      fill();
    });
  }
  return root;
}

function regionOptions() {
  const names = new Intl.DisplayNames(document.documentElement.lang, { type: "region" });
  return choices().locales.map((tag) => new Option(names.of(new Intl.Locale(tag).region ?? "") ?? tag, tag));
}
