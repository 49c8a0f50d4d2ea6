/** The built-in examples. An id is part of an address, so it keeps its problem for ever. */
import type { Split, Text } from "#wasm";
import { say } from "../../i18n";
import type { PlainLimit, PlainProblem } from "../plain";
import { writeTableau } from "../tableau";
import { paper, rows, values, type Example } from "./example";
import { hut } from "./hut";
import paperSplits from "./paper-splits.json";
import { randomProblem, windowLimits } from "./random";

/** The entries of a comma-separated list, in the current language. */
const names = (en: string, ru: string) => say({ en, ru }).split(", ");
const weekdays = () => names("Mon, Tue, Wed, Thu, Fri, Sat, Sun", "Пн, Вт, Ср, Чт, Пт, Сб, Вс");
const exactly = (amount: number) => ({ min: amount, max: amount });

/** The entries with these names, in order. */
function withNames<T extends object>(labels: string[], entries: T[]): T[] {
  return entries.map((entry, index) => ({ name: labels[index], ...entry }));
}

/** A transportation problem in which `costs[supplier][consumer]` is the cost of one unit. */
function transportProblem(
  suppliers: PlainLimit[],
  consumers: PlainLimit[],
  costs: number[][],
): PlainProblem {
  return writeTableau(suppliers, consumers, (row, column) => ({
    value: costs[row]![column]!,
    copies: "unlimited",
  })).problem;
}

/** The paper's equation numbers for each step of its printed run. */
const EQUATIONS = {
  1: { objective: 12, split: 13 },
  2: { objective: 15, split: 16 },
  3: { objective: 17, split: 18 },
  4: { objective: 19, split: 20 },
  5: { objective: 21 },
};

/** The note on a step that says where the paper prints its objective and its split. */
function citation({ objective, split }: { objective: number; split?: number }): Text {
  if (split === undefined) {
    return {
      en: `In the paper this pair’s objective is (${objective}), with no split. From here on the splits follow our rule.`,
      ru: `В статье целевая функция этой пары — формула (${objective}), разбиение не приведено. Дальше разбиения идут по нашему правилу.`,
    };
  }
  return {
    en: `In the paper this pair’s objective is (${objective}), and its split is (${split}).`,
    ru: `В статье целевая функция этой пары — формула (${objective}), а разбиение — (${split}).`,
  };
}

const paperRun: Example = {
  id: "paper-run",
  title: { en: "The paper’s printed run", ru: "Расчёт, напечатанный в статье" },
  story: {
    en: "Example 1 with the authors’ own splits, equation by equation, from (12) to (21).",
    ru: "Пример 1 с авторскими разбиениями, формула за формулой, от (12) до (21).",
  },
  build: paper.build,
  options: { pairs: "neighbours", stop: "limit", splits: paperSplits as Split[] },
  equations: EQUATIONS,
  notes: Object.fromEntries(
    Object.entries(EQUATIONS).map(([step, numbers]) => [step, citation(numbers)]),
  ),
};

const special: Example = {
  id: "special",
  title: { en: "A special ladder", ru: "Специальная лестница" },
  story: {
    en: "The authors’ earlier case: no item lies in more than two limits.",
    ru: "Более ранний случай авторов: каждый предмет входит не больше чем в два ограничения.",
  },
  build: () => ({
    goal: "max",
    items: values(4, 6, 18, 12, 8, 11, 13, 7, 5, 9, 15, 3),
    limits: rows([1, 4, 2], [3, 7, 2], [6, 10, 3], [9, 12, 1]),
  }),
};

const long: Example = {
  id: "long",
  title: { en: "A longer ladder", ru: "Длинная лестница" },
  story: {
    en: "Play it, and watch value travel along eight limits, a pair at a time.",
    ru: "Запустите и посмотрите, как ценность пара за парой перетекает по восьми ограничениям.",
  },
  build: () => randomProblem("ladder", 24, 8, 11),
};

const stall: Example = {
  id: "stall",
  title: { en: "A stall and its chain step", ru: "Застревание и цепной шаг" },
  story: {
    en: "On tied values the pair steps bog down above the optimum of 50. A chain step, our addition, gets out.",
    ru: "Из-за равных ценностей парные шаги застревают выше оптимума 50. Выручает цепной шаг — наше дополнение.",
  },
  build: () => ({
    goal: "max",
    items: values(10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 7),
    limits: rows([1, 4, 2], [1, 6, 3], [5, 8, 1], [7, 12, 3], [9, 13, 2]),
  }),
};

