// Figures, and the table that sets them against their targets.

export const mean = (samples) => samples.reduce((sum, each) => sum + each) / samples.length;
/** By nearest rank. */
export const percentile = (samples, rank) =>
  [...samples].sort((a, b) => a - b)[Math.ceil((samples.length * rank) / 100) - 1];
export const median = (samples) => percentile(samples, 50);
export const count = (number) => number.toLocaleString("en");

const shown = (value, unit) => `${value.toFixed(value < 100 ? 1 : 0)} ${unit}`;
const verdict = (met) => (met ? "met" : "MISSED");

/** The till may take up to `limit` times the baseline. */
export function atMost(limit, name, unit, till, baseline) {
  const ratio = till / baseline;
  const figures = [shown(till, unit), shown(baseline, unit), `${ratio.toFixed(2)}×`];
  return [name, ...figures, `≤ ${limit}×`, verdict(ratio <= limit)];
}

/** The till must be `factor` times sooner than the baseline. */
export function sooner(factor, name, till, baseline) {
  const ratio = baseline / till;
  const figures = [shown(till, "ms"), shown(baseline, "ms"), `${ratio.toFixed(1)}× sooner`];
  return [name, ...figures, `≥ ${factor}×`, verdict(ratio >= factor)];
}

export function under(limit, name, unit, till) {
  return [name, `${till.toFixed(2)} ${unit}`, "", "", `< ${limit} ${unit}`, verdict(till < limit)];
}

/** In Markdown, padded to read well in a terminal too. */
export function table(rows) {
  const head = ["Measure", "Tontill", "Baseline", "Ratio", "Target", "Result"];
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}
