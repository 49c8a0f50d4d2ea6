/** The three spellings of the matrix, and rewriting a problem from one to another. */
import { isByColumns, type PlainProblem } from "../state/plain";
import { commit, edited, work, type Layout, type Work } from "../state/problem";
import { membersOf, patched, type Entry } from "./fields";

/** The solver's cap on listed entries. */
const MOST_LISTED = 20_000_000;
const UNPLACED = { from: undefined, to: undefined, items: undefined };

export function layoutOf({ problem, layout }: Work): Layout {
  if (isByColumns(problem)) return "columns";
  if (layout === "lists" || problem.limits.some((limit) => limit.items)) return "lists";
  if (problem.limits.some(({ from, to }) => from !== undefined || to !== undefined)) return "rows";
  return layout ?? (problem.limits.length > 0 ? "columns" : "rows");
}

/** Applies an edit made in the form. The spelling stays, even if the edit takes the last range away. */
export function applyEdit(edit: (before: Work) => Work, group?: string): void {
  const before = work.peek();
  const { problem, drafts, sides, layout = layoutOf(before) } = edit(before);
  if (problem !== before.problem || drafts !== before.drafts) commit(edited(before, { problem, drafts, sides, layout }), group);
}

/** `entry` with these numbers as its range; `undefined` if they have a gap. */
export function asRange<T extends Entry>(entry: T, numbers: readonly number[]): T | undefined {
  if (numbers.length === 0) return patched(entry, UNPLACED);
  const sorted = numbers.toSorted((a, b) => a - b);
  const from = sorted[0]!;
  if (sorted.some((number, offset) => number !== from + offset)) return undefined;
  return patched(entry, { ...UNPLACED, from, to: sorted.at(-1) });
}

export const asList = <T extends Entry>(entry: T, items: readonly number[]): T => patched(entry, { ...UNPLACED, items });

const width = ({ items, from = 1, to = 0 }: Entry) => items?.length ?? to - from + 1;
const isComplete = <T>(entries: (T | undefined)[]): entries is T[] => !entries.includes(undefined);

/** For each of `count` numbers, the entries that hold it. */
function holders(entries: readonly Entry[], count: number): number[][] {
  const lists = Array.from({ length: count }, (): number[] => []);
  for (const [index, entry] of entries.entries()) {
    for (const member of membersOf(entry, count)) lists[member - 1]?.push(index + 1);
  }
  return lists;
}

/** The same problem in another spelling, unless a range would have a gap or the lists would be too long. */
export function respell(problem: PlainProblem, layout: Layout): PlainProblem | "gaps" | "too-large" {
  const { items, limits } = problem;
  const byColumns = isByColumns(problem);
  if (byColumns && layout === "columns") return problem;
  if (!byColumns && layout === "rows") {
    const ranged = limits.map((limit) => (limit.items ? asRange(limit, limit.items) : limit));
    return isComplete(ranged) ? { ...problem, limits: ranged } : "gaps";
  }
  if ([...items, ...limits].reduce((ones, entry) => ones + width(entry), 0) > MOST_LISTED) return "too-large";
  if (layout === "columns") {
    const ranged = holders(limits, items.length).map((numbers, index) => asRange(items[index]!, numbers));
    return isComplete(ranged) ? { ...problem, items: ranged, limits: limits.map((limit) => patched(limit, UNPLACED)) } : "gaps";
  }
  const lists = byColumns ? holders(items, limits.length) : limits.map((limit) => membersOf(limit, items.length));
  const listed = {
    ...problem,
    items: byColumns ? items.map((item) => patched(item, UNPLACED)) : items,
    limits: limits.map((limit, index) => asList(limit, lists[index]!)),
  };
  return layout === "lists" ? listed : respell(listed, "rows");
}