const ads: Example = {
  id: "ads",
  title: { en: "Ad slots", ru: "Рекламные паузы" },
  story: {
    en: "Sell the evening’s best breaks, but never more than two of any five in a row.",
    ru: "Продайте лучшие паузы вечера, но не больше двух из любых пяти подряд.",
  },
  build: () => ({
    goal: "max",
    items: withNames(
      [18, 19, 20, 21, 22, 23].flatMap((hour) => [`${hour}:00`, `${hour}:30`]),
      values(12, 18, 25, 31, 44, 52, 60, 57, 48, 35, 27, 14),
    ),
    limits: windowLimits(2, 5, 1, 12),
  }),
};

const hotel: Example = {
  id: "hotel",
  title: { en: "Hotel bookings", ru: "Бронирование гостиницы" },
  story: {
    en: "Three rooms, one week and twelve requests. Whom do you accept, and what is each night worth?",
    ru: "Три номера, одна неделя и двенадцать заявок. Кого принять и сколько стоит каждая ночь?",
  },
  build: () => ({
    goal: "max",
    items: withNames(
      names("A, B, C, D, E, F, G, H, I, J, K, L", "А, Б, В, Г, Д, Е, Ж, З, И, К, Л, М"),
      [
        { value: 190, from: 1, to: 2 },
        { value: 330, from: 1, to: 4 },
        { value: 540, from: 1, to: 7 },
        { value: 210, from: 2, to: 3 },
        { value: 380, from: 2, to: 5 },
        { value: 110, from: 3, to: 3 },
        { value: 400, from: 3, to: 6 },
        { value: 230, from: 4, to: 5 },
        { value: 290, from: 5, to: 6 },
        { value: 360, from: 5, to: 7 },
        { value: 160, from: 6, to: 6 },
        { value: 240, from: 6, to: 7 },
      ],
    ),
    limits: weekdays().map((name) => ({ name, max: 3 })),
  }),
};

const shifts: Example = {
  id: "shifts",
  title: { en: "Shift cover", ru: "График смен" },
  story: {
    en: "Staff every part of the day with enough people, at the least cost.",
    ru: "Обеспечьте каждую часть дня нужным числом людей с наименьшими затратами.",
  },
  build: () => ({
    goal: "min",
    items: withNames(names("early, lunch, day, late", "утро, обед, день, вечер"), [
      { value: 120, copies: "unlimited" as const, from: 1, to: 2 },
      { value: 70, copies: 2, from: 2, to: 2 },
      { value: 110, copies: "unlimited" as const, from: 2, to: 3 },
      { value: 130, copies: "unlimited" as const, from: 3, to: 4 },
    ]),
    limits: withNames(
      ["06–10", "10–14", "14–18", "18–22"],
      [{ min: 4 }, { min: 9 }, { min: 6 }, { min: 3 }],
    ),
  }),
};

const transport: Example = {
  id: "transport",
  title: { en: "Transportation", ru: "Транспортная задача" },
  story: {
    en: "Three mills supply four bakeries. Each route’s cost is split between its two ends.",
    ru: "Три мельницы снабжают четыре пекарни. Стоимость каждого маршрута делится между его концами.",
  },
  build: () =>
    transportProblem(
      withNames(names("Hill, River, Valley", "Горная, Речная, Луговая"), [30, 45, 25].map(exactly)),
      withNames(
        names("North, East, South, West", "Север, Восток, Юг, Запад"),
        [20, 30, 35, 15].map(exactly),
      ),
      [
        [8, 6, 10, 9],
        [9, 12, 13, 7],
        [14, 9, 16, 5],
      ],
    ),
};

