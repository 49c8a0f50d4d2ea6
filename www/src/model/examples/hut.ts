// The mountain hut that the lesson uses: the names of its guests and nights, and the problem on
// which the lesson ends.
import { strings } from "../../i18n";
import type { PlainProblem } from "../plain";
import { rows, values, type Example } from "./example";

export const hutNames = strings(
  {
    guests: ["Ada", "Ben", "Cleo", "Dan", "Eva", "Finn"],
    nights: ["Thursday", "Friday", "Saturday", "Sunday"],
  },
  {
    guests: ["Аня", "Боря", "Вера", "Гоша", "Даша", "Егор"],
    nights: ["Четверг", "Пятница", "Суббота", "Воскресенье"],
  },
);

/**
 * The problem with the guests' and nights' names. `firstNight` is an index in `hutNames.nights`. By
 * default it is chosen so that the last night is Sunday.
 */
export function withHutNames(
  problem: PlainProblem,
  firstNight = hutNames.nights.length - problem.limits.length,
): PlainProblem {
  const { guests, nights } = hutNames;
  return {
    ...problem,
    items: problem.items.map((item, index) => ({ name: guests[index], ...item })),
    limits: problem.limits.map((limit, index) => ({ name: nights[firstNight + index], ...limit })),
  };
}

/**
 * The lesson's last problem: four nights with two beds each. Each pair of neighbouring nights takes
 * one pair step, every share stays a whole number, and the bound ends at the optimum.
 */
export const HOLIDAY: PlainProblem = {
  goal: "max",
  items: values(11, 6, 15, 24, 24, 9),
  limits: rows([1, 3, 2], [2, 4, 2], [3, 5, 2], [4, 6, 2]),
};

export const hut: Example = {
  id: "hut",
  title: { en: "The mountain hut", ru: "Горный приют" },
  story: {
    en: "The lesson’s six guests and four nights. Each guest is an item, and each night a limit.",
    ru: "Шесть гостей и четыре ночи из урока. Гости здесь — предметы, а ночи — ограничения.",
  },
  build: () => withHutNames(HOLIDAY),
  options: { pairs: "neighbours" },
};
