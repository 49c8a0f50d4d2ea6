// Tests of the module's functions on a problem's matrix (`analyze`, `minor`, `relax`), and of
// simplex. docs/matrices.md defines ladders, staircases and witnesses. `known(name)` loads a
// problem from tests/cases.
import assert from "node:assert/strict";
import { test } from "node:test";
import { api, known } from "./module.mjs";

/**
 * A problem with these values, in which each row lists items of which at most one may be chosen.
 */
const problemWithRows = (items, ...rows) => ({
  items,
  limits: rows.map((row) => ({ items: row, max: 1 })),
});

test("analyze describes the paper's ladder, and leaves out what does not apply", () => {
  assert.deepEqual(api.analyze(known("paper")), {
    convex: "both",
    given: "both",
    shape: "general-ladder",
    itemOrder: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13],
    limitOrder: [1, 2, 3],
    ones: 24,
    warnings: [],
  });
});

test("analyze finds the staircase of a shuffled ladder", () => {
  const found = api.analyze(problemWithRows([1, 1, 1, 1], [1, 3], [2, 4], [1, 4]));
  assert.deepEqual([found.given, found.convex, found.shape], ["no", "both", "special-ladder"]);
  const staircase = `${found.staircase.limits} | ${found.staircase.items}`;
  assert.ok(["1,3,2 | 3,1,4,2", "2,3,1 | 2,4,1,3"].includes(staircase), staircase);
});

test("the triangle has a witness, is refused, and relaxes to halves", () => {
  const whole = { limits: [1, 2, 3], items: [1, 2, 3] };
  assert.deepEqual(api.analyze(known("triangle")).witness, { rows: whole, columns: whole });
  assert.throws(() => api.solve(known("triangle"), { method: "simplex" }), { code: "not-convex" });
  assert.deepEqual(api.relax(known("triangle")), {
    status: "optimal",
    objective: 1.5,
    x: [0.5, 0.5, 0.5],
    fractional: [1, 2, 3],
  });
});

test("a transportation problem is not convex, yet is solved", () => {
  const assignment = problemWithRows([1, 5, 4, 2], [1, 2], [3, 4], [1, 3], [2, 4]);
  const { convex, transport } = api.analyze(assignment);
  assert.deepEqual([convex, transport], ["no", { suppliers: [1, 2], consumers: [3, 4] }]);
  for (const method of ["flow", "simplex"])
    assert.deepEqual(api.solve(assignment, { method }).x, [0, 1, 1, 0]);
});

test("minor returns each step", () => {
  assert.deepEqual(api.minor(known("paper"), [1, 2], Uint32Array.of(3, 8)), {
    value: 1,
    transposed: false,
    limits: [1, 2],
    items: [3, 8],
    sign: 1,
    runs: [
      [1, 1],
      [1, 2],
    ],
    steps: [
      { kind: "subtract", column: 1, row: 1, others: [2] },
      { kind: "expand", column: 1, row: 1, sign: 1, factor: 1 },
      { kind: "expand", column: 2, row: 2, sign: 1, factor: 1 },
    ],
  });
  assert.equal(api.minor(known("paper"), [2, 1], [3, 8]).value, -1);
});

test("minor says which argument is wrong", () => {
  const wrong = [
    [undefined, [1], "limits"],
    [[1], "1", "items"],
    [[1, 1.5], [1, 2], "limits[1]"],
    [[1], [2 ** 32 + 1], "items[0]"],
  ];
  for (const [limits, items, path] of wrong)
    assert.throws(() => api.minor(known("paper"), limits, items), { code: "invalid", path });
});

test("simplex solves, counts its pivots and keeps to a time limit", () => {
  const solution = api.solve(known("paper"), { method: "simplex" });
  assert.deepEqual(
    [solution.objective, solution.method, solution.steps > 0],
    [64, "simplex", true],
  );
  assert.equal(api.solve(known("paper"), { method: "simplex", timeLimit: 0 }).status, "stopped");
});
