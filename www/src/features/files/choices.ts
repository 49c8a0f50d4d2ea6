// The actions by which the user changes how the file in the Open dialog is read. Each changes the
// reader's options, and the file is read again. An offer is a whole other reading that the reader
// suggests; an answer is one alternative to a single decision or error.
import type { Answer, Offer, ReadOptions } from "#wasm";
import { kindOfOffer, kindOfOptions, STARTING_OPTIONS, type Kind } from "./guide/kinds";
import { opening, reread, type Opening } from "./opening";
import { compactOptions, conditionsOf, mergeOptions, pickOptions, ROW_RULES } from "./options";
import { forgetChoices } from "./remembered";

/** How long typing must pause before the file is read again, in milliseconds. */
const TYPING_MS = 300;

/** The options that hold for a whole file, whichever of its sheets is read. */
const FILE_OPTIONS = ["name", "encoding", "dates", "decimal", "year", "until", "whole"] as const;
/** The options that hold for a sheet, whatever kind of table it is read as. */
const SHEET_OPTIONS = [...FILE_OPTIONS, "sheet", "hidden", "header"] as const;

/**
 * Sets options, and reads the file again after `delay` milliseconds. An option set to `undefined`
 * is inferred by the reader again.
 */
export function change(changes: ReadOptions, delay = 0): void {
  const file = opening.peek();
  if (file) reread(file, compactOptions({ ...file.options, ...changes }), delay);
}

/** Like `change`, but waits for a pause in typing before the file is read again. */
export const changeByTyping = (changes: ReadOptions) => change(changes, TYPING_MS);

/**
 * Sets the options that come of pointing at a part of the sheet. Pointing also confirms that the
 * table is of this `kind`.
 */
export function changeByPointing(kind: Kind, changes: ReadOptions): void {
  const file = opening.peek();
  if (!file) return;
  const options = { ...STARTING_OPTIONS[kind], ...file.options, ...changes };
  reread({ ...file, kind }, compactOptions(options));
}

/**
 * Reads the file with `options` and those of its present options that are named in `keptNames`. All
 * other choices are forgotten. `state` overrides fields of the dialog's state.
 */
function readAnew(
  keptNames: readonly (keyof ReadOptions)[],
  options: ReadOptions,
  state: Partial<Opening>,
  delay = 0,
): void {
  const file = opening.peek();
  if (!file) return;
  const fresh = { ...file, proposal: undefined, kind: undefined, isRecalled: false, ...state };
  reread(fresh, compactOptions({ ...pickOptions(file.options, keptNames), ...options }), delay);
}

export const chooseSheet = (sheet: string) =>
  readAnew(FILE_OPTIONS, { sheet }, { offers: undefined });

/** Sets the range of cells to read. A new range is a new table, so its columns are found afresh. */
export const typeCells = (cells: string) =>
  readAnew(
    [...SHEET_OPTIONS, "layout"],
    { cells: cells || undefined },
    { kind: opening.peek()?.kind },
    TYPING_MS,
  );

export const chooseKind = (kind: Kind) => readAnew(SHEET_OPTIONS, STARTING_OPTIONS[kind], { kind });

export const takeOffer = (offer: Offer) =>
  readAnew(SHEET_OPTIONS, offer.options, { kind: kindOfOffer(offer) });

/** Undoes all the user's choices, and forgets those remembered for tables with these headings. */
export function startOver(): void {
  const preview = opening.peek()?.preview;
  if (preview) forgetChoices(preview);
  readAnew(["name"], {}, { offers: undefined });
}

/**
 * Applies an answer's options. A new sheet drops all choices but `FILE_OPTIONS`, and a new layout
 * or range all but `SHEET_OPTIONS`.
 */
export function takeAnswer({ options }: Pick<Answer, "options">): void {
  const file = opening.peek();
  if (!file) return;
  if (options.sheet !== undefined) readAnew(FILE_OPTIONS, options, { offers: undefined });
  else if (options.layout ?? options.cells)
    readAnew(SHEET_OPTIONS, options, { kind: file.kind && kindOfOptions(options) });
  else reread(file, mergeOptions(file.options, options));
}

/** Removes from the options every `skip` or `only` condition that is listed in `dropped`. */
export function dropRules(dropped: ReadOptions): void {
  const options = opening.peek()?.options ?? {};
  const changes: ReadOptions = {};
  for (const rule of ROW_RULES) {
    const droppedConditions = conditionsOf(dropped, rule);
    changes[rule] = conditionsOf(options, rule).filter(
      (condition) => !droppedConditions.includes(condition),
    );
  }
  change(changes);
}
