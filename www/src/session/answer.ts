// The solver's answer to the current problem. The signals that hold it always describe that
// problem: an edit empties them at once.
import { computed, effect, signal } from "@preact/signals";
import type { Analysis, Progress, Solution } from "#wasm";
import { failureOf, type Failure } from "../solver/client";
import { runWorker, searchWorker, solveWorker } from "../solver/workers";
import { isLarge, type PlainProblem } from "../model/plain";
import { isPlanning } from "./view";
import { amendWork, problem, hasDrafts, work } from "./work";
import { withProgress, withResult, UNSEARCHED, type Search } from "../model/search";

/** The time limit of a search, in seconds, until the user asks it to go on. */
const SEARCH_SECONDS = 10;
/**
 * How long a large problem's analysis is held back so that its answer can come first, in
 * milliseconds. The picture and the run wait for the analysis.
 */
const HEAD_START_MS = 150;
/** The time that the page gets to paint that answer, in milliseconds: about two frames. */
const PAINT_MS = 30;
const MS_PER_SECOND = 1000;

/** All that is known so far of the answer to one problem. */
interface Answer {
  problem: PlainProblem;
  solution?: Solution;
  /**
   * Set once the fast engine has refused the problem as not convex, and a search has taken over.
   */
  search?: Search;
  failure?: Failure | undefined;
  progress?: Progress;
  cancelled?: true;
}

const latest = signal<Answer | null>(null);
const current = computed(() => (latest.value?.problem === problem.value ? latest.value : null));
const latestAnalysis = signal<{
  problem: PlainProblem;
  analysis?: Analysis;
  failure?: Failure;
} | null>(null);
const currentAnalysis = computed(() =>
  latestAnalysis.value?.problem === problem.value ? latestAnalysis.value : null,
);
/** Counts the presses of Try again, each of which solves the problem anew. */
const attempt = signal(0);
/** Aborts the solve or the search that is under way. */
let running = new AbortController();

/** The structure of the problem's matrix. It is found for every valid problem, convex or not. */
export const analysis = computed(() => currentAnalysis.value?.analysis ?? null);
/** The search's state. Null if there is no search, or the form has text that does not parse. */
export const search = computed(() => (hasDrafts.value ? null : (current.value?.search ?? null)));
/**
 * The solver's solution, or the best so far of a search. Null if there is none yet, or the form has
 * text that does not parse.
 */
export const solution = computed(() =>
  hasDrafts.value ? null : (current.value?.solution ?? search.value?.solution ?? null),
);
export const solverError = computed(
  () => current.value?.failure ?? currentAnalysis.value?.failure ?? null,
);
export const progress = computed(() => current.value?.progress ?? null);
export const cancelled = computed(() => current.value?.cancelled ?? false);
/** How many times the user has pressed Try again. An effect reads it to run again at each press. */
export const attempts = computed(() => attempt.value);

/**
 * Aborts the solve under way, and takes `answer` as what is known so far. Returns a function that
 * adds fields to that answer and publishes it, and that does nothing after the next abort.
 */
function beginAnswer(answer: Answer): (fields: Partial<Answer>) => void {
  running.abort();
  running = new AbortController();
  const stop = running.signal;
  return (fields) => {
    if (stop.aborted) return;
    answer = { ...answer, ...fields };
    latest.value = answer;
  };
}

/** Stops the solve or the search. A search keeps what it has found. */
export function cancelSolve(): void {
  const answer = current.peek() ?? { problem: problem.peek() };
  const update = beginAnswer(answer);
  update(
    answer.search?.solution
      ? { search: { ...answer.search, running: false } }
      : { cancelled: true, search: undefined },
  );
}

export function solveAgain(): void {
  attempt.value++;
}

/** Resumes a stopped search from its best selection so far, with no time limit. */
export function resumeSearch(): void {
  const answer = current.peek();
  if (answer?.search && !answer.search.running) void runSearch(answer, answer.search);
}

/** Saves a search's best selection with the user's own work, so that a reload does not lose it. */
function keepIncumbent(searched: PlainProblem, best: Solution | undefined): void {
  const shown = work.peek();
  // Only the user's own work has a slot, the place where it is saved. An example or a link has
  // none.
  const isOwnWork = shown.slot !== undefined && shown.problem === searched;
  if (isOwnWork && best && "x" in best && best.x) amendWork({ incumbent: Array.from(best.x) });
}

/** Runs a search that continues from `before`. `timeLimit` is in seconds. */
async function runSearch(answer: Answer, before: Search, timeLimit?: number): Promise<void> {
  const update = beginAnswer(answer);
  const initial = before.solution?.status === "stopped" ? before.solution.x : work.peek().incumbent;
  const startedAt = performance.now();
  const seconds = () => before.seconds + (performance.now() - startedAt) / MS_PER_SECOND;
  let searchState: Search = { ...before, running: true };
  update({ search: searchState, failure: undefined });
  try {
    const result = await searchWorker.call(
      "solve",
      [answer.problem, { method: "auto", timeLimit, initial }],
      {
        signal: running.signal,
        resident: answer.problem,
        onProgress: (report) => {
          searchState = withProgress(searchState, report, seconds());
          update({ search: searchState });
          keepIncumbent(answer.problem, report.solution);
        },
      },
    );
    update({ search: withResult(searchState, result, seconds()) });
    keepIncumbent(answer.problem, result);
  } catch (error) {
    update({ search: { ...searchState, running: false }, failure: failureOf(error) });
  }
}

/** Solves the problem with the fast engine, or starts a search if it is not convex. */
async function solveProblem(toSolve: PlainProblem): Promise<void> {
  const update = beginAnswer({ problem: toSolve });
  const { signal: stop } = running;
  update({});
  try {
    update({
      solution: await solveWorker.call("solve", [toSolve, { method: "auto" }], {
        signal: stop,
        resident: toSolve,
        onProgress: (report) => update({ progress: report }),
      }),
    });
  } catch (error) {
    const failure = failureOf(error);
    if (failure.code !== "not-convex" || stop.aborted) update({ failure });
    else void runSearch({ problem: toSolve }, UNSEARCHED, SEARCH_SECONDS);
  }
}

/** Analyses the problem's matrix. `answered` resolves when the fast engine has finished. */
async function analyse(
  toSolve: PlainProblem,
  answered: Promise<void>,
  stop: AbortSignal,
): Promise<void> {
  latestAnalysis.value = null;
  if (isLarge(toSolve)) {
    await Promise.race([answered, new Promise((resolve) => setTimeout(resolve, HEAD_START_MS))]);
    // The answer is painted before the worker takes a processor.
    await new Promise((resolve) => setTimeout(resolve, PAINT_MS));
  }
  try {
    latestAnalysis.value = {
      problem: toSolve,
      analysis: await runWorker.call("analyze", [toSolve], { signal: stop, resident: toSolve }),
    };
  } catch (error) {
    if (!stop.aborted) latestAnalysis.value = { problem: toSolve, failure: failureOf(error) };
  }
}

/** Solves the problem now and after each change. */
export function followProblem(): void {
  effect(() => {
    void attempts.value;
    // The planner of bookings solves the problem with a worker of its own.
    if (isPlanning.value) return running.abort();
    const analysing = new AbortController();
    void analyse(problem.value, solveProblem(problem.value), analysing.signal);
    return () => analysing.abort();
  });
}
