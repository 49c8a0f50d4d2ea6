// Loads the built WebAssembly module from www/pkg, for the tests that run in Node.
import { readFileSync } from "node:fs";
import init, * as built from "../../www/pkg/ladder_knapsack.js";

await init({
  module_or_path: readFileSync(new URL("../../www/pkg/ladder_knapsack_bg.wasm", import.meta.url)),
});

/** The module's exported functions, ready to call. */
export const api = built;

/** Loads and parses `tests/cases/NAME.json`, which usually holds a problem. */
export const known = (name) =>
  JSON.parse(readFileSync(new URL(`../cases/${name}.json`, import.meta.url), "utf8"));
