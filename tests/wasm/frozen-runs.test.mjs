// Checks that the decomposition takes exactly the steps that it took in release 0.1, under every
// rule for choosing pairs and for stopping. Shared links point to steps by number, so the steps
// must never change.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { generate } from "../../benches/problems.mjs";
import { api, known } from "./module.mjs";

/** The most steps of one run that are hashed. */
const MAX_STEPS = 1500;

const problems = [
  ...["paper", "stall", "shifts", "cents"].map(known),
  ...["ladder", "ties", "bookings", "staffing"].map((name) => generate(name, 120)),
  generate("window", 104),
  generate("ranges", 40),
  generate("transport", 25),
];

/** Hashes the runs of all the problems: every field of every step, and the final shares. */
function digest(options) {
  const hash = createHash("sha256");
  const add = (value) =>
    hash.update(
      JSON.stringify(value, (_, field) => (typeof field === "bigint" ? String(field) : field)),
    );
  for (const problem of problems) {
    const run = api.start(problem, options);
    for (let count = 0; count < MAX_STEPS; count++) {
      const step = api.step(run);
      add(step);
      if (step.kind === "done") break;
    }
    add(api.shares(run));
    run.free();
  }
  return hash.digest("hex").slice(0, 16);
}

test("the paper's rules take the steps that they were released with", () => {
  assert.deepEqual([{}, { pairs: "neighbours" }, { stop: "limit" }].map(digest), [
    "823442cb7cec73d9",
    "55cfeafbbf1508f2",
    "83e5cd2ca6705803",
  ]);
});

test("the strongest-pair rule takes the steps that it was released with", () => {
  assert.equal(digest({ pairs: "best" }), "9a1f012a66ddbadd");
});
