// The programs in examples/, run as their comments say.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";

const run = (command, ...args) =>
  execFileSync(command, args, { cwd: new URL("../..", import.meta.url), encoding: "utf8" });

test("the ads are the best that the windows allow", () => {
  assert.match(run(process.execPath, "examples/ads.mjs"), /^99 viewers, from slots /);
});

test("both rules for choosing pairs bring the bound of the paper's Example 1 under 65", () => {
  const lines = run(process.execPath, "examples/steps.mjs").trim().split("\n");
  assert.deepEqual(
    lines.map((line) => line.split(" ").at(-1)),
    ["65", "64.5", "64"],
  );
});

test("the guest house gives rooms and reasons", () => {
  const output = run("cargo", "run", "--quiet", "--locked", "--example", "guest_house");
  assert.equal(
    output,
    "A: room 1\nB: room 2\nC: room 2\nD: refused, but would get in at 210\nE: refused, but would get in at 120\n",
  );
});
