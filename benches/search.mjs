// Times the search beside highs-js, both in WebAssembly, on the problems of beyond.mjs, which are
// not convex.

import { nonConvexFamilies, generateNonConvex, hourlyWeek } from "./beyond.mjs";
import { checkOptima, loadHighs, loadOurs, signOf, timed } from "./integer-solvers.mjs";
import { list } from "./problems.mjs";

/** The two sizes of each family, with the number of seeds and each solver's time limit. */
const USUAL = { scale: 1, seeds: 10, seconds: 60 };
const LARGE = { scale: 10, seeds: 3, seconds: 3 };
/** Each solver's time limit on `hourlyWeek`, a week's rota with breaks. */
const WEEK_SECONDS = 60;

/**
 * Returns a function that gives a problem to both solvers and compares their optima. Our result
 * also has `foundMs`, the time at which it first reported its final total.
 */
async function loadComparison() {
  const api = await loadOurs();
  const solveByHighs = await loadHighs();
  const solveByOurs = (problem, timeLimit) => {
    const reports = [];
    const onProgress = (progress) => {
      reports.push(progress);
    };
    const solution = timed(() => api.solve(problem, { method: "auto", timeLimit, onProgress }));
    const { status, objective, gap = 0, ms } = solution;
    const found = reports.find(({ best }) => best === objective);
    const foundMs = found ? 1000 * found.seconds : ms;
    return { optimal: status === "optimal", gain: signOf(problem) * objective, gap, ms, foundMs };
  };
  return (name, problem, seconds) => {
    const ours = solveByOurs(problem, seconds);
    const highs = solveByHighs(problem, seconds);
    console.log(name, JSON.stringify({ ours, highs }));
    checkOptima(name, ours, highs);
    return { name, ours, highs };
  };
}

function measureSeeds(compare, name, { scale, seeds, seconds }) {
  // This warms both modules up, and is not counted.
  compare(`${name}, warming up`, generateNonConvex(name, USUAL.scale, 0), USUAL.seconds);
  const measure = (seed) =>
    compare(
      `${name} at scale ${scale}, seed ${seed}`,
      generateNonConvex(name, scale, seed),
      seconds,
    );
  return list(seeds, (k) => measure(k + 1));
}

/** Measures both solvers on every family of problems, at both sizes. */
export async function measureSearch() {
  const compare = await loadComparison();
  return Object.keys(nonConvexFamilies).map((name) => ({
    name,
    usual: measureSeeds(compare, name, USUAL),
    large: measureSeeds(compare, name, LARGE),
  }));
}

/**
 * Measures the problems whose proofs need *blocks*: the bound that comes from solving runs of
 * neighbouring limits apart. See docs/search.md.
 */
export async function measureBlocks() {
  const compare = await loadComparison();
  return [
    ...measureSeeds(compare, "jobs", LARGE),
    compare("the hourly week", hourlyWeek(), WEEK_SECONDS),
  ];
}
