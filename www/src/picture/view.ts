// Which drawing suits the scene.
import { computed, signal } from "@preact/signals";
import { isByColumns } from "../state/plain";
import { work } from "../state/problem";
import { lastScene } from "../state/run";
import { readTableau } from "../state/tableau";

export type View = "tableau" | "timeline" | "staircase" | "overview";

/** Past these, marks are too small to see and too many to move smoothly. */
const STAIRCASE = { items: 400, limits: 80 };
const TIMELINE = { items: 400, limits: 200 };
const TABLEAU_SIDE = 30;

/** The user asked for the matrix where another drawing comes first. */
export const prefersMatrix = signal(false);
/** Cells keep a size that holds numbers, and the picture scrolls. */
export const enlarged = signal(false);

const drawnProblem = computed(() => lastScene.value?.problem);
const drawnAnalysis = computed(() => lastScene.value?.analysis);

/** A small ladder may read as a tableau too, but is one only if the form laid it out so. */
export const tableau = computed(() => {
  const [problem, analysis] = [drawnProblem.value, drawnAnalysis.value];
  if (!problem || !analysis) return undefined;
  return readTableau(problem, work.value.sides ?? (analysis.convex === "no" ? analysis.transport : undefined));
});

/** The drawings that fit, the best first. */
export const views = computed((): View[] => {
  const scene = lastScene.value;
  if (!scene?.after) return ["overview"];
  const fits = (most: typeof STAIRCASE) => scene.problem.items.length <= most.items && scene.problem.limits.length <= most.limits;
  const grid = tableau.value;
  const fitting: View[] = [];
  if (grid && Math.max(grid.suppliers.length, grid.consumers.length) <= TABLEAU_SIDE) fitting.push("tableau");
  else if (isByColumns(scene.problem) && fits(TIMELINE)) fitting.push("timeline");
  if (fits(STAIRCASE)) fitting.push("staircase");
  return fitting.length > 0 ? fitting : ["overview"];
});

export const view = computed(() => views.value.at(prefersMatrix.value ? -1 : 0) ?? "overview");
