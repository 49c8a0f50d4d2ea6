// The decomposition's run on the current problem. This file fetches the step that `stepNumber` asks
// for from a worker. It also *scouts*: it runs ahead of that step in the background, to chart the
// bounds to come. A step's *frames* are the states that its animation passes through.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Analysis, RunOptions } from "#wasm";
import { failureOf, type Failure } from "../solver/client";
import { runWorker } from "../solver/workers";
import type { Point } from "../model/trace";
import type { StepView } from "../solver/runs";
import { analysis, attempts } from "./answer";
import { editing } from "./editing";
import { isLarge, type PlainProblem } from "../model/plain";
import {
  mayChoosePairOrder,
  longRunning,
  problem,
  runOptions,
  stepNumber,
  hasDrafts,
} from "./work";

/**
 * The largest problem whose frames hold every limit. It caps both the ones in the matrix, and the
 * items and limits together.
 */
const MAX_ONES_IN_DETAIL = 12_000;
/**
 * The length of one slice of scouting, in milliseconds. It is short, so that a step that the user
 * asks for never waits long.
 */
const SLICE_MS = 40;
/**
 * The most slices of scouting done unasked. A longer run is charted only as far as the user goes.
 */
const MAX_UNASKED_SLICES = 50;
/**
 * The most steps of a run that takes pairs of limits in the paper's order. If the user's own
 * problem needs more, the page runs it again with the best pairs first.
 */
const MAX_STEPS_IN_PAPER_ORDER = 50;

/** All that a picture is drawn from. */
export interface Scene extends StepView {
  problem: PlainProblem;
  options: RunOptions;
  analysis: Analysis;
  /** Whether the frames hold every limit, and so can be drawn. */
  hasEveryLimit: boolean;
  /** Why the method does not run on this problem, if it does not. */
  failure?: Failure;
}

/**
 * Whether the problem is not convex, so that the scene has no run and shows a search's selection.
 */
export const isSearched = (shown: Scene | null): boolean => shown?.failure?.code === "not-convex";

const latest = signal<Scene | null>(null);
const points = signal<readonly Point[]>([]);
/** The number of the latest run, by which the worker tells runs apart. */
let lastRunId = 0;

/** The last scene, which stays on the page, dimmed, while its successor is made. */
export const lastScene = computed(() => latest.value);
/**
 * The scene of the current problem and options. Null until it arrives, and while the form has text
 * that does not parse.
 */
export const scene = computed(() => {
  const last = latest.value;
  return last?.problem === problem.value && last.options === runOptions.value && !hasDrafts.value
    ? last
    : null;
});
/** The known steps of `lastScene`'s run, by number. */
export const trace = computed(() => points.value);
/** The first known step that leaves an item of positive value with a share below zero, or −1. */
export const firstNegativeStep = computed(() => points.value.findIndex(({ negative }) => negative));
/** The number of the run's last step, once it is known. */
export const lastStep = computed(() =>
  points.value.at(-1)?.kind === "done" ? points.value.length - 1 : null,
);
/** Whether the user has asked for the end of the run, and it has not been reached yet. */
export const seekingEnd = signal(false);

/** The problem that was opened last for its answer, and not to watch its steps. */
export const openedForAnswer = signal<PlainProblem | null>(null);
/** The problem whose run is to jump to its end when it starts. It is cleared at that jump. */
let pendingJumpToEnd: PlainProblem | null = null;

/** Makes a problem that is about to be opened land on its answer, and not on step 0. */
export function openAtAnswer(opened: PlainProblem): void {
  openedForAnswer.value = opened;
  pendingJumpToEnd = opened;
}

/** Resolves once the user wants another step, opens or closes the form, or `stop` is aborted. */
function nextUserRequest(stop: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const request = () => `${stepNumber.value} ${seekingEnd.value} ${editing.value}`;
    const initialRequest = untracked(request);
    const wake = () => {
      dispose();
      stop.removeEventListener("abort", wake);
      resolve();
    };
    const dispose = effect(() => {
      if (request() !== initialRequest) wake();
    });
    stop.addEventListener("abort", wake);
  });
}

