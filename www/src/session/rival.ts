// The *rival* run: the same problem solved with the other rule for choosing pairs of limits. The
// chart draws its bounds beside those of the run on show.
import { computed, effect, signal } from "@preact/signals";
import type { Pairs, RunOptions } from "#wasm";
import type { PlainProblem } from "../model/plain";
import { rivalWorker } from "../solver/workers";
import { scene } from "./run";
import { problem, runOptions } from "./work";

/** The most milliseconds spent on the rival run. A longer one is charted only that far. */
const TIME_LIMIT_MS = 2000;

interface Rival {
  problem: PlainProblem;
  /** The options of the run on show, to which this is the rival. */
  options: RunOptions;
  /** The rival's own rule. */
  pairs: Pairs;
  /** The bound at the start and after each step. */
  bounds: number[];
  /** Whether it reached its end within `TIME_LIMIT_MS`. */
  ended: boolean;
}

const latest = signal<Rival | null>(null);
const hasRun = computed(() => scene.value !== null && !scene.value.failure);

/** Whether the user has asked to see both rules on the chart. */
export const comparing = signal(false);
/** The rival of the run on show. Null unless it has been asked for and has come. */
export const rival = computed(() => {
  const run = latest.value;
  return comparing.value && run?.problem === problem.value && run.options === runOptions.value
    ? run
    : null;
});

/** Starts a rival run whenever the problem or the options change while `comparing` is on. */
export function followRival(): void {
  effect(() => {
    if (!comparing.value || !hasRun.value) return;
    const shownRun = { problem: problem.value, options: runOptions.value };
    // "best" takes the strongest pair first, and "all" takes the pairs in turn, as the paper does.
    const pairs = shownRun.options.pairs === "best" ? "all" : "best";
    const { stop, shares } = shownRun.options;
    const running = new AbortController();
    rivalWorker
      .call("boundsOfRun", [shownRun.problem, { pairs, stop, shares }, TIME_LIMIT_MS], {
        signal: running.signal,
        resident: shownRun.problem,
      })
      .then(
        (result) => {
          latest.value = { ...shownRun, pairs, ...result };
        },
        () => {
          // If the rival cannot be computed, the switch for the comparison goes back to off.
          if (!running.signal.aborted) comparing.value = false;
        },
      );
    return () => running.abort();
  });
}
