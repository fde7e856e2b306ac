/** @import { ChartStep, ChartView } from "../../api.js" */
import { part, view } from "../../lib/dom.js";
import { formatPrice, inShopZone } from "../../lib/format.js";
import { t } from "../../lib/i18n.js";
import { figureRow } from "./cards.js";

/** @type {Record<ChartStep, { title: string, label: Intl.DateTimeFormatOptions }>} */
const STEPS = {
  hour: { title: "ui-report-by-hour", label: { hour: "numeric", minute: "2-digit" } },
  day: { title: "ui-report-by-day", label: { month: "short", day: "numeric" } },
  month: { title: "ui-report-by-month", label: { year: "numeric", month: "short" } },
};
const MOST_LABELS = 8;
/** In pixels: the room above the bars, and theirs. */
const TOP = 24;
const PLOT = 130;

/**
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 */
function shape(name, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.textContent = text;
  return element;
}

/**
 * Bars of net sales, with the same figures as a list. Nothing, where there is no bar to draw.
 * @param {ChartView} data
 * @param {string} currency
 */
export function chart({ by, bars }, currency) {
  const dates = inShopZone(STEPS[by].label);
  const points = bars.map(({ starts_at, net, height }) => ({
    name: dates.format(new Date(starts_at)),
    value: formatPrice(net, currency),
    height,
  }));
  const peak = points.find(({ height }) => Math.abs(height) === 100);
  if (!peak) return [];

  const title = t(STEPS[by].title);
  const root = view("report-chart", { title });
  const svg = /** @type {SVGSVGElement} */ (root.querySelector("[role=img]"));
  svg.setAttribute("aria-label", t("ui-report-chart", { title, when: peak.name, amount: peak.value }));
  const heights = points.map(({ height }) => height);
  const highest = Math.max(0, ...heights);
  const scale = PLOT / (highest - Math.min(0, ...heights));
  const zero = TOP + highest * scale;
  const slot = 100 / points.length;
  for (const end of ["y1", "y2"]) svg.firstElementChild?.setAttribute(end, String(zero));

  for (const [index, point] of points.entries()) {
    const { name, value, height } = point;
    const middle = (index + 0.5) * slot;
    const label = (/** @type {number} */ y, /** @type {string} */ text) => {
      const anchor = (middle < 4 && "start") || (middle > 96 && "end") || "middle";
      const x = { start: 0, middle, end: 100 }[anchor];
      svg.append(shape("text", { x: `${x}%`, y, "text-anchor": anchor }, text));
    };
    const top = zero - Math.max(height, 0) * scale;
    if (index % Math.ceil(points.length / MOST_LABELS) === 0) label(TOP + PLOT + 17, name);
    if (point === peak) label(top - 6, value);
    if (height === 0) continue;
    const size = {
      x: `${middle - slot * 0.38}%`,
      width: `${slot * 0.76}%`,
      height: Math.abs(height) * scale,
    };
    const bar = shape("rect", { ...size, y: top, rx: 2, class: height < 0 ? "loss" : "gain" });
    bar.append(shape("title", {}, `${name}: ${value}`));
    svg.append(bar);
    part(root, "rows").append(figureRow(point));
  }
  return [root];
}
