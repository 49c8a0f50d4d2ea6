/**
 * Adds, removes and moves items and limits, so that every limit goes on counting the same items. A
 * *holder* is an entry of the other list, whose range or list refers to them by number, from 1.
 * layout.ts describes the layouts `rows`, `lists` and `columns`. The work's `sides` says which
 * limits are a tableau's rows and columns, so it is dropped when a limit is removed or moved.
 */
import { wraps } from "../../model/incidence";
import type { PlainProblem } from "../../model/plain";
import type { Work } from "../work";
import { entriesOf, patched, withEntries, type Entry, type List } from "./fields";
import { asRange, layoutOf, renumbered, respell } from "./layout";
import { moveDrafts } from "./typing";

const otherList = (list: List): List => (list === "items" ? "limits" : "items");

/** The item to add. In the `columns` layout, it starts at the same limit as the last item. */
function newItem(before: Work): Entry {
  const { items, limits } = before.problem;
  if (layoutOf(before) !== "columns" || limits.length === 0) return { value: 1 };
  const from = items.at(-1)?.from ?? 1;
  return { value: 1, from, to: from };
}

/**
 * The limit to add. In the `rows` layout, it runs from the middle of the last limit to the last
 * item, like a ladder's next step. In `columns`, it copies the last limit's `min` and `max`.
 */
function newLimit(before: Work): Entry {
  const { items, limits } = before.problem;
  const last = limits.at(-1);
  const layout = layoutOf(before);
  if (layout === "columns")
    return last ? patched({}, { min: last.min, max: last.max }) : { max: 1 };
  if (layout === "lists") return { items: [], max: 1 };
  if (items.length === 0) return { max: 1 };
  const middle = last?.from === undefined ? 1 : Math.ceil((last.from + (last.to ?? last.from)) / 2);
  const from = Math.min(items.length, middle);
  return { from, to: items.length, max: Math.ceil((items.length - from + 1) / 2) };
}

/**
 * Adds an entry at the end. `begunWith` is the field that the user has started to type. A limit
 * that is begun with its minimum gets no maximum, which might contradict it.
 */
export function addEntry(before: Work, list: List, begunWith?: keyof Entry): Work {
  const entry =
    list === "items"
      ? newItem(before)
      : patched(newLimit(before), begunWith === "min" ? { max: undefined } : {});
  return {
    ...before,
    problem: withEntries(before.problem, list, [...entriesOf(before.problem, list), entry]),
  };
}

/** A position in a list after the entry at `removed` is taken out; `undefined` for that entry. */
function positionAfterRemoval(position: number, removed: number): number | undefined {
  if (position === removed) return undefined;
  return position > removed ? position - 1 : position;
}

/** The holder after the entry numbered `removed` is taken out of a list of `count` entries. */
function holderAfterRemoval(holder: Entry, removed: number, count: number): Entry {
  const { items, from, to } = holder;
  if (items) return renumbered(holder, count, (item) => positionAfterRemoval(item, removed));
  if (from === undefined || to === undefined) return holder;
  const first = from > removed ? from - 1 : from;
  const last = to >= removed ? to - 1 : to;
  if (wraps(holder)) {
    // A wrapped range is a tail, `from` to `count`, and then a head, 1 to `to`. If the removed
    // entry was the whole of either part, the range stops wrapping.
    const losesTail = from === removed && removed === count;
    const losesHead = last === 0;
    return { ...holder, from: losesTail ? 1 : first, to: losesHead ? count - 1 : last };
  }
  if (to < removed) return holder;
  if (first > last) return patched(holder, { from: undefined, to: undefined });
  return { ...holder, from: first, to: last };
}

export function removeEntry(before: Work, list: List, index: number): Work {
  const holders = entriesOf(before.problem, otherList(list)).map((holder) =>
    holderAfterRemoval(holder, index + 1, before.problem[list].length),
  );
  const shorter = withEntries(
    before.problem,
    list,
    entriesOf(before.problem, list).toSpliced(index, 1),
  );
  return {
    ...before,
    problem: withEntries(shorter, otherList(list), holders),
    drafts: moveDrafts(before.drafts, list, (old) => positionAfterRemoval(old, index)),
    sides: list === "items" ? before.sides : undefined,
  };
}

/**
 * Whether the holder has a range that holds the same entries however `low` to `high` are reordered.
 */
function keepsRange(holder: Entry, low: number, high: number, isCyclic: boolean): boolean {
  const { items, from = 0, to = 0 } = holder;
  if (items) return false;
  // A backward range in a problem that is not cyclic is an error, and is left for the user to fix.
  if (wraps(holder) && !isCyclic) return true;
  // A wrapped range is unchanged exactly when the stretch that it skips is, so test that stretch.
  const first = wraps(holder) ? to + 1 : from;
  const last = wraps(holder) ? from - 1 : to;
  const isEmpty = first > last;
  const holdsNone = last < low || first > high;
  const holdsAll = first <= low && high <= last;
  return isEmpty || holdsNone || holdsAll;
}

/** The problem with one entry moved; `undefined` if that would break an item's range of limits. */
function withEntryMoved(
  problem: PlainProblem,
  list: List,
  source: number,
  target: number,
): PlainProblem | undefined {
  const entries = entriesOf(problem, list);
  const low = Math.min(source, target) + 1;
  const high = Math.max(source, target) + 1;
  const cycleLength = problem.cyclic && entries.length;
  const holders: Entry[] = [];
  for (const holder of entriesOf(problem, otherList(list))) {
    if (keepsRange(holder, low, high, problem.cyclic === true)) {
      holders.push(holder);
      continue;
    }
    const listed = renumbered(
      holder,
      entries.length,
      (member) => indexAfterMove(member - 1, source, target) + 1,
    );
    const ranged = holder.items ? undefined : asRange(holder, listed.items!, cycleLength);
    if (!ranged && list === "limits") return undefined;
    holders.push(ranged ?? listed);
  }
  const reordered = entries.toSpliced(source, 1).toSpliced(target, 0, entries[source]!);
  return withEntries(withEntries(problem, list, reordered), otherList(list), holders);
}

function indexAfterMove(index: number, source: number, target: number): number {
  if (index === source) return target;
  const afterRemoval = index > source ? index - 1 : index;
  return afterRemoval >= target ? afterRemoval + 1 : afterRemoval;
}

/**
 * Moves an entry from the index `source` to `target`. Ranges that the move breaks become lists, and
 * become ranges again once they can.
 */
export function moveEntry(before: Work, list: List, source: number, target: number): Work {
  const asLists = () => {
    const listed = respell(before.problem, "lists");
    return typeof listed === "string" ? undefined : withEntryMoved(listed, list, source, target);
  };
  const problem = withEntryMoved(before.problem, list, source, target) ?? asLists();
  if (!problem) return before;
  const layout = before.layout ?? layoutOf(before);
  const inOwnLayout =
    layout !== "lists" && problem.limits.some((limit) => limit.items)
      ? respell(problem, layout)
      : problem;
  return {
    ...before,
    problem: typeof inOwnLayout === "string" ? problem : inOwnLayout,
    drafts: moveDrafts(before.drafts, list, (index) => indexAfterMove(index, source, target)),
    sides: list === "items" ? before.sides : undefined,
  };
}
