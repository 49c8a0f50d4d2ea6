// Times one solver that runs in WebAssembly, and prints a line of JSON for each solve until it is
// stopped.
//
// Usage: wasm.mjs objects|columns|highs|glpk NAME ITEMS SEED
//
// `objects` and `columns` are this project's module, given the problem as objects or as typed
// arrays. NAME is a generator of problems.mjs.

import { readFileSync, writeSync } from "node:fs";
import { asColumns, flatten } from "./forms.mjs";
import { generate } from "./problems.mjs";

async function loadOurSolve(problem) {
  const module = await import("../www/pkg-lean/ladder_knapsack.js");
  const bytes = readFileSync(new URL("../www/pkg-lean/ladder_knapsack_bg.wasm", import.meta.url));
  const { memory } = await module.default({ module_or_path: bytes });
  return () => {
    const { objective } = module.solve(problem);
    return {
      // The benchmark compares totals of gains, which are negated values if the goal is the least.
      total: problem.goal === "min" ? -objective : objective,
      megabytes: memory.buffer.byteLength / 1e6,
    };
  };
}

/** The indices in a span, whose end is excluded. */
const indices = ([start, end]) => Array.from({ length: end - start }, (_, k) => start + k);

/** Each solver builds its input, which is not timed, and returns the function to time. */
const solvers = {
  objects: loadOurSolve,
  columns: (problem) => loadOurSolve(asColumns(problem)),

  async highs(problem) {
    const highs = await (await import("highs")).default();
    const { gains, copies, min, max, rows, columns } = flatten(problem);
    const spans = rows ?? columns;
    const starts = [0];
    for (const [start, end] of spans) starts.push(starts.at(-1) + end - start);
    const size = { numCols: gains.length, numRows: min.length };
    const matrix = {
      ...size,
      format: rows ? "csr" : "csc",
      starts: Int32Array.from(starts),
      indices: Int32Array.from(spans.flatMap(indices)),
      values: new Float64Array(starts.at(-1)).fill(1),
    };
    const data = {
      ...size,
      matrix,
      sense: highs.constants.objectiveSense.maximize,
      colCost: Float64Array.from(gains),
      colLower: new Float64Array(gains.length),
      colUpper: Float64Array.from(copies),
      rowLower: Float64Array.from(min, (lower) => lower || -Infinity),
      rowUpper: Float64Array.from(max),
    };
    return () =>
      highs.withModel(data, (model) => {
        model.options.set("output_flag", false);
        model.run();
        return { total: Math.round(model.getObjectiveValue()) };
      });
  },

  async glpk(problem) {
    const glpk = await (await import("glpk.js/node")).default();
    const { gains, copies, min, max, rows, columns } = flatten(problem);
    const terms = gains.map((_, j) => ({ name: `x${j}`, coef: 1 }));
    const members = min.map((_, i) => (rows ? terms.slice(...rows[i]) : []));
    for (const [j, span] of (columns ?? []).entries()) {
      for (const i of indices(span)) members[i].push(terms[j]);
    }
    const rowBounds = (lb, ub) => {
      if (ub === Infinity) return { type: glpk.GLP_LO, lb, ub };
      return { type: lb ? glpk.GLP_DB : glpk.GLP_UP, lb, ub };
    };
    const lp = {
      name: "benchmark",
      objective: {
        direction: glpk.GLP_MAX,
        name: "total",
        vars: terms.map(({ name }, j) => ({ name, coef: gains[j] })),
      },
      subjectTo: members.map((vars, i) => ({
        name: `limit${i}`,
        vars,
        bnds: rowBounds(min[i], max[i]),
      })),
      bounds: terms.map(({ name }, j) => ({ name, type: glpk.GLP_DB, lb: 0, ub: copies[j] })),
    };
    return () => ({ total: Math.round(glpk.solve(lp, { msglev: glpk.GLP_MSG_OFF }).result.z) });
  },
};

const [solver, name, items, seed] = process.argv.slice(2);
const solve = await solvers[solver](generate(name, Number(items), Number(seed)));
// An empty object tells solvers.mjs that the input has been read.
writeSync(1, "{}\n");
for (;;) {
  const began = process.cpuUsage();
  const result = solve();
  const { user, system } = process.cpuUsage(began);
  writeSync(1, JSON.stringify({ ms: (user + system) / 1000, ...result }) + "\n");
}
