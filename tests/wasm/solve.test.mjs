// Tests of the module's `solve` and `optima`: the forms of input, the statuses, progress and
// errors.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { api, known } from "./module.mjs";

/** The worked example of the paper that the method comes from. Its optimum is 64. */
const paper = known("paper");
const withLimit = (fields) => ({ items: [1, 2], limits: [{ from: 1, to: 2, max: 1, ...fields }] });

test("a solution has plain arrays, or typed ones where the problem came as columns", () => {
  const plain = api.solve(paper);
  const typed = api.solve({
    items: { value: Float64Array.from(paper.items) },
    limits: { from: Uint32Array.of(1, 3, 5), to: [7, 10, 13], max: Int8Array.of(4, 5, 6) },
  });
  assert.deepEqual(
    [plain.status, plain.objective, plain.method, plain.warnings],
    ["optimal", 64, "flow", []],
  );
  for (const field of ["x", "used", "prices"])
    assert.deepEqual(typed[field], Float64Array.from(plain[field]));
  assert.deepEqual(plain.used, [4, 5, 6]);
});

test("entries read the same whether or not they hold only numbers", () => {
  class Stay {
    value = 7;
    from = 2;
    to = 2;
  }
  const items = [
    3,
    { value: 5, from: 1, to: 2 },
    { value: 4, name: "a", from: 1, to: 1, copies: undefined },
    new Stay(),
  ];
  const solution = api.solve({ items, limits: [{ max: 1, min: null }, { max: 1 }] });
  assert.deepEqual([solution.objective, solution.x], [14, [1, 0, 1, 1]]);
});

test("every status has its fields", () => {
  assert.equal(api.solve(known("cents")).objective, 0.3);
  assert.deepEqual(api.solve(withLimit({ min: 3, max: 3 })).conflict, [1]);
  assert.equal(api.solve({ items: [1, { value: 1, copies: "unlimited" }], limits: [] }).item, 2);
  assert.equal(api.solve(paper, { method: "decomposition", timeLimit: 0 }).status, "stopped");
  assert.match(api.solve({ items: [1 / 3], limits: [] }).warnings[0], /rounded/);
});

test("onProgress is told of the solve, and can stop it or throw", () => {
  const options = { method: "decomposition" };
  const seen = [];
  assert.equal(
    api.solve(paper, { ...options, onProgress: (progress) => void seen.push(progress) }).objective,
    64,
  );
  assert.deepEqual(Object.keys(seen[0]), ["seconds", "fraction", "bound", "best", "gap"]);
  assert.equal(api.solve(paper, { ...options, onProgress: () => false }).status, "stopped");
  assert.throws(() => api.solve(paper, { onProgress: () => assert.fail("mine") }), /mine/);
});

test("the time limit and onProgress stop the reading of a large problem", () => {
  let itemsRead = 0;
  const item = {
    get value() {
      itemsRead++;
      return itemsRead;
    },
  };
  const problem = { items: Array.from({ length: 400_000 }, () => item), limits: [] };
  for (const options of [{ timeLimit: 0 }, { onProgress: () => false }]) {
    itemsRead = 0;
    assert.deepEqual(api.solve(problem, options), {
      status: "stopped",
      method: "flow",
      steps: null,
      warnings: [],
    });
    assert.ok(itemsRead < 200_000);
  }
  itemsRead = 0;
  assert.equal(api.solve(problem, { timeLimit: 3600 }).objective, (400_000 * 400_001) / 2);
});

test("bad input throws an error with its code and path, and the module goes on working", () => {
  const throwing = {
    get value() {
      throw new Error("no");
    },
  };
  const sparse = (length) => Object.assign([], { length });
  // Each case has the arguments of `solve`, and the code and the path of the error.
  const bad = [
    [[undefined], "invalid"],
    [["text"], "invalid"],
    [[{ items: new Set([1]), limits: [] }], "invalid", "items"],
    [[{ items: [1, NaN], limits: [] }], "invalid", "items[1].value"],
    [[{ items: [1n], limits: [] }], "invalid", "items[0]"],
    [[{ items: [throwing], limits: [] }], "invalid", "items[0]"],
    [[{ items: sparse(2), limits: [] }], "invalid", "items[0]"],
    [[{ items: { value: [1, "2"] }, limits: [] }], "invalid", "items[1].value"],
    [[withLimit({ max: NaN })], "invalid", "limits[0].max"],
    [[withLimit({ maxx: 1 })], "invalid", "limits[0].maxx"],
    [[withLimit({ to: 2 ** 32 + 2 })], "invalid", "limits[0].to"],
    [[paper, { methd: "flow" }], "invalid", "methd"],
    [[paper, { method: "best" }], "invalid", "method"],
    [[paper, { timeLimit: -1 }], "invalid", "timeLimit"],
    [[paper, { onProgress: 1 }], "invalid", "onProgress"],
    [[paper, "flow"], "invalid", "options"],
    [[{ items: [1e300], limits: [] }], "too-large", "items[0].value"],
    [[{ items: sparse(2 ** 32 - 1), limits: [] }], "too-large", "items"],
    [[{ items: [1], limits: [{ max: 1, items: sparse(2 ** 32 - 1) }] }], "too-large", "limits"],
  ];
  for (const [call, code, path] of bad) {
    assert.throws(
      () => api.solve(...call),
      (error) => {
        assert.deepEqual(
          [error instanceof Error, error.code, error.path, error.text.en],
          [true, code, path, error.message],
        );
        return true;
      },
    );
  }
  assert.equal(api.solve(paper).objective, 64);
});

test("optima lists selections and classes the items", () => {
  const found = api.optima(paper);
  assert.deepEqual([found.solutions.length, found.complete], [2, true]);
  assert.deepEqual(found.items.slice(0, 5), ["none", "all", "none", "some", "some"]);
  assert.equal(api.optima(paper, { most: 1 }).complete, false);
  assert.throws(() => api.optima(paper, { most: 0.5 }), { code: "invalid", path: "most" });
});

test("the types have no `any`", () => {
  const types = readFileSync(
    new URL("../../www/pkg/ladder_knapsack.d.ts", import.meta.url),
    "utf8",
  );
  // Block comments are removed first, since their prose may use the word.
  assert.doesNotMatch(types.replaceAll(/\/\*[^]*?\*\//g, ""), /\bany\b/);
});
