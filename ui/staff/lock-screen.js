/** @import { PersonView } from "../api.js" */
import { onPress, onSubmit, part, view } from "../lib/dom.js";
import { call } from "../lib/ipc.js";
import { attempt, button } from "../parts/notice.js";
import { recoverOwner } from "./dialogs.js";
import { pinPad } from "./pin.js";
import { followStaff, readStaff, staff } from "./state.js";

/**
 * @param {AbortSignal} signal
 * @param {string | undefined} last Who was last signed in.
 * @param {(() => void) | null} backToPayment
 */
export function lockScreen(signal, last, backToPayment) {
  const root = view("lock");
  const form = part(root, "form");
  const field = pinPad(form);
  const people = part(root, "names");
  let chosen = "";

  function choose(/** @type {PersonView} */ { id, role }) {
    chosen = id;
    for (const each of people.children) each.ariaPressed = String(each.getAttribute("value") === id);
    part(root, "forgot").hidden = role !== "owner";
    part(root, "error").replaceChildren();
    field.value = "";
    field.focus();
  }

  function nameButton(/** @type {PersonView} */ person) {
    const element = button({ name: "name", label: person.name, run: () => choose(person) });
    return Object.assign(element, { value: person.id, title: person.name });
  }

  followStaff(signal, () => {
    const all = staff().people;
    people.replaceChildren(...all.map(nameButton));
    const first = all.find(({ id }) => id === (chosen || last)) ?? all[0];
    if (first) choose(first);
  });
  onSubmit(form, () =>
    attempt(form, part(root, "error"), async () => {
      const pin = field.value;
      field.value = "";
      await call("sign_in", { id: chosen, pin });
      await readStaff();
    }),
  );
  onPress(root, "forgot", () => recoverOwner(chosen));
  part(root, "to-payment").hidden = !backToPayment;
  onPress(root, "to-payment", () => backToPayment?.());
  return root;
}
