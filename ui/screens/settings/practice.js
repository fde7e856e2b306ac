import { input, onPress, part, view } from "../../lib/dom.js";
import { openBooks, shop } from "../../lib/session.js";
import { act } from "../../parts/announce.js";
import { outageSwitch } from "../../parts/outage.js";

/** @param {AbortSignal} signal */
export function practiceSection(signal) {
  const root = view("settings-practice");
  const { books } = shop();
  part(root, "enter").hidden = books === "practice";
  part(root, "leave").hidden = books !== "practice";
  part(root, "outage-row").hidden = books !== "practice";
  part(root, "go-live").hidden = books !== "testnet";
  onPress(root, "enter", (control) => act(control, () => openBooks("practice")));
  onPress(root, "leave", (control) => act(control, () => openBooks(null)));
  onPress(root, "go-live", (control) => act(control, () => openBooks("mainnet")));
  outageSwitch(signal, input(root, "outage"));
  return root;
}
