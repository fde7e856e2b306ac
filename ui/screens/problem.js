/** @import { ErrorView } from "../api.js" */
import { onPress, part, view } from "../lib/dom.js";
import { restartSession } from "../lib/session.js";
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
  return root;
}
