// Chooses the kind of drawing for the current *scene* (a problem at one step of its run; see
// run.ts), and holds the user's options for it.
import { computed, signal } from "@preact/signals";
import { hasWeights, isWeighted, membersOf, runsHeld, runsOf } from "../model/incidence";
import { isByColumns, type PlainProblem } from "../model/plain";
import { work } from "./work";
import { isSearched, lastScene } from "./run";
import { apparentSides, readTableau } from "../model/tableau";

/**
 * The kinds of drawing: one knapsack being filled, a grid of suppliers and consumers, items as bars
 * along the limits, the matrix itself, and a summary for when no other fits.
 */
export type View = "packing" | "tableau" | "timeline" | "staircase" | "overview";

/** The largest problem drawn as a matrix. Past that, marks are too small, and too many to move. */
const MAX_STAIRCASE = { items: 400, limits: 80 };
/** The largest problem whose run is drawn as a timeline. */
const MAX_TIMELINE = { items: 400, limits: 200 };
/**
 * The largest searched problem drawn as a packing or a timeline. It may have more items, since with
 * no run nothing moves, and an item is one mark.
 */
const MAX_SEARCHED = { items: 1000, limits: 200 };
/** The most suppliers, and the most consumers, in a tableau. */
const MAX_TABLEAU_SIDE = 30;

/** Whether the user has asked for the matrix in place of the drawing that suits best. */
export const prefersMatrix = signal(false);
/** Whether cells stay large enough to show numbers, so that the picture scrolls. */
export const enlarged = signal(false);
/** Whether the user has asked to see the prices even at steps that do not need them. */
export const pricesWanted = signal(false);

const drawnProblem = computed(() => lastScene.value?.problem);
const drawnAnalysis = computed(() => lastScene.value?.analysis);

/**
 * The drawn problem as a grid of suppliers and consumers, if it is one. A small ladder may fit such
 * a grid too, but counts as one only if the form laid it out so.
 */
export const tableau = computed(() => {
  const problem = drawnProblem.value;
  const analysis = drawnAnalysis.value;
  if (!problem || !analysis) return undefined;
  return readTableau(problem, work.value.sides ?? apparentSides(problem, analysis));
});

/**
 * Whether this is the ordinary knapsack: one capacity over all the items, which have sizes or
 * weights and positive values, and a total to maximise.
 */
function isSingleKnapsack(problem: PlainProblem): boolean {
  const { items, limits, goal } = problem;
  const [capacity] = limits;
  if (!capacity?.max || capacity.min || limits.length > 1 || goal !== "max" || !isWeighted(problem))
    return false;
  const holdsAll = isByColumns(problem)
    ? items.every(({ from }) => from)
    : membersOf(capacity, items.length).length === items.length;
  return holdsAll && items.every(({ value }) => value > 0);
}

/**
 * Whether a problem given by lists is better drawn as a bar for each item, as shifts with a break
 * are. It is if, on average, an item's limits form fewer consecutive runs than a limit's items.
 */
function suitsTimeline(problem: PlainProblem): boolean {
  const { items, limits } = problem;
  if (hasWeights(problem)) return false;
  const limitsOf = items.map((): number[] => []);
  for (const [index, limit] of limits.entries()) {
    for (const item of membersOf(limit, items.length)) limitsOf[item - 1]!.push(index + 1);
  }
  const meanRuns = (runs: unknown[][]) =>
    runs.reduce((sum, { length }) => sum + length, 0) / runs.length;
  return (
    meanRuns(limitsOf.map(runsOf)) < meanRuns(limits.map((limit) => runsHeld(limit, items.length)))
  );
}

/** The drawings that fit, the best first. */
export const views = computed((): View[] => {
  const scene = lastScene.value;
  const searched = isSearched(scene);
  if (!scene || !scene.hasEveryLimit || (scene.failure && !searched)) return ["overview"];
  const fits = (max: typeof MAX_STAIRCASE) =>
    scene.problem.items.length <= max.items && scene.problem.limits.length <= max.limits;
  const grid = tableau.value;
  const fitting: View[] = [];
  if (searched) {
    if (fits(MAX_SEARCHED) && isSingleKnapsack(scene.problem)) fitting.push("packing");
    else if (fits(MAX_SEARCHED) && (isByColumns(scene.problem) || suitsTimeline(scene.problem)))
      fitting.push("timeline");
  } else if (grid && Math.max(grid.suppliers.length, grid.consumers.length) <= MAX_TABLEAU_SIDE)
    fitting.push("tableau");
  else if (isByColumns(scene.problem) && fits(MAX_TIMELINE)) fitting.push("timeline");
  if (fits(MAX_STAIRCASE)) fitting.push("staircase");
  return fitting.length > 0 ? fitting : ["overview"];
});

/** The drawing on show. */
export const view = computed(() => views.value.at(prefersMatrix.value ? -1 : 0) ?? "overview");
