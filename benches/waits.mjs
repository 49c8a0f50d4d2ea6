// Measures the waits that users feel, each as a ratio of two times that are taken in turn: a whole
// plan against a bare solve, a module's first solve against a warm one, and the decomposition
// against simplex in wasm.

import { execFileSync } from "node:child_process";

import { bookingTables } from "./commands.mjs";
import { families, generate } from "./problems.mjs";
import { median, root, run, writeWorkFile, workFolder } from "./solvers.mjs";

/** How many times each measurement is made. The median is reported. */
const TURNS = 5;
/** The rooms of the generated hotel: enough for about 60% of its requests. */
const ROOMS = 300;
/** The rooms of the real hotel whose bookings file the environment variable `RESORT` may name. */
const RESORT_ROOMS = 187;
/** The items of the problems on which a first solve is compared with a warm one. */
const FIRST_SOLVE_ITEMS = 30_000;
/** The items of the `ranges` problem, on which simplex is compared with the decomposition. */
const RANGES_ITEMS = 3000;
/** The solves after which a module counts as warm. */
const WARM_UPS = 10;

/** The wall-clock time of the command, from its start to its last line. */
function timeCommand(...args) {
  const began = performance.now();
  execFileSync(`${root}target/release/ladder`, args, {
    stdio: ["ignore", "pipe", "ignore"],
    maxBuffer: 1e9,
  });
  return { ms: performance.now() - began };
}

/** Runs two measurements alternately. `ours` is the first one's median, `theirs` the baseline's. */
function inTurns(measure, baseline) {
  const turns = Array.from({ length: TURNS }, () => [measure(), baseline()]);
  return {
    ours: median(turns.map(([ours]) => ours)),
    theirs: median(turns.map(([, theirs]) => theirs)),
  };
}

function planRows() {
  const sheets = [40_000, 400_000].map((stays) => {
    const file = writeWorkFile(
      `stays-${stays}.csv`,
      bookingTables(generate("bookings", stays)).dates,
    );
    return { name: `${stays.toLocaleString("en")} stays`, file, rooms: ROOMS };
  });
  if (process.env.RESORT)
    sheets.unshift({ name: "the resort", file: process.env.RESORT, rooms: RESORT_ROOMS });
  return sheets.flatMap(({ name, file, rooms }) => {
    const input = [file, "--capacity", String(rooms)];
    const outputs = { "as JSON": ["--json"], "as xlsx": ["--output", `${workFolder}/plan.xlsx`] };
    return Object.entries(outputs).map(([format, flags]) => ({
      name: `\`ladder plan\` ${format}, ${name}`,
      against: "`ladder solve`",
      ...inTurns(
        () => timeCommand("plan", ...input, ...flags),
        () => timeCommand("solve", ...input, "--json"),
      ),
    }));
  });
}

/** The wall-clock times of successive solves in a new module, in a new process. */
function timeSolves(folder, family, items, method, count) {
  const program = `
    import { readFileSync } from "node:fs";
    import init, { solve } from "./www/${folder}/ladder_knapsack.js";
    import { asColumns } from "./benches/forms.mjs";
    import { generate } from "./benches/problems.mjs";
    const problem = asColumns(generate("${family}", ${items}));
    await init({ module_or_path: readFileSync("www/${folder}/ladder_knapsack_bg.wasm") });
    const solves = [];
    while (solves.length < ${count}) {
      const began = performance.now();
      solve(problem, { method: "${method}" });
      solves.push({ ms: performance.now() - began });
    }
    console.log(JSON.stringify(solves));`;
  return JSON.parse(run(process.execPath, "--input-type=module", "-e", program));
}

function firstSolveRow(family) {
  const turns = Array.from({ length: TURNS }, () =>
    timeSolves("pkg-lean", family, FIRST_SOLVE_ITEMS, "flow", 2 * WARM_UPS),
  );
  return {
    name: `the first solve in a new module, ${family}`,
    against: "a warm solve",
    ours: median(turns.map(([first]) => first)),
    theirs: median(turns.flatMap((solves) => solves.slice(WARM_UPS))),
  };
}

function rangesRow() {
  const warmSolve = (method) => () => timeSolves("pkg", "ranges", RANGES_ITEMS, method, 3).at(-1);
  return {
    name: "simplex in wasm, ranges",
    against: "the decomposition",
    ...inTurns(warmSolve("simplex"), warmSolve("decomposition")),
  };
}

/**
 * Returns the table's rows, each a time and the baseline that it is `against`. Needs `./build.sh`.
 */
export const measureWaits = () => [
  ...planRows(),
  ...Object.keys(families).map(firstSolveRow),
  rangesRow(),
];
