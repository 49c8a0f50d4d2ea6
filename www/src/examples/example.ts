/** What an example is, and the one that the page opens on. The others are in the catalogue, which loads on first use. */
import type { RunOptions } from "#wasm";
import { say } from "../i18n";
import type { PlainProblem } from "../state/plain";
import type { ExampleInfo, Work } from "../state/problem";

export interface Example extends ExampleInfo {
  /** A small problem of the same look, where the real one is too large to sketch. */
  readonly sketch?: () => PlainProblem;
  readonly options?: RunOptions;
}

export const values = (...numbers: number[]) => numbers.map((value) => ({ value }));
export const rows = (...limits: [from: number, to: number, max: number][]) => limits.map(([from, to, max]) => ({ from, to, max }));

const exampleOne = (): PlainProblem => ({
  goal: "max",
  items: values(4, 6, 7, 9, 12, 13, 14, 7, 8, 6, 4, 3, 2),
  limits: rows([1, 7, 4], [3, 10, 5], [5, 13, 6]),
});

export const paper: Example = {
  id: "paper",
  title: { en: "Example 1 of the paper", ru: "Пример 1 из статьи" },
  story: {
    en: "Choose the most valuable of 13 items under three overlapping limits.",
    ru: "Выберите самые ценные из 13 предметов при трёх пересекающихся ограничениях.",
  },
  build: exampleOne,
};

export function exampleWork(example: Example): Work {
  return { problem: { title: say(example.title), ...example.build() }, drafts: {}, options: example.options ?? {}, example };
}
