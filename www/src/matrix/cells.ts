// Reading and changing the ones of a problem that the solver has accepted. All numbers count from 1.
import type { Submatrix } from "#wasm";
import { asList, layoutOf, respell } from "../editor/layout";
import { numbersFrom, type PlainProblem } from "../state/plain";
import type { Work } from "../state/problem";

/** The most limits and items that are shown as cells. */
const MOST_ROWS = 40;
const MOST_COLUMNS = 60;

export const wholeOf = ({ limits, items }: PlainProblem): Submatrix => ({ limits: numbersFrom(1, limits.length), items: numbersFrom(1, items.length) });

export const fitsGrid = ({ limits, items }: PlainProblem | Submatrix): boolean => limits.length <= MOST_ROWS && items.length <= MOST_COLUMNS;

export const isSame = (a: Submatrix, b: Submatrix): boolean =>
  (["limits", "items"] as const).every((list) => a[list].length === b[list].length && a[list].every((number, index) => number === b[list][index]));

export const rising = (numbers: readonly number[]): number[] => numbers.toSorted((a, b) => a - b);

const isWithin = (number: number, { from = 1, to = 0 }: { from?: number; to?: number } = {}) => from <= number && number <= to;

export function holds({ limits, items }: PlainProblem, limit: number, item: number): boolean {
  return limits[limit - 1]?.items?.includes(item) ?? (isWithin(item, limits[limit - 1]) || isWithin(limit, items[item - 1]));
}

export function itemsOf(problem: PlainProblem, limit: number): readonly number[] {
  return problem.limits[limit - 1]?.items ?? numbersFrom(1, problem.items.length).filter((item) => holds(problem, limit, item));
}

/** Where each number stands in an order, from 0. */
export function placesIn(order: readonly number[]): Map<number, number> {
  return new Map(order.map((number, place) => [number, place]));
}

/** The problem with its limits listed anew, then spelled with ranges if no gap prevents it. */
function relisted(work: Work, change: (listed: PlainProblem) => PlainProblem): PlainProblem {
  const listed = respell(work.problem, "lists");
  if (typeof listed === "string") return work.problem;
  const changed = change(listed);
  const ranged = respell(changed, (work.layout ?? layoutOf(work)) === "columns" ? "columns" : "rows");
  return typeof ranged === "string" ? changed : ranged;
}

export function toggled(work: Work, limit: number, item: number): PlainProblem {
  const members = itemsOf(work.problem, limit);
  const next = rising(members.includes(item) ? members.filter((member) => member !== item) : [...members, item]);
  return relisted(work, (listed) => ({ ...listed, limits: listed.limits.with(limit - 1, asList(listed.limits[limit - 1]!, next)) }));
}

/** The same problem with its limits and items in another order, and so numbered anew. */
export function reordered(work: Work, order: Submatrix): PlainProblem {
  const places = placesIn(order.items);
  return relisted(work, (listed) => ({
    ...listed,
    items: order.items.map((item) => listed.items[item - 1]!),
    limits: order.limits.map((limit) => asList(listed.limits[limit - 1]!, rising(itemsOf(listed, limit).map((item) => places.get(item)! + 1)))),
  }));
}

export function shuffled(numbers: readonly number[]): number[] {
  return numbers.map((number) => ({ number, key: Math.random() })).toSorted((a, b) => a.key - b.key).map(({ number }) => number);
}