const assignment: Example = {
  id: "assignment",
  title: { en: "Assignment", ru: "Задача о назначениях" },
  story: {
    en: "Give each of four crews one job, so that the hours add up to the least.",
    ru: "Дайте каждой из четырёх бригад по одной работе так, чтобы сумма часов была наименьшей.",
  },
  build: () =>
    transportProblem(
      names("Crew A, Crew B, Crew C, Crew D", "Бригада А, Бригада Б, Бригада В, Бригада Г").map(
        (name) => ({ name, ...exactly(1) }),
      ),
      names("Roof, Walls, Floor, Wiring", "Крыша, Стены, Пол, Проводка").map((name) => ({
        name,
        ...exactly(1),
      })),
      [
        [14, 5, 8, 11],
        [6, 4, 12, 9],
        [7, 8, 3, 13],
        [5, 10, 6, 15],
      ],
    ),
};

const week: Example = {
  id: "week",
  title: { en: "The seven-day week", ru: "Семидневная неделя" },
  story: {
    en: "Everyone works five days and rests two, week after week. How few people cover every day?",
    ru: "Каждый работает пять дней и отдыхает два, неделя за неделей. Сколько человек хватит на все дни?",
  },
  build: () => {
    const days = weekdays();
    const WORKING_DAYS = 5;
    const lastDay = (first: number) => (first + WORKING_DAYS - 1) % days.length;
    return {
      goal: "min",
      cyclic: true,
      items: days.map((day, index) => ({
        name: `${day}–${days[lastDay(index)]}`,
        value: 1,
        copies: "unlimited",
        from: index + 1,
        to: lastDay(index) + 1,
      })),
      limits: withNames(
        days,
        [14, 12, 13, 15, 18, 17, 11].map((min) => ({ min })),
      ),
    };
  },
};

const breaks: Example = {
  id: "breaks",
  title: { en: "Shifts with a break", ru: "Смены с перерывом" },
  story: {
    en: "Staff a shop at the least cost. Long shifts are cheaper by the hour, but stop for lunch.",
    ru: "Составьте самый дешёвый график магазина. Час длинной смены дешевле, но в ней есть обед.",
  },
  build: () => {
    const OPENING_HOUR = 8;
    // Times are hours of the day. A `lunch` of 0 means that the shift has no break.
    const long = (start: number, lunch: number) => ({ start, end: start + 8, lunch, value: 105 });
    const short = (start: number) => ({ start, end: start + 4, lunch: 0, value: 72 });
    const offered = [
      long(8, 11),
      long(8, 12),
      long(9, 13),
      long(10, 13),
      long(10, 14),
      long(11, 15),
      long(12, 15),
      long(12, 16),
      short(8),
      short(12),
      short(16),
      short(10),
      short(14),
    ];
    const shiftsWorkingAt = (hour: number) =>
      offered.flatMap(({ start, end, lunch }, index) =>
        start <= hour && hour < end && hour !== lunch ? [index + 1] : [],
      );
    return {
      goal: "min",
      items: offered.map(({ start, end, lunch, value }) => ({
        name: `${start}–${end}${lunch ? say({ en: `, lunch at ${lunch}`, ru: `, обед в ${lunch}` }) : ""}`,
        value,
        copies: "unlimited",
      })),
      limits: [3, 4, 6, 7, 9, 9, 7, 6, 7, 8, 5, 3].map((min, index) => ({
        name: `${OPENING_HOUR + index}:00`,
        items: shiftsWorkingAt(OPENING_HOUR + index),
        min,
      })),
    };
  },
};

const groups: Example = {
  id: "groups",
  title: { en: "Group bookings", ru: "Групповые заезды" },
  story: {
    en: "Six rooms, and parties that want several at once: all of them, or none. Whom do you accept?",
    ru: "Шесть номеров, а группам нужно сразу несколько: либо все, либо ни одного. Кого принять?",
  },
  build: () => ({
    goal: "max",
    items: withNames(
      names(
        "Choir, Wedding, Cyclists, Seminar, Film crew, Family, Couple, Painter, Pilot, Hikers",
        "Хор, Свадьба, Велоклуб, Семинар, Киногруппа, Семья, Пара, Художник, Пилот, Туристы",
      ),
      [
        { value: 1080, size: 4, from: 1, to: 3 },
        { value: 1300, size: 5, from: 6, to: 7 },
        { value: 480, size: 3, from: 4, to: 5 },
        { value: 870, size: 3, from: 2, to: 4 },
        { value: 900, size: 2, from: 3, to: 7 },
        { value: 630, size: 2, from: 5, to: 7 },
        { value: 390, from: 4, to: 7 },
        { value: 400, from: 1, to: 5 },
        { value: 220, from: 1, to: 2 },
        { value: 500, size: 2, from: 3, to: 5 },
      ],
    ),
    limits: weekdays().map((name) => ({ name, max: 6 })),
  }),
};

