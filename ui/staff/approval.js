/** @import { ErrorView } from "../api.js" */
import { onSubmit, part, view } from "../lib/dom.js";
import { answer, ask } from "../parts/dialog.js";
import { errorNotice } from "../parts/notice.js";
import { pinPad } from "./pin.js";

/**
 * Gives an owner's PIN, or nothing if the person backs out.
 * @param {ErrorView | null} refusal What was wrong with the one before.
 */
export function askOwner(refusal) {
  const dialog = view("approval");
  const field = pinPad(dialog);
  if (refusal) part(dialog, "error").append(errorNotice(refusal));
  onSubmit(part(dialog, "form"), () => answer(dialog, field.value));
  const answered = ask(dialog);
  field.focus();
  return answered;
}
