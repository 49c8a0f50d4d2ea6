// The text of the matrix views, in English and Russian. The few words that the first screen needs
// are in titles.ts.
import { count, formatNumber, strings } from "../../i18n";

/** The least time that is shown, in milliseconds. A browser's clock is no finer. */
const CLOCK_RESOLUTION_MS = 0.1;

/** A time with about two significant digits, given the words for milliseconds and seconds. */
function formatDuration(ms: number, msUnit: string, secondsUnit: string): string {
  if (ms < CLOCK_RESOLUTION_MS) return `< ${formatNumber(CLOCK_RESOLUTION_MS)} ${msUnit}`;
  if (ms < 1000) return `${formatNumber(ms, ms < 10 ? 1 : 0)} ${msUnit}`;
  return `${formatNumber(ms / 1000, 1)} ${secondsUnit}`;
}

export const t = strings(
  {
    reading: "Reading the matrix…",
    unreadable: "The matrix will show here once the problem can be read.",
    empty: "Add an item and a limit, and their matrix will show here.",
    quoted: (name: string) => `“${name}”`,

    // What each shape of matrix means.
    meanings: {
      "special-ladder":
        "In the right order each row is one run of ones that overlaps the row before, neither end ever moves left, and no item lies in more than two limits.",
      "general-ladder":
        "In the right order each row is one run of ones that overlaps the row before, and neither end ever moves left. This is the shape that the paper solves.",
      "other-convex":
        "In the right order the ones are consecutive in every row, or in every column. It is not a ladder, but that is all the method needs.",
      transport:
        "It is not convex, but its limits fall into two groups, with each item in at most one of each. That is enough for the method, and for whole numbers.",
      "not-convex":
        "The method needs an order in which the ones are consecutive in every row, or in every column. This matrix has none.",
    },
    convexBy: { rows: "Convex by rows", columns: "Convex by columns" },
    states: { given: "as given", reordered: "once reordered", never: "in no order" },
    size: (limits: number, items: number, ones: number, isWeighted: boolean) =>
      `${count(limits, "limit", "limits")} × ${count(items, "item", "items")}, ${isWeighted ? count(ones, "weight", "weights") : count(ones, "one", "ones")}`,

    // The grid of cells, and the buttons that reorder it.
    limit: "Limit",
    cell: (limit: string, item: string, weight: number, isInWitness: boolean) =>
      `${limit}, ${item}${weight > 1 ? `, counts for ${weight}` : ""}${isInWitness ? ", in the witness" : ""}`,
    toggleHint:
      "Click a cell to put an item in a limit or take it out. Arrow keys and Space work too.",
    dotsHint:
      "Too large for cells: the dots are a sample of the ones, with items across and limits down.",
    slide: "Slide into the staircase",
    slideConvex: "Slide into order",
    givenOrder: "Given order",
    keepOrder: "Keep this order",
    shuffle: "Shuffle",

    // Why a matrix is not convex. A witness is a small submatrix that no order makes convex, and a
    // limit is uneven if its items have different weights.
    notConvexTitle: "Why the paper’s method stops short",
    witnessLabel: "The part of the matrix that no order mends",
    seeOutlined: "Look at the outlined cells.",
    unevenMeaning:
      "The method needs a matrix of zeros and ones, or at least limits that each count all their items alike.",
    uneven: (
      limit: string,
      first: string,
      firstWeight: string,
      second: string,
      secondWeight: string,
    ) =>
      `${limit} counts ${first} for ${firstWeight}, but ${second} for ${secondWeight}. With unequal sizes, taking the most valuable first no longer solves even one limit.`,
    relaxedTotal: "If items could be cut",
    integerTotal: "In whole items",
    integerTotalSoFar: "In whole items, so far",
    toMatrix: "See the matrix",
    onlyWitness: "Only the part at fault is shown.",
    twoWitnesses: "Which order fails",
    sides: { rows: "By rows", columns: "By columns" },
    witness: {
      rows: (limits: string, items: string) =>
        `However you order ${items}, one of the limits ${limits} keeps a gap in its row.`,
      columns: (limits: string, items: string) =>
        `However you order the limits ${limits}, one of ${items} keeps a gap in its column.`,
      both: (limits: string, items: string) =>
        `However you order ${items}, one of the limits ${limits} keeps a gap in its row. Ordering the limits fails the columns in the same way.`,
    },
    simplexTakes: "Simplex takes",
    relaxed: {
      fractional: (parts: string, total: string) =>
        `Ordinary simplex takes ${parts}, for a total of ${total}. Items cannot be cut, so that is only a bound.`,
      whole: (total: string) =>
        `With these values ordinary simplex happens to return whole numbers, for a total of ${total}. Without convexity nothing promises that.`,
      infeasible: "Besides, these limits cannot hold together even if items may be cut.",
      unbounded: "Besides, if items may be cut, the total can be improved without end.",
      working: "Ordinary simplex is at work…",
      unrequested: "What if items could be cut?",
    },
    editCells: "Change the cells",

    // The panel "Why whole numbers?", which works out a minor: the determinant of a square
    // submatrix.
    theorem:
      "Pick any square out of a convex matrix: its determinant is 0, 1 or −1. That is Theorem 1 of the paper. Simplex only ever divides by such determinants, so it never makes a fraction.",
    minorUneven:
      "The theorem is about zeros and ones. A cell of 2 is already a square with the determinant 2, and that is where fractions come from.",
    minorScaled: "Each limit counts all its items alike, so its row is first divided down to ones.",
    pickTitle: "Pick a square",
    pickHint: "Click the names of as many limits as items.",
    onlyPartShown: "A part of the matrix is shown.",
    anotherSquare: "Pick at random",
    reduceTitle: "Reduce its determinant",
    determinant: "The determinant",
    notSquare: (limits: number, items: number) =>
      `A square needs as many limits as items, at least one of each. You have picked ${count(limits, "limit", "limits")} and ${count(items, "item", "items")}.`,
    minorNotConvex:
      "No order makes this square convex, so the proof does not apply to it. Only a square like this can have another determinant, such as 2, and that is where halves come from.",
    eliminationSteps: {
      transposed: "The square is convex by columns, so it is transposed, which changes nothing.",
      reordered: (flipsSign: boolean) =>
        `Its columns are reordered to close the gaps, which ${flipsSign ? "changes" : "keeps"} the sign.`,
      start:
        "The ones of each row are consecutive. The proof keeps them so while it clears the columns one by one.",
      subtract: (column: string, row: string, others: string) =>
        `Of the rows that start in column ${column}, ${row} is the shortest. Subtract it from ${others}: the determinant stays, and no gap appears.`,
      expand: (column: string, row: string, flipsSign: boolean) =>
        `Column ${column} has a single one, in row ${row}. Strike out both. The one stands in an ${flipsSign ? "even row of what was left, so the sign changes" : "odd row of what was left, so the sign stays"}.`,
      last: (value: string) =>
        `A single one is left. With the signs gathered on the way, the determinant is ${value}.`,
      zero: (column: string) => `Column ${column} has no ones left, so the determinant is 0.`,
    },
    previous: "Previous",
    next: "Next",
    progress: (done: number, all: number) => `${done} of ${all}`,

    // The panel "Three methods".
    compareLead:
      "Three roads to one optimum, the first by two rules. Each answer must pass the same exact proof.",
    notConvexLead:
      "The three roads part here: the matrix is not convex, so whole numbers no longer come free.",
    notConvexResults: {
      decomposition: "Does not apply",
      simplex: (fractionalCount: number): string =>
        fractionalCount > 0
          ? `Only a bound: it cuts ${count(fractionalCount, "item", "items")}`
          : "Whole numbers, by luck",
      search: { name: "Search", about: "Branch and bound, in place of the fast engine" },
    },
    whatIsKnown: "What is known",
    method: "Method",
    total: "Total",
    steps: "Steps",
    time: "Time",
    methods: {
      decomposition: {
        name: "Decomposition",
        about: "As in the paper: every pair in turn, with our chain steps",
        steps: "pair and chain",
      },
      strongest: {
        name: "Decomposition, strongest pair first",
        about: "Our rule. It keeps no shares here, so its steps may differ from the picture’s",
        steps: "pool and chain",
      },
      simplex: {
        name: "Simplex",
        about: "Ordinary simplex, never asked for whole numbers",
        steps: "pivots",
      },
      flow: { name: "Flow", about: "Our fast engine, a min-cost flow", steps: "pivots and paths" },
    },
    statuses: { infeasible: "no solution", unbounded: "unbounded", stopped: "out of time" },
    duration: (ms: number) => formatDuration(ms, "ms", "s"),
    running: "Working…",
    compare: "Compare",
    runAgain: "Run again",
    cancel: "Cancel",
    allAgree: "All agree",
    finishedAgree: "Those that finished agree",
    timingHint: (seconds: number) =>
      `Times are the best of a few runs in this browser, and include handing the problem over. Each method may take ${seconds} seconds.`,
  },
  {
    reading: "Анализируем матрицу…",
    unreadable: "Матрица появится здесь, когда задачу удастся прочитать.",
    empty: "Добавьте предмет и ограничение, и здесь появится их матрица.",
    quoted: (name) => `«${name}»`,

    meanings: {
      "special-ladder":
        "Строки и столбцы можно упорядочить так, что единицы в каждой строке идут подряд, соседние строки перекрываются, а их концы сдвигаются только вправо. При этом каждый предмет входит не более чем в два ограничения.",
      "general-ladder":
        "Строки и столбцы можно упорядочить так, что единицы в каждой строке идут подряд, соседние строки перекрываются, а их концы сдвигаются только вправо. Это общая лестничная структура, которой и посвящена статья.",
      "other-convex":
        "После подходящей перестановки единицы идут подряд в каждой строке или в каждом столбце. Лестничной структуры нет, но для метода достаточно выпуклости.",
      transport:
        "Матрица не выпукла, но ограничения делятся на две группы, и в каждой из них предмет встречается не более одного раза. Этого достаточно и для метода, и для целочисленности решения.",
      "not-convex":
        "Метод требует, чтобы после некоторой перестановки единицы шли подряд в каждой строке или в каждом столбце. Для этой матрицы такой перестановки не существует.",
    },
    convexBy: { rows: "Выпукла по строкам", columns: "Выпукла по столбцам" },
    states: { given: "да", reordered: "после перестановки", never: "нет" },
    size: (limits, items, ones, isWeighted) =>
      `${count(limits, "ограничение", "ограничения", "ограничений")} × ${count(items, "предмет", "предмета", "предметов")}, ${isWeighted ? count(ones, "вес", "веса", "весов") : count(ones, "единица", "единицы", "единиц")}`,

    limit: "Ограничение",
    cell: (limit, item, weight, isInWitness) =>
      `${limit}, ${item}${weight > 1 ? `, вес ${weight}` : ""}${isInWitness ? ", в выделенной подматрице" : ""}`,
    toggleHint:
      "Нажмите на клетку, чтобы включить предмет в ограничение или исключить его. С клавиатуры — стрелки и пробел.",
    dotsHint:
      "Матрица слишком велика, поэтому точками показана лишь часть её единиц. Столбцы — предметы, строки — ограничения.",
    slide: "Привести к лестничному виду",
    slideConvex: "Упорядочить",
    givenOrder: "Исходный порядок",
    keepOrder: "Оставить этот порядок",
    shuffle: "Перемешать",

    notConvexTitle: "Почему метод из статьи неприменим",
    witnessLabel: "Подматрица, не выпуклая ни при какой перестановке",
    seeOutlined: "Рассмотрим выделенную подматрицу.",
    unevenMeaning:
      "Метод требует, чтобы матрица состояла из нулей и единиц или хотя бы чтобы в каждой строке все ненулевые коэффициенты были равны.",
    uneven: (limit, first, firstWeight, second, secondWeight) =>
      `${limit}: коэффициент при ${first} равен ${firstWeight}, а при ${second} — ${secondWeight}. Когда коэффициенты разные, жадный алгоритм не решает даже задачу с одним ограничением.`,
    relaxedTotal: "В дробных числах",
    integerTotal: "В целых числах",
    integerTotalSoFar: "Рекорд в целых числах",
    toMatrix: "К матрице",
    onlyWitness: "Показана только подматрица, нарушающая выпуклость.",
    twoWitnesses: "Какая выпуклость нарушена",
    sides: { rows: "По строкам", columns: "По столбцам" },
    witness: {
      rows: (limits, items) =>
        `При любом порядке предметов ${items} в строке одного из ограничений ${limits} между единицами остаётся нуль.`,
      columns: (limits, items) =>
        `При любом порядке ограничений ${limits} в столбце одного из предметов ${items} между единицами остаётся нуль.`,
      both: (limits, items) =>
        `При любом порядке предметов ${items} в строке одного из ограничений ${limits} между единицами остаётся нуль. Для столбцов верно то же самое.`,
    },
    simplexTakes: "Дробное решение",
    relaxed: {
      fractional: (parts, total) =>
        `Симплекс-метод даёт ${parts}, целевая функция равна ${total}. Предметы неделимы, поэтому это лишь оценка оптимума.`,
      whole: (total) =>
        `При этих ценностях симплекс-метод дал целочисленное решение со значением ${total}. Но без выпуклости это не гарантировано.`,
      infeasible: "Кроме того, система ограничений несовместна даже в дробных числах.",
      unbounded: "Кроме того, в дробных числах целевая функция не ограничена.",
      working: "Решаем симплекс-методом…",
      unrequested: "Решить в дробных числах",
    },
    editCells: "Изменить матрицу",

    theorem:
      "Определитель любой квадратной подматрицы выпуклой матрицы равен 0, 1 или −1, то есть она абсолютно унимодулярна (теорема 1 статьи). Симплекс-метод делит только на такие определители, поэтому дробей не возникает.",
    minorUneven:
      "Теорема относится к матрицам из нулей и единиц. Элемент, равный 2, — это уже минор первого порядка, равный 2. Отсюда и дробные решения.",
    minorScaled:
      "В каждой строке ненулевые коэффициенты равны между собой, поэтому сначала разделим строку на этот коэффициент.",
    pickTitle: "Выберите подматрицу",
    pickHint: "Отметьте по названиям одинаковое число строк и столбцов.",
    onlyPartShown: "Показана часть матрицы.",
    anotherSquare: "Выбрать наугад",
    reduceTitle: "Вычислим её определитель",
    determinant: "Определитель",
    notSquare: (limits, items) =>
      `Подматрица должна быть квадратной и непустой. Сейчас выбрано строк: ${limits}, столбцов: ${items}.`,
    minorNotConvex:
      "Эта подматрица не выпукла ни при какой перестановке, и доказательство к ней неприменимо. Только у таких подматриц определитель может быть другим, например 2. Тогда в решении и появляются половины.",
    eliminationSteps: {
      transposed:
        "Подматрица выпукла по столбцам, поэтому транспонируем её: определитель не изменится.",
      reordered: (flipsSign) =>
        `Переставим столбцы, чтобы единицы шли подряд; знак при этом ${flipsSign ? "меняется" : "сохраняется"}.`,
      start:
        "В каждой строке единицы идут подряд. Будем исключать столбцы по одному, сохраняя это свойство.",
      subtract: (column, row, others) =>
        `Среди строк, которые начинаются в столбце ${column}, самая короткая — ${row}. Вычтем её из остальных (${others}). Определитель не изменится, а единицы по-прежнему будут идти подряд.`,
      expand: (column, row, flipsSign) =>
        `В столбце ${column} осталась одна единица, в строке ${row}. Разложим определитель по этому столбцу. Номер строки среди оставшихся ${flipsSign ? "чётный, поэтому знак меняется" : "нечётный, поэтому знак сохраняется"}.`,
      last: (value) =>
        `Остался один элемент, равный единице. С учётом всех перемен знака определитель равен ${value}.`,
      zero: (column) => `Столбец ${column} стал нулевым, поэтому определитель равен 0.`,
    },
    previous: "Предыдущий",
    next: "Следующий",
    progress: (done, all) => `${done} из ${all}`,

    compareLead:
      "Решим одну задачу тремя методами, причём декомпозицию проведём по двум правилам. Оптимальность каждого ответа проверяется точно.",
    notConvexLead:
      "Здесь методы дают разные результаты: матрица не выпукла, и целочисленность решения не гарантирована.",
    notConvexResults: {
      decomposition: "Неприменима",
      simplex: (fractionalCount) =>
        fractionalCount > 0
          ? `Только оценка: ${count(fractionalCount, "дробная переменная", "дробные переменные", "дробных переменных")}`
          : "Решение оказалось целочисленным",
      search: { name: "Перебор", about: "Метод ветвей и границ вместо потокового алгоритма" },
    },
    whatIsKnown: "Что известно",
    method: "Метод",
    total: "Итог",
    steps: "Шаги",
    time: "Время",
    methods: {
      decomposition: {
        name: "Декомпозиция",
        about: "Как в статье: все пары по очереди. Цепные шаги добавлены нами",
        steps: "парные и цепные",
      },
      strongest: {
        name: "Декомпозиция с выбором лучшей пары",
        about:
          "Наше правило. Доли здесь не хранятся, поэтому шаги могут отличаться от показанных выше",
        steps: "с резервами и цепные",
      },
      simplex: {
        name: "Симплекс-метод",
        about: "Обычный, без требования целочисленности",
        steps: "смены базиса",
      },
      flow: {
        name: "Потоковый алгоритм",
        about: "Наш быстрый метод: сведение к потоку минимальной стоимости",
        steps: "итерации",
      },
    },
    statuses: { infeasible: "решения нет", unbounded: "не ограничен", stopped: "время вышло" },
    duration: (ms) => formatDuration(ms, "мс", "с"),
    running: "Считаем…",
    compare: "Сравнить",
    runAgain: "Повторить",
    cancel: "Отменить",
    allAgree: "Все ответы совпали",
    finishedAgree: "Полученные ответы совпали",
    timingHint: (seconds) =>
      `Указано лучшее время из нескольких запусков в этом браузере, включая передачу задачи. На каждый метод отведено ${seconds} секунд.`,
  },
);
