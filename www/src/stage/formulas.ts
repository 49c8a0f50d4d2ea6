// What the algebra on the page and the LaTeX file both write down.
import { lowestTerms, toNumber } from "../i18n/exact";
import { isByColumns, type PlainProblem } from "../state/plain";

/** A number as the paper would print it: a short decimal, else a fraction, else rounded. */
export type Printed = { negative: boolean } & ({ decimal: number; rounded: boolean } | { over: [bigint, bigint] });

export function printed(numerator: bigint, denominator: bigint): Printed {
  const negative = numerator < 0n;
  const size = negative ? -numerator : numerator;
  const short = (size * 100n) % denominator === 0n;
  const over = short ? null : lowestTerms(size, denominator);
  return over ? { negative, over } : { negative, decimal: toNumber(size, denominator), rounded: !short };
}

export const printedValue = (value: number): Printed => ({ negative: value < 0, decimal: Math.abs(value), rounded: false });

/** The items that a limit counts, in rising order. */
export function membersOf(problem: PlainProblem, limit: number): number[] {
  if (isByColumns(problem))
    return problem.items.flatMap(({ from = 1, to = 0 }, index) => (from <= limit && limit <= to ? [index + 1] : []));
  const { items, from = 1, to = 0 } = problem.limits[limit - 1]!;
  return items?.toSorted((a, b) => a - b) ?? Array.from({ length: to - from + 1 }, (_, offset) => from + offset);
}

/** The terms of a plain sum, with null for the dots that stand for the middle of a long run. */
export function abridged(items: readonly number[]): (number | null)[] {
  const [first = 0, last = 0] = [items[0], items.at(-1)];
  return items.length > 4 && last - first === items.length - 1 ? [first, first + 1, null, last] : [...items];
}
