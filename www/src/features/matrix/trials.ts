// Times each method on a problem, in a worker. A trial is the result of timing one method.
import type { Solution } from "#wasm";
import type { PlainProblem } from "../../model/plain";
import { failureOf, type Failure } from "../../solver/client";
import { simplexWorker } from "../../solver/workers";

/**
 * The solver's options for each method that is timed. The decomposition appears twice, once for
 * each rule of choosing pairs.
 */
const OPTIONS = {
  decomposition: { method: "decomposition", pairs: "all" },
  strongest: { method: "decomposition", pairs: "best" },
  simplex: { method: "simplex" },
  flow: { method: "flow" },
} as const;

export type Method = keyof typeof OPTIONS;
/** The methods, from the one that is usually slowest to the fastest. */
export const METHODS = Object.keys(OPTIONS) as Method[];

/** The time that one run of a method may take. */
export const TIME_LIMIT_SECONDS = 10;
/** The most times that a quick method is run. Its best time counts. */
const MAX_REPEATS = 20;
/** The time after which a method is not run again, in milliseconds. */
const REPEAT_FOR_MS = 200;

/** A method's answer and its best time in milliseconds, or why it gave none. */
export type Trial =
  | { solution: Solution; ms: number; failure?: undefined }
  | { solution?: undefined; ms?: undefined; failure: Failure };

/** The trials so far, and the method that is running now. */
export interface Trials {
  problem: PlainProblem;
  done: Partial<Record<Method, Trial>>;
  running?: Method;
}

async function runTrial(
  problem: PlainProblem,
  method: Method,
  signal: AbortSignal,
): Promise<Trial> {
  const options = { ...OPTIONS[method], timeLimit: TIME_LIMIT_SECONDS };
  try {
    // Solve an empty problem first, so that starting the worker does not count in the time.
    await simplexWorker.call("solve", [{ items: [], limits: [] }, options], { signal });
    const deadline = performance.now() + REPEAT_FOR_MS;
    let bestMs = Infinity;
    for (let run = 1; ; run++) {
      const startTime = performance.now();
      const solution = await simplexWorker.call("solve", [problem, options], { signal });
      bestMs = Math.min(bestMs, performance.now() - startTime);
      if (run === MAX_REPEATS || performance.now() > deadline) return { solution, ms: bestMs };
    }
  } catch (error) {
    return { failure: failureOf(error) };
  }
}

/** Runs the methods in turn, and reports before and after each. */
export async function runTrials(
  problem: PlainProblem,
  signal: AbortSignal,
  report: (trials: Trials) => void,
): Promise<void> {
  let done: Trials["done"] = {};
  // The fastest method runs first, so that there is soon something to see.
  for (const method of METHODS.toReversed()) {
    report({ problem, done, running: method });
    done = { ...done, [method]: await runTrial(problem, method, signal) };
    if (signal.aborted) return;
  }
  report({ problem, done });
}
