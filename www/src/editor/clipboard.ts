import { tsvParseRows } from "d3-dsv";
import { looksNumeric } from "./numbers";

/** Cells by row and column, trimmed, with every row as long as the longest. */
export type Block = string[][];

export const isEmptyRow = (row: readonly string[]) => row.every((cell) => cell === "");

export const widthOf = (block: Block) => block[0]?.length ?? 0;

export const transpose = (block: Block): Block => (block[0] ?? []).map((_, column) => block.map((row) => row[column] ?? ""));

/** Numbers written out in a line of text, such as "4 6 7", "4, 6, 7" or "4,5; 6"; `undefined` for anything else. */
function numbersIn(line: string): string[] | undefined {
  const MOST_GROUPS_MEANT_AS_ONE = 2;
  const parts = line.trim().replace(/^\[|[\];,]$/g, "").split(/ *; *|, +| +/);
  const isOneNumber = looksNumeric(line) && (parts.length <= MOST_GROUPS_MEANT_AS_ONE || parts[0]!.length < 3);
  return parts.length > 1 && !isOneNumber && parts.every(looksNumeric) ? parts : undefined;
}

function cellsOf(text: string, splitsNumbers: boolean): Block {
  const rows = tsvParseRows(text.replace(/^\uFEFF/, ""));
  if (text.includes("\t")) return rows;
  return rows.map(([line = ""]) => (splitsNumbers && numbersIn(line)) || (splitsNumbers && line.includes(";") ? line.split(";") : [line]));
}

/**
 * What was copied from a spreadsheet or a text, without the empty rows and columns after it.
 * `splitsNumbers` lets spaces and semicolons part the cells of a text that has no tabs.
 */
export function readBlock(text: string, splitsNumbers: boolean): Block {
  const rows = cellsOf(text, splitsNumbers).map((row) => row.map((cell) => cell.replace(/[\r\n]+/g, " ").trim()));
  const width = rows.reduce((widest, row) => Math.max(widest, row.findLastIndex(Boolean) + 1), 0);
  const height = rows.findLastIndex((row) => !isEmptyRow(row)) + 1;
  return rows.slice(0, height).map((row) => Array.from({ length: width }, (_, column) => row[column] ?? ""));
}
