// The npm package's types. The class `Run` uses `Symbol.dispose`, so the reference below declares
// that for projects with an older target.
/// <reference lib="esnext.disposable" />

export * from "./ladder_knapsack.js";
export { default } from "./ladder_knapsack.js";
