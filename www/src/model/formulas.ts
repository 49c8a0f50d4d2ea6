// The numbers and sums of a problem's formulas, in a form that both the page's algebra and the
// LaTeX export print.
import { lowestTerms, toNumber } from "../i18n/exact";
import { termsOf } from "./incidence";
import type { PlainProblem } from "./plain";

/** The longest run of variables that is written out, as "x1 + x2 + … + x4" is no shorter. */
const MAX_TERMS_IN_FULL = 4;

/**
 * A number as the paper would print it: a short decimal, else a fraction, else a rounded decimal.
 * `fraction` is the fraction's numerator and denominator. The sign is only in `negative`.
 */
export type Printed = { negative: boolean } & (
  | { decimal: number; rounded: boolean }
  | { fraction: [bigint, bigint] }
);

/** Chooses how to print an exact fraction. The denominator must be positive. */
export function printed(numerator: bigint, denominator: bigint): Printed {
  const negative = numerator < 0n;
  const magnitude = negative ? -numerator : numerator;
  // A short decimal has at most two digits after the point.
  const isShort = (magnitude * 100n) % denominator === 0n;
  const fraction = isShort ? null : lowestTerms(magnitude, denominator);
  return fraction
    ? { negative, fraction }
    : { negative, decimal: toNumber(magnitude, denominator), rounded: !isShort };
}

/** A number of the problem itself, which is printed as the decimal that it is. */
export const printedValue = (value: number): Printed => ({
  negative: value < 0,
  decimal: Math.abs(value),
  rounded: false,
});

/**
 * The terms of a limit's sum, for printing. A null item stands for the ellipsis in a long run such
 * as x1 + x2 + … + x9. A weight of 1 is left undefined, since it is not written.
 */
export function sumOf(
  problem: PlainProblem,
  limit: number,
): { items: (number | null)[]; weights: (Printed | undefined)[] } {
  const terms = termsOf(problem, limit);
  const items = terms.map(({ item }) => item);
  if (terms.some(({ weight }) => weight !== 1))
    return {
      items,
      weights: terms.map(({ weight }) => (weight === 1 ? undefined : printedValue(weight))),
    };
  const first = items[0] ?? 0;
  const last = items.at(-1) ?? 0;
  const isLongRun = items.length > MAX_TERMS_IN_FULL && last - first === items.length - 1;
  return {
    items: isLongRun ? [first, first + 1, null, last] : items,
    weights: [],
  };
}
