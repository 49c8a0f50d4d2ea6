// What the page and its workers say to each other.
import type * as Wasm from "#wasm";
import type { LadderError, Progress } from "#wasm";
import type { ReadingCalls } from "./reading";
import type { Update } from "./resident";
import type { RunCalls } from "./runs";
import type { TeachingCalls } from "./teaching";

/**
 * Which build of the wasm module a worker runs. The lean one is small and is loaded first. The full
 * one adds the file readers, the simplex method and the search.
 */
export type Edition = "lean" | "full";

type Callable = (...args: never[]) => unknown;
/** The exports of a module that are functions. */
type Functions<Module> = {
  [Name in keyof Module as Module[Name] extends Callable ? Name : never]: Extract<
    Module[Name],
    Callable
  >;
};

/**
 * What a worker can be asked for: the module's functions, and the worker's own. A `Run` (a
 * decomposition in progress) cannot leave the worker, so `RunCalls` replace the functions on one.
 */
export type Api = Omit<
  Functions<typeof Wasm>,
  "default" | "initSync" | "start" | "step" | "seek" | "inspect" | "shares" | "settle" | "frames"
> &
  RunCalls &
  ReadingCalls &
  TeachingCalls;

export interface Request {
  name: string;
  args: unknown[];
  /** Whether the last argument is a set of options that should get an `onProgress`. */
  progress: boolean;
  /** The compiled module. It comes only with a worker's first request. */
  module?: WebAssembly.Module;
  /**
   * The edits to the large problem that the worker keeps between calls. The updated problem
   * replaces the first null in `args`.
   */
  update?: Update;
}

/** A refusal by the module, as plain data, or `crashed` where the worker itself failed. */
export interface Failure extends Omit<LadderError, keyof Error | "code"> {
  code: LadderError["code"] | "crashed";
}

/** A worker's message. Any number of `progress` reports come before one of the other three. */
export type Reply =
  | { progress: Progress }
  | { result: unknown }
  | { failure: Failure }
  | { crash: string };
