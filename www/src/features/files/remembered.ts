/**
 * Remembers in the browser the options that the user chose for a table, and recalls them for the
 * next file with the same headings. docs/links.md gives the stored format.
 */
import type { Preview, ReadOptions, SheetCells } from "#wasm";
import { pickOptions } from "./options";

/** The key under which the browser keeps the remembered readings. */
const STORAGE_KEY = "ladder-knapsack.readings";
/** How many tables are remembered. The one used longest ago is forgotten first. */
const MAX_REMEMBERED = 50;

/**
 * The options that say what a table's columns mean. The capacity, and which rows count, are asked
 * afresh, since they change from one file to the next.
 */
const REMEMBERED_OPTIONS = [
  "layout",
  "header",
  "columns",
  "size",
  "by",
  "needed",
  "capacityColumn",
  "parts",
  "cells",
  "goal",
  "dates",
  "decimal",
  "unit",
  "periods",
] as const;

interface RememberedReading {
  /** The number of the line that holds the headings, from 1. */
  line: number;
  /** The cells of that line, trimmed and in lower case. */
  headings: string[];
  /**
   * The number of the table's last line. It is set only if the options name blocks of cells, which
   * would cut a longer table short, and then the next table must end on the same line.
   */
  lastLine?: number | undefined;
  options: ReadOptions;
}

function readAll(): RememberedReading[] {
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "[]");
    return Array.isArray(stored) ? (stored as RememberedReading[]) : [];
  } catch {
    return [];
  }
}

function writeAll(all: RememberedReading[]): void {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(all.slice(0, MAX_REMEMBERED)));
  } catch {
    // Storage is blocked or full, so the next such file is asked about again.
  }
}

const normalised = (cells: readonly string[]) => cells.map((cell) => cell.trim().toLowerCase());

function matchesSheet({ line, headings, lastLine }: RememberedReading, sheet: SheetCells): boolean {
  const cells = sheet.rows.find((row) => row.line === line)?.cells ?? [];
  const isSameLength = lastLine === undefined || lastLine === sheet.lastLine;
  return isSameLength && JSON.stringify(normalised(cells)) === JSON.stringify(headings);
}

const readAllExceptFor = (sheet: SheetCells) =>
  readAll().filter((entry) => !matchesSheet(entry, sheet));

/** The options remembered for a table with these headings, or `undefined` if there are none. */
export function recallChoices({ cells }: Preview): ReadOptions | undefined {
  return cells ? readAll().find((entry) => matchesSheet(entry, cells))?.options : undefined;
}

export function forgetChoices({ cells }: Preview): void {
  if (cells) writeAll(readAllExceptFor(cells));
}

export function rememberChoices(file: { options: ReadOptions; preview?: Preview }): void {
  const sheet = file.preview?.cells;
  const options = pickOptions(file.options, REMEMBERED_OPTIONS);
  if (!sheet || Object.keys(options).length === 0) return;
  // If the line of headings is not known, the first row with several filled cells stands for it.
  // That skips a title above the table, which has one cell and says nothing of the columns.
  const headerLine = options.header ?? file.preview?.header;
  const header =
    sheet.rows.find(({ line }) => line === headerLine) ??
    sheet.rows.find(({ cells }) => cells.filter(Boolean).length > 1);
  if (!header) return;
  const entry: RememberedReading = {
    line: header.line,
    headings: normalised(header.cells),
    lastLine: options.parts || options.cells ? sheet.lastLine : undefined,
    options,
  };
  writeAll([entry, ...readAllExceptFor(sheet)]);
}
