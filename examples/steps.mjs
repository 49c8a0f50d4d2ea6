// Prints the steps of the decomposition on Example 1 of the paper (see docs/method.md), under two
// rules for choosing the next pair of limits. Run it with `node examples/steps.mjs`.
// In a project of your own, import from "ladder-knapsack".
import { start, step } from "../www/pkg/node.js";

const problem = {
  items: [4, 6, 7, 9, 12, 13, 14, 7, 8, 6, 4, 3, 2],
  limits: [
    { from: 1, to: 7, max: 4 },
    { from: 3, to: 10, max: 5 },
    { from: 5, to: 13, max: 6 },
  ],
};

for (const pairs of ["all", "best"]) {
  const run = start(problem, { pairs });
  for (let taken = step(run); taken.kind !== "done"; taken = step(run)) {
    console.log(
      `${pairs}: ${taken.kind} step of limits ${taken.limits.join(" and ")}, bound ${taken.bound}`,
    );
  }
  run.free();
}
