/** @import { ErrorView } from "../api.js" */
import { offerLatest, restoreFromFile } from "../backups/restore.js";
import { openCheckup } from "../checkup/checkup.js";
import { onPress, part, view } from "../lib/dom.js";
import { call } from "../lib/ipc.js";
import { beginSession, restartSession } from "../lib/session.js";
import { attempt, errorNotice } from "../parts/notice.js";

/**
 * For books that cannot be opened.
 * @param {ErrorView} problem
 */
export function problemScreen(problem) {
  const root = view("problem");
  const error = part(root, "error");
  error.append(errorNotice(problem));
  onPress(root, "retry", (control) => attempt(control, error, restartSession));
  part(root, "approve").hidden = problem.code !== "error-endpoints-unapproved";
  onPress(root, "approve", (control) =>
    attempt(control, error, () => call("approve_endpoints", {}).then(beginSession)),
  );
  const canRestore = ["error-books-damaged", "error-books-too-new"].includes(problem.code);
  part(root, "restore-file").hidden = !canRestore;
  onPress(root, "restore-file", (control) => attempt(control, error, restoreFromFile));
  onPress(root, "check-up", openCheckup);
  const offer = part(root, "offer");
  if (canRestore) attempt(offer, offer, () => offerLatest(offer, error));
  return root;
}
