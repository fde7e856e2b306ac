/** @import { CheckGroup, CheckupView, CheckVerdict, FindingView } from "../api.js" */
import { onPress, part, view } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { call } from "../lib/ipc.js";
import { ask } from "../parts/dialog.js";
import { attempt, notice } from "../parts/notice.js";

/** @type {Record<CheckGroup, string>} */
const GROUPS = {
  computer: "ui-checkup-computer",
  payments: "ui-checkup-payments",
  rates: "ui-checkup-rates",
  questions: "ui-checkup-questions",
};

/** @type {Record<CheckVerdict, { label: string, tone: string }>} */
const VERDICTS = {
  ok: { label: "ui-checkup-ok", tone: "good" },
  unknown: { label: "ui-checkup-unknown", tone: "plain" },
  warning: { label: "ui-checkup-warning", tone: "warn" },
  failed: { label: "ui-checkup-failed", tone: "bad" },
};

function findingRow(/** @type {FindingView} */ { id, title, verdict, message, advice }) {
  const { label, tone } = VERDICTS[verdict];
  const row = view("finding", { subject: title, verdict: t(label), message, advice: advice ?? "" });
  row.dataset.check = id;
  part(row, "verdict").dataset.tone = tone;
  part(row, "advice").hidden = !advice;
  return row;
}

/**
 * @param {string} heading
 * @param {FindingView[]} findings
 */
function group(heading, findings) {
  if (findings.length === 0) return [];
  const section = view("checkup-group", { heading: t(heading) });
  part(section, "findings").append(...findings.map(findingRow));
  return [section];
}

export function checkupSection() {
  const root = view("checkup");
  const [result, groups, save] = [part(root, "result"), part(root, "groups"), part(root, "save-bundle")];
  const saved = part(root, "saved");

  function show(/** @type {CheckupView} */ { ok, summary, findings }) {
    const having = (/** @type {CheckVerdict} */ verdict) =>
      findings.filter((each) => each.verdict === verdict);
    const urgent = [...having("failed"), ...having("warning")];
    const others = findings.filter((each) => !urgent.includes(each));
    const toneIfOk = urgent.length > 0 ? "warn" : "good";
    result.replaceChildren(notice(ok ? toneIfOk : "bad", summary));
    groups.replaceChildren(
      ...group("ui-checkup-attention", urgent),
      ...Object.entries(GROUPS).flatMap(([id, heading]) =>
        group(
          heading,
          others.filter((each) => each.group === id),
        ),
      ),
    );
    save.hidden = false;
  }

  onPress(root, "run", (control) =>
    attempt(control, result, async () => {
      save.hidden = true;
      saved.replaceChildren();
      groups.replaceChildren();
      result.replaceChildren(notice("info", t("ui-checkup-running")));
      show(await call("check_up", {}));
    }),
  );
  onPress(root, "save-bundle", (control) =>
    attempt(control, saved, async () => {
      if (await call("save_support_bundle", {})) saved.replaceChildren(notice("good", t("ui-checkup-saved")));
    }),
  );
  return root;
}

/** Runs it in a dialog, for when Settings cannot be reached. */
export function openCheckup() {
  const [dialog, section] = [view("checkup-dialog"), checkupSection()];
  part(dialog, "body").append(section);
  ask(dialog);
  part(section, "run").click();
}
