// The headings of the formulas in Algebra.tsx, in English and Russian. A limit's objective is the
// sum of its shares times the variables, and a margin is a share less its limit's price.
import { strings } from "../../i18n";

export const t = strings(
  {
    equation: (number: number) => `eq. ${number}`,
    problem: "The problem",
    pairProblem: "The two-limit problem",
    solution: "Its solution",
    newShares: "The new objectives",
    newPrices: "The prices",
    lent: "The margins lent",
    poolProblem: "The problem with those margins",
    settled: "The objectives that prove it",
  },
  {
    equation: (number) => `формула ${number}`,
    problem: "Задача",
    pairProblem: "Задача с двумя ограничениями",
    solution: "Её решение",
    newShares: "Новые целевые функции",
    newPrices: "Цены",
    lent: "Резервы остальных ограничений",
    poolProblem: "Задача с учётом резервов",
    settled: "Предельные целевые функции",
  },
);
