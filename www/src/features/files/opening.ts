// The state and the steps of opening a file, from the drop until the problem is on the page. The
// reader, in a worker, returns a preview: its account of how it read the file. The page's problem
// is not touched until the whole file has been read.
import { signal } from "@preact/signals";
import type { Answer, FileContent, Offer, Preview, ReadOptions } from "#wasm";
import { InputError } from "../../model/plain";
import { incomingList, isTooLarge, openRequest, type OpenRequest } from "../../session/incoming";
import { failureOf, type Failure } from "../../solver/client";
import type { AnswerPreview, ReadingRequest } from "../../solver/reading";
import { fileWorker } from "../../solver/workers";
import { findBackup } from "./backup";
import type { Kind } from "./guide/kinds";
import { openAsWork, openBackup, updatePlan } from "./landing";
import { findList, type FoundList } from "./lists";
import { mergeOptions } from "./options";
import { recallChoices, rememberChoices } from "./remembered";

/** The state of the file in the Open dialog: its content, its options and what was read so far. */
export interface Opening extends ReadingRequest {
  /** The latest preview, which lags behind `options` while `isBusy`. */
  readonly preview?: Preview | undefined;
  /** The answer to the problem of `preview`, once it has come. */
  readonly answer?: AnswerPreview | undefined;
  /** The error that a step threw. Errors that the reader finds in the file are in `preview`. */
  readonly failure?: Failure | undefined;
  /**
   * The reader's proposal to leave out cancelled rows. It is applied at once, and is kept here so
   * that the user can undo it.
   */
  readonly proposal?: Answer | undefined;
  /**
   * The readings that the reader suggests. They are set once it has failed to understand the table.
   */
  readonly offers?: readonly Offer[] | undefined;
  /** The kind of table that the user has chosen in the guide. */
  readonly kind?: Kind | undefined;
  /** Whether the options began as those chosen for an earlier file with the same headings. */
  readonly isRecalled?: boolean;
  /**
   * Whether the file holds a backup (see backup.ts) that is not used, since its cells were changed
   * after the export.
   */
  readonly hasStaleBackup?: boolean;
  /** The list of rooms, staff or shifts that the table seems to be, until the user declines it. */
  readonly list?: FoundList | undefined;
  /** Whether the file is being read or opened. */
  readonly isBusy: boolean;
}

/** Why a file was not even handed to the reader. */
export type Refusal = "tooLarge" | "notRead" | "severalFiles";

export const refusal = signal<Refusal | null>(null);
/** The file in the dialog, or `null` if there is none. */
export const opening = signal<Opening | null>(null);

/** Cancels the step that is under way. Only one runs at a time. */
let currentTask = new AbortController();
/** The number of requests made so far, which gives each its `id`. */
let requestCount = 0;

/** Cancels the step that is under way, and returns the abort signal for the next one. */
function restartTask(): AbortSignal {
  currentTask.abort();
  currentTask = new AbortController();
  return currentTask.signal;
}

/** Returns the file with other options and a new `id`, so that the worker reads it afresh. */
function withNewOptions(file: Opening, options: ReadOptions): Opening {
  requestCount++;
  return { ...file, options, id: requestCount, answer: undefined, failure: undefined };
}

function forgetFile(): void {
  restartTask();
  opening.value = null;
  refusal.value = null;
}

export function close(): void {
  forgetFile();
  openRequest.value = null;
}

function closeAndScrollToTop(): void {
  close();
  // The scroll waits a frame, until the closing dialog has given the focus back.
  requestAnimationFrame(() => scrollTo(0, 0));
}

function refuse(reason: Refusal): void {
  refusal.value = reason;
}

/** Starts to open what was dropped, chosen or pasted. With none of these, the chooser is shown. */
export async function start({ files = [], text }: OpenRequest): Promise<void> {
  forgetFile();
  if (text !== undefined) return readFirstTime(text, {});
  const [file] = files;
  if (!file) return;
  if (files.length > 1) return refuse("severalFiles");
  if (isTooLarge(file)) return refuse("tooLarge");
  const abortSignal = restartTask();
  opening.value = { id: 0, content: "", options: { name: file.name }, isBusy: true };
  const content = await file.arrayBuffer().catch(() => null);
  if (abortSignal.aborted) return;
  if (content) return readFirstTime(content, { name: file.name });
  forgetFile();
  refuse("notRead");
}

/**
 * Reads a file for the first time. A backup is restored at once, unless its workbook's cells were
 * changed after the export. A model (a file that is not a table) also opens at once if it has no
 * errors or notes. A table is always previewed first.
 */
