// The worker's side of a run. It holds two Runs of one problem: the scout goes ahead to chart the whole run,
// and the viewer stays at the step on the page, so that neither undoes the other's place.
import type * as Wasm from "#wasm-lean";
import type { Problem, Run, RunOptions, RunState, Step } from "#wasm-lean";

/** A step as the chart needs it. */
export interface Point {
  kind: Step["kind"] | "start";
  bound: number;
  best: number | null;
}

/** A step with the states on both sides of it. Step 0, the equal split, has only `after`. */
export interface Frame {
  number: number;
  step: Step | null;
  before: RunState | null;
  after: RunState | null;
}

export type RunCalls = ReturnType<typeof runCalls>;

/** Each call on an open run gives `null` in a worker that does not hold run `id`, as after a restart. */
export function runCalls({ start, step, seek, inspect }: Pick<typeof Wasm, "start" | "step" | "seek" | "inspect">) {
  let open: { id: number; scout: Run; scouted: number; viewer: Run } | null = null;

  return {
    openRun(id: number, problem: Problem, options: RunOptions): Point {
      open?.scout.free();
      open?.viewer.free();
      open = null;
      open = { id, scout: start(problem, options), scouted: 0, viewer: start(problem, options) };
      const { bound, best } = inspect(open.viewer);
      return { kind: "start", bound, best };
    },

    /** The steps after step `known`, for about `milliseconds` or until the run ends. */
    scoutRun(id: number, known: number, milliseconds: number): Point[] | null {
      if (open?.id !== id) return null;
      if (open.scouted !== known) seek(open.scout, known);
      const points: Point[] = [];
      const until = performance.now() + milliseconds;
      do {
        const { kind, bound, best } = step(open.scout);
        points.push({ kind, bound, best });
      } while (points.at(-1)?.kind !== "done" && performance.now() < until);
      open.scouted = known + points.length;
      return points;
    },

    /** The states cost time in proportion to the ones, so they come only if `detailed`. */
    frameOfRun(id: number, number: number, detailed: boolean): Frame | null {
      if (open?.id !== id) return null;
      if (!detailed) return { number, step: seek(number === open.scouted ? open.scout : open.viewer, number), before: null, after: null };
      const stateAt = (run: Run, at: number) => ({ step: seek(run, at), state: inspect(run) });
      const before = number > 0 ? stateAt(open.viewer, number - 1).state : null;
      const after = stateAt(open.viewer, number);
      return { number, step: after.step, before, after: after.state };
    },

    /** A run's first state and up to `most` of its steps, apart from the open run. */
    recordRun(problem: Problem, options: RunOptions, most: number): { first: RunState; steps: Step[] } {
      const run = start(problem, options);
      try {
        const first = inspect(run);
        const steps: Step[] = [];
        while (steps.length < most && steps.at(-1)?.kind !== "done") steps.push(step(run));
        return { first, steps };
      } finally {
        run.free();
      }
    },
  };
}
