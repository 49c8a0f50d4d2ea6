// Formats of numbers that the planners for bookings and rosters share.
import { formatNumber, lang } from "../../i18n";

/** An amount of money, unrounded. A single decimal is padded to two: 12.5 gives "12.50". */
export function money(amount: number): string {
  const decimalMark = lang.value === "ru" ? "," : ".";
  const text = formatNumber(amount);
  return text.at(-2) === decimalMark ? `${text}0` : text;
}

/** A fraction from 0 to 1 as a percentage, for reading. */
export const percent = (fraction: number) => `${formatNumber(100 * fraction, 1)}%`;

/** A fraction of a box's size as a CSS percentage. */
export const cssPercent = (fraction: number) => `${(100 * fraction).toFixed(3)}%`;
