// What the page calls items and limits. Both are numbered from 1.
import { formatList, formatNumber, strings } from "../i18n";
import type { PlainLimit, PlainProblem } from "./plain";

const t = strings(
  { limit: "Limit", limits: "Limits", atMost: "at most", atLeast: "at least", exactly: "exactly" },
  {
    limit: "Ограничение",
    limits: "Ограничения",
    atMost: "не более",
    atLeast: "не менее",
    exactly: "ровно",
  },
);

/** The digits from 0 to 9 as subscripts. */
const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";

/** The name of an item's variable, such as x₁₂. */
export const variable = (item: number): string =>
  `x${String(item).replace(/\d/g, (digit) => SUBSCRIPTS.charAt(Number(digit)))}`;

export const itemLabel = (problem: PlainProblem, item: number): string =>
  problem.items[item - 1]?.name || variable(item);

export const limitLabel = (problem: PlainProblem, limit: number): string =>
  problem.limits[limit - 1]?.name || `${t.limit} ${limit}`;

export const labelOf = (problem: PlainProblem, list: "items" | "limits", number: number): string =>
  (list === "items" ? itemLabel : limitLabel)(problem, number);

/** Several limits in a phrase: "Limits 1 and 3", or a list of their labels if any has a name. */
export function limitList(problem: PlainProblem, limits: readonly number[]): string {
  const byNumber = limits.length > 1 && !limits.some((limit) => problem.limits[limit - 1]?.name);
  return byNumber
    ? `${t.limits} ${formatList(limits)}`
    : formatList(limits, (limit) => limitLabel(problem, limit));
}

/** A limit's `min` and `max` in words: "at most 4", "exactly 2" or "1–3". */
export function capacityLabel({ min, max }: PlainLimit): string {
  if (min === undefined) return `${t.atMost} ${formatNumber(max ?? 0)}`;
  if (max === undefined) return `${t.atLeast} ${formatNumber(min)}`;
  return min === max
    ? `${t.exactly} ${formatNumber(max)}`
    : `${formatNumber(min)}–${formatNumber(max)}`;
}

/** A limit's `min` and `max` in symbols: "≤ 4", "= 2" or "1–3". */
export function capacitySign({ min, max }: PlainLimit): string {
  if (min === undefined) return `≤ ${formatNumber(max ?? 0)}`;
  if (max === undefined) return `≥ ${formatNumber(min)}`;
  return min === max ? `= ${formatNumber(max)}` : `${formatNumber(min)}–${formatNumber(max)}`;
}
