// The text of the exported LaTeX document, in English and in Russian.
import { strings } from "../../i18n";

/**
 * The strings are LaTeX source, and are not escaped. One that ends without a full stop is a
 * heading, or leads into the formulas that follow it.
 */
export const t = strings(
  {
    title: "A knapsack problem, solved by decomposition",
    plainTitle: "A knapsack problem",
    perCopy: "Each price is that of one more copy in its limit.",
    searched: (total: string) =>
      `The optimum is ${total}, found by a search that ran to its end. A solution:`,
    unfinished: "The search was stopped before its end.",
    bestFound: (total: string) => `The best total found is ${total}, at`,
    noneFound: "It had found no solution.",
    binary: "Each $x_j$ is 0 or 1.",
    wholeExcept: "Each $x_j$ is 0 or 1, except for these whole numbers:",
    ownSplit: "Your own split",
    equalSplit: "The equal split",
    bound: (bound: string) => `The bound is ${bound}.`,
    pairStep: (step: number, limits: readonly number[]) =>
      `Step ${step}: ${limits.length > 1 ? "limits" : "limit"} ${limits.join(" and ")}`,
    pairOptimum: (optimum: string) => `Its optimum is ${optimum}, at`,
    newObjectives: "The new one-limit objectives are",
    chainStep: (step: number) => `Step ${step}: a chain step`,
    chainNote: "Several prices move together. This step is an addition to the paper's method.",
    pool: "This is a pool step, an addition to the paper's method. The other limits lend their margins, each a share less its price:",
    poolProblem: "With those the problem is",
    settled:
      "Settled round these prices, the one-limit objectives agree on that solution, and their optima add up to its total:",
    result: "The result",
    optimum: (total: string) =>
      `The optimum is ${total}. A solution, and the limits' prices that prove it:`,
    infeasible: (limits: string) =>
      `There is no solution: these limits cannot hold together: ${limits}.`,
    unbounded: "The total can be improved without end.",
    truncated: (steps: number) => `The run goes on; these are its first ${steps} steps.`,
    credit: "The method:",
  },
  {
    title: "Решение задачи о ранце декомпозицией",
    plainTitle: "Задача о ранце",
    perCopy: "Каждая цена относится к одной копии в своём ограничении.",
    searched: (total) =>
      `Оптимум равен ${total}; он найден перебором, доведённым до конца. Решение:`,
    unfinished: "Перебор остановлен до завершения.",
    bestFound: (total) => `Лучшая найденная сумма равна ${total} и достигается при`,
    noneFound: "Решений он не нашёл.",
    binary: "Каждое $x_j$ равно 0 или 1.",
    wholeExcept: "Каждое $x_j$ равно 0 или 1, кроме следующих целых переменных:",
    ownSplit: "Ваше разбиение",
    equalSplit: "Равное разбиение",
    bound: (bound) => `Оценка равна ${bound}.`,
    pairStep: (step, limits) =>
      `Шаг ${step}: ${limits.length > 1 ? "ограничения" : "ограничение"} ${limits.join(" и ")}`,
    pairOptimum: (optimum) => `Оптимум равен ${optimum} и достигается при`,
    newObjectives: "Новые целевые функции задач с одним ограничением:",
    chainStep: (step) => `Шаг ${step}: цепной шаг`,
    chainNote: "Несколько цен меняются вместе. Этот шаг дополняет метод статьи.",
    pool: "Это шаг с резервами, он дополняет метод статьи. Привлечём резервы остальных ограничений, то есть их доли за вычетом цен:",
    poolProblem: "С ними задача принимает вид",
    settled:
      "При этих ценах задачи с одним ограничением имеют это общее решение, и сумма их оптимумов равна его значению:",
    result: "Результат",
    optimum: (total) => `Оптимум равен ${total}. Решение и двойственные оценки ограничений:`,
    infeasible: (limits) => `Решения нет, несовместны ограничения: ${limits}.`,
    unbounded: "Целевая функция не ограничена.",
    truncated: (steps) => `Решение продолжается; здесь приведены шаги с 1 по ${steps}.`,
    credit: "Метод:",
  },
);
