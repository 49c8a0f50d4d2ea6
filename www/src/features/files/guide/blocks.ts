// Cells and blocks of cells, named as a spreadsheet names them. Lines and columns count from 1.

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A rectangle of cells, with both ends included. A whole column or line reaches to `Infinity`. */
export interface Block {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** The letters by which a spreadsheet names its columns. */
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** The letters that name a column: 1 is A, 26 is Z and 27 is AA. */
export function columnName(column: number): string {
  if (column < 1) return "";
  const prefix = Math.floor((column - 1) / LETTERS.length);
  return columnName(prefix) + LETTERS[(column - 1) % LETTERS.length];
}

const columnNumber = (name: string) =>
  [...name].reduce((number, letter) => number * LETTERS.length + LETTERS.indexOf(letter) + 1, 0);

export const cellName = ({ line, column }: Position) => columnName(column) + line;

/** The block that has these two cells as opposite corners. */
export const blockBetween = (a: Position, b: Position): Block => ({
  top: Math.min(a.line, b.line),
  left: Math.min(a.column, b.column),
  bottom: Math.max(a.line, b.line),
  right: Math.max(a.column, b.column),
});

/** The block of a column from line `top` down. */
export const wholeColumn = (column: number, top: number): Block =>
  blockBetween({ line: top, column }, { line: Infinity, column });

export const wholeLine = (line: number): Block =>
  blockBetween({ line, column: 1 }, { line, column: Infinity });

export const contains = ({ top, left, bottom, right }: Block, { line, column }: Position) =>
  line >= top && line <= bottom && column >= left && column <= right;

/** The name of a block, such as `B2:D4`, or `E7` for one cell. */
export function blockName({ top, left, bottom, right }: Block): string {
  const first = cellName({ line: top, column: left });
  const last = cellName({ line: bottom, column: right });
  return first === last ? first : `${first}:${last}`;
}

/** Parses a name such as `B2:D4` or `E7`. Returns `undefined` for any other text. */
export function blockNamed(name: string | null | undefined): Block | undefined {
  const match = /^([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?$/.exec(name?.trim().toUpperCase() ?? "");
  if (!match) return undefined;
  const [, left = "", top, right = left, bottom = top] = match;
  return blockBetween(
    { line: Number(top), column: columnNumber(left) },
    { line: Number(bottom), column: columnNumber(right) },
  );
}
