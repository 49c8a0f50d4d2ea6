// Edits of a roster's demand, the table of people needed. Every result has rows of equal length.
// Rows and columns count from 0.
import type { Cells } from "../../model/roster";

/** The fewest columns of a demand: one for the periods, and one for the people needed. */
const MIN_COLUMNS = 2;

/** The number of columns of a table. */
export const widthOf = (cells: Cells) =>
  cells.reduce((widest, row) => Math.max(widest, row.length), MIN_COLUMNS);

/**
 * The table with `block` laid over it, starting at row `top` and column `left`. The table grows to
 * hold the block.
 */
export function overlaid(cells: Cells, top: number, left: number, block: Cells): Cells {
  // The set drops repeated widths, so that a long block does not pass too many arguments to `max`.
  const width = Math.max(widthOf(cells), ...new Set(block.map((row) => left + row.length)));
  return Array.from({ length: Math.max(cells.length, top + block.length) }, (_, row) =>
    Array.from(
      { length: width },
      (_cell, column) => block[row - top]?.[column - left] ?? cells[row]?.[column] ?? "",
    ),
  );
}

/**
 * The table after a paste. A block pasted into the top left cell replaces the whole table. Anywhere
 * else it replaces only the cells that it covers.
 */
export const pasted = (cells: Cells, top: number, left: number, block: Cells): Cells =>
  overlaid(top + left === 0 ? [] : cells, top, left, block);
