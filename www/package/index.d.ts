// `Run` names `Symbol.dispose`, which a project with an older target would not know.
/// <reference lib="esnext.disposable" />

export * from "./ladder_knapsack.js";
export { default } from "./ladder_knapsack.js";
