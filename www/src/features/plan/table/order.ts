// Sorts and searches the rows of the table of bookings. A "stay" is a booking's index.
import { lang } from "../../../i18n";
import type { Column } from "./columns";

/**
 * Returns a function that gives a stay's alphabetical rank in a column, or NaN for an empty cell.
 * Each distinct text is sorted only once.
 */
function ranksOf({ text }: Column, stays: readonly number[]): (stay: number) => number {
  const distinct = [...new Set(stays.map(text))]
    .filter(Boolean)
    .sort(new Intl.Collator(lang.value, { numeric: true }).compare);
  const ranks = new Map(distinct.map((cell, rank) => [cell, rank]));
  return (stay) => ranks.get(text(stay)) ?? NaN;
}

/**
 * Sorts stays by a column, ascending (1) or descending (-1). Equal rows keep their order, and empty
 * ones go last.
 */
export function sorted(stays: readonly number[], column: Column, direction: 1 | -1): number[] {
  const keyOf = column.key ?? ranksOf(column, stays);
  const keys = stays
    .map((stay) => direction * keyOf(stay))
    .map((key) => (Number.isNaN(key) ? Number.MAX_VALUE : key));
  return [...stays.keys()].sort((a, b) => keys[a]! - keys[b]!).map((index) => stays[index]!);
}

/**
 * Returns a function that turns a query into a test of a stay: whether its cells in these columns
 * hold every word of the query. Each row's text is built on first use, and cached.
 */
export function searcher(columns: readonly Column[]): (query: string) => (stay: number) => boolean {
  const lines: string[] = [];
  const lineOf = (stay: number) => {
    lines[stay] ??= columns
      .map(({ text }) => text(stay))
      .join("\t")
      .toLowerCase();
    return lines[stay];
  };
  return (query) => {
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    return (stay) => words.every((word) => lineOf(stay).includes(word));
  };
}
