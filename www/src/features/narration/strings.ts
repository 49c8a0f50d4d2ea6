// The labels and notices of the narration panel, in English and Russian. The sentences that explain
// a step are in sentences.ts. A beat is one phase of a step, and "the paper" is the one that the
// method comes from.
import { formatNumber as n, strings } from "../../i18n";

export const t = strings(
  {
    kinds: { pair: "Pair step", pool: "Pool step", chain: "Chain step", done: "End" },
    cycle: (cycle: number) => `cycle ${n(cycle)}`,
    notInPaper: "our addition to the paper",
    invitation: "Press Step to take up this dispute.",
    optimumKnown: (total: string) => `The fast engine has already proved the optimum: ${total}.`,
    toResult: "See the result",
    beats: "Parts of the step",
    holdBeat: "Hold the picture here",
    prices: "With prices",
    algebra: "In algebra",
    emptyTitle: "Nothing to choose from yet",
    empty: "Add some items, and limits on how many of them may be taken.",
    notRunning: "No steps to show",
    preparing: "Preparing…",
    lesson: "Take the two-minute lesson",
    lessonAbout: "New here? Start with six hikers and two beds, and make a proof by hand.",
  },
  {
    kinds: { pair: "Парный шаг", pool: "Шаг с резервами", chain: "Цепной шаг", done: "Итог" },
    cycle: (cycle) => `цикл ${n(cycle)}`,
    notInPaper: "наше дополнение",
    invitation: "С этого и начнём: нажмите «Шаг».",
    optimumKnown: (total) => `Быстрый решатель уже нашёл и доказал оптимум: ${total}.`,
    toResult: "К результату",
    beats: "Части шага",
    holdBeat: "Остановить рисунок здесь",
    prices: "Через цены",
    algebra: "В формулах",
    emptyTitle: "Выбирать пока не из чего",
    empty: "Добавьте предметы и ограничения на их количество.",
    notRunning: "Шаги недоступны",
    preparing: "Подготовка…",
    lesson: "Урок за две минуты",
    lessonAbout: "Впервые здесь? Начните с шести туристов и двух мест и докажите ответ сами.",
  },
);
