// The words of the Open dialog, in English and Russian.
import { count, formatList, formatNumber, strings } from "../../i18n";

/**
 * Lists the line numbers in `firstLines`, with an ellipsis if there are more of them in `total`.
 */
const linesOf = (total: number, firstLines: number[]) =>
  total > firstLines.length ? `${firstLines.join(", ")}…` : formatList(firstLines);

export const t = strings(
  {
    dropHere: "Drop a file here, or",
    choose: "Choose a file",
    kinds:
      "A spreadsheet (xlsx, xls, ods, CSV), an Excel Solver workbook, a calendar (ics), a knapsack file or a model (LP, MPS, JSON), zipped or not. It stays in your browser.",
    paste: "Or paste cells from a spreadsheet, or a model",
    readPasted: "Read the text",
    tryOne: "What a table may look like:",
    samples: {
      requests:
        "guest\tarrival\tnights\tprice\nAda\t2026-07-01\t3\t300\nBen\t2026-07-01\t1\t160\nCleo\t2026-07-02\t2\t170\nDev\t2026-07-03\t2\t240",
      matrix:
        "\ta\tb\tc\td\nvalue\t4\t6\t7\t9\tmax\nfirst\t1\t1\t1\t0\t<=\t2\nsecond\t0\t1\t1\t1\t<=\t2",
      tableau:
        "\tLeeds\tYork\tHull\tsupply\nNorth\t4\t6\t8\t50\nSouth\t5\t3\t7\t40\ndemand\t30\t35\t25",
      demand: "time\tneeded\n06:00–10:00\t2\n10:00–14:00\t5\n14:00–18:00\t4\n18:00–22:00\t1",
    },
    tooLarge: (megabytes: number) =>
      `A file may hold at most ${megabytes} MB. Remove what is not needed, or split it.`,
    notRead: "The browser could not read this file. If it is a folder, choose a file inside it.",
    severalFiles: "Drop one file at a time.",
    reading: "Reading…",
    another: "Another file",
    cancel: "Cancel",
    accept: "Open the problem",
    makeRoster: "Make a roster",
    update: "Update the plan",
    updateHint:
      "Compares these requests with the bookings on the page, and shows what would change. It needs no capacity.",
    layouts: {
      requests: "Requests",
      matrix: "Matrix",
      tableau: "Transportation tableau",
      demand: "People needed",
    },
    size: (items: number, limits: number) =>
      `${count(items, "item", "items")}, ${count(limits, "limit", "limits")}`,
    column: (n: number) => `Column ${n}`,
    capacity: "Capacity",
    capacityHint: "How many requests fit in one period: rooms, seats, machines.",
    peak: (n: number) => `The busiest period has ${formatNumber(n)}.`,
    byPeriod: "It differs by period",
    byPeriodHint:
      "On each line, a period and the capacity from then on. Or just one number for each period.",
    goal: { max: "Maximise", min: "Minimise" },
    notes: "Notes on the reading",
    noteCount: (n: number) => count(n, "note", "notes"),
    assumed: "What was assumed",
    startOver: "Undo my choices",
    span: (n: number, first: string, last: string) =>
      `${count(n, "period", "periods")}, from ${first} to ${last}`,
    knapsackHint: "The most that the chosen sizes may add up to.",
    byKindHint: "How many of each kind there are.",
    details: {
      table: "Your table, and how it was read",
      guided: "Rows to leave out, and other settings",
      other: "How it was read",
    },
    whatIsIt: "What does this table hold?",
    recalled: "Read as you chose last time for a table with these headings.",
    forget: "Forget that",
    staleBackup:
      "This workbook was exported from here, and its cells have changed since. So it is read as a table, without its pins and rooms.",
    skipBadRows: (n: number, lines: number[]) =>
      n === 1
        ? `Leave out row ${lines.join()}`
        : `Leave out ${formatNumber(n)} rows: ${linesOf(n, lines)}`,
    lastDay: "Last day",
    asInTable: "as given",
    updateNeedsNothing: "An update needs no capacity.",
    bestTotal: { max: "Best total", min: "Least total" },
    bestSoFar: "Best so far",
    chosenOf: (chosen: number, all: number) =>
      `with ${formatNumber(chosen)} of ${formatNumber(all)} chosen`,
    noAnswer: {
      infeasible: "No choice meets all the limits.",
      unbounded: "The total can grow without end.",
      stopped: "The answer takes longer than a moment.",
    },
    peakNeed: (n: number) => `Up to ${count(n, "person", "people")} at once`,
    settings: {
      sheet: "Sheet",
      cells: "Cells",
      encoding: "Encoding",
      goal: "Goal",
    },
    wholeSheet: "all, or B3:F20",
    chooseRows: "Choose rows",
    rules: { skip: "Leave out", only: "Keep only" },
    where: "rows where",
    ruleColumn: "Column",
    ruleValue: "Value",
    is: "is",
    blank: "(empty)",
    addRule: "Apply",
    rule: (heading: string, value: string) => `rows where “${heading}” is “${value}”`,
    removeRule: (rule: string) => `Take back: ${rule}`,
  },
  {
    dropHere: "Перетащите файл сюда или",
    choose: "Выберите файл",
    kinds:
      "Таблица (xlsx, xls, ods, CSV), книга с «Поиском решения», календарь (ics), файл задачи о ранце или модель (LP, MPS, JSON), можно в zip. Файл не покидает ваш браузер.",
    paste: "Или вставьте ячейки из таблицы либо текст модели",
    readPasted: "Прочитать текст",
    tryOne: "Как может выглядеть таблица:",
    samples: {
      requests:
        "гость\tзаезд\tночей\tцена\nАнна\t01.07.2026\t3\t300\nБорис\t01.07.2026\t1\t160\nВера\t02.07.2026\t2\t170\nГлеб\t03.07.2026\t2\t240",
      matrix:
        "\ta\tb\tc\td\nценность\t4\t6\t7\t9\tmax\nпервое\t1\t1\t1\t0\t<=\t2\nвторое\t0\t1\t1\t1\t<=\t2",
      tableau: "\tТула\tОрёл\tКурск\tзапас\nСевер\t4\t6\t8\t50\nЮг\t5\t3\t7\t40\nспрос\t30\t35\t25",
      demand: "время\tнужно\n06:00–10:00\t2\n10:00–14:00\t5\n14:00–18:00\t4\n18:00–22:00\t1",
    },
    tooLarge: (megabytes) =>
      `Файл может занимать не больше ${megabytes} МБ. Удалите лишнее или разбейте его на части.`,
    notRead: "Браузер не смог прочитать этот файл. Если это папка, выберите файл в ней.",
    severalFiles: "Перетаскивайте файлы по одному.",
    reading: "Чтение…",
    another: "Другой файл",
    cancel: "Отмена",
    accept: "Открыть задачу",
    makeRoster: "Составить график",
    update: "Обновить план",
    updateHint:
      "Сравнивает эти заявки с бронями на странице и показывает, что изменится. Вместимость для этого не нужна.",
    layouts: {
      requests: "Заявки",
      matrix: "Матрица",
      tableau: "Транспортная таблица",
      demand: "Потребность в людях",
    },
    size: (items, limits) =>
      `${count(items, "предмет", "предмета", "предметов")}, ${count(limits, "ограничение", "ограничения", "ограничений")}`,
    column: (n) => `Столбец ${n}`,
    capacity: "Вместимость",
    capacityHint: "Сколько заявок помещается в один период: номеров, мест, станков.",
    peak: (n) => `В самый загруженный период их ${formatNumber(n)}.`,
    byPeriod: "Меняется по периодам",
    byPeriodHint:
      "В каждой строке — период и вместимость начиная с него. Или просто по числу на период.",
    goal: { max: "Максимум", min: "Минимум" },
    notes: "Замечания о чтении",
    noteCount: (n) => count(n, "замечание", "замечания", "замечаний"),
    assumed: "Что принято по умолчанию",
    startOver: "Сбросить мой выбор",
    span: (n, first, last) => `${count(n, "период", "периода", "периодов")}, с ${first} по ${last}`,
    knapsackHint: "Наибольшая сумма размеров выбранного.",
    byKindHint: "Сколько есть каждого вида.",
    details: {
      table: "Ваша таблица и как она прочитана",
      guided: "Какие строки пропустить и другие настройки",
      other: "Как прочитан файл",
    },
    whatIsIt: "Что в этой таблице?",
    recalled: "Прочитано так, как вы выбрали в прошлый раз для таблицы с такими заголовками.",
    forget: "Забыть выбор",
    staleBackup:
      "Эта книга выгружена отсюда, но её ячейки с тех пор меняли. Поэтому она прочитана как обычная таблица, без пометок и номеров.",
    skipBadRows: (n, lines) =>
      n === 1
        ? `Пропустить строку ${lines.join()}`
        : `Пропустить ${count(n, "строку", "строки", "строк")}: ${linesOf(n, lines)}`,
    lastDay: "Последний день",
    asInTable: "из файла",
    updateNeedsNothing: "Для обновления вместимость не нужна.",
    bestTotal: { max: "Лучший итог", min: "Наименьший итог" },
    bestSoFar: "Пока лучший итог",
    chosenOf: (chosen, all) => `выбрано ${formatNumber(chosen)} из ${formatNumber(all)}`,
    noAnswer: {
      infeasible: "Все ограничения сразу выполнить нельзя.",
      unbounded: "Итог может расти без конца.",
      stopped: "На ответ нужно больше времени.",
    },
    peakNeed: (n) => `Одновременно нужно до ${formatNumber(n)} чел.`,
    settings: {
      sheet: "Лист",
      cells: "Ячейки",
      encoding: "Кодировка",
      goal: "Цель",
    },
    wholeSheet: "все или B3:F20",
    chooseRows: "Выбор строк",
    rules: { skip: "Пропустить", only: "Оставить только" },
    where: "строки, где",
    ruleColumn: "Столбец",
    ruleValue: "Значение",
    is: "равно",
    blank: "(пусто)",
    addRule: "Применить",
    rule: (heading, value) => `строки, где «${heading}» равно «${value}»`,
    removeRule: (rule) => `Отменить: ${rule}`,
  },
);
