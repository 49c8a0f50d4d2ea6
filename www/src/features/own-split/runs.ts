// Runs the decomposition to its end, so that "Try it yourself" can compare the learner's split with
// the method's.
import type { RunOptions, RunState } from "#wasm";
import type { PlainProblem } from "../../model/plain";
import { boardWorker } from "../../solver/workers";

/** A run is followed for at most this many steps. Few small problems need a tenth of them. */
export const MAX_STEPS = 2000;

export interface WholeRun {
  /** The state before any step. */
  first: RunState;
  /** The final state, which proves the optimum. It is missing if the run did not reach one. */
  last?: RunState;
  /**
   * The number of steps to `last`. It is missing whenever `last` is, as after `MAX_STEPS` steps.
   */
  steps?: number;
}

/**
 * Runs the method to its proof. `options.pairs` is the rule that chooses each pair of limits, and
 * `options.shares` is the starting split, which by default is the equal one.
 */
export async function wholeRun(
  problem: PlainProblem,
  options: Pick<RunOptions, "pairs" | "shares">,
  signal: AbortSignal,
): Promise<WholeRun> {
  const run = await boardWorker.call("recordRun", [problem, options, MAX_STEPS], { signal });
  const { first, settled, steps } = run;
  return settled ? { first, last: settled, steps: steps.length } : { first };
}
