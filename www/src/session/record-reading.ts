// Reads a *record*: the JSON text that record.ts writes for saved work and for backups. This file
// is loaded on first use.
import { withPins, type Pins } from "../model/pins";
import { toPlain } from "../model/checking";
import { InputError, isRecord } from "../model/plain";
import { unpackPlanning } from "../model/planning";
import { toRoster } from "../model/roster";
import { sourceOf, withRows, type Source } from "../model/source";
import { RECORD_VERSION } from "./record";
import type { Work } from "./work";

/** The work as it is stored. A backup that the command wrote has no drafts and no options. */
interface WorkRecord extends Partial<Omit<Work, "example" | "slot" | "planning">> {
  version: number;
  /** For each item, the index of its row in `source`, the table that it was read from. */
  rows?: (number | null)[];
  pins?: Pins;
  planning?: unknown;
}

const damagedBackup = () =>
  new InputError({
    en: "The backup in this file is damaged, or comes from a newer version of this page.",
    ru: "Резервная копия в этом файле повреждена или создана более новой версией страницы.",
  });

/**
 * The work in a record. `table` is the JSON of the table that it was read from, if that is stored
 * apart. Throws if the text is not a record.
 */
export function workOfRecord(text: string, table?: string): Work {
  const { version, rows, pins, planning, ...record } = JSON.parse(text) as WorkRecord;
  if (version !== RECORD_VERSION) throw damagedBackup();
  const source = rows && (table ? (JSON.parse(table) as Source) : record.source);
  const pinned = withPins(toPlain(record.problem), pins);
  const problem = source ? withRows(pinned, (index) => rows?.[index]) : pinned;
  return {
    drafts: {},
    options: {},
    ...record,
    problem,
    // A backup from the command lacks `facts`, the items' fields as first read. Its items are
    // unedited, with a row each, so the facts are taken from them.
    source: source && (source.facts ? source : sourceOf(problem, source)),
    roster: record.roster && toRoster(record.roster),
    ...(planning !== undefined && unpackPlanning(problem, planning)),
  };
}

const isText = (value: unknown) => typeof value === "string";
const isListOf = (value: unknown, accepts: (entry: unknown) => boolean) =>
  Array.isArray(value) && value.every(accepts);
const isRow = (row: unknown) => row === null || isListOf(row, isText);

const isSource = ({ header, rows, facts }: Source) =>
  isListOf(header, isText) && isListOf(rows, isRow) && isListOf(facts, isRow);

const isDraft = (draft: unknown) =>
  isRecord(draft) && isText(draft["text"]) && isRecord(draft["fault"]);

/** Whether a file's text is what `backupOf` gives, as opposed to a problem. */
export const isBackup = (text: string) => /^\s*\{\s*"version":\s*\d+,\s*"problem":/.test(text);

/**
 * The work in the text that `backupOf` gave. That text comes from a file, so it is checked, and the
 * work gets a new slot. Throws an `InputError`.
 */
export function workOfBackup(text: string): Work {
  try {
    const { problem, drafts, source, roster, planning } = workOfRecord(text);
    const isWellFormed = (!source || isSource(source)) && Object.values(drafts).every(isDraft);
    if (!isWellFormed) throw damagedBackup();
    return { problem, drafts, source, roster, planning, options: {} };
  } catch {
    throw damagedBackup();
  }
}
