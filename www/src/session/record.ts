/**
 * Writes the work (the problem and all that goes with it) as JSON text, for saving and for backups.
 * docs/links.md gives the format, and record-reading.ts reads it.
 */
import { pinsOf } from "../model/pins";
import { toCompact } from "../model/plain";
import { packPlanning } from "../model/planning";
import { rowOf } from "../model/source";
import type { Work } from "./work";

/** The version of the format in which work is stored. */
export const RECORD_VERSION = 1;

function fieldsOf(work: Work) {
  // Every other field of the work is plain JSON, and is kept without being named here.
  const { problem, source, planning, example: _example, slot: _slot, ...rest } = work;
  return {
    version: RECORD_VERSION,
    problem: toCompact(problem),
    ...rest,
    rows: source && problem.items.map(rowOf),
    pins: pinsOf(problem),
    planning: packPlanning(problem, planning),
  };
}

/** The work without the table that it was read from, which seldom changes and is stored apart. */
export const recordOf = (work: Work): string => JSON.stringify(fieldsOf(work));

/** The whole work, with the table that it was read from. */
export const backupOf = (work: Work): string =>
  JSON.stringify({ ...fieldsOf(work), source: work.source });
