// The fast engine's answer to the current problem. Whatever is here belongs to that problem: an edit empties it at once.
import { computed, effect, signal } from "@preact/signals";
import type { Analysis, Progress, Solution } from "#wasm";
import { failureOf, solver, type Failure } from "../solver/client";
import type { PlainProblem } from "./plain";
import { problem, unfinished } from "./problem";

interface Answer {
  problem: PlainProblem;
  analysis?: Analysis;
  solution?: Solution;
  failure?: Failure;
  progress?: Progress;
  cancelled?: true;
}

const latest = signal<Answer | null>(null);
const current = computed(() => (latest.value?.problem === problem.value ? latest.value : null));
const attempt = signal(0);
let running = new AbortController();

/** Set for every valid problem, convex or not. */
export const analysis = computed(() => current.value?.analysis ?? null);
export const solution = computed(() => (unfinished.value ? null : (current.value?.solution ?? null)));
export const solverError = computed(() => current.value?.failure ?? null);
export const progress = computed(() => current.value?.progress ?? null);
export const cancelled = computed(() => current.value?.cancelled ?? false);

export function cancelSolve(): void {
  running.abort();
  latest.value = { ...current.value, problem: problem.value, cancelled: true };
}

export function solveAgain(): void {
  attempt.value++;
}

export const attempts = computed(() => attempt.value);

async function answer(asked: PlainProblem, { signal }: AbortController): Promise<void> {
  let known: Answer = { problem: asked };
  const learn = (news: Partial<Answer>) => {
    if (!signal.aborted) latest.value = known = { ...known, ...news };
  };
  learn({});
  try {
    learn({ analysis: await solver.call("analyze", [asked], { signal }) });
    learn({ solution: await solver.call("solve", [asked, {}], { signal, onProgress: (now) => learn({ progress: now }) }) });
  } catch (error) {
    learn({ failure: failureOf(error) });
  }
}

/** Solves the problem now and after each change. */
export function followProblem(): void {
  effect(() => {
    void attempts.value;
    running.abort();
    running = new AbortController();
    void answer(problem.value, running);
  });
}
