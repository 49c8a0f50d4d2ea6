// The text of the Result section, in English and Russian.
import { count, formatNumber as n, strings } from "../../i18n";

type Goal = "max" | "min";
/** The end of a limit that its price belongs to: its maximum or its minimum. */
type LimitSide = "max" | "min";

export const t = strings(
  {
    result: "Result",
    total: { max: "Greatest total", min: "Least total" },
    bestTotal: "Best total found",
    noneYet: "The search has not yet found a selection that keeps every limit.",
    chosenCount: (chosen: number, total: number) =>
      `${n(chosen)} of ${count(total, "item", "items")} chosen`,
    cancel: "Cancel",
    cancelled: "Cancelled before there was an answer.",
    retry: "Try again",
    unfinished: "There is no result while a field of the problem is unfinished.",
    invalidProblem: "There is no result until the problem is mended:",
    conflict: "Limits in conflict",
    // `index` counts from 1. A "+" follows the total if the list of optima is not `complete`.
    selection: (index: number, total: number, complete: boolean) =>
      `Optimal selection ${n(index)} of ${n(total)}${complete ? "" : "+"}`,
    previous: "Previous optimal selection",
    next: "Next optimal selection",
    unique: "No other selection is as good.",
    findOthers: "Look for other optimal selections",
    searching: "Looking for other optimal selections…",
    items: "Items",
    limits: "Limits",
    item: "Item",
    limit: "Limit",
    value: "Value",
    size: "Size",
    chosen: "Chosen",
    yes: "yes",
    no: "no",
    onlyChosen: "Chosen only",
    inOptima: "In the optima",
    // Whether an item is in all, some or none of the optimal selections.
    membership: { all: "in all", some: "in some", none: "in none" },
    use: "Use",
    capacity: "Capacity",
    price: "Price",
    meaning: "What the price means",
    noGain: "Loosening it gains nothing",
    // Says what a price means: the most that loosening the limit by one can improve the total.
    gain: (goal: Goal, side: LimitSide, amount: string, isWeighted: boolean) =>
      `${side === "max" ? "Allowing one more" : "Requiring one fewer"}${isWeighted ? " copy" : ""} ${goal === "max" ? "adds" : "saves"} at most ${amount}`,
    why: "Why is it optimal?",
    proof: (goal: Goal): string =>
      `Set each item’s value against the prices of the limits that count it. Every item ${goal === "max" ? "worth more" : "that costs less"} than those prices is taken in full, every item ${goal === "max" ? "worth less" : "that costs more"} is left, and every limit with a price is used right up to its edge. So no other selection can do better. The solver checked this in whole numbers, with no rounding.`,
    pricesPerCopy:
      "Within each limit all items count the same, so the limit is one on the number of copies, and its price is that of one copy.",
    searchProof:
      "A search went through the selections, setting aside each group whose bound could not beat the best so far, until none was left. No prices prove this answer: the selection was checked against every limit in whole numbers, and that none is better rests on the search.",
    howGood: "How good is it?",
    unproved: (goal: Goal, bound: string | undefined): string =>
      `The selection was checked against every limit in whole numbers. The search has not ended, so a better one may exist${bound === undefined ? "" : `, but none with a total ${goal === "max" ? "above" : "below"} ${bound}`}.`,
  },
  {
    result: "Результат",
    total: { max: "Наибольшая сумма", min: "Наименьшая сумма" },
    bestTotal: "Лучшая найденная сумма",
    noneYet: "Перебор пока не нашёл допустимого набора.",
    chosenCount: (chosen, total) => `Выбрано предметов: ${n(chosen)} из ${n(total)}`,
    cancel: "Отменить",
    cancelled: "Решение отменено, ответа нет.",
    retry: "Повторить",
    unfinished: "Результата нет, пока одно из полей задачи не заполнено верно.",
    invalidProblem: "Результата нет, пока задача не исправлена:",
    conflict: "Несовместные ограничения",
    selection: (index, total, complete) =>
      `Оптимальный набор ${n(index)} из ${n(total)}${complete ? "" : "+"}`,
    previous: "Предыдущий оптимальный набор",
    next: "Следующий оптимальный набор",
    unique: "Другого столь же хорошего набора нет.",
    findOthers: "Найти другие оптимальные решения",
    searching: "Ищем другие оптимальные решения…",
    items: "Предметы",
    limits: "Ограничения",
    item: "Предмет",
    limit: "Ограничение",
    value: "Ценность",
    size: "Размер",
    chosen: "Выбран",
    yes: "да",
    no: "нет",
    onlyChosen: "Только выбранные",
    inOptima: "В оптимумах",
    membership: { all: "во всех", some: "в некоторых", none: "ни в одном" },
    use: "Занято",
    capacity: "Предел",
    price: "Цена",
    meaning: "Что означает цена",
    noGain: "Ослабление ничего не даст",
    gain: (goal, side, amount, isWeighted) =>
      `${side === "max" ? (isWeighted ? "Место ещё для одной копии" : "Ещё одно место") : isWeighted ? "Минимум на одну копию ниже" : "Минимум на 1 ниже"} ${goal === "max" ? "добавит" : "сэкономит"} не более ${amount}`,
    why: "Почему это оптимум?",
    proof: (goal) =>
      `Сравним ценность каждого предмета с суммой цен его ограничений. Все предметы, которые ${goal === "max" ? "ценнее" : "дешевле"} этой суммы, взяты полностью, все, которые ${goal === "max" ? "дешевле" : "дороже"}, не взяты, а каждое ограничение с ненулевой ценой выполнено как равенство. Поэтому лучшего набора не существует. Решатель проверил это в целых числах, без округлений.`,
    pricesPerCopy:
      "В каждом ограничении все предметы занимают одинаково, поэтому оно ограничивает число копий, а его цена — цена одной копии.",
    searchProof:
      "Перебор шёл, отбрасывая каждую группу вариантов, оценка которой не лучше рекорда, пока вариантов не осталось. Цены этот ответ не доказывают: выбор проверен по всем ограничениям в целых числах, а то, что лучшего нет, следует из перебора.",
    howGood: "Насколько это хорошо?",
    unproved: (goal, bound) =>
      `Выбор проверен по всем ограничениям в целых числах. Перебор не закончен, поэтому может найтись выбор лучше${bound === undefined ? "" : `, но не с суммой ${goal === "max" ? "больше" : "меньше"} ${bound}`}.`,
  },
);
