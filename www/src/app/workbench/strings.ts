// The texts round the picture on the page's main view: its heading, its buttons and its notices.
import { count, formatNumber as n, strings } from "../../i18n";

export const t = strings(
  {
    untitled: "Your problem",
    size: (items: number, limits: number) =>
      `${count(items, "item", "items")}, ${count(limits, "limit", "limits")}`,
    goal: { max: "the greatest total wins", min: "the least total wins" },
    views: {
      packing: "Knapsack",
      tableau: "Tableau",
      timeline: "Timeline",
      staircase: "Matrix",
      overview: "Overview",
    },
    paper: {
      authors: "Gurchenkov, Esenkov, Tizik and Tsurkov (2016)",
      title:
        "Convex Matrices and Multidimensional Knapsack Problem of Generalized Ladder Structure",
    },
    drawing: "Drawing",
    working: (steps: number, bound: string) => `Running: step ${n(steps)}, bound ${bound}`,
    cancel: "Cancel",
    retry: "Try again",
    findings: "The answer, and why there are no steps",
    preparing: "Preparing…",
    cancelled: "Cancelled.",
    options: "Options",
    save: "Save the picture or the run",
    edit: "Edit",
    tryIt: "Try it yourself",
    mend: "The picture waits for the marked fields to be mended.",
    fullScreen: "Full screen",
    leaveFullScreen: "Leave full screen",
    wholePage: "See the whole page",
  },
  {
    untitled: "Ваша задача",
    size: (items, limits) =>
      `${count(items, "предмет", "предмета", "предметов")}, ${count(limits, "ограничение", "ограничения", "ограничений")}`,
    goal: { max: "ищем наибольшую сумму", min: "ищем наименьшую сумму" },
    views: {
      packing: "Ранец",
      tableau: "Таблица",
      timeline: "Шкала",
      staircase: "Матрица",
      overview: "Обзор",
    },
    paper: {
      authors: "Гурченков, Есенков, Тизик, Цурков (2016)",
      title: "Выпуклые матрицы и многомерная задача о ранце общей лестничной структуры",
    },
    drawing: "Вид рисунка",
    working: (steps, bound) => `Идёт расчёт: шаг ${n(steps)}, оценка ${bound}`,
    cancel: "Отменить",
    retry: "Повторить",
    findings: "Ответ и причина, по которой нет шагов",
    preparing: "Подготовка…",
    cancelled: "Отменено.",
    options: "Настройки",
    save: "Сохранить рисунок или ход решения",
    edit: "Изменить",
    tryIt: "Попробуйте сами",
    mend: "Рисунок обновится, когда отмеченные поля будут исправлены.",
    fullScreen: "Во весь экран",
    leaveFullScreen: "Выйти из полного экрана",
    wholePage: "Перейти на страницу",
  },
);
