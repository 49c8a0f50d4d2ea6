// The quiz's text, in English and Russian. `take`, `dispute` and `split` are its three kinds of
// question, and most of their feedback is keyed by the kind of the solver's verdict
// (solver/teaching.ts). `why` explains a right answer. `isMax` is whether the goal is the greatest
// total. Parameters of type string are names and numbers that are already formatted.
import { strings } from "../../i18n";

export const t = strings(
  {
    quiz: "Quiz",
    leave: "Leave the quiz",
    progress: (number: number, total: number) => `Question ${number} of ${total}`,
    check: "Check",
    hint: "Hint",
    reveal: "Show an answer",
    next: "Next question",
    skip: "Skip",
    finish: "Finish",
    right: "Right.",
    wrong: "Not yet.",
    equalShares:
      "Each item’s value is split equally into shares, one for each limit that holds it.",
    sharesAfterSteps: (steps: number) =>
      `These are the shares after ${steps === 1 ? "the method’s first step" : `${steps} steps of the method`}.`,
    striped: "A striped bar is a negative share.",
    take: {
      title: (limit: string) => `What does ${limit} take?`,
      text: (isMax: boolean, capacity: string) =>
        `On its own this limit takes ${capacity}, and wants the ${isMax ? "greatest" : "least"} sum of shares.`,
      task: "Choose the shares that it takes, then check.",
      copies: (item: string, maxCopies: string | null) =>
        `The copies of ${item} must be a whole number${maxCopies === null ? ", 0 or more" : ` from 0 to ${maxCopies}`}.`,
      count: (count: string, capacity: string) =>
        `You took ${count}, and this limit takes ${capacity}.`,
      swap: (isMax: boolean, add: string, drop: string) =>
        `The share of ${add} is ${isMax ? "greater" : "less"} than that of ${drop}, which you took.`,
      add: (isMax: boolean, item: string) =>
        `There is room for more, and ${item} would ${isMax ? "raise" : "lower"} the sum.`,
      drop: (isMax: boolean, item: string) =>
        `The limit need not take so many, and ${item} only ${isMax ? "lowers" : "raises"} the sum.`,
      why: (isMax: boolean, sum: string) =>
        `It takes its ${isMax ? "greatest" : "least"} shares first, for a sum of ${sum}. No selection can do better in this limit.`,
      tied: "Some shares tie, so another choice is just as good.",
    },
    dispute: {
      title: "Which item is disputed?",
      text: "Every limit chooses on its own. An item is disputed when its limits disagree about taking it.",
      task: "Work out what each limit takes, then choose a disputed item by its name.",
      hint: "The filled bars are what each limit takes. Compare the bars of each item.",
      why: (item: string, limitTakingMore: string, limitTakingFewer: string) =>
        `${limitTakingMore} takes ${item}, and ${limitTakingFewer} leaves it.`,
      whyCopies: (
        item: string,
        limitTakingMore: string,
        moreCopies: string,
        limitTakingFewer: string,
        fewerCopies: string,
      ) =>
        `${limitTakingMore} takes ${moreCopies} of ${item}, and ${limitTakingFewer} takes ${fewerCopies}.`,
      tied: "That turns on a tie, which a limit may break either way.",
      others: (items: string) => `Also disputed: ${items}.`,
      alone: (item: string) =>
        `Fewer than two limits hold ${item}, so there is nobody to disagree.`,
      taken: (item: string) => `All the limits that hold ${item} take it alike.`,
      left: (item: string) => `All the limits that hold ${item} leave it.`,
    },
    split: {
      title: (isMax: boolean): string =>
        isMax ? "Can you lower the bound?" : "Can you raise the bound?",
      text: (isMax: boolean) =>
        `The limits’ own best sums add up to a bound: no selection can ${isMax ? "earn more" : "cost less"}. Any split gives one, and these two limits can find a ${isMax ? "lower" : "higher"} one.`,
      task: "Drag the bars with arrows from one limit to the other, then check.",
      bound: "Bound",
      yours: "With this split",
      unmoved: "Nothing has moved. Drag a bar that has arrows, or use the arrow keys on it.",
      same: (bound: string) => `The bound is still ${bound}: the two sums together did not change.`,
      worse: (isMax: boolean, bound: string) => `The bound ${isMax ? "rose" : "fell"} to ${bound}.`,
      unbounded:
        "Now one limit would take an unlimited item without end, so there is no bound at all.",
      tip: (item: string, from: string, to: string, isOnlyItem: boolean) =>
        `Try moving a little of ${item} from ${from} to ${to}${isOnlyItem ? "" : ", and other shared items with it"}.`,
      why: (isMax: boolean, from: string, to: string) =>
        isMax
          ? `The bound falls from ${from} to ${to}. Value went from a limit that counted it to one that counts less of it.`
          : `The bound rises from ${from} to ${to}. Cost went to a limit that counts it from one that counted less of it.`,
    },
    end: {
      title: (right: number, total: number) => `${right} of ${total} at the first try`,
      text: "The method does just this, pair after pair, until the bound meets a selection. Now see where it ends.",
      watch: "Watch the run",
      again: "Start again",
    },
    noQuiz: {
      title: "No quiz for this problem",
      tooLarge: (items: number, limits: number) =>
        `It is too large to work by eye. A quiz takes up to ${items} items and ${limits} limits.`,
      notConvex:
        "The quiz is about the decomposition, which needs a convex matrix of zeros and ones. This problem lies beyond that.",
      noOptimum: "It has no optimum, so there is no bound to bring towards one.",
      nothingToAsk:
        "There is nothing to ask: no limit has a choice to work out by hand, and no item is disputed.",
      paper: "Try the paper’s example",
      back: "Back to the problem",
    },
  },
  {
    quiz: "Тест",
    leave: "Выйти из теста",
    progress: (number, total) => `Вопрос ${number} из ${total}`,
    check: "Проверить",
    hint: "Подсказка",
    reveal: "Показать ответ",
    next: "Следующий вопрос",
    skip: "Пропустить",
    finish: "Завершить",
    right: "Верно.",
    wrong: "Пока неверно.",
    equalShares:
      "Ценность каждого предмета разделена поровну между ограничениями, в которые он входит.",
    sharesAfterSteps: (steps) => `Перед вами доли после ${steps}-го шага метода.`,
    striped: "Отрицательные доли заштрихованы.",
    take: {
      title: (limit) => `${limit}: какие предметы взять?`,
      text: (isMax, capacity) =>
        `Рассмотрим это ограничение отдельно от остальных. Число взятых предметов — ${capacity}, а сумма их долей должна быть ${isMax ? "наибольшей" : "наименьшей"}.`,
      task: "Отметьте нужные доли и нажмите «Проверить».",
      copies: (item, maxCopies) =>
        `Количество предмета ${item} должно быть целым${maxCopies === null ? " и неотрицательным" : `, от 0 до ${maxCopies}`}.`,
      count: (count, capacity) => `Взято ${count}, а по условию должно быть ${capacity}.`,
      swap: (isMax, add, drop) =>
        `Выгоднее заменить предмет ${drop} предметом ${add}: его доля ${isMax ? "больше" : "меньше"}.`,
      add: (isMax, item) =>
        `Ограничение позволяет добавить предмет ${item}, и сумма от этого ${isMax ? "вырастет" : "уменьшится"}.`,
      drop: (isMax, item) =>
        `Предмет ${item} брать не обязательно, а сумму он только ${isMax ? "уменьшает" : "увеличивает"}.`,
      why: (isMax, sum) =>
        `Берём доли в порядке ${isMax ? "убывания" : "возрастания"} и получаем ${sum}. Это оптимум задачи с одним ограничением.`,
      tied: "Среди долей есть равные, поэтому решение не единственно.",
    },
    dispute: {
      title: "Какой предмет спорный?",
      text: "Для каждого ограничения решается своя задача. Предмет называется спорным, если в их решения он входит по-разному.",
      task: "Решите в уме задачу для каждого ограничения и нажмите на спорный предмет.",
      hint: "Закрашены доли, вошедшие в решения. Найдите предмет, у которого они закрашены по-разному.",
      why: (item, limitTakingMore, limitTakingFewer) =>
        `Предмет ${item} входит в одно решение (${limitTakingMore}) и не входит в другое (${limitTakingFewer}).`,
      whyCopies: (item, limitTakingMore, moreCopies, limitTakingFewer, fewerCopies) =>
        `Предмет ${item} взят в разном количестве: ${moreCopies} (${limitTakingMore}) и ${fewerCopies} (${limitTakingFewer}).`,
      tied: "Так выходит при одном из равноценных вариантов: среди долей есть равные.",
      others: (items) => `Другие спорные предметы: ${items}.`,
      alone: (item) => `Предмет ${item} не может быть спорным: для этого нужны два ограничения.`,
      taken: (item) => `Предмет ${item} входит во все решения, причём в одном и том же количестве.`,
      left: (item) => `Предмет ${item} не входит ни в одно из решений.`,
    },
    split: {
      title: (isMax) => (isMax ? "Как понизить оценку?" : "Как повысить оценку?"),
      text: (isMax) =>
        `Сумма оптимумов по всем ограничениям — это ${isMax ? "верхняя" : "нижняя"} оценка целевой функции. Она верна при любом разбиении, и на этой паре ограничений её можно улучшить.`,
      task: "Перетащите столбики со стрелками от одного ограничения к другому и нажмите «Проверить».",
      bound: "Оценка",
      yours: "При вашем разбиении",
      unmoved: "Доли пока прежние. Потяните столбик со стрелками или сдвиньте его клавишами.",
      same: (bound) => `Оценка по-прежнему ${bound}: сумма двух оптимумов не изменилась.`,
      worse: (isMax, bound) => `Оценка ${isMax ? "выросла" : "упала"} до ${bound}.`,
      unbounded: "Теперь целевая функция одной из задач не ограничена, и оценки не получается.",
      tip: (item, from, to, isOnlyItem) =>
        `Попробуйте перенести часть доли предмета ${item}: ${from} → ${to}.${isOnlyItem ? "" : " Придётся сдвинуть и другие общие предметы."}`,
      why: (isMax, from, to) =>
        isMax
          ? `Оценка снизилась с ${from} до ${to}: часть ценности перешла туда, где предмет берут в меньшем количестве или не берут вовсе.`
          : `Оценка выросла с ${from} до ${to}: часть стоимости перешла туда, где предмет берут в большем количестве.`,
    },
    end: {
      title: (right, total) => `${right} из ${total} с первой попытки`,
      text: "То же самое метод проделывает с одной парой ограничений за другой, пока оценка не сойдётся с рекордом. Посмотрите, к чему он придёт.",
      watch: "Смотреть решение",
      again: "Пройти ещё раз",
    },
    noQuiz: {
      title: "Для этой задачи теста нет",
      tooLarge: (items, limits) =>
        `Она слишком велика для устного счёта. В тесте может быть не больше ${items} предметов и ${limits} ограничений.`,
      notConvex:
        "Тест посвящён методу декомпозиции, а он применим только к выпуклой матрице из нулей и единиц. Здесь это условие не выполнено.",
      noOptimum: "У неё нет оптимума, поэтому оценке не к чему сходиться.",
      nothingToAsk:
        "Спрашивать не о чем: задачи с одним ограничением здесь тривиальны, а спорных предметов нет.",
      paper: "Взять пример из статьи",
      back: "Вернуться к задаче",
    },
  },
);
