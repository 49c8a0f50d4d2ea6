// The benchmark: `node benches/run.mjs [PART...]`, by default all parts. It compares every solver's
// optimum, then writes the tables of docs/performance.md and its plot. Parts that are not run keep
// their last figures.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { measureCommands } from "./commands.mjs";
import { measureNamed, measureResort } from "./named.mjs";
import { measureEdits } from "./page.mjs";
import { families, itemCountOf, shapes, tables } from "./problems.mjs";
import { writeReport } from "./report.mjs";
import { measureBlocks, measureSearch } from "./search.mjs";
import { buildNative, installPeers, median, run, solversFor, workFolder } from "./solvers.mjs";
import { measureStrategies } from "./strategies.mjs";
import { measureWaits } from "./waits.mjs";

const SEED = 1;
/**
 * The solvers take turns this many times, so that a slow minute of the machine counts against none
 * of them alone.
 */
const TURNS = 3;
/** A solve that takes at least this many milliseconds gets only one turn. */
const MAX_MS_TO_REPEAT = 2500;
/** The optima at 100,000 items, from HiGHS and LEMON. They catch any change to the generators. */
const KNOWN_OPTIMA = {
  ladder: 28246733,
  ties: 1002840,
  window: 24275961,
  ranges: 25399065,
  bookings: 5802398862,
  staffing: -3354282237,
};

/** The numbers of items at which the methods are compared. */
const SIZES = [300, 1000, 3000, 10_000, 30_000, 100_000];

/**
 * A case for each named problem. With `items` null, each has its own usual size. The solvers are
 * named as in `solversFor`, where `native`, `columns` and `objects` are this project's engine.
 */
const cases = (names, items, ...solvers) =>
  names.map((name) => ({ name, items: items ?? itemCountOf(name), solvers }));
const familyNames = Object.keys(families);
/** The shapes that suit the engine least. They have a table of their own. */
const HARDEST = ["long-stays", "flat-rate", "flat-rate-cover", "star", "wide-ladder"];
const otherShapes = Object.keys({ ...tables, ...shapes }).filter((name) => !HARDEST.includes(name));
/** The parts of the benchmark that time several solvers on each of a list of cases. */
const solverParts = {
  native: cases(familyNames, 100_000, "native", "lemon", "highs", "ortools"),
  shapes: cases(otherShapes, null, "native", "lemon"),
  hardest: cases(HARDEST, null, "native", "columns", "lemon"),
  growth: familyNames.flatMap((name) =>
    [10_000, 100_000, 1_000_000].flatMap((items) => cases([name], items, "native", "columns")),
  ),
  browser: cases(familyNames, 10_000, "objects", "highsJs", "glpkJs"),
  questions: cases(familyNames, 100_000, "native", "itemsAsked", "limitsAsked"),
  methods: familyNames.flatMap((name) =>
    SIZES.flatMap((items) => cases([name], items, "paper", "decomposition", "simplex", "highs")),
  ),
};

/** The parts that are measured by a function of their own. */
const customParts = {
  search: measureSearch,
  blocks: measureBlocks,
  named: measureNamed,
  resort: measureResort,
  commands: measureCommands,
  edits: measureEdits,
  waits: measureWaits,
  strategies: measureStrategies,
};

/** The parts that need the wasm modules built first, and those that need the whole site. */
const NEED_WASM = ["growth", "browser", "hardest", "search", "blocks", "named", "resort"];
const NEED_SITE = ["edits", "waits"];

/**
 * Times one case, and returns its row: each solver's median result. Throws if their optima differ.
 * `native` is the path of the program built from native.rs.
 */
async function measure({ name, items, solvers }, native) {
  const available = solversFor(name, items, SEED, native);
  const turns = {};
  for (const solver of solvers) turns[solver] = [await available[solver]()];
  for (let turn = 1; turn < TURNS; turn++) {
    for (const results of Object.values(turns).filter(([{ ms }]) => ms < MAX_MS_TO_REPEAT)) {
      // `again` repeats the measurement, and `first` is the time of its first solve. Only the times
      // are taken, since for a flow solver it gives the network's cost and not the problem's total.
      const { ms, first } = await results[0].again();
      results.push({ ...results[0], ms, first });
    }
  }
  const row = { name, items, limits: available.limits };
  let agreed = items === 100_000 ? KNOWN_OPTIMA[name] : undefined;
  for (const solver of solvers) {
    const result = median(turns[solver]);
    row[solver] = result;
    console.log(name, items, solver, JSON.stringify(result));
    if (result.ms === undefined) continue;
    if (agreed === undefined) agreed = result.total;
    if (result.total !== agreed)
      throw new Error(`${name}: ${solver} found ${result.total}, and others ${agreed}`);
  }
  return row;
}

const partNames = Object.keys({ ...solverParts, ...customParts });
const chosen = process.argv.length > 2 ? process.argv.slice(2) : partNames;
if (!chosen.every((part) => partNames.includes(part))) {
  console.error(`The parts are: ${partNames.join(", ")}.`);
  process.exit(2);
}
installPeers();
const native = buildNative();
const file = `${workFolder}/results.json`;
const results = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
for (const part of chosen) {
  if (NEED_WASM.includes(part)) run("./build.sh", "wasm");
  if (NEED_SITE.includes(part)) run("./build.sh");
  results[part] = (await customParts[part]?.()) ?? [];
  for (const problem of solverParts[part] ?? []) {
    // A solver that has run out of time on a family skips its larger problems.
    const isSkipped = (solver) =>
      part === "methods" &&
      results[part].some((row) => row.name === problem.name && row[solver]?.timeOut);
    results[part].push(
      await measure(
        { ...problem, solvers: problem.solvers.filter((solver) => !isSkipped(solver)) },
        native,
      ),
    );
  }
  writeFileSync(file, JSON.stringify(results));
  writeReport(results);
}
