// The sentences from which narrate.ts builds the explanation of a step, in English and Russian.
// Numbers and lists of names arrive formatted, and an empty list is an empty string. Names cannot
// be declined, so the Russian keeps them in the nominative.
import { formatNumber as n, strings } from "../../i18n";

type Goal = "max" | "min";

/** Limits that take the same number of an item's copies. */
interface LimitGroup {
  names: string;
  /** The number of limits in the group. */
  size: number;
  copies: number;
}

/** Makes an English verb agree with a group of limits: "takes" for one, and "take" for several. */
const conjugate = ({ size }: LimitGroup, stem: string) => (size === 1 ? `${stem}s` : stem);

export const sentences = strings(
  {
    startTitle: (goal: Goal): string =>
      goal === "max" ? "Which items are worth most together?" : "Which items cost least together?",
    start: (goal: Goal) =>
      `Split each value equally among its limits, and let each limit take its ${goal === "max" ? "largest" : "cheapest"} shares alone.`,
    ownStart: (goal: Goal) =>
      `This is your own split. Each limit takes its ${goal === "max" ? "largest" : "cheapest"} shares alone.`,
    startBound: (goal: Goal, sum: string) =>
      `That makes ${sum}, the bound. It is ${goal === "max" ? "a ceiling" : "a floor"}: a real selection is made of the same shares, and cannot beat any limit’s own best.`,
    disagreement: (dispute: string) => `They disagree: ${dispute}.`,
    dispute: (item: string, more: LimitGroup, fewer: LimitGroup) =>
      more.copies === 1
        ? `${more.names} ${conjugate(more, "take")} ${item}, but ${fewer.names} ${conjugate(fewer, "leave")} it`
        : `${more.names} ${conjugate(more, "take")} ${n(more.copies)} of ${item}, but ${fewer.names} ${conjugate(fewer, "take")} ${fewer.copies ? n(fewer.copies) : "none"}`,

    // The label of each beat, which is one phase of a step. The keys are the solver's `Beat` names.
    beats: {
      merge: "Merge",
      choose: "Choose",
      split: "Split",
      given: "Split",
      gather: "Gather",
      reprice: "Choose",
      return: "Return",
      stall: "Find",
      crawl: "Find",
      move: "Move",
      deal: "Split",
      stop: "Selection",
      proof: "Proof",
    },
    // The sentences of a pair step.
    alone: (goal: Goal, sum: string) => `Alone, they ${goal === "max" ? "claim" : "pay"} ${sum}.`,
    merge: (item: string, sum: string) => `Now they add up their shares: ${item} counts ${sum}.`,
    together: (goal: Goal, optimum: string, items: string) =>
      `Together they ${goal === "max" ? "can reach only" : "must pay"} ${optimum}${items && `, by taking ${items}`}.`,
    sameTogether: (optimum: string, items: string) =>
      `Together they come to the same ${optimum}${items && `, by taking ${items}`}.`,
    itemOutcome: (item: string, copies: number) => {
      if (copies === 0) return `${item} is left.`;
      if (copies === 1) return `${item} is taken.`;
      return `The choice has ${n(copies)} of ${item}.`;
    },
    boundMoves: (goal: Goal, gain: string, bound: string) =>
      `So the bound ${goal === "max" ? "falls" : "rises"} by ${gain}, to ${bound}.`,
    boundStays: (bound: string) => `So the bound stays at ${bound}.`,
    split: "They split the shared values again, so that each, alone, agrees with that choice.",
    givenSplit: "They take the paper’s split, under which each, alone, agrees with that choice.",
    agreed: (goal: Goal, sum: string) => `Now they ${goal === "max" ? "claim" : "pay"} ${sum}.`,
    opensTheWay: "The new split may open the way for another pair.",

    // The sentences of a pool step.
    margins: "The other limits lend their margins: each share less the limit’s price.",
    lent: (lenders: string, loan: string, item: string, merged: string) =>
      `With ${loan} from ${lenders}, ${item} counts ${merged}.`,
    nothingLent: (item: string, merged: string) =>
      `No other limit holds ${item}, so it counts ${merged}.`,
    pairPrices: (first: string, second: string) =>
      `The two choose together. The lines between what they take and leave are their prices, ${first} and ${second}.`,
    ownPrice: (price: string) =>
      `It chooses again. The line between what it takes and leaves is its price, ${price}.`,
    splitByPrices:
      "The values are split again: each limit gets its price, and a part of what is left over.",

    // The sentences of a chain step.
    chainTitle: "Prices move together",
    pairsStalled: "No pair of limits can improve the bound.",
    pairsSlow: "Pairs now hardly move the bound.",
    readPrices:
      "So look at all the prices: each is the line between what a limit takes and leaves.",
    pricesMove: (rise: string, fall: string): string =>
      `The price ${[rise && `rises for ${rise}`, fall && `falls for ${fall}`].filter(Boolean).join(", and ")}, all at once.`,
    pricesStay: "The prices need not move: it is the shares that are out of line with them.",
    // A note on the first step, of any kind, that makes a share negative.
    negativeShare:
      "A share may go below zero. Only the sum of an item’s shares matters, and that is still its value.",

    // The sentences of the run's end.
    doneTitle: (total: string) => `The optimum is ${total}`,
    selection: (total: string) => `This selection keeps every limit, and totals ${total}.`,
    boundMet: "That is the bound itself, so none is better.",
    gapUnderUnit: (goal: Goal, bound: string, unit: string) =>
      `The bound, ${bound}, is less than ${unit} ${goal === "max" ? "above" : "below"} it, and every total is ${unit === "1" ? "a whole number" : `a multiple of ${unit}`}. So none is better.`,
    proof: (goal: Goal, bound: string) =>
      `This split shows it outright. Each limit takes its ${goal === "max" ? "largest" : "cheapest"} shares, all agree, and the bound is exactly ${bound}.`,
    tied: (items: string) => `There is more than one optimum. They differ only in ${items}.`,
  },
  {
    startTitle: (goal) =>
      goal === "max" ? "Какой набор ценнее всех?" : "Какой набор дешевле всех?",
    start: (goal) =>
      `Разделим ценность каждого предмета поровну между его ограничениями. Каждое теперь решается отдельно: берём ${goal === "max" ? "наибольшие" : "наименьшие"} доли.`,
    ownStart: (goal) =>
      `Это ваше разбиение. Каждое ограничение решается отдельно: берём ${goal === "max" ? "наибольшие" : "наименьшие"} доли.`,
    startBound: (goal, sum) =>
      `В сумме получаем ${sum}. Это оценка ${goal === "max" ? "сверху" : "снизу"}: допустимый набор ни в одном ограничении не даст ${goal === "max" ? "больше" : "меньше"}.`,
    disagreement: (dispute) => `Решения расходятся: ${dispute}.`,
    dispute: (item, more, fewer) =>
      more.copies === 1
        ? `${more.names} ${more.size > 1 ? "берут" : "берёт"} ${item}, а ${fewer.names} — нет`
        : `${more.names} ${more.size > 1 ? "берут" : "берёт"} ${item} в количестве ${n(more.copies)}, а ${fewer.names} — ${fewer.copies ? n(fewer.copies) : "нет"}`,

    beats: {
      merge: "Сложение",
      choose: "Решение",
      split: "Разбиение",
      given: "Разбиение",
      gather: "Резервы",
      reprice: "Решение",
      return: "Возврат",
      stall: "Цены",
      crawl: "Цены",
      move: "Сдвиг",
      deal: "Разбиение",
      stop: "Набор",
      proof: "Доказательство",
    },
    alone: (_, sum) => `Порознь они дают ${sum}.`,
    merge: (item, sum) => `Сложим их доли: коэффициент при ${item} равен ${sum}.`,
    together: (goal, optimum, items) =>
      `Оптимум общей задачи ${goal === "max" ? "меньше" : "больше"}: ${optimum}${items && ` (берём ${items})`}.`,
    sameTogether: (optimum, items) =>
      `Оптимум общей задачи тот же: ${optimum}${items && ` (берём ${items})`}.`,
    itemOutcome: (item, copies) => {
      if (copies === 0) return `${item} в решение не входит.`;
      if (copies === 1) return `${item} входит в решение.`;
      return `${item} входит в решение в количестве ${n(copies)}.`;
    },
    boundMoves: (goal, gain, bound) =>
      `Значит, оценка ${goal === "max" ? "снижается" : "повышается"} на ${gain}, до ${bound}.`,
    boundStays: (bound) => `Оценка по-прежнему равна ${bound}.`,
    split: "Разобьём общие коэффициенты заново так, чтобы это решение было оптимальным и порознь.",
    givenSplit: "Возьмём разбиение из статьи: при нём это решение оптимально и порознь.",
    agreed: (_, sum) => `Теперь в сумме выходит ${sum}.`,
    opensTheWay: "Зато теперь оценку, возможно, улучшит другая пара.",

    margins: "Привлечём резервы остальных ограничений: резерв — это доля за вычетом цены.",
    lent: (lenders, loan, item, merged) =>
      `С резервом ${loan} (${lenders}) коэффициент при ${item} равен ${merged}.`,
    nothingLent: (item, merged) =>
      `В другие ограничения ${item} не входит, и его коэффициент равен ${merged}.`,
    pairPrices: (first, second) =>
      `Решим общую задачу. Её двойственные оценки, ${first} и ${second}, — новые цены этих ограничений.`,
    ownPrice: (price) =>
      `Решим задачу заново. Её двойственная оценка, ${price}, — новая цена ограничения.`,
    splitByPrices: "Разобьём ценности заново: каждому ограничению — его цену и часть остатка.",

    chainTitle: "Общий сдвиг цен",
    pairsStalled: "Ни одна пара ограничений больше не улучшает оценку.",
    pairsSlow: "Парные шаги почти перестали улучшать оценку.",
    readPrices: "Перейдём к ценам: цена ограничения отделяет взятые доли от невзятых.",
    pricesMove: (rise, fall) =>
      `Изменим цены одновременно: ${[rise && `${rise} — вверх`, fall && `${fall} — вниз`].filter(Boolean).join(", ")}.`,
    pricesStay: "Сдвигать цены не нужно: достаточно согласовать с ними доли.",
    negativeShare:
      "Доля может быть и отрицательной. Важно лишь, чтобы сумма долей равнялась ценности предмета.",

    doneTitle: (total) => `Оптимум равен ${total}`,
    selection: (total) => `Этот набор допустим и даёт ${total}.`,
    boundMet: "Он достигает оценки, а значит, оптимален.",
    gapUnderUnit: (_, bound, unit) =>
      `До оценки ${bound} остаётся меньше ${unit}, а сумма всегда ${unit === "1" ? "целая" : `кратна ${unit}`}. Значит, набор оптимален.`,
    proof: (goal, bound) =>
      `При таком разбиении это видно сразу: каждое ограничение берёт ${goal === "max" ? "наибольшие" : "наименьшие"} доли, решения согласованы, и оценка равна ровно ${bound}.`,
    tied: (items) => `Оптимум не единственный: решения различаются только в переменных ${items}.`,
  },
);
