// The words that explain why a problem has no optimum. The narration and the result share them.
import type { Solution } from "#wasm";
import { strings } from "../i18n";

export const t = strings(
  {
    infeasibleTitle: "No selection keeps every limit",
    infeasible: (limits: string, count: number) =>
      count === 1
        ? `${limits} cannot be kept, whatever is chosen. Loosen it, or add items.`
        : `${limits} cannot hold together. Loosen at least one of them.`,
    unboundedTitle: "There is no best selection",
    unbounded: (item: string) =>
      `Every further copy of ${item} improves the total, and no limit stops it. Give it a number of copies, or a limit.`,
  },
  {
    infeasibleTitle: "Допустимых наборов нет",
    infeasible: (limits, count) =>
      count === 1
        ? `${limits} не выполняется ни для какого набора. Ослабьте его или добавьте предметы.`
        : `${limits} несовместны. Ослабьте хотя бы одно из них.`,
    unboundedTitle: "Целевая функция не ограничена",
    unbounded: (item) =>
      `Каждый следующий экземпляр предмета ${item} улучшает сумму, и ничто этому не мешает. Задайте число экземпляров или ограничение.`,
  },
);

/** How to write the limits and the item that are to blame. */
interface Naming {
  limits: (limits: number[]) => string;
  item: (item: number) => string;
}

/** A title and a sentence, if the answer is that there is no optimum. */
export function whyNoOptimum(answer: Solution | null, name: Naming) {
  if (answer?.status === "infeasible") {
    const { conflict } = answer;
    return { title: t.infeasibleTitle, text: t.infeasible(name.limits(conflict), conflict.length) };
  }
  if (answer?.status === "unbounded")
    return { title: t.unboundedTitle, text: t.unbounded(name.item(answer.item)) };
  return null;
}
