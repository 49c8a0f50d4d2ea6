// Asks the solver to evaluate a split that the learner has made, in the lesson or in "Try it
// yourself". Those two use a worker of their own, so they never wait behind the page's problem or
// disturb its run.
import type { RunState } from "#wasm";
import type { PlainProblem } from "../../model/plain";
import { toShares, type Split } from "../../model/split";
import { boardWorker } from "../../solver/workers";

/** The first state of a run that starts from `split`: its bound, and each limit's choice. */
export async function stateOfSplit(
  problem: PlainProblem,
  split: Split,
  signal?: AbortSignal,
): Promise<RunState> {
  const options = { shares: toShares(split) };
  const maxSteps = 0;
  const { first } = await boardWorker.call("recordRun", [problem, options, maxSteps], { signal });
  return first;
}