/**
 * Keeps `latest` at the step that the user wants, and scouts ahead when idle, until `stop` is
 * aborted.
 */
async function driveRun(
  subject: Pick<Scene, "problem" | "options" | "analysis">,
  stop: AbortSignal,
): Promise<void> {
  lastRunId += 1;
  const id = lastRunId;
  const callOptions = { signal: stop };
  const { items, limits } = subject.problem;
  const hasEveryLimit =
    Math.max(subject.analysis.ones, items.length + limits.length) <= MAX_ONES_IN_DETAIL;
  let knownSteps: Point[] = [];
  let shownStep: number | null = null;
  let sliceCount = 0;

  // A worker that was restarted has lost the run, and answers null. It is then opened again.
  const open = () =>
    runWorker.call("openRun", [id, subject.problem, subject.options, hasEveryLimit], {
      ...callOptions,
      resident: subject.problem,
    });
  const scout = async () => {
    const found = await runWorker.call(
      "scoutRun",
      [id, knownSteps.length - 1, SLICE_MS],
      callOptions,
    );
    if (!found) return open();
    knownSteps = knownSteps.concat(found);
    sliceCount++;
    if (shownStep !== null) points.value = knownSteps;
  };
  const show = async (number: number) => {
    const view = await runWorker.call("viewOfRun", [id, number], callOptions);
    if (!view) return open();
    shownStep = number;
    batch(() => {
      points.value = knownSteps;
      latest.value = { ...subject, hasEveryLimit, ...view };
    });
  };
  const hasEnded = () => knownSteps.at(-1)?.kind === "done";
  const isLong = () => knownSteps.length - 1 > MAX_STEPS_IN_PAPER_ORDER;
  // Scouting pauses while a large problem is edited: the chart is hidden then, and the next key
  // press needs the processor.
  const isBeingTyped = () => editing.peek() && isLarge(subject.problem);

  try {
    knownSteps = [await open()];
    if (!subject.options.shares && mayChoosePairOrder(subject.problem, subject.options)) {
      while (!hasEnded() && !isLong()) await scout();
      if (isLong()) {
        // This changes the run's options, which starts a new run with the best pairs first.
        longRunning.value = subject.problem;
        return;
      }
    }
    // A problem too large for frames shows its answer at every step, so it need not jump to the
    // end.
    if (pendingJumpToEnd === subject.problem) {
      pendingJumpToEnd = null;
      seekingEnd.value = hasEveryLimit;
    }
    while (!stop.aborted) {
      const last = knownSteps.length - 1;
      if (hasEnded() && (seekingEnd.peek() || stepNumber.peek() > last)) {
        batch(() => {
          seekingEnd.value = false;
          stepNumber.value = last;
        });
      }
      const requestedStep = stepNumber.peek();
      const isFarOff = requestedStep > last || seekingEnd.peek();
      const mayScout = isFarOff || (sliceCount < MAX_UNASKED_SLICES && !isBeingTyped());
      if (!isFarOff && requestedStep !== shownStep) await show(requestedStep);
      else if (shownStep === null && sliceCount >= MAX_UNASKED_SLICES) await show(0);
      else if (!hasEnded() && mayScout) await scout();
      else await nextUserRequest(stop);
    }
  } catch (error) {
    if (stop.aborted) return;
    const failure = failureOf(error);
    batch(() => {
      seekingEnd.value = false;
      points.value = [];
      latest.value = { ...subject, hasEveryLimit, number: 0, step: null, frames: [], failure };
    });
  }
}

/** Starts a run now and after each change of the problem or the options. */
export function followRun(): void {
  effect(() => {
    // Reading this signal starts the run again at each press of Try again.
    void attempts.value;
    const subject = analysis.value && {
      problem: problem.value,
      options: runOptions.value,
      analysis: analysis.value,
    };
    if (!subject) return;
    const running = new AbortController();
    void driveRun(subject, running.signal);
    return () => {
      running.abort();
      seekingEnd.value = false;
    };
  });
}
