// The npm package's entry for Node. It loads the wasm module from disk as it is imported, so
// nothing need be awaited; calling `init` does no harm.
import { readFileSync } from "node:fs";
import { initSync } from "./ladder_knapsack.js";

initSync({ module: readFileSync(new URL("./ladder_knapsack_bg.wasm", import.meta.url)) });

export * from "./ladder_knapsack.js";
export { default } from "./ladder_knapsack.js";
