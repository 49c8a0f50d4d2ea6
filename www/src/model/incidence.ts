// Which items a limit counts, and with what weight, whether the problem gives ranges or lists. A
// limit *holds* the items that it counts, and an item with a range holds those limits. Items and
// limits are numbered from 1.
import { isByColumns, numbersFrom, type PlainProblem } from "./plain";

/** An item with a range of limits, or a limit with a range or a list of items. */
export interface Holder {
  readonly from?: number | undefined;
  readonly to?: number | undefined;
  readonly items?: readonly number[] | undefined;
}

/** Consecutive numbers, with both ends. */
export type Run = [from: number, to: number];

/**
 * Whether the range runs past the end and on from the start, which only a cyclic problem allows.
 */
export const wraps = ({ from, to }: Holder): boolean =>
  from !== undefined && to !== undefined && from > to;

/** Sorts the numbers and groups them into runs: 5, 1, 2 gives [1, 2] and [5, 5]. */
export function runsOf(numbers: readonly number[]): Run[] {
  const runs: Run[] = [];
  for (const number of numbers.toSorted((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else runs.push([number, number]);
  }
  return runs;
}

/**
 * The numbers that a holder holds, as rising runs. `count` is the number of items (for a limit) or
 * of limits (for an item), and any part of a range outside 1 to `count` is left out.
 */
export function runsHeld({ items, from, to }: Holder, count: number): Run[] {
  if (items) return runsOf(items);
  if (from === undefined || to === undefined) return [];
  const runs: Run[] =
    from > to
      ? [
          [1, to],
          [from, count],
        ]
      : [[from, to]];
  return runs
    .map(([first, last]): Run => [Math.max(1, first), Math.min(count, last)])
    .filter(([first, last]) => first <= last);
}

/**
 * The numbers that a holder holds out of `count`. A list keeps its order, and a range is sorted.
 */
export const membersOf = (holder: Holder, count: number): readonly number[] =>
  holder.items ?? runsHeld(holder, count).flatMap((run) => numbersFrom(...run));

/** The length of `membersOf`, found without building the list. */
export const countHeld = (holder: Holder, count: number): number =>
  holder.items?.length ??
  runsHeld(holder, count).reduce((sum, [from, to]) => sum + to - from + 1, 0);

function isWithin(number: number, { from, to }: Holder = {}): boolean {
  if (from === undefined || to === undefined) return false;
  return from > to ? number >= from || number <= to : from <= number && number <= to;
}

export function holds({ limits, items }: PlainProblem, limit: number, item: number): boolean {
  return (
    limits[limit - 1]?.items?.includes(item) ??
    (isWithin(item, limits[limit - 1]) || isWithin(limit, items[item - 1]))
  );
}

/** What a copy of the item counts for in the limit; 0 if the limit does not hold it. */
export function weightIn(problem: PlainProblem, limit: number, item: number): number {
  if (!holds(problem, limit, item)) return 0;
  const { items, weights } = problem.limits[limit - 1]!;
  return weights?.[items?.indexOf(item) ?? -1] ?? problem.items[item - 1]?.size ?? 1;
}

/** The items that a limit counts, in rising order, each with what a copy of it counts for. */
export function termsOf(problem: PlainProblem, limit: number): { item: number; weight: number }[] {
  const row = problem.limits[limit - 1]!;
  const count = problem.items.length;
  const members = isByColumns(problem)
    ? numbersFrom(1, count).filter((item) => holds(problem, limit, item))
    : membersOf(row, count);
  return members
    .map((item, position) => ({
      item,
      weight: row.weights?.[position] ?? problem.items[item - 1]?.size ?? 1,
    }))
    .sort((a, b) => a.item - b.item);
}

export const hasSizes = ({ items }: PlainProblem): boolean =>
  items.some(({ size = 1 }) => size !== 1);

export const hasWeights = ({ limits }: PlainProblem): boolean =>
  limits.some(({ weights }) => weights);

export const isWeighted = (problem: PlainProblem): boolean =>
  hasSizes(problem) || hasWeights(problem);

/** How much of each limit a selection uses, where `x` gives the copies taken of each item. */
export function countsOf(problem: PlainProblem, x: ArrayLike<number>): number[] {
  const { items, limits } = problem;
  const loads = items.map(({ size = 1 }, index) => size * x[index]!);
  const runningSums = (terms: Iterable<number>) => {
    const sums: number[] = [];
    for (const term of terms) sums.push((sums.at(-1) ?? 0) + term);
    return sums;
  };
  if (isByColumns(problem)) {
    // Each run adds its load at its first limit, and takes it away after its last.
    const changes = new Float64Array(limits.length + 1);
    for (const [index, item] of items.entries()) {
      for (const [from, to] of runsHeld(item, limits.length)) {
        changes[from - 1]! += loads[index]!;
        changes[to]! -= loads[index]!;
      }
    }
    return runningSums(changes).slice(0, -1);
  }
  const sums = [0, ...runningSums(loads)];
  return limits.map((limit) => {
    let count = 0;
    if (limit.items) {
      for (const [position, item] of limit.items.entries())
        count += limit.weights ? limit.weights[position]! * x[item - 1]! : loads[item - 1]!;
    } else {
      for (const [from, to] of runsHeld(limit, items.length)) count += sums[to]! - sums[from - 1]!;
    }
    return count;
  });
}
