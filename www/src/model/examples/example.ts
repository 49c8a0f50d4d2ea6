/**
 * What an example is, and the one that the page opens on. The others are in the catalogue, which
 * loads on first use.
 */
import type { RunOptions, Text } from "#wasm";
import type { PlainProblem } from "../plain";

export interface Example {
  readonly id: string;
  readonly title: Text;
  /** A sentence or two that introduce the example. */
  readonly story: Text;
  /** The problem, with its names in the current language. */
  readonly build: () => PlainProblem;
  /**
   * Remarks on steps, by the step's number. Step 0 is the start, where values are split equally.
   */
  readonly notes?: Readonly<Record<number, Text>>;
  /**
   * The numbers of the paper's equations that give a step's two-limit objective and its new split
   * of the values, by the step's number.
   */
  readonly equations?: Readonly<Record<number, { objective: number; split?: number }>>;
  /** Builds a small look-alike for the gallery's thumbnail, if the real problem is too large. */
  readonly sketch?: () => PlainProblem;
  readonly options?: RunOptions;
}

/** Items that have these values and no other fields. */
export const values = (...numbers: number[]) => numbers.map((value) => ({ value }));
/** Limits that each allow at most `max` of the items `from` to `to`, numbered from 1. */
export const rows = (...limits: [from: number, to: number, max: number][]) =>
  limits.map(([from, to, max]) => ({ from, to, max }));

const exampleOne = (): PlainProblem => ({
  goal: "max",
  items: values(4, 6, 7, 9, 12, 13, 14, 7, 8, 6, 4, 3, 2),
  limits: rows([1, 7, 4], [3, 10, 5], [5, 13, 6]),
});

/** The example that the page opens on. */
export const paper: Example = {
  id: "paper",
  title: { en: "Example 1 of the paper", ru: "Пример 1 из статьи" },
  story: {
    en: "Choose the most valuable of 13 items under three overlapping limits.",
    ru: "Выберите самые ценные из 13 предметов при трёх пересекающихся ограничениях.",
  },
  build: exampleOne,
};