const knapsack: Example = {
  id: "knapsack",
  title: { en: "A plain knapsack", ru: "Обычный ранец" },
  story: {
    en: "Pack the most value into 20 litres. Taking the best value per litre first does not win.",
    ru: "Уложите в 20 литров как можно больше ценного. Брать сначала самое ценное на литр — не лучший путь.",
  },
  build: () => ({
    goal: "max",
    items: withNames(
      names(
        "Map, Torch, Stove, Tent, Blanket, Food, Camera, Rope, Book",
        "Карта, Фонарь, Горелка, Палатка, Плед, Еда, Камера, Верёвка, Книга",
      ),
      [
        [12, 1],
        [20, 2],
        [34, 4],
        [72, 9],
        [45, 6],
        [50, 7],
        [18, 3],
        [20, 5],
        [6, 2],
      ].map(([value, size]) => ({ value: value!, size })),
    ),
    limits: [{ name: say({ en: "Rucksack", ru: "Рюкзак" }), from: 1, to: 9, max: 20 }],
  }),
};

const shuffled: Example = {
  id: "shuffled",
  title: { en: "A shuffled ladder", ru: "Перемешанная лестница" },
  story: {
    en: "It looks like noise, but the right order of items and limits makes it a staircase.",
    ru: "Похоже на шум, но при верном порядке предметов и ограничений получается лестница.",
  },
  build: () => ({
    goal: "max",
    items: values(14, 3, 12, 6, 13, 10, 16, 9, 4, 7),
    limits: [
      { items: [1, 4, 7, 10], max: 2 },
      { items: [2, 5, 9], max: 1 },
      { items: [3, 6, 8], max: 2 },
      { items: [1, 5, 7, 9], max: 2 },
      { items: [4, 8, 10], max: 1 },
    ],
  }),
};

const notConvex: Example = {
  id: "not-convex",
  title: { en: "Not convex", ru: "Невыпуклая матрица" },
  story: {
    en: "No order mends this triangle, and ordinary simplex takes half of each item.",
    ru: "Этот треугольник не исправить никаким порядком, и обычный симплекс-метод берёт по половине каждого предмета.",
  },
  build: () => ({
    goal: "max",
    items: values(1, 1, 1),
    limits: [
      { items: [1, 2], max: 1 },
      { items: [2, 3], max: 1 },
      { items: [1, 3], max: 1 },
    ],
  }),
};

const infeasible: Example = {
  id: "infeasible",
  title: { en: "No solution", ru: "Решения нет" },
  story: {
    en: "Limit 2 needs five items, but limits 1 and 3 allow it only four.",
    ru: "Ограничению 2 нужно пять предметов, а ограничения 1 и 3 оставляют ему только четыре.",
  },
  build: () => ({
    goal: "max",
    items: values(6, 9, 4, 8, 7, 5, 10, 3, 8, 6, 5, 7),
    limits: [
      { from: 1, to: 5, max: 2 },
      { from: 3, to: 8, min: 5 },
      { from: 6, to: 10, max: 2 },
      { from: 9, to: 12, max: 3 },
    ],
  }),
};

const large: Example = {
  id: "large",
  title: { en: "100,000 items", ru: "100 000 предметов" },
  story: {
    en: "A generated ladder with 5,000 limits, solved and proved in your browser.",
    ru: "Случайная лестница с 5000 ограничений: решение и доказательство — прямо в браузере.",
  },
  build: () => randomProblem("ladder", 100_000, 5_000, 1),
  sketch: () => randomProblem("ladder", 120, 24, 1),
};

/**
 * The examples by section of the gallery, in the order in which it shows them: the paper's method,
 * its uses, problems beyond it that need the search, and edge cases.
 */
export const GROUPS = {
  method: [paper, paperRun, hut, special, long, stall],
  uses: [ads, hotel, shifts, transport, assignment],
  beyond: [week, breaks, groups, knapsack],
  edges: [shuffled, notConvex, infeasible, large],
};

export function findExample(id: string): Example | undefined {
  return Object.values(GROUPS)
    .flat()
    .find((example) => example.id === id);
}
