// Decides where the cells of a pasted block go in the sheet of items or of limits. Each row of a
// sheet is an entry (an item or a limit), and each column a field. Both count from 0.
import type { BlockCell } from "#wasm";
import { NAME, VALUE, type Field } from "../../../session/edits/fields";
import { quote, refuse, type Parsed } from "../../../model/numbers";
import type { Typed } from "../../../session/edits/typing";
import {
  BLANK,
  isBlank,
  isEmptyRow,
  isNumber,
  isWord,
  numberText,
  transpose,
  widthOf,
  type Block,
} from "./block";

/** A pasted cell, with the entry and the field that it goes to. */
export interface PlacedCell {
  /** The entry's row in the sheet. */
  index: number;
  field: Field;
  cell: BlockCell;
}

/** Rows of cells, and the field that each column goes to. */
interface MatchedColumns {
  rows: Block;
  fields: readonly Field[];
}

const fieldNamed = ({ text }: BlockCell, fields: readonly Field[]) =>
  fields.find(({ headings }) => headings.test(text));

/** The sheet's column of names. */
const NAME_COLUMN = 0;
/** The column after the names. It holds the items' values, or the limits' first field. */
const SECOND_COLUMN = 1;

function noSuchColumn(heading: string) {
  return refuse(
    `Nothing was pasted: this table has no place for the column “${heading}”. Copy the block without it.`,
    `Ничего не вставлено: в этой таблице нет места для столбца «${heading}». Скопируйте блок без него.`,
  );
}

function tooWide(width: number, columnsLeft: number) {
  return refuse(
    `Nothing was pasted: the block has ${width} columns, and from this cell there is room for ${columnsLeft}.`,
    `Ничего не вставлено: столбцов в блоке — ${width}, а от этой ячейки помещается только ${columnsLeft}.`,
  );
}

/**
 * Matches the block's columns to fields by its own headings, which may stand under a title. Returns
 * `undefined` if it has no headings.
 */
function matchByHeadings(
  block: Block,
  fields: readonly Field[],
): Parsed<MatchedColumns> | undefined {
  const isTitle = (row: BlockCell[]) =>
    row.length > 1 && row.filter((cell) => !isBlank(cell)).length === 1;
  const start = block.findIndex((row) => !isEmptyRow(row) && !isTitle(row));
  const headings = block[start] ?? [];
  const headingFields = headings.map((heading) => fieldNamed(heading, fields));
  // "Name" does not prove that a row is headings, unless it is the only cell: it may be what
  // somebody has called an item.
  const provesHeadings = (field: Field | undefined) =>
    field && (field !== NAME || headings.length === 1);
  if (!headingFields.some(provesHeadings) || headings.some(isNumber)) return undefined;
  // A first column with a heading of its own, such as "Guest", holds the names.
  if (!headingFields[0] && !headingFields.includes(NAME)) headingFields[0] = NAME;
  // Find a heading that names no field, or that repeats an earlier one.
  const unmatchedColumn = headingFields.findIndex(
    (field, column) => !field || headingFields.indexOf(field) < column,
  );
  if (unmatchedColumn >= 0) return noSuchColumn(quote(headings[unmatchedColumn]!.text));
  const rows = block.slice(start + 1);
  return { value: { rows, fields: headingFields.filter((field) => field !== undefined) } };
}

/**
 * Whether each entry is a column of the block, not a row: a row of values, perhaps under a row of
 * names.
 */
function isTransposed(block: Block, fields: readonly Field[], column: number): boolean {
  const [first = [], second = []] = block;
  if (block.length > 1)
    return (
      fields.includes(VALUE) &&
      block.length <= fields.length &&
      first.every(isWord) &&
      second.every(isNumber)
    );
  // A single row is a list of entries if it is too wide for one entry, or is all words pasted on
  // the names, or is all numbers pasted on the values or before them.
  if (widthOf(block) > fields.length - column) return true;
  if (fields[column] === NAME && first.every(isWord)) return true;
  return fields.includes(VALUE) && column <= fields.indexOf(VALUE) && first.every(isNumber);
}

/**
 * The sheet's column that takes the block's first column, when the block is pasted at `column`.
 * A block of several columns that starts with names moves left from the first column of numbers.
 * One that starts with numbers moves right from the names, if it still fits.
 */
function firstColumnFor(rows: Block, fields: readonly Field[], column: number): number {
  const firstCells = rows.map(([cell = BLANK]) => cell).filter((cell) => !isBlank(cell));
  const isOnNumbers = column === SECOND_COLUMN && fields[SECOND_COLUMN]?.key !== "items";
  if (isOnNumbers && widthOf(rows) > 1 && firstCells.every(isWord)) return NAME_COLUMN;
  const fitsAfterName = widthOf(rows) < fields.length;
  if (column === NAME_COLUMN && fitsAfterName && firstCells.every(isNumber)) return SECOND_COLUMN;
  return column;
}

/**
 * Matches the block's columns to fields by the column where it was pasted. A first row of unknown
 * headings is left out.
 */
function matchByPosition(
  block: Block,
  fields: readonly Field[],
  column: number,
): Parsed<MatchedColumns> {
  let rows = isTransposed(block, fields, column) ? transpose(block) : block;
  const [first = [], second = []] = rows;
  const hasHeadings =
    first.every(isWord) && second.some(isNumber) && (first.length > 1 || fields[column] !== NAME);
  if (hasHeadings) rows = rows.slice(1);

  const start = firstColumnFor(rows, fields, column);
  const columnsLeft = fields.length - start;
  if (widthOf(rows) > columnsLeft) return tooWide(widthOf(rows), columnsLeft);
  return { value: { rows, fields: fields.slice(start, start + widthOf(rows)) } };
}

/** Works out where each cell of a block goes, when the block is pasted at `row` and `column`. */
export function placeBlock(
  block: Block,
  fields: readonly Field[],
  row: number,
  column: number,
): Parsed<PlacedCell[]> {
  const hasHeadingsOnLeft = block.every(
    ([label = BLANK, ...cells]) =>
      fieldNamed(label, fields) && !cells.some((cell) => fieldNamed(cell, fields)),
  );
  const columns =
    matchByHeadings(hasHeadingsOnLeft ? transpose(block) : block, fields) ??
    matchByPosition(block, fields, column);
  if (columns.fault) return columns;
  const targets = columns.value.fields;
  // In a single column that may be left blank, a blank cell is an entry like any other.
  const keepsBlanks = targets.length === 1 && targets[0] !== VALUE;
  const rows = columns.value.rows.filter((cells) => keepsBlanks || !isEmptyRow(cells));
  return {
    value: rows.flatMap((cells, offset) =>
      targets.map((field, blockColumn) => ({
        index: row + offset,
        field,
        cell: cells[blockColumn] ?? BLANK,
      })),
    ),
  };
}

/** Whether the cell's field holds a number, and not a name or a list of items. */
export const takesNumber = ({ field }: PlacedCell) => field.key !== "name" && field.key !== "items";

/**
 * The text to type into each cell. `reading` is the index of the meaning to use for a number that
 * has two, such as "1,234".
 */
export const typingOf = (cells: readonly PlacedCell[], reading: number): Typed[] =>
  cells.map((placed) => ({
    ...placed,
    text: takesNumber(placed) ? numberText(placed.cell, reading) : placed.cell.text,
  }));
