import { asFailure, getWords, onLockedOut } from "./api.js";
import { startButtons } from "./buttons.js";
import { showCheckout } from "./checkout.js";
import { initData } from "./launch.js";
import { showMenu } from "./menu.js";
import { showNote, startNavigation } from "./navigation.js";
import { showOrder } from "./order.js";
import { connect } from "./telegram.js";
import { followTheme } from "./theme.js";
import { t, useWords } from "./words.js";

async function start() {
  try {
    useWords(await getWords());
  } catch (error) {
    return showNote(asFailure(error).message, () => location.reload());
  }
  if (!initData) return showNote(t("shop-open-from-bot"));
  onLockedOut(showNote);
  startButtons();
  startNavigation((place, signal) => {
    if (place.screen === "order") showOrder(place.reference, signal);
    else if (place.screen === "cart") showCheckout(signal);
    else showMenu(signal);
  });
}

connect();
followTheme();
start();
