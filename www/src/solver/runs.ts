// The worker's side of a *run*: the decomposition, taken step by step. A step's *frames* are the
// states that its animation passes through.
//
// The worker holds two `Run`s of one problem. The *scout* goes ahead to chart the whole run, and
// the *viewer* stays at the step on the page, so that neither loses its place. Most edits are
// followed by another edit and not by a step, so the viewer is started only when a step is asked
// for.
import type * as Wasm from "#wasm-lean";
import type { Frame, Problem, Run, RunOptions, RunState, Settled, Step } from "#wasm-lean";
import { hasNegativeShare, type Point } from "../model/trace";

/** One step as the page shows it. Step 0, the first split, has no `step` and one frame. */
export interface StepView {
  number: number;
  step: Step | null;
  frames: Frame[];
}

interface OpenRun {
  id: number;
  problem: Problem;
  options: RunOptions;
  /**
   * Whether its frames hold every limit. Such frames take time in proportion to the number of
   * nonzero entries in the matrix.
   */
  hasAllLimits: boolean;
  firstFrames: Frame[];
  scout: Run;
  /** The scout's last step. */
  lastScoutStep?: Step;
  viewer?: Run;
}

/** The bound after a step. After the last step of a solved run, that is the optimum. */
const boundAt = (step: Step) =>
  step.kind === "done" && step.solution.status === "optimal" ? step.solution.objective : step.bound;

/** The value of an item, numbered from 1, whether the items are columns, objects or numbers. */
function valueIn({ items }: Problem, item: number): number {
  const entry = "value" in items ? items.value[item - 1]! : items[item - 1]!;
  return typeof entry === "number" ? entry : entry.value;
}

export type RunCalls = ReturnType<typeof runCalls>;

/**
 * The worker's functions for stepping through a run. Those that take the `id` of an open run return
 * `null` if the worker does not hold that run, as after a restart.
 */
export function runCalls({
  start,
  step,
  seek,
  inspect,
  settle,
  frames,
}: Pick<typeof Wasm, "start" | "step" | "seek" | "inspect" | "settle" | "frames">) {
  let current: OpenRun | null = null;

  return {
    /** Starts a run in place of the open one, and returns its figures before the first step. */
    openRun(id: number, problem: Problem, options: RunOptions, hasAllLimits: boolean): Point {
      current?.scout.free();
      current?.viewer?.free();
      current = null;
      const scout = start(problem, options);
      current = {
        id,
        problem,
        options,
        hasAllLimits,
        scout,
        firstFrames: frames(scout, hasAllLimits),
      };
      const { bound, best } = current.firstFrames[0]!.state;
      return { kind: "start", bound, best };
    },

    /** The figures of the steps after `lastKnownStep`, for about `milliseconds` or to the end. */
    scoutRun(id: number, lastKnownStep: number, milliseconds: number): Point[] | null {
      if (current?.id !== id) return null;
      if ((current.lastScoutStep?.number ?? 0) !== lastKnownStep)
        seek(current.scout, lastKnownStep);
      const { problem } = current;
      const points: Point[] = [];
      const deadline = performance.now() + milliseconds;
      do {
        const takenStep = step(current.scout);
        current.lastScoutStep = takenStep;
        const negative = hasNegativeShare(takenStep, (item) => valueIn(problem, item));
        points.push({
          kind: takenStep.kind,
          bound: boundAt(takenStep),
          best: takenStep.best,
          negative,
        });
      } while (current.lastScoutStep.kind !== "done" && performance.now() < deadline);
      return points;
    },

    /** The step with this number, and its frames. */
    viewOfRun(id: number, number: number): StepView | null {
      if (current?.id !== id) return null;
      const { scout, lastScoutStep, hasAllLimits } = current;
      if (number === 0) return { number, step: null, frames: current.firstFrames };
      if (lastScoutStep?.number === number)
        return { number, step: lastScoutStep, frames: frames(scout, hasAllLimits) };
      current.viewer ??= start(current.problem, current.options);
      const takenStep = seek(current.viewer, number);
      return { number, step: takenStep, frames: frames(current.viewer, hasAllLimits) };
    },

    /**
     * Makes a separate run for about `milliseconds`, and returns its bound at the start and after
     * each step, and whether it ended.
     */
    boundsOfRun(
      problem: Problem,
      options: RunOptions,
      milliseconds: number,
    ): { bounds: number[]; ended: boolean } {
      const run = start(problem, options);
      try {
        const bounds = [inspect(run).bound];
        const deadline = performance.now() + milliseconds;
        while (performance.now() < deadline) {
          const takenStep = step(run);
          bounds.push(boundAt(takenStep));
          if (takenStep.kind === "done") return { bounds, ended: true };
        }
        return { bounds, ended: false };
      } finally {
        run.free();
      }
    },

    /**
     * Makes a separate run of up to `maxSteps` steps, and returns them with the states before and
     * after them.
     */
    recordRun(
      problem: Problem,
      options: RunOptions,
      maxSteps: number,
    ): { first: RunState; last: RunState; steps: Step[]; settled: Settled | null } {
      const run = start(problem, options);
      try {
        const first = inspect(run);
        const steps: Step[] = [];
        while (steps.length < maxSteps && steps.at(-1)?.kind !== "done") steps.push(step(run));
        return { first, last: inspect(run), steps, settled: settle(run) };
      } finally {
        run.free();
      }
    },
  };
}
