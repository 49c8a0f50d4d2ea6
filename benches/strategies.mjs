// Measures what each of the engine's strategies and thresholds is worth. It writes problems to a
// folder, and src/flow/ablation.rs solves them with each strategy switched off in turn.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { execFileSync } from "node:child_process";
import { randomShapes, families, generate, itemCountOf, shapes, tables } from "./problems.mjs";
import { root, workFolder } from "./solvers.mjs";

/** The first seed. No threshold was tuned on it or on those that follow it here. */
const FIRST_SEED = 9001;
/** How many problems are drawn of each kind whose shape is random. */
const DRAWS = 40;

/**
 * Returns `{ off, problem, ratio }` wherever switching the strategy `off` changes a solve. `ratio`
 * is the time without it over the usual time.
 */
export function measureStrategies() {
  const folder = `${workFolder}/strategies`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const save = (name, seed, items = itemCountOf(name)) =>
    writeFileSync(
      `${folder}/${name} ${seed} ${items}`,
      JSON.stringify(generate(name, items, seed)),
    );
  for (const name of Object.keys({ ...families, ...shapes, ...tables })) save(name, FIRST_SEED);
  const largeSizes = { ladder: 500_000, staffing: 500_000, "flat-rate": 200_000 };
  for (const [name, items] of Object.entries(largeSizes)) save(name, FIRST_SEED, items);
  for (let draw = 0; draw < DRAWS; draw++) {
    for (const name of Object.keys(randomShapes)) save(name, FIRST_SEED + draw);
  }
  const args = [
    "test",
    "--release",
    "--no-default-features",
    "--lib",
    "ablation",
    "--",
    "--ignored",
    "--nocapture",
  ];
  const output = execFileSync("cargo", args, {
    cwd: root,
    encoding: "utf8",
    env: { ...process.env, PROBLEMS: folder },
    stdio: ["ignore", "pipe", "inherit"],
  });
  // The results are the JSON objects that end a line of the test runner's output.
  return output.match(/\{"[^\n]*\}$/gm).map((line) => JSON.parse(line));
}
