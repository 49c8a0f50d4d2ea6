// The state that the matrix views share: the last analysis, and the order in which the rows and
// columns are shown.
import { computed, signal } from "@preact/signals";
import type { Analysis, Submatrix } from "#wasm";
import { analysis, solverError } from "../../session/answer";
import type { PlainProblem } from "../../model/plain";
import { problem } from "../../session/work";

/** A problem with the solver's analysis of its matrix. */
export interface Analysed {
  problem: PlainProblem;
  analysis: Analysis;
}

let lastAnalysed: Analysed | null = null;

/**
 * The last problem analysed, or `null` before the first and after an error. It outlives an edit
 * until the next analysis comes, so that the views do not flicker.
 */
export const analysed = computed((): Analysed | null => {
  if (analysis.value) {
    if (lastAnalysed?.analysis !== analysis.value)
      lastAnalysed = { problem: problem.value, analysis: analysis.value };
  } else if (solverError.value) {
    lastAnalysed = null;
  }
  return lastAnalysed;
});

/** Whether the analysis is of the problem as it stands now. */
export const isFresh = computed(() => analysed.value?.problem === problem.value);

/** Maps each problem that was made by toggling cells to its origin. */
const origins = new WeakMap<PlainProblem, PlainProblem>();

/**
 * A problem's origin: the problem that it came from by toggled cells alone, or else itself.
 * Problems with the same origin number their limits and items alike.
 */
export const originOf = (edited: PlainProblem): PlainProblem => origins.get(edited) ?? edited;

/** Records that `after` is `before` with one cell toggled. */
export function recordToggle(before: PlainProblem, after: PlainProblem): void {
  origins.set(after, originOf(before));
}

/**
 * The order in which the rows and columns are shown, or `null` for the given order. It holds only
 * for problems with this `origin`, so toggling a cell keeps it and any other edit ends it.
 */
export const shownOrder = signal<{ order: Submatrix; origin: PlainProblem } | null>(null);

/** Shows a problem's matrix in another order. The problem itself is not changed. */
export function slideTo(order: Submatrix, shown: PlainProblem): void {
  shownOrder.value = { order, origin: originOf(shown) };
}
