// Puts a file that has been read on the page. It becomes the work (the problem with its settings,
// see session/work.ts), in the view that suits it, or it updates the plan that is there.
import { batch } from "@preact/signals";
import type { Preview } from "#wasm";
import { toPlain } from "../../model/checking";
import { scheduleOf } from "../../model/schedule";
import { sourceOf, withRows } from "../../model/source";
import { sidesAsRead } from "../../model/tableau";
import { incoming } from "../../session/incoming";
import { workOfBackup } from "../../session/record-reading";
import { rosterOfDemand } from "../../session/roster";
import { openAtAnswer } from "../../session/run";
import { isPlanning, showView } from "../../session/view";
import { commit, hasDrafts, work, type Work } from "../../session/work";
import type { ReadingRequest } from "../../solver/reading";
import { fileWorker } from "../../solver/workers";

interface PreviewedFile extends ReadingRequest {
  readonly preview?: Preview | undefined;
}

/** Lets the browser paint and handle input between the steps of opening a large file. */
const yieldToBrowser = () => new Promise((resolve) => setTimeout(resolve));

/** Fetches the file's problem from the worker, and makes the work from it. */
async function workOf(file: PreviewedFile, signal: AbortSignal): Promise<Work> {
  const { id, content, options, preview } = file;
  const fromWorker = await fileWorker.call("takeProblem", [{ id, content, options }], { signal });
  await yieldToBrowser();
  const plainProblem = toPlain(fromWorker.problem);
  // Each item is linked to the row of the table that it came from, which has the same index.
  const problem = fromWorker.rows ? withRows(plainProblem, (index) => index) : plainProblem;
  await yieldToBrowser();
  const isGrid = preview?.layout === "tableau" || preview?.layout === "assignment";
  // The sides say which limits of a grid of costs are suppliers, and which are consumers.
  const sides = isGrid ? sidesAsRead(plainProblem) : undefined;
  const source = fromWorker.rows ? sourceOf(plainProblem, fromWorker.rows) : undefined;
  await yieldToBrowser();
  signal.throwIfAborted();
  return { problem, drafts: {}, options: {}, sides, source };
}

/** Shows a roster or bookings in the planner's view, and any other problem at its answer. */
function showWork(next: Work, hasBookings: boolean): void {
  const hasPeriods = hasBookings || next.problem.limits[0]?.period !== undefined;
  const isPlan = next.roster !== undefined || (hasPeriods && scheduleOf(next.problem) !== null);
  if (!isPlan) openAtAnswer(next.problem);
  batch(() => {
    commit(next);
    showView(isPlan ? "plan" : "workbench");
  });
}

/**
 * Replaces the work on the page with the file: a roster for a table of demand, or else a problem.
 */
export async function openAsWork(file: PreviewedFile, signal: AbortSignal): Promise<void> {
  const { preview, options } = file;
  const title = options.name?.replace(/\.\w+$/, "") ?? "";
  const next = preview?.demand
    ? await rosterOfDemand(preview.demand, preview.shifts, title, signal)
    : await workOf(file, signal);
  signal.throwIfAborted();
  // A knapsack is a table of requests too, but it has no periods, and so makes no plan.
  showWork(next, preview?.layout === "requests" && preview.periods !== null);
}

/** Restores the work from a backup's text and shows it. Throws an `InputError` if it cannot. */
export function openBackup(text: string): void {
  const restored = workOfBackup(text);
  showWork(restored, restored.source !== undefined || restored.planning !== undefined);
}

/** Whether the page shows bookings that a table of requests could update. */
export const hasPlanOnPage = () =>
  isPlanning.value && !hasDrafts.value && scheduleOf(work.value.problem) !== null;

/** Whether a table has the same headings as the table that the plan on the page was read from. */
export function isCopyOfPlan({ columns }: Preview): boolean {
  const header = work.value.source?.header ?? [];
  return (
    header.length > 0 && columns.every(({ heading }, index) => heading === (header[index] ?? ""))
  );
}

/** Hands a table's requests to the plan on the page, which shows what they would change. */
export async function updatePlan(file: PreviewedFile, signal: AbortSignal): Promise<void> {
  incoming.value = { work: await workOf(file, signal), name: file.options.name ?? "" };
}
