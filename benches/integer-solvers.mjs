// Loads this project's wasm module and highs-js, and compares their results, for the parts of the
// benchmark that need integer programming.

import { readFileSync } from "node:fs";
import { list } from "./problems.mjs";

/** HiGHS calls a total optimal once it is within this fraction of its bound. */
const HIGHS_GAP = 1e-4;

/** 1 if the problem maximises, and −1 if it minimises. A *gain* is a total times this. */
export const signOf = ({ goal }) => (goal === "min" ? -1 : 1);

/** Loads the full module from www/pkg, and returns its functions. */
export async function loadOurs() {
  const ours = await import("../www/pkg/ladder_knapsack.js");
  const path = new URL("../www/pkg/ladder_knapsack_bg.wasm", import.meta.url);
  await ours.default({ module_or_path: readFileSync(path) });
  return ours;
}

/** The result of `solve`, with the milliseconds that it took. */
export function timed(solve) {
  const began = performance.now();
  const result = solve();
  return { ...result, ms: performance.now() - began };
}

/** Throws if one solver has found a greater gain than the one that the other calls optimal. */
export function checkOptima(name, ours, highs) {
  const isBeaten = (one, other, slack) =>
    one.optimal && other.gain > one.gain + slack * Math.abs(one.gain);
  if (isBeaten(ours, highs, 0) || isBeaten(highs, ours, HIGHS_GAP)) {
    throw new Error(`${name}: the optima differ`);
  }
}

/** Each limit's items, indexed from 0. */
function rowsOf({ items, limits }) {
  // A range whose `from` is past its `to` wraps round.
  const contains = ({ from, to }, k) => (from <= to ? from <= k && k <= to : k >= from || k <= to);
  const members = (limit, i) =>
    list(items.length, (j) => j).filter((j) =>
      limit.from ? contains(limit, j + 1) : contains(items[j], i + 1),
    );
  return limits.map((limit, i) => limit.items?.map((number) => number - 1) ?? members(limit, i));
}

/** The problem as HiGHS takes it. It maximises gains. */
function highsModel(problem, constants) {
  const { items, limits } = problem;
  const rows = rowsOf(problem);
  const starts = [0];
  for (const row of rows) starts.push(starts.at(-1) + row.length);
  const weights = rows.flatMap((row, i) => limits[i].weights ?? row.map((j) => items[j].size ?? 1));
  const size = { numCols: items.length, numRows: limits.length };
  return {
    ...size,
    matrix: {
      ...size,
      format: "csr",
      starts: Int32Array.from(starts),
      indices: Int32Array.from(rows.flat()),
      values: Float64Array.from(weights),
    },
    sense: constants.objectiveSense.maximize,
    colCost: Float64Array.from(items, ({ value }) => signOf(problem) * value),
    colLower: new Float64Array(items.length),
    colUpper: Float64Array.from(items, ({ copies }) => (copies === "unlimited" ? Infinity : 1)),
    rowLower: Float64Array.from(limits, ({ min }) => min ?? -Infinity),
    rowUpper: Float64Array.from(limits, ({ max }) => max ?? Infinity),
    integrality: new Int32Array(items.length).fill(constants.variableType.integer),
  };
}

/**
 * Returns a function that solves a problem with highs-js, and gives `{optimal, gain, gap, ms}`.
 * Building the input is not timed.
 */
export async function loadHighs() {
  const highs = await (await import("highs")).default();
  const { constants } = highs;
  return (problem, timeLimit) => {
    const data = highsModel(problem, constants);
    const solve = (model) => {
      model.options.set("output_flag", false);
      model.options.set("time_limit", timeLimit);
      model.run();
      const gap = model.info.get("mip_gap");
      return {
        optimal: model.getModelStatus() === constants.modelStatus.optimal,
        // The gap is not finite when it has found no selection.
        gain: Number.isFinite(gap) ? Math.round(model.getObjectiveValue()) : -Infinity,
        gap,
      };
    };
    return timed(() => highs.withModel(data, solve));
  };
}
