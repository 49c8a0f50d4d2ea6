/**
 * The three layouts in which the form can give the matrix, and rewriting one as another. In `rows`
 * each limit has a range of items, in `lists` a list of items, and in `columns` each item has a
 * range of limits. An entry's *members* are the numbers in its range or list, from 1.
 */
import { countHeld, hasWeights, membersOf, runsOf } from "../../model/incidence";
import { isByColumns, type PlainProblem } from "../../model/plain";
import { commit, edited, work, type Layout, type Work } from "../work";
import { patched, type Entry } from "./fields";

/** The most entries in all the limits' lists together. It is the solver's own cap. */
const MAX_LISTED = 20_000_000;
/** The change that takes away an entry's range and its list. */
const NO_MEMBERS = { from: undefined, to: undefined, items: undefined };

/**
 * The layout that the problem is in. If it has no ranges or lists yet, the user's choice decides. A
 * choice of `lists` also holds while the limits have ranges.
 */
export function layoutOf({ problem, layout }: Work): Layout {
  if (isByColumns(problem)) return "columns";
  if (layout === "lists" || problem.limits.some((limit) => limit.items ?? limit.weights))
    return "lists";
  if (problem.limits.some(({ from, to }) => from !== undefined || to !== undefined)) return "rows";
  return layout ?? (problem.limits.length > 0 ? "columns" : "rows");
}

/**
 * Applies an edit made in the form. The layout stays, even if the edit takes the last range away.
 * Consecutive edits with the same `group` are undone together.
 */
export function applyEdit(edit: (before: Work) => Work, group?: string): void {
  const before = work.peek();
  const { problem, drafts, sides, layout = layoutOf(before) } = edit(before);
  if (problem !== before.problem || drafts !== before.drafts)
    commit(edited(before, { problem, drafts, sides, layout }), group);
}

/**
 * `entry` with these numbers as its range; `undefined` if they have a gap. In a cycle of
 * `cycleLength` numbers the range may wrap.
 */
export function asRange<T extends Entry>(
  entry: T,
  numbers: readonly number[],
  cycleLength?: number,
): T | undefined {
  const [first, second, third] = runsOf(numbers);
  if (!first) return patched(entry, NO_MEMBERS);
  if (!second) return patched(entry, { ...NO_MEMBERS, from: first[0], to: first[1] });
  // Two runs that touch the two ends are one range that wraps.
  const isWrapped = !third && first[0] === 1 && second[1] === cycleLength && first[1] < second[0];
  return isWrapped ? patched(entry, { ...NO_MEMBERS, from: second[0], to: first[1] }) : undefined;
}

const asList = <T extends Entry>(entry: T, items: readonly number[]): T =>
  patched(entry, { ...NO_MEMBERS, items });

/**
 * The item or limit `holder` with its members renumbered, as a sorted list that keeps their
 * weights. A member with no new number is dropped. `count` is the highest old number.
 */
export function renumbered<T extends Entry>(
  holder: T,
  count: number,
  newNumber: (member: number) => number | undefined,
): T {
  const members = membersOf(holder, count);
  const numbers = members.map(newNumber);
  const positions = [...numbers.keys()]
    .filter((position) => numbers[position] !== undefined)
    .sort((a, b) => numbers[a]! - numbers[b]!);
  // If there are too few or too many weights, that error is kept for the solver to report.
  const weights = holder.weights && [
    ...positions.flatMap((position) => holder.weights?.[position] ?? []),
    ...holder.weights.slice(members.length),
  ];
  return patched(holder, {
    ...NO_MEMBERS,
    items: positions.map((position) => numbers[position]!),
    weights,
  });
}

const isComplete = <T>(entries: (T | undefined)[]): entries is T[] => !entries.includes(undefined);

/** The number of non-zero entries in the problem's matrix. */
function countNonZeros(problem: PlainProblem): number {
  const byColumns = isByColumns(problem);
  const lines: readonly Entry[] = byColumns ? problem.items : problem.limits;
  const count = (byColumns ? problem.limits : problem.items).length;
  return lines.reduce((ones, line) => ones + countHeld(line, count), 0);
}

/**
 * Transposes the entries: for each number from 1 to `count`, the entries that have it as a member.
 */
function transpose(entries: readonly Entry[], count: number): number[][] {
  const lists = Array.from({ length: count }, (): number[] => []);
  for (const [index, entry] of entries.entries()) {
    for (const member of membersOf(entry, count)) lists[member - 1]?.push(index + 1);
  }
  return lists;
}

/**
 * The same problem in another layout, or the reason why that cannot be: a range would have "gaps"
 * or lose its "weights", or the lists would be "too-large".
 */
export function respell(
  problem: PlainProblem,
  layout: Layout,
): PlainProblem | "gaps" | "weights" | "too-large" {
  const { items, limits } = problem;
  const byColumns = isByColumns(problem);
  const cycleLengthOf = ({ length }: readonly Entry[]) => (problem.cyclic ? length : undefined);
  if (byColumns && layout === "columns") return problem;
  if (layout !== "lists" && hasWeights(problem)) return "weights";
  if (!byColumns && layout === "rows") {
    const ranged = limits.map((limit) =>
      limit.items ? asRange(limit, limit.items, cycleLengthOf(items)) : limit,
    );
    return isComplete(ranged) ? { ...problem, limits: ranged } : "gaps";
  }
  if (countNonZeros(problem) > MAX_LISTED) return "too-large";
  if (layout === "columns") {
    const ranged = transpose(limits, items.length).map((numbers, index) =>
      asRange(items[index]!, numbers, cycleLengthOf(limits)),
    );
    return isComplete(ranged)
      ? { ...problem, items: ranged, limits: limits.map((limit) => patched(limit, NO_MEMBERS)) }
      : "gaps";
  }
  const lists = byColumns
    ? transpose(items, limits.length)
    : limits.map((limit) => membersOf(limit, items.length));
  const listed = {
    ...problem,
    items: byColumns ? items.map((item) => patched(item, NO_MEMBERS)) : items,
    limits: limits.map((limit, index) => asList(limit, lists[index]!)),
  };
  return layout === "lists" ? listed : respell(listed, "rows");
}
