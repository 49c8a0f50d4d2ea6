// Helpers that read, toggle and reorder the cells of a problem's matrix. The problem must be one
// that the solver has accepted. Limits and items are numbered from 1.
import type { Submatrix } from "#wasm";
import { layoutOf, renumbered, respell } from "../../session/edits/layout";
import { termsOf } from "../../model/incidence";
import { numbersFrom, type PlainProblem } from "../../model/plain";
import type { Work } from "../../session/work";

/** The most limits that are shown as cells. */
const MAX_ROWS = 40;
/** The most items that are shown as cells. */
const MAX_COLUMNS = 60;

/** All the limits and items, in their given order. */
export const wholeMatrix = ({ limits, items }: PlainProblem): Submatrix => ({
  limits: numbersFrom(1, limits.length),
  items: numbersFrom(1, items.length),
});

/** Whether a matrix is small enough to be shown as cells. */
export const fitsGrid = ({ limits, items }: PlainProblem | Submatrix): boolean =>
  limits.length <= MAX_ROWS && items.length <= MAX_COLUMNS;

/** Whether both have the same limits and items, in the same order. */
export const isSameSubmatrix = (a: Submatrix, b: Submatrix): boolean =>
  (["limits", "items"] as const).every(
    (list) =>
      a[list].length === b[list].length &&
      a[list].every((number, index) => number === b[list][index]),
  );

export const ascending = (numbers: readonly number[]): number[] =>
  numbers.toSorted((a, b) => a - b);

export const itemsOf = (problem: PlainProblem, limit: number): number[] =>
  termsOf(problem, limit).map(({ item }) => item);

/** Maps each number to its index in `order`, from 0. */
export function placesIn(order: readonly number[]): Map<number, number> {
  return new Map(order.map((number, place) => [number, place]));
}

/**
 * Applies `change` to the problem with its limits as lists. The result goes back to ranges, unless
 * a gap or a weight prevents it. A problem that is too large to list is returned unchanged. (Where
 * `respell` cannot rewrite a problem, it returns the reason as a string.)
 */
function editedAsLists(work: Work, change: (listed: PlainProblem) => PlainProblem): PlainProblem {
  const listed = respell(work.problem, "lists");
  if (typeof listed === "string") return work.problem;
  const changed = change(listed);
  const ranged = respell(
    changed,
    (work.layout ?? layoutOf(work)) === "columns" ? "columns" : "rows",
  );
  return typeof ranged === "string" ? changed : ranged;
}

/**
 * The problem with `item` added to `limit`, or removed if it was there. In a limit with weights, an
 * added item's weight is its size. A problem that is too large to list is returned unchanged.
 */
export function toggled(work: Work, limit: number, item: number): PlainProblem {
  return editedAsLists(work, (listed) => {
    const oldLimit = listed.limits[limit - 1]!;
    const isRemoval = oldLimit.items!.includes(item);
    const withItem = {
      ...oldLimit,
      items: [...oldLimit.items!, item],
      weights: oldLimit.weights && [...oldLimit.weights, listed.items[item - 1]!.size ?? 1],
    };
    const newLimit = renumbered(isRemoval ? oldLimit : withItem, listed.items.length, (member) =>
      isRemoval && member === item ? undefined : member,
    );
    return { ...listed, limits: listed.limits.with(limit - 1, newLimit) };
  });
}

/** The same problem with its limits and items in another order, and so numbered anew. */
export function reordered(work: Work, order: Submatrix): PlainProblem {
  const places = placesIn(order.items);
  return editedAsLists(work, (listed) => ({
    ...listed,
    items: order.items.map((item) => listed.items[item - 1]!),
    limits: order.limits.map((limit) =>
      renumbered(listed.limits[limit - 1]!, listed.items.length, (item) => places.get(item)! + 1),
    ),
  }));
}

/** The numbers in a random order. */
export function shuffled(numbers: readonly number[]): number[] {
  return numbers
    .map((number) => ({ number, key: Math.random() }))
    .toSorted((a, b) => a.key - b.key)
    .map(({ number }) => number);
}
