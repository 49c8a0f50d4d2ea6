// Formats shares, prices and bounds, as fractions or decimals. The decomposition gives them
// exactly, as numerators over one denominator.
import type { RunState } from "#wasm";
import { decimalsOfBound } from "../model/rounding";
import { storedChoice } from "../ui/stored";
import { formatNumber, lang } from ".";

/** The ways in which an exact number can be written. */
const NOTATIONS = ["decimals", "fractions"] as const;
/** The notation that the user has chosen. */
export const notation = storedChoice("notation", NOTATIONS, "decimals");

/** The largest denominator that is shown. Past it, decimals are easier to read. */
const MAX_DENOMINATOR = 9999n;
/** A difference this small comes from rounding in floating point, and is taken for none. */
const FLOAT_NOISE = 1e-12;

export const toNumber = (numerator: bigint, denominator: bigint): number =>
  Number(numerator) / Number(denominator);

/** The `[numerator, denominator]` in lowest terms, or null if that is past `MAX_DENOMINATOR`. */
export function lowestTerms(numerator: bigint, denominator: bigint): [bigint, bigint] | null {
  // Euclid's algorithm for the greatest common divisor.
  let divisor = denominator;
  let remainder = numerator < 0n ? -numerator : numerator;
  while (remainder > 0n) [divisor, remainder] = [remainder, divisor % remainder];
  return denominator / divisor <= MAX_DENOMINATOR
    ? [numerator / divisor, denominator / divisor]
    : null;
}

/**
 * Writes a number rounded to `decimals` places, or to more where it would otherwise read as zero.
 */
export function formatRounded(value: number, decimals = 2): string {
  const magnitude = Math.abs(value);
  return formatNumber(
    value,
    Math.max(decimals, magnitude > FLOAT_NOISE ? -Math.floor(Math.log10(magnitude)) : 0),
  );
}

/** A fraction of a total in per cent, rounded up so that it never promises too much. */
export const formatGap = (gap: number): string =>
  (gap * (1 - FLOAT_NOISE)).toLocaleString(lang.value, {
    style: "percent",
    maximumSignificantDigits: 2,
    roundingMode: "ceil",
  });

/** Writes a number in short form, such as "1.2M", for a place with no room for all the digits. */
export const formatCompact = (value: number): string =>
  value.toLocaleString(lang.value, { notation: "compact" }).replace("-", "−");

/**
 * Writes a fraction in lowest terms, such as "7/3" or "2". Null if its denominator is too large.
 */
export function formatFraction(numerator: bigint, denominator: bigint): string | null {
  const terms = lowestTerms(numerator, denominator);
  if (!terms) return null;
  return terms[1] === 1n ? formatNumber(terms[0]) : `${terms[0]}/${terms[1]}`.replace("-", "−");
}

/**
 * Writes an exact number as a fraction or in decimals, whichever the user chose. A fraction that is
 * too long to read is written in decimals.
 */
export function formatExact(numerator: bigint, denominator: bigint, decimals = 2): string {
  const fraction = notation.value === "fractions" ? formatFraction(numerator, denominator) : null;
  return fraction ?? formatRounded(toNumber(numerator, denominator), decimals);
}

/**
 * Writes the decomposition's bound, so that all parts of the page show the same digits. `unit` is
 * the smallest amount by which two totals can differ.
 */
export const formatBound = (
  {
    exactBound,
    denominator,
    bound,
    best,
  }: Pick<RunState, "exactBound" | "denominator" | "bound" | "best">,
  unit: number,
): string => formatExact(exactBound, denominator, decimalsOfBound(bound, best, unit));
