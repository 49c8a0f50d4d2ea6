// The worker's side of the quiz and of the lesson's prices. The package publishes no types for
// these functions, so they are declared here, and the Rust in src/teaching/ says more of each
// field.
//
// A *split* divides each item's value into shares among its limits (see model/split.ts). Items and
// limits are indexed from 0.
import type { Problem } from "#wasm";
import type { Appraisal, Counts, Pair, Split } from "../model/split";

interface QuestionBase {
  /** The number of steps that the decomposition took to reach the question's split. */
  step: number;
  /** The question's split, with each limit's best choice and the bound. */
  state: Appraisal;
  /** Enough decimals to tell each limit's unequal shares apart. */
  decimals: number;
}

/** Asks which items one limit takes on its own. */
export interface TakeQuestion extends QuestionBase {
  kind: "take";
  limit: number;
}

/** Asks for an item on which the limits disagree. */
export interface DisputeQuestion extends QuestionBase {
  kind: "dispute";
}

/**
 * Asks for a better split of a pair's common items. Each has a slider, which moves value from the
 * second limit to the first, in the split's units.
 */
export interface SplitQuestion extends QuestionBase {
  kind: "split";
  pair: Pair;
  /** The sliders move in multiples of this. */
  stride: number;
  /** The two ends of each item's slider. */
  ranges: readonly (readonly [min: number, max: number])[];
  /** One right answer: the amount to move of each item. */
  amounts: Counts;
}

export type Question = TakeQuestion | DisputeQuestion | SplitQuestion;

/** Why a problem has no quiz. `tooLarge` has the most items and limits that a quiz allows. */
export type NoQuiz =
  | { kind: "tooLarge"; items: number; limits: number }
  | { kind: "notConvex" | "noOptimum" | "nothingToAsk" };

/**
 * The verdict on an answer to a `TakeQuestion`. A right one is `tied` if an item that it could
 * still take has the same share as one that it takes. A wrong one has impossible `copies` of an
 * item, has a `count` that breaks the limit, or would gain by an `add`, a `drop` or a `swap`.
 */
export type ChoiceMark =
  | { kind: "right"; tied: boolean }
  | { kind: "copies" | "add" | "drop"; item: number }
  | { kind: "count"; count: number }
  | { kind: "swap"; add: number; drop: number };

/**
 * The verdict on an answer to a `DisputeQuestion`. If it is right, the limit `more` takes more
 * copies of the item than the limit `fewer`, and `tied` says that a tie had to be broken in another
 * way than the question's own. If it is wrong, fewer than two limits hold the item (`alone`), or
 * all its limits take it alike, or all leave it.
 */
export type DisputeMark =
  | { kind: "right"; state: Appraisal; more: number; fewer: number; tied: boolean }
  | { kind: "alone" | "taken" | "left" };

/**
 * The verdict on an answer to a `SplitQuestion`: the bound is tighter, the same, looser or gone.
 */
export type SplitMark =
  | { kind: "right" | "same" | "worse"; state: Appraisal }
  | { kind: "unbounded"; state?: undefined };

/** The bound that some prices give, with its terms. */
export interface PriceBound {
  /** Each limit's `max` times its price. */
  rents: number[];
  /** What each item's copies are worth above the prices of its limits, or 0. */
  surpluses: number[];
  bound: number;
}

export interface TeachingCalls {
  makeQuiz: (problem: Problem) => { kind: "ready"; questions: Question[] } | NoQuiz;
  markChoice: (problem: Problem, split: Split, limit: number, copies: Counts) => ChoiceMark;
  markDispute: (problem: Problem, split: Split, item: number) => DisputeMark;
  markSplit: (problem: Problem, question: Split, answer: Split) => SplitMark;
  priceBound: (problem: Problem, prices: readonly number[]) => PriceBound;
}

/** Takes the functions from `__Teaching`, the full module's untyped export that holds them. */
export function teachingCalls(wasm: object): TeachingCalls {
  const { __Teaching: calls } = wasm as { __Teaching: TeachingCalls };
  const { makeQuiz, markChoice, markDispute, markSplit, priceBound } = calls;
  return { makeQuiz, markChoice, markDispute, markSplit, priceBound };
}
