// The dialog that starts a refund.

/** @import { Refundable, RefundOptions, RefundRequest, ReturnableLine } from "../api.js" */
import { input, onSubmit, part, select, setTexts, view } from "../lib/dom.js";
import { asTyped, formatPrice } from "../lib/format.js";
import { t } from "../lib/i18n.js";
import { asError, call, reloader } from "../lib/ipc.js";
import { answer, ask } from "../parts/dialog.js";
import { attempt, errorNotice, notice, showIn } from "../parts/notice.js";
import { lineName } from "../parts/sale-figures.js";
import { showRefund } from "./code.js";

/** @param {string} of An order's reference, or an inbox payment's id. */
export async function startRefund(of) {
  const options = await call("refund_options", { of });
  const id = await ask(refundForm(of, options));
  if (id) await showRefund(id);
}

/**
 * @param {string} of
 * @param {RefundOptions} options
 */
function refundForm(of, { methods, lines }) {
  const dialog = view("refund-form");
  const [method, error] = [select(dialog, "method"), part(dialog, "error")];
  const items = lines.map(itemRow);
  const request_id = crypto.randomUUID();
  const request = () => ({ of, ...readChoices(dialog, items) });
  const preview = reloader(
    () => call("preview_refund", request()),
    ({ amount, asset }) => {
      setTexts(dialog, { preview: t("ui-refund-preview", { amount: formatPrice(amount, asset) }) });
      error.replaceChildren();
    },
    (problem) => {
      const unfinished = ["error-amount-empty", "error-refund-no-lines"].includes(problem.code);
      setTexts(dialog, { preview: "" });
      error.replaceChildren(...(unfinished ? [] : [errorNotice(problem)]));
    },
  );
  function update(/** @type {EventTarget | null} */ changed) {
    if (changed === input(dialog, "to")) input(dialog, "confirmed").checked = false;
    if (changed instanceof Node && part(dialog, "recipient").contains(changed)) return;
    const paid = methods[method.selectedIndex];
    if (paid && changed === method) offer(dialog, paid, lines);
    const what = select(dialog, "what").value;
    part(dialog, "typed").hidden = what !== "amount";
    part(dialog, "items").hidden = what !== "lines";
    part(dialog, "stock").hidden =
      !["all", "lines"].includes(what) || !lines.some(({ is_product }) => is_product);
    preview();
  }

  for (const paid of methods) {
    method.add(
      new Option(paid.method === "cash" ? t("ui-cash") : (paid.provider ?? paid.asset), paid.method),
    );
  }
  part(dialog, "methods").hidden = methods.length < 2;
  part(dialog, "items").append(...items);
  for (const type of ["input", "change"]) dialog.addEventListener(type, ({ target }) => update(target));
  onSubmit(dialog, () => attempt(dialog, error, () => submit(dialog, { ...request(), request_id })));
  update(method);
  return dialog;
}

/**
 * Sets the form up for one way of paying.
 * @param {HTMLElement} dialog
 * @param {Refundable} paid
 * @param {ReturnableLine[]} lines
 */
function offer(dialog, paid, lines) {
  const { method, asset, left, excess, payer, has_rate, provider, marks_only, whole_only } = paid;
  const what = select(dialog, "what");
  what.replaceChildren(new Option(t("ui-refund-all", { amount: formatPrice(left, asset) }), "all"));
  if (excess) what.add(new Option(t("ui-refund-excess", { amount: formatPrice(excess, asset) }), "excess"));
  const itemised = lines.some(({ name }) => name) || lines.length > 1;
  if (itemised && !whole_only) what.add(new Option(t("ui-refund-lines"), "lines"));
  what.add(new Option(t("ui-refund-amount"), "amount"));
  part(dialog, "revalue").hidden = !has_rate;
  part(dialog, "recipient").hidden = method === "cash" || provider !== null;
  input(dialog, "to").value = payer ?? "";
  input(dialog, "confirmed").checked = false;
  const moving = whole_only ? "ui-refund-return" : "ui-refund-make-cheque";
  const byProvider = marks_only ? "ui-refund-mark" : moving;
  const byShop = method === "cash" ? "ui-refund-give-cash" : "ui-refund-start";
  setTexts(dialog, {
    "amount-label": t("ui-refund-amount-in", { asset }),
    yes: t(provider ? byProvider : byShop),
  });
}

/** @param {ReturnableLine} line */
function itemRow({ number, name, left }) {
  const row = view("refund-item", { name: lineName(name) });
  const quantity = input(row, "quantity");
  row.dataset.number = String(number);
  quantity.value = asTyped(left);
  quantity.setAttribute("aria-label", t("ui-refund-quantity", { name: lineName(name) }));
  quantity.addEventListener("input", () => {
    input(row, "chosen").checked = true;
  });
  return row;
}

/**
 * @param {HTMLElement} dialog
 * @param {HTMLElement[]} items
 * @returns {Omit<RefundRequest, "of">}
 */
function readChoices(dialog, items) {
  const what = select(dialog, "what").value;
  const lines = items
    .filter((row) => input(row, "chosen").checked)
    .map((row) => ({ number: Number(row.dataset.number), quantity: input(row, "quantity").value }));
  return {
    method: select(dialog, "method").value,
    amount: what === "amount" ? input(dialog, "amount").value : undefined,
    excess: what === "excess",
    lines: what === "lines" ? lines : undefined,
    today: !part(dialog, "revalue").hidden && input(dialog, "today").checked,
    restock: !part(dialog, "stock").hidden && input(dialog, "restock").checked,
  };
}

/**
 * @param {HTMLElement} dialog
 * @param {RefundRequest} request
 */
async function submit(dialog, request) {
  const [address, confirmed] = [input(dialog, "to"), input(dialog, "confirmed")];
  const to = part(dialog, "recipient").hidden ? undefined : address.value;
  if (to && !confirmed.checked) {
    confirmed.focus();
    return showIn(part(dialog, "error"), notice("warn", t("ui-refund-unconfirmed")));
  }
  try {
    answer(dialog, (await call("start_refund", { ...request, to })).id);
  } catch (thrown) {
    if (asError(thrown).code === "error-recovery-phrase") address.value = "";
    throw thrown;
  }
}
