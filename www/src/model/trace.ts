// A run in outline: a few figures for each step, for the chart and the scrubber.
import type { Step } from "#wasm";

/** The figures after one step of a run, or at its start. */
export interface Point {
  kind: Step["kind"] | "start";
  bound: number;
  /** The best total found so far, or null if there is no selection yet. */
  best: number | null;
  /** Whether the step left an item of positive value with a share below zero. */
  negative?: boolean;
}

/** Whether a step leaves an item of positive value with a share below zero. */
export const hasNegativeShare = (step: Step, valueOf: (item: number) => number): boolean =>
  step.kind !== "done" &&
  step.changes.some(({ items, after }) =>
    after.some((share, index) => share < 0n && valueOf(items[index]!) > 0),
  );
