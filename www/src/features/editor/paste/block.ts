// A block is a rectangle of cells pasted from a spreadsheet. A cell's `readings` are the numbers
// that its text could mean: none for a word, one for a plain number, and two for an ambiguous one.
import type { BlockCell } from "#wasm";

/** Cells by row and column, with every row as long as the longest. */
export type Block = BlockCell[][];

/** An empty cell. */
export const BLANK: BlockCell = { text: "", readings: [] };

export const isBlank = ({ text }: BlockCell) => text === "";
export const isNumber = ({ readings }: BlockCell) => readings.length > 0;
export const isWord = (cell: BlockCell) => !isBlank(cell) && !isNumber(cell);
export const isEmptyRow = (row: readonly BlockCell[]) => row.every(isBlank);
export const widthOf = (block: Block) => block[0]?.length ?? 0;
export const transpose = (block: Block): Block =>
  (block[0] ?? []).map((_, column) => block.map((row) => row[column] ?? BLANK));

/**
 * The text to type for a cell, where a number is wanted. A text such as "1,234" can be read as two
 * different numbers, and `reading` is the index of the one to use.
 */
export const numberText = ({ text, readings }: BlockCell, reading: number) =>
  String(readings[reading] ?? readings[0] ?? text);
