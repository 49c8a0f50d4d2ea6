// Times `assign`, which gives jobs to named rooms or people, in WebAssembly. highs-js gets the same
// problems with a variable for each job on each resource.
//
// The *resort* is one large hotel. Its stays are generated, unless the environment variable RESORT
// is the path of a CSV file with the columns arrival, nights and adr.

import { checkOptima, loadHighs, loadOurs, timed } from "./integer-solvers.mjs";
import {
  countingRelaxation,
  generateNamed,
  asOrdinaryProblem,
  assignFamilies,
  resort,
} from "./named-problems.mjs";
import { list } from "./problems.mjs";

/** The two sizes of each family, with the number of seeds and each solver's time limit. */
const USUAL = { scale: 1, seeds: 10, seconds: 3 };
const LARGE = { scale: 10, seeds: 3, seconds: 3 };
/** The time limit on the resort. */
const RESORT_SECONDS = 5;

/** Measures both solvers on every family of problems, at both sizes. */
export async function measureNamed() {
  const api = await loadOurs();
  const solveByHighs = await loadHighs();
  const measure = (name, { scale, seconds }, seed) => {
    const problem = generateNamed(name, scale, seed);
    const { status, objective, bound, ms } = timed(() =>
      api.assign(problem, { timeLimit: seconds }),
    );
    const ours = { optimal: status === "optimal", gain: objective, gap: 1 - objective / bound, ms };
    const highs = solveByHighs(asOrdinaryProblem(problem), seconds);
    const label = `${name} at scale ${scale}, seed ${seed}`;
    console.log(label, JSON.stringify({ ours, highs }));
    checkOptima(label, ours, highs);
    return { ours, highs };
  };
  const measureSeeds = (name, size) => list(size.seeds, (k) => measure(name, size, k + 1));
  return Object.keys(assignFamilies).map((name) => {
    // This warms both modules up, and is not counted.
    measure(name, USUAL, 0);
    return { name, usual: measureSeeds(name, USUAL), large: measureSeeds(name, LARGE) };
  });
}

/**
 * Measures how near `assign` comes on the resort, where some stays are promised a room, to the
 * upper bound that comes from only counting the rooms on each night.
 */
export async function measureResort() {
  const api = await loadOurs();
  const path = process.env.RESORT;
  const problem = resort(path, 1);
  const counting = countingRelaxation(problem);
  const bound = api.solve(counting.problem).objective + counting.promisedTotal;
  const { objective, ms } = timed(() => api.assign(problem, { timeLimit: RESORT_SECONDS }));
  const row = {
    name: path ? "real stays" : "generated stays",
    stays: problem.jobs.length,
    // The stays that are promised a room.
    held: problem.jobs.filter(({ promised }) => promised).length,
    gap: 1 - objective / bound,
    ms,
  };
  console.log(JSON.stringify(row));
  return [row];
}
