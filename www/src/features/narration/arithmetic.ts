// Formats the sums in the narration term by term, so that a reader can check them.
import { formatExact, notation, toNumber } from "../../i18n/exact";

/** The decimals that shares and sums are written with. */
const DECIMALS = 2;

/**
 * Writes out a sum, such as "19.5 + 21.5 = 41". The terms and the total are numerators over
 * `denominator`. If the rounded terms do not add up to the rounded total, the sign is "≈".
 */
export function equation(
  terms: readonly bigint[],
  total: bigint,
  denominator: bigint,
  totalText = formatExact(total, denominator),
): string {
  const inHundredths = (exact: bigint) => {
    const options = { useGrouping: false, maximumFractionDigits: DECIMALS };
    const written = toNumber(exact, denominator).toLocaleString("en", options);
    return Math.round(Number(written) * 10 ** DECIMALS);
  };
  const writtenSum = terms.reduce((sum, term) => sum + inHundredths(term), 0);
  const addsUp = notation.value === "fractions" || writtenSum === inHundredths(total);
  const leftSide = terms.map((term) => formatExact(term, denominator)).join(" +\u00a0");
  // "5 + −2" becomes "5 − 2". A no-break space (U+00A0) keeps each sign with the number after it.
  const withSubtractions = leftSide.replaceAll("+\u00a0−", "−\u00a0");
  return `${withSubtractions} ${addsUp ? "=" : "≈"}\u00a0${totalText}`;
}

/**
 * How many decimals a total needs for a change of `size` to be visible. It is at least `DECIMALS`.
 */
export const decimalsToShow = (size: number): number =>
  size > 0 ? Math.max(DECIMALS, Math.ceil(-Math.log10(size))) : DECIMALS;
