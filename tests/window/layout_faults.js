// Run in the window: lists whatever is cut off, too small to touch, unnamed or unworded.
(() => {
  const faults = [];
  const shown = [...document.querySelectorAll("body *")].filter(
    (element) => element.getClientRects().length > 0 && !element.closest("svg, option, optgroup, .unseen"),
  );
  const fault = (element, what) => faults.push(`${what}: ${element.outerHTML.slice(0, 120)}`);
  const breaksAWord = (node) =>
    [...node.data.matchAll(/\p{L}{4,}/gu)].some(({ 0: word, index }) => {
      const range = new Range();
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const lines = [...range.getClientRects()].filter(({ width }) => width > 1);
      return lines.length > 1;
    });

  for (const element of shown) {
    const box = element.getBoundingClientRect();
    const { overflowX, overflowY, textOverflow } = getComputedStyle(element);
    const field = element.matches("input, select");
    const cutShort = element.scrollWidth > element.clientWidth + 1 && textOverflow !== "ellipsis";
    if (!field && overflowX !== "visible" && cutShort) fault(element, "cut at the side");
    if (!field && overflowY === "hidden" && element.scrollHeight > element.clientHeight + 4) {
      fault(element, "cut at the bottom");
    }
    const texts = [...element.childNodes].filter((node) => node instanceof Text && node.data.trim());
    const worded = texts.length > 0;
    if (element.matches("button, button > span, h1, h2, dt, th") && texts.some(breaksAWord)) {
      fault(element, "breaks a word");
    }
    const tooWide = element.clientWidth > 0 && element.scrollWidth > element.clientWidth + 1;
    if (worded && !field && tooWide && overflowX === "visible") fault(element, "spills out of its box");
    if (tooWide && element.matches("button, h1, h2, h3, label") && textOverflow === "ellipsis") {
      fault(element, "shortened");
    }
    if (box.left < -1 || box.right > innerWidth + 1) fault(element, "off the screen");

    if (element.matches("button, select, summary, input:not([type=checkbox]), .check")) {
      if (box.width < 43.5 || box.height < 43.5) fault(element, "too small to touch");
    }
    if (element.matches("button, select, input")) {
      const name = element.ariaLabel || element.labels[0]?.textContent || (!field && element.textContent);
      if (!name?.trim?.()) fault(element, "has no name");
    }
    if (element.matches(".code, .paid, .doorway") && element.scrollHeight > element.clientHeight + 1) {
      fault(element, "needs scrolling");
    }
    if (element.matches(".qr img") && box.width < 320) fault(element, "too small to scan");
  }
  return faults.concat(document.body.textContent.match(/\bui-[a-z-]+|\{\w+\}/g) ?? []);
})();
