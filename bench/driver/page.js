/** Runs in the page, and gives it the actions that the driver times. Times are in milliseconds. */
export function install() {
  const find = (selector) => document.querySelector(selector);
  const { invoke } = window.__TAURI_INTERNALS__;
  const frame = () => new Promise(requestAnimationFrame);
  const tasks = new MessageChannel();
  const nextTask = () =>
    new Promise((resolve) => {
      tasks.port1.onmessage = resolve;
      tasks.port2.postMessage(null);
    });

  function inDocument(holds) {
    return new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!holds()) return;
        observer.disconnect();
        resolve();
      });
      observer.observe(document.body, { subtree: true, childList: true, attributes: true });
    });
  }

  /** A frame's callbacks come before its layout and paint, and the next task after them. */
  async function painted(holds, isLoaded = () => true) {
    await inDocument(holds);
    do await frame();
    while (!isLoaded());
    await nextTask();
  }

  async function time(action, holds, isLoaded) {
    const shown = painted(holds, isLoaded);
    const began = performance.now();
    action();
    await shown;
    return performance.now() - began;
  }

  function type(field, text) {
    field.value = text;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  const open = (screen, showing) =>
    time(
      () => find(`nav [data-screen=${screen}]`).click(),
      () => find(showing),
    );
  const qr = () => find(".qr > img[src]");
  const rows = () => [...document.querySelectorAll(".orders [data-part=rows] > *")];
  let paidAt;

  window.bench = {
    invoke,
    press() {
      const button = find("button");
      const before = button.textContent;
      return time(
        () => button.click(),
        () => button.textContent !== before,
      );
    },
    /** The same press, if its frame has to fill the window as a new screen does. */
    pressAndRepaint() {
      const { style } = document.body;
      const recolour = () => style.setProperty("background", style.background === "green" ? "gray" : "green");
      new MutationObserver((_, observer) => {
        observer.disconnect();
        recolour();
      }).observe(find("button"), { childList: true });
      return window.bench.press();
    },
    type: (amount) => type(find("[name=amount]"), amount),
    charge: () =>
      time(
        () => find("[data-part=charge]").click(),
        qr,
        () => qr().complete && qr().naturalWidth > 0,
      ),
    async expectPayment() {
      // The clock counts whole milliseconds, rounding down.
      paidAt = painted(() => find(".paid")).then(() => Date.now() + 0.5);
      const { reference } = find(".payment").dataset;
      return (await invoke("checkout", { reference, form: "universal" })).order.link;
    },
    paidAt: () => paidAt,
    sale: () => open("sale", ".sale-tile"),
    orders: () => open("orders", ".orders [data-part=rows] > *"),
    search(text) {
      const before = new Set(rows());
      return time(
        () => type(find(".orders [name=text]"), text),
        () => rows().some((row) => !before.has(row)),
      );
    },
    report: () => open("reports", ".report-headlines"),
    salesReported: () => find(".report-headlines [data-key=sales] dd").textContent,
  };
}
