// Finds where each part of a table (see kinds.ts) lies on its sheet. The options that the user set
// come first, and then what the file reader found, which is in its preview.
import type { Preview, ReadOptions, Role, SheetCells } from "#wasm";
import { blockNamed, wholeColumn, wholeLine, type Block } from "./blocks";
import { PARTS, type Kind, type Part } from "./kinds";

/** A table as it is being read. Without `preview`, only what the options say is marked. */
export interface Reading {
  readonly options: ReadOptions;
  readonly preview?: Preview | undefined;
  /**
   * The cells in which to look up a column that the options name by its heading. They are given
   * when there is no `preview`.
   */
  readonly sheet?: SheetCells;
}

/** A part of the table, with the cells that are coloured for it on the sheet. */
export interface Mark {
  readonly part: Part;
  readonly block: Block;
}

/**
 * The numbers, from 1, of the columns that have a role. There are several if the reader joins
 * columns into one value.
 */
function columnsWithRole({ options, preview, sheet }: Reading, role: Role): number[] {
  const chosen = options.columns?.[role];
  if (chosen === false) return [];
  if (typeof chosen === "number") return [chosen];
  if (sheet && chosen) {
    const header = sheet.rows.find(({ cells }) => cells.includes(chosen));
    return header ? [header.cells.indexOf(chosen) + 1] : [];
  }
  return (preview?.columns ?? []).flatMap((column, index) =>
    column.role === role ? [index + 1] : [],
  );
}

/** The number of the line of headings, from 1, or `undefined` if the table has none. */
export function headerLineOf({ options, preview }: Reading): number | undefined {
  return (options.header ?? preview?.header) || undefined;
}

/**
 * The number of the column that an option names, from 1, or 0 if there is none. `needed` names the
 * column of the people needed, in a roster's table of demand, and falls back on the column that the
 * reader found.
 */
function columnOfOption(
  { options, preview }: Reading,
  option: "needed" | "capacityColumn",
): number {
  const inferred = option === "needed" ? preview?.needed : undefined;
  return Number(options[option]) || inferred || 0;
}

/** The cells that a part covers. The list is empty if the part has not been found. */
function blocksOf(reading: Reading, { target }: Part): Block[] {
  const { options, preview } = reading;
  const headerLine = headerLineOf(reading);
  if (target.shape === "line") return headerLine ? [wholeLine(headerLine)] : [];
  if (target.shape === "block") {
    const parts = options.parts ?? preview?.parts;
    const block = blockNamed(target.name === "cells" ? options.cells : parts?.[target.name]);
    return block ? [block] : [];
  }
  const numbers =
    "roles" in target
      ? target.roles.flatMap((role) => columnsWithRole(reading, role))
      : [columnOfOption(reading, target.option)];
  return numbers
    .filter((number) => number > 0)
    .map((number) => wholeColumn(number, headerLine ?? 1));
}

export const marksOf = (reading: Reading, kind: Kind): Mark[] =>
  PARTS[kind].flatMap((part) => blocksOf(reading, part).map((block) => ({ part, block })));

/** Whether a capacity has been typed for the table, or is all that the reader lacks. */
export const takesCapacity = ({ options, preview }: Reading) =>
  options.capacity !== undefined || preview?.error?.path === "capacity";

/** The first part that a table of this kind needs, and that is not among `marks`. */
export function missingPart(kind: Kind, marks: readonly Mark[]): Part | undefined {
  const marked = marks.map(({ part }) => part.id);
  return PARTS[kind].find(
    ({ id, isRequired, alternatives = [] }) =>
      isRequired && ![id, ...alternatives].some((candidate) => marked.includes(candidate)),
  );
}

/**
 * The part that the user must still point at before the table can be opened, if any. Once one block
 * of cells is named, all required blocks must be, even if the reader reports no error: it would
 * take a block of costs alone for an assignment.
 */
export function awaitedPart(reading: Reading, kind: Kind): Part | undefined {
  const { options, preview } = reading;
  // It is no reading error if a table lacks only a capacity, or a table of demand only its shifts.
  const hasReadingError = preview?.error && !preview.demand && preview.error.path !== "capacity";
  const missing =
    hasReadingError || options.parts ? missingPart(kind, marksOf(reading, kind)) : undefined;
  // A matrix with one row of weights needs no block of limits, since its limit can be typed as a
  // capacity.
  return missing?.id === "limits" && takesCapacity(reading) ? undefined : missing;
}
