// Reads and changes the one number that a picture shows for an item or a limit. It changes by
// *strides*: a stride is the amount that one key press or one notch of a drag adds.
import type { PlainLimit, PlainProblem } from "./plain";

type List = "items" | "limits";

/** The fewest strides from 0 to a list's largest number. There may be up to ten times as many. */
const MIN_STRIDES = 15;
/** The decimals that the solver keeps. Rounding to them removes the noise of adding tenths. */
const MAX_DECIMALS = 9;

/**
 * An item's value, or a limit's `max` if it has one and otherwise its `min`. `position` is the
 * item's or the limit's place in its list, from 1.
 */
export function numberOf(
  { items, limits }: PlainProblem,
  list: List,
  position: number,
): number | undefined {
  return list === "items"
    ? items[position - 1]?.value
    : (limits[position - 1]?.max ?? limits[position - 1]?.min);
}

/**
 * A limit's `min` and `max` after the number shown for it is set to `shown`. An exact limit stays
 * exact, and `min` is lowered if it would exceed `max`.
 */
function minAndMaxFor({ min, max }: PlainLimit, shown: number): Pick<PlainLimit, "min" | "max"> {
  if (max === undefined) return { min: shown };
  const movesMin = min !== undefined && (min === max || min > shown);
  return movesMin ? { min: shown, max: shown } : { max: shown };
}

/**
 * The problem with the number that `numberOf` shows changed to `to`. A limit's number never goes
 * below 0.
 */
export function withNumber(
  problem: PlainProblem,
  list: List,
  position: number,
  to: number,
): PlainProblem {
  const old = numberOf(problem, list, position);
  const index = position - 1;
  const next = list === "items" ? to : Math.max(0, to);
  if (old === undefined || old === next) return problem;
  if (list === "items")
    return {
      ...problem,
      items: problem.items.with(index, { ...problem.items[index], value: next }),
    };
  const limit = problem.limits[index]!;
  return {
    ...problem,
    limits: problem.limits.with(index, { ...limit, ...minAndMaxFor(limit, next) }),
  };
}

/**
 * The stride for a list: a power of ten such that 15 to 150 strides reach its largest number. It is
 * at least 1 if all the numbers are whole.
 */
export function strideOf(problem: PlainProblem, list: List): number {
  const magnitudes = problem[list].map((_, index) =>
    Math.abs(numberOf(problem, list, index + 1) ?? 0),
  );
  const stride = 10 ** Math.floor(Math.log10(Math.max(...magnitudes) / MIN_STRIDES || 1));
  return magnitudes.every(Number.isInteger) ? Math.max(1, stride) : stride;
}

/** A value moved by so many strides. */
export const nudged = (value: number, strides: number, stride: number): number =>
  Number((value + strides * stride).toFixed(MAX_DECIMALS));
