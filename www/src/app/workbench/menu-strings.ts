// The texts of the Options and Save menus above the picture. A *beat* is one phase of a step's
// animation.
import { formatNumber as n, strings } from "../../i18n";

export const t = strings(
  {
    order: "The order of pairs",
    inTurn: "As in the paper",
    strongest: "Strongest pair first",
    aboutOrder: "The second order is our addition. It takes far fewer steps.",
    compare: "Both orders on the chart",
    fractions: "Exact fractions",
    enlarged: "Large cells, with scrolling",
    neighbours: "Pair neighbouring limits only",
    toLimit: "Go on after the proof, until the shares settle",
    saveSvg: "Picture as SVG",
    savePng: "Picture as PNG",
    saveLatex: "Run as LaTeX",
    saveAnswerLatex: "Problem and answer as LaTeX",
    latexLimit: (max: number) => `LaTeX is for problems of up to ${n(max)} items and limits.`,
    byBeats: "Stop at each beat of a step",
    keys: "Keys: ← and → move a step, or with Shift a beat. Space plays, Home resets, End solves.",
  },
  {
    order: "Порядок пар",
    inTurn: "Как в статье",
    strongest: "Сильнейшая пара",
    aboutOrder: "Второй порядок — наше дополнение. Шагов при нём намного меньше.",
    compare: "Оба порядка на графике",
    fractions: "Точные дроби",
    enlarged: "Крупные клетки с прокруткой",
    neighbours: "Пары только из соседних ограничений",
    toLimit: "Продолжать до предельного состояния",
    saveSvg: "Рисунок в SVG",
    savePng: "Рисунок в PNG",
    saveLatex: "Ход решения в LaTeX",
    saveAnswerLatex: "Задача и ответ в LaTeX",
    latexLimit: (max) =>
      `LaTeX доступен для задач, где предметов и ограничений не больше чем по ${n(max)}.`,
    byBeats: "Останавливаться на каждой части шага",
    keys: "Клавиши: ← и → — шаг, с Shift — часть шага. Пробел — пуск, Home — в начало, End — решить.",
  },
);
