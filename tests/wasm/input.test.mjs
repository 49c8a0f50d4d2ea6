// Tests of unusual JavaScript values as input. A collection whose entries are not its own
// properties, such as a Map, must be refused. Ordinary values from another realm, such as an
// iframe, must be accepted.
import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { api } from "./module.mjs";

const limit = { from: 1, to: 2, max: 1 };

test("a collection with no entries as own properties is refused, never read as empty", () => {
  const map = new Map([["only", limit]]);
  class Columns {
    get max() {
      return [1];
    }
  }
  const iterable = { [Symbol.iterator]: () => map.values() };
  const withoutOwnEntries = [
    map,
    map.values(),
    [limit].values(),
    iterable,
    Promise.resolve([limit]),
    new Columns(),
    Object.create({ max: [1] }),
    new ArrayBuffer(8),
  ];
  for (const limits of [...withoutOwnEntries, runInNewContext("new Set([1])")]) {
    assert.throws(() => api.solve({ items: [3, 5], limits }), { code: "invalid", path: "limits" });
  }
  assert.throws(() => api.solve({ items: new Set([3]).values(), limits: [] }), {
    code: "invalid",
    path: "items",
  });
  assert.throws(
    () => api.solve({ items: [3], limits: [] }, new URLSearchParams("method=simplex")),
    { code: "invalid" },
  );
});

test("objects, arrays and bytes may come from another realm", () => {
  const problem = runInNewContext(
    `({ items: { value: Float64Array.of(3, 5) }, limits: [${JSON.stringify(limit)}] })`,
  );
  for (const options of [runInNewContext("({})"), Object.create(null)])
    assert.equal(api.solve(problem, options).objective, 5);

  // The two dots are padding that `subarray` skips, so the bytes start partway into their buffer.
  const codes = [...Buffer.from("..from,to,value\n1,2,3\n2,2,5")];
  const bytes = runInNewContext("Uint8Array.from(codes).subarray(2)", { codes });
  for (const content of [bytes, bytes.slice().buffer]) {
    assert.equal(api.solve(api.read(content, { capacity: 1 })).objective, 5);
    assert.match(api.writeSelection(content, [0, 1], { capacity: 1 }), /^from,to,value,chosen\n/);
  }
});