function readFirstTime(content: FileContent, options: ReadOptions): Promise<void> {
  const file = withNewOptions({ id: 0, content, options, isBusy: true }, options);
  return runTask(file, async (abortSignal) => {
    const backup = await findBackup(content, abortSignal);
    if (backup && !backup.isEdited) {
      openBackup(backup.text);
      return closeAndScrollToTop();
    }
    let previewed = await withPreview({ ...file, hasStaleBackup: backup !== null }, abortSignal);
    const list = await findList(previewed, abortSignal);
    const recalled = recallChoices(previewed.preview);
    if (recalled) {
      const withRecalled = withNewOptions(previewed, { ...options, ...recalled });
      previewed = await withPreview({ ...withRecalled, isRecalled: true }, abortSignal);
    }
    const { layout, error, notes } = previewed.preview;
    if (layout || error || notes.length > 0)
      return showReading({ ...previewed, list }, abortSignal);
    await openAsWork(previewed, abortSignal);
    closeAndScrollToTop();
  });
}

/** Has the worker read the file with its options, and returns the file with that preview. */
async function withPreview(file: Opening, signal: AbortSignal) {
  const { id, content, options } = file;
  const preview = await fileWorker.call("previewFile", [{ id, content, options }], { signal });
  return { ...file, preview };
}

/**
 * Whether the reader cannot tell what the table is or where its parts are, so that the user must
 * point at them in the guide (guide/Guide.tsx).
 */
export function needsGuide({ cells, error, layout, answers }: Preview): boolean {
  // An error's `path` names the option that would settle it, such as "columns.start".
  if (!cells || !/^(layout|columns|needed)/.test(error?.path ?? "")) return false;
  // If the error is a question about a table whose layout is known, the buttons for its `answers`
  // are quicker than the guide.
  return layout === null || answers.length === 0;
}

/**
 * Shows a previewed file in the dialog, and then the answer to its problem. If the reader proposes
 * to leave out cancelled rows, the file is first read again without them.
 */
async function showReading(
  previewed: Opening & { preview: Preview },
  abortSignal: AbortSignal,
): Promise<void> {
  const { proposal } = previewed.preview;
  if (proposal && !previewed.proposal) {
    const proposed = withNewOptions(previewed, mergeOptions(previewed.options, proposal.options));
    return showReading(await withPreview({ ...proposed, proposal }, abortSignal), abortSignal);
  }
  const isNotUnderstood = !previewed.kind && needsGuide(previewed.preview);
  const offers = previewed.offers ?? (isNotUnderstood ? previewed.preview.offers : undefined);
  const shown = { ...previewed, offers, isBusy: false };
  opening.value = shown;
  if (previewed.preview.error) return;
  // This call is not cancelled, since ending the worker would lose the reading that it keeps.
  const answer = await fileWorker.call("previewAnswer", [previewed.id]).catch(() => undefined);
  if (!abortSignal.aborted) opening.value = { ...shown, list: opening.peek()?.list, answer };
}

/** Reads the file again with other options, after `delay` milliseconds with no further change. */
export function reread(file: Opening, options: ReadOptions, delay = 0): void {
  const next = withNewOptions(file, options);
  void runTask(next, async (abortSignal) => {
    if (delay > 0) await new Promise((resolve) => setTimeout(resolve, delay));
    await showReading(await withPreview(next, abortSignal), abortSignal);
  });
}

/**
 * Opens the file in place of the work on the page ("open"), or hands its requests to the plan on
 * the page ("update").
 */
export function accept(purpose: "open" | "update"): Promise<void> | undefined {
  const file = opening.peek();
  if (!file) return;
  return runTask(file, async (abortSignal) => {
    if (purpose === "open") {
      // The preview may belong to earlier options, if the user accepts before the next one arrives
      // or after a step failed. The file is then previewed again.
      const isStale = file.isBusy || file.failure !== undefined;
      await openAsWork(isStale ? await withPreview(file, abortSignal) : file, abortSignal);
    } else {
      // The plan keeps its own rooms, so any capacity will do.
      const options: ReadOptions = { ...file.options, capacity: 1, goal: "max" };
      await updatePlan(withNewOptions(file, options), abortSignal);
    }
    rememberChoices(file);
    closeAndScrollToTop();
  });
}

/** Hands the file to the plan or the roster on the page, as the list that it seems to be. */
export function acceptList(): void {
  const file = opening.peek();
  if (!file?.list) return;
  close();
  incomingList.value = { kind: file.list.kind, content: file.content, name: file.options.name };
}

/** Drops the guess that the file is a list, so that the dialog shows it as any other table. */
export function declineList(): void {
  const file = opening.peek();
  if (file) opening.value = { ...file, list: undefined };
}

/** Cancels the step that is under way and runs `task`. An error that it throws is shown. */
async function runTask(
  file: Opening,
  task: (abortSignal: AbortSignal) => Promise<void>,
): Promise<void> {
  const abortSignal = restartTask();
  opening.value = { ...file, isBusy: true };
  try {
    await task(abortSignal);
  } catch (error) {
    if (abortSignal.aborted) return;
    const failure: Failure =
      error instanceof InputError ? { code: "unreadable", text: error.text } : failureOf(error);
    opening.value = { ...file, failure, isBusy: false };
  }
}
