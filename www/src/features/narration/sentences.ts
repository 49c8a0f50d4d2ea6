// The narration's sentences. Numbers and lists of names come formatted, and an empty list is an empty string.
import { count, strings } from "../../i18n";

type Goal = "max" | "min";

export const say = strings(
  {
    startTitle: "Split every value equally",
    start: (goal: Goal) =>
      `Each item’s value is shared out among the limits that count it, and each limit, on its own, takes its ${goal === "max" ? "largest" : "cheapest"} shares.`,
    startBound: (goal: Goal, bound: string, disputed: string) =>
      `Their sums add up to ${bound}, ${goal === "max" ? "a ceiling" : "a floor"} for any real selection${disputed ? `, but they disagree about ${disputed}` : ""}.`,
    pairBeats: ["Merge", "Choose", "Split"],
    pair: (disputed: string, optimum: string, shared: number) =>
      `${disputed ? `They disagree about ${disputed}, so they` : "They"} merge, find their joint optimum of ${optimum}, and re-split ${shared === 1 ? "the item" : `the ${count(shared, "item", "items")}`} they have in common to suit it.`,
    boundMoves: (goal: Goal, gain: string, bound: string) =>
      `The bound ${goal === "max" ? "falls" : "rises"} by ${gain} to ${bound}.`,
    boundStays: (bound: string) => `The bound stays at ${bound}, but the new split may open the way for other pairs.`,
    merge: (shared: number) => `The two limits add up their shares of ${count(shared, "common item", "common items")}.`,
    choose: (chosen: string, optimum: string) => `Keeping to both limits, the best choice is ${chosen || "nothing"}: ${optimum}.`,
    split: (first: string, second: string) => `Each limit gets its price (${first} and ${second}) and half of what is left over.`,
    givenSplit: "The split is the printed one. Alone, the two limits now reach just what they did together.",
    chainTitle: "Prices move together",
    chainBeats: ["Find", "Move", "Split"],
    stuck: { stall: "No pair of limits can improve the bound.", crawl: "Pair steps now hardly move the bound." },
    findChain: "The tied items cannot be chosen to suit every limit, and they link the limits into a chain.",
    pricesMove: (rise: string, fall: string): string =>
      rise || fall
        ? `The price ${[rise && `rises for ${rise}`, fall && `falls for ${fall}`].filter(Boolean).join(", and ")}.`
        : "All the shares fall in line with the limits’ prices at once.",
    chainSplit: "Each limit gets its new price, and an equal part of what is left over.",
    doneTitle: (total: string) => `The optimum is ${total}`,
    gapUnderUnit: (bound: string, unit: string, total: string) =>
      `This selection keeps every limit and totals ${total}. Totals come in multiples of ${unit}, so there is no room for a better one between it and the bound of ${bound}.`,
    boundMet: (total: string) =>
      `This selection keeps every limit and totals ${total}. The limits’ prices prove that no selection does better.`,
    infeasibleTitle: "No selection keeps every limit",
    infeasible: (limits: string, size: number) =>
      size === 1
        ? `${limits} cannot be kept, whatever is chosen. Loosen it, or add items.`
        : `${limits} cannot hold together. Loosen at least one of them.`,
    unboundedTitle: "There is no best selection",
    unbounded: (item: string) =>
      `Every further copy of ${item} improves the total, and no limit stops it. Give it a number of copies, or a limit.`,
  },
  {
    startTitle: "Делим ценности поровну",
    start: (goal) =>
      `Ценность предмета делится между его ограничениями, и каждое берёт свои ${goal === "max" ? "наибольшие" : "самые дешёвые"} доли.`,
    startBound: (goal, bound, disputed) =>
      `Вместе выходит ${bound} — оценка оптимума ${goal === "max" ? "сверху" : "снизу"}${disputed ? `, но есть спор: ${disputed}` : ""}.`,
    pairBeats: ["Слить", "Выбрать", "Разделить"],
    pair: (disputed, optimum, shared) =>
      `${disputed ? `Между ними спор (${disputed}), поэтому они` : "Они"} объединяются, находят общий оптимум ${optimum} и заново делят ${count(shared, "общий предмет", "общих предмета", "общих предметов")}.`,
    boundMoves: (goal, gain, bound) => `Оценка ${goal === "max" ? "снижается" : "растёт"} на ${gain}, до ${bound}.`,
    boundStays: (bound) => `Оценка остаётся равной ${bound}, но новое разбиение может открыть путь другим парам.`,
    merge: (shared) =>
      `Два ограничения складывают свои доли; у них ${count(shared, "общий предмет", "общих предмета", "общих предметов")}.`,
    choose: (chosen, optimum) => `Лучший выбор при обоих ограничениях — ${chosen || "ничего не брать"}: ${optimum}.`,
    split: (first, second) => `Каждое ограничение получает свою цену (${first} и ${second}) и половину остатка.`,
    givenSplit: "Разбиение взято из статьи. Порознь ограничения теперь дают столько же, сколько вместе.",
    chainTitle: "Цены движутся вместе",
    chainBeats: ["Найти", "Сдвинуть", "Разделить"],
    stuck: { stall: "Ни одна пара ограничений не улучшает оценку.", crawl: "Парные шаги почти не меняют оценку." },
    findChain: "Равноценные предметы нельзя выбрать так, чтобы устроить все ограничения: они связывают их в цепь.",
    pricesMove: (rise, fall) =>
      rise || fall
        ? `Цена ${[rise && `растёт (${rise})`, fall && `падает (${fall})`].filter(Boolean).join(" и ")}.`
        : "Все доли сразу приводятся в соответствие с ценами ограничений.",
    chainSplit: "Каждое ограничение получает свою новую цену и равную часть остатка.",
    doneTitle: (total) => `Оптимум равен ${total}`,
    gapUnderUnit: (bound, unit, total) =>
      `Этот выбор соблюдает все ограничения и даёт ${total}. Любая сумма кратна ${unit}, поэтому между ним и оценкой ${bound} лучшему выбору нет места.`,
    boundMet: (total) => `Этот выбор соблюдает все ограничения и даёт ${total}. Цены ограничений доказывают, что лучшего нет.`,
    infeasibleTitle: "Допустимого выбора нет",
    infeasible: (limits, size) =>
      size === 1
        ? `Невыполнимо при любом выборе: ${limits}. Ослабьте его или добавьте предметы.`
        : `Несовместны: ${limits}. Ослабьте хотя бы одно из них.`,
    unboundedTitle: "Лучшего выбора нет",
    unbounded: (item) =>
      `Каждый следующий экземпляр предмета ${item} улучшает сумму, и ничто этому не мешает. Задайте число экземпляров или ограничение.`,
  },
);
