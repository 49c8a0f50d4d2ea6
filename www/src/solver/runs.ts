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
  let open: { id: number; scout: Run; scouted?: Step; viewer: Run; viewed?: RunState } | null = null;

  return {
    openRun(id: number, problem: Problem, options: RunOptions): Point {
      open?.scout.free();
      open?.viewer.free();
      open = null;
      open = { id, scout: start(problem, options), viewer: start(problem, options) };
      const { bound, best } = inspect(open.viewer);
      return { kind: "start", bound, best };
    },

    /** The steps after step `known`, for about `milliseconds` or until the run ends. */
    scoutRun(id: number, known: number, milliseconds: number): Point[] | null {
      if (open?.id !== id) return null;
      if ((open.scouted?.number ?? 0) !== known) seek(open.scout, known);
      const points: Point[] = [];
      const until = performance.now() + milliseconds;
      do {
        open.scouted = step(open.scout);
        points.push({ kind: open.scouted.kind, bound: open.scouted.bound, best: open.scouted.best });
      } while (open.scouted.kind !== "done" && performance.now() < until);
      return points;
    },

    /** The states cost time in proportion to the ones, so they come only if `detailed`. */
    frameOfRun(id: number, number: number, detailed: boolean): Frame | null {
      if (open?.id !== id) return null;
      const { viewer, scouted, viewed } = open;
      if (!detailed)
        return { number, step: scouted?.number === number ? scouted : seek(viewer, number), before: null, after: null };
      // Seeking the step that a Run already stands at would replay it.
      const follows = viewed?.step === number - 1;
      if (number > 0 && !follows) seek(viewer, number - 1);
      const before = follows ? viewed : number > 0 ? inspect(viewer) : null;
      const taken = seek(viewer, number);
      open.viewed = inspect(viewer);
      return { number, step: taken, before, after: open.viewed };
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
