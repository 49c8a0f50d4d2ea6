// The text in the picture, in its legend and in its table for screen readers, in English and in
// Russian. The staircase, timeline, overview, tableau and packing are its five kinds of drawing.
import { count, formatNumber, strings } from "../../i18n";

/** A problem's size in words, such as "5 items and 2 limits". */
const sizeInEnglish = (items: number, limits: number) =>
  `${count(items, "item", "items")} and ${count(limits, "limit", "limits")}`;
const sizeInRussian = (items: number, limits: number) =>
  `${count(items, "предмет", "предмета", "предметов")} и ${count(limits, "ограничение", "ограничения", "ограничений")}`;

export const t = strings(
  {
    picture: "Picture",
    staircase: (items: number, limits: number) =>
      `The matrix as a staircase: ${sizeInEnglish(items, limits)}`,
    timeline: (items: number, limits: number) =>
      `A timeline under its capacity curve: ${sizeInEnglish(items, limits)}`,
    overview: (items: number, limits: number) => `An overview of ${sizeInEnglish(items, limits)}`,
    tableau: (rows: number, columns: number) =>
      `A tableau of ${count(rows, "supplier", "suppliers")} and ${count(columns, "consumer", "consumers")}`,
    packing: (items: number) =>
      `A knapsack, and ${count(items, "item", "items")} in it or left out`,
    packed: (used: string, capacity: string) => `packed: ${used} of ${capacity}`,
    /** The title over a knapsack's items while there is no selection. */
    onOffer: "on offer",
    sized: (amount: string) => `size ${amount}`,
    /** Follows a limit's capacity if all its items have the same weight. */
    each: (weight: string) => `each ${weight}`,
    value: "value",
    item: "item",
    /** The heading of the marks that say whether all of an item's limits take it. */
    agreed: "agreed?",
    chosen: "chosen",
    used: "used",
    price: "price",
    sum: "sum",
    bound: "bound",
    /** `apart` and `together` label a pair's total, before and after its limits choose as one. */
    apart: "alone",
    together: "together",
    capacity: "capacity",
    /** The heading of the curve of the limits' minimums. */
    need: "needed",
    inConflict: "in conflict",
    table: {
      caption: (bound: string) => `Values and shares. The bound is ${bound}.`,
      share: (share: string, taken: number) =>
        `${share}, ${taken > 1 ? `${formatNumber(taken)} taken` : taken ? "taken" : "left"}`,
      status: { taken: "taken", left: "left", disputed: "disputed" },
    },
    legend: {
      name: "Legend",
      taken: "a share the limit takes",
      left: "one it leaves",
      price: "the limit’s price",
      agreed: "all its limits take it",
      disputed: "disputed",
      best: "in the best selection",
      tied: "differs between optima",
      inOptimum: "chosen in the optimum",
      inBest: "chosen in the best found",
      leftOut: "left out",
      wraps: "goes on from the start",
      sizes: {
        packing: "width is size, and area is value",
        timeline: "thickness is size",
        staircase: "height is weight",
      },
      conflict: "limits that cannot hold together",
      shipments: "a shipment, with its cost in the corner",
      supplier: "the supplier’s share of the cost",
      consumer: "the consumer’s",
      unwanted: "not used by that side",
    },
  },
  {
    picture: "Рисунок",
    staircase: (items, limits) => `Матрица в виде лестницы: ${sizeInRussian(items, limits)}`,
    timeline: (items, limits) =>
      `Шкала времени под кривой вместимости: ${sizeInRussian(items, limits)}`,
    overview: (items, limits) => `Обзор задачи: ${sizeInRussian(items, limits)}`,
    tableau: (rows, columns) =>
      `Транспортная таблица: ${count(rows, "поставщик", "поставщика", "поставщиков")} и ${count(columns, "потребитель", "потребителя", "потребителей")}`,
    packing: (items) =>
      `Ранец и ${count(items, "предмет", "предмета", "предметов")}: уложенные и оставленные`,
    packed: (used, capacity) => `уложено: ${used} из ${capacity}`,
    onOffer: "на выбор",
    sized: (amount) => `размер ${amount}`,
    each: (weight) => `по ${weight}`,
    value: "ценность",
    item: "предмет",
    agreed: "согласие",
    chosen: "выбран",
    used: "занято",
    price: "цена",
    sum: "сумма",
    bound: "оценка",
    apart: "порознь",
    together: "вместе",
    capacity: "предел",
    need: "нужно",
    inConflict: "в конфликте",
    table: {
      caption: (bound) => `Ценности и доли. Оценка равна ${bound}.`,
      share: (share, taken) =>
        `${share}, ${taken > 1 ? `взято ${formatNumber(taken)}` : taken ? "взят" : "не взят"}`,
      status: { taken: "взят", left: "не взят", disputed: "спорный" },
    },
    legend: {
      name: "Обозначения",
      taken: "доля взята",
      left: "доля не взята",
      price: "цена ограничения",
      agreed: "берут все",
      disputed: "спорный предмет",
      best: "в лучшем наборе",
      tied: "различается в оптимумах",
      inOptimum: "в оптимальном наборе",
      inBest: "выбрано в лучшем из найденного",
      leftOut: "не выбрано",
      wraps: "продолжается с начала",
      sizes: {
        packing: "ширина — размер, площадь — ценность",
        timeline: "толщина — размер",
        staircase: "высота — вес",
      },
      conflict: "несовместные ограничения",
      shipments: "перевозка; в углу — стоимость",
      supplier: "доля поставщика в стоимости",
      consumer: "доля потребителя",
      unwanted: "этой стороне не нужен",
    },
  },
);
