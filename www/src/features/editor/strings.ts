// The text of the editor's form, in English and Russian. The dialogs, the tableau and pasting have
// files of their own.
import { count, formatNumber, strings } from "../../i18n";

export const t = strings(
  {
    heading: "Edit the problem",
    outcomes: {
      optimal: "Optimum",
      infeasible: "No solution",
      unbounded: "Unbounded",
      stopped: "Best found",
    },
    close: "Close the form",
    title: "Title",
    goal: "Goal",
    goals: { max: "Maximise", min: "Minimise" },
    view: "Form",
    views: { lists: "Lists", tableau: "Tableau", json: "JSON" },
    undo: "Undo",
    redo: "Redo",
    // The heading of the column of row numbers.
    number: "#",
    columns: {
      name: "Name",
      value: "Value",
      size: "Size",
      copies: "Copies",
      from: "From",
      to: "To",
      min: "At least",
      max: "At most",
      items: "Items",
    },
    unnamedLimit: (n: number) => `Limit ${n}`,
    removeColumn: "Remove",
    dragToMove: "Drag to move",
    items: {
      title: "Items",
      // One hint for each layout of the matrix: see `layouts` below.
      hint: {
        rows: "What you may choose. Copies: * for unlimited.",
        lists: "What you may choose. Copies: * for unlimited.",
        columns: "Each counts in the limits From…To. Copies: * for unlimited.",
      },
      numbered: (n: number) => `Item ${n}`,
      // The blank last row's name for screen readers, and then its placeholder.
      newEntry: "New item",
      blankRow: "New…",
      add: "Add item",
      remove: (n: number) => `Remove item ${n}`,
      up: (n: number) => `Move item ${n} up`,
      down: (n: number) => `Move item ${n} down`,
    },
    limits: {
      title: "Limits",
      hint: {
        rows: "How many of the items From…To may be chosen.",
        lists: "How many of the listed items may be chosen. 5×2 gives item 5 a weight of 2.",
        columns: "How many chosen items each may hold.",
      },
      numbered: (n: number) => `Limit ${n}`,
      newEntry: "New limit",
      blankRow: "New…",
      add: "Add limit",
      remove: (n: number) => `Remove limit ${n}`,
      up: (n: number) => `Move limit ${n} up`,
      down: (n: number) => `Move limit ${n} down`,
    },
    sheetHint:
      "Paste a row or a block from a spreadsheet into any cell. Arrows and Enter move; Alt+↑ and Alt+↓ reorder.",
    pasting: "Reading the block…",
    notPasted: "Nothing was pasted.",
    becameLists:
      "Every limit still counts the same items. Some are no longer neighbours, so the limits now list them.",
    layout: "Matrix given as",
    layouts: { rows: "ranges of items", lists: "lists of items", columns: "ranges of limits" },
    sizes: {
      name: "Sizes",
      about: "an item may count for more than 1",
      dropped: "The sizes are gone, and every item counts for 1. Undo brings them back.",
    },
    repeats: { name: "Repeats", about: "the end joins the start, as in a week" },
    backwards: (from: number, to: number) =>
      `From ${from} to ${to} runs backwards. Does it go past the end and on from the start, like a night shift?`,
    wrapRound: "Wrap round",
    // The next five say why the layout cannot be changed.
    weightsNeedLists:
      "Only a list can give weights, such as 5×2. Take them out of the limits first.",
    mendFirst: "Mend the marked fields first.",
    gapsInRows:
      "Some limit’s items are not neighbours, so no range can give them. Reorder the items first.",
    gapsInColumns:
      "Some item’s limits are not neighbours, so no range can give them. Reorder the limits first.",
    tooManyToList:
      "That would take lists of more than 20,000,000 entries, so the problem stays as it is.",
    unfinished: (n: number) => `The result waits for ${count(n, "field", "fields")} to be mended.`,
    discard: "Restore the last valid numbers",
    between: (min: number, max: number) =>
      `Enter a whole number from ${formatNumber(min)} to ${formatNumber(max)}.`,
    jsonLabel: "The problem as JSON",
    jsonTooLong: (max: number) =>
      `With more than ${formatNumber(max)} items and limits, the JSON is better edited as a file.`,
    windowsDialog: "Sliding window…",
    randomDialog: "Random",
  },
  {
    heading: "Условие задачи",
    outcomes: {
      optimal: "Оптимум",
      infeasible: "Решения нет",
      unbounded: "Сумма не ограничена",
      stopped: "Лучшее из найденного",
    },
    close: "Закрыть форму",
    title: "Название задачи",
    goal: "Цель",
    goals: { max: "Максимум", min: "Минимум" },
    view: "Вид формы",
    views: { lists: "Списки", tableau: "Таблица", json: "JSON" },
    undo: "Отменить",
    redo: "Повторить",
    number: "№",
    columns: {
      name: "Имя",
      value: "Ценность",
      size: "Размер",
      copies: "Копий",
      from: "От",
      to: "До",
      min: "Мин.",
      max: "Макс.",
      items: "Предметы",
    },
    unnamedLimit: (n) => `Огр. ${n}`,
    removeColumn: "Удалить",
    dragToMove: "Перетащите, чтобы переставить",
    items: {
      title: "Предметы",
      hint: {
        rows: "Из чего выбирать. Любое число копий: *.",
        lists: "Из чего выбирать. Любое число копий: *.",
        columns: "Каждый входит в ограничения От…До. Любое число копий: *.",
      },
      numbered: (n) => `Предмет ${n}`,
      newEntry: "Новый предмет",
      blankRow: "Новый…",
      add: "Добавить предмет",
      remove: (n) => `Удалить предмет ${n}`,
      up: (n) => `Поднять предмет ${n}`,
      down: (n) => `Опустить предмет ${n}`,
    },
    limits: {
      title: "Ограничения",
      hint: {
        rows: "Сколько предметов с номерами От…До можно выбрать.",
        lists: "Сколько из списка можно выбрать. 5×2 — предмет 5 с весом 2.",
        columns: "Сколько выбранных предметов вмещает каждое.",
      },
      numbered: (n) => `Ограничение ${n}`,
      newEntry: "Новое ограничение",
      blankRow: "Новое…",
      add: "Добавить ограничение",
      remove: (n) => `Удалить ограничение ${n}`,
      up: (n) => `Поднять ограничение ${n}`,
      down: (n) => `Опустить ограничение ${n}`,
    },
    sheetHint:
      "В любую ячейку можно вставить строку или блок из электронной таблицы. Стрелки и Enter — переход, Alt+↑ и Alt+↓ — перестановка.",
    pasting: "Чтение блока…",
    notPasted: "Ничего не вставлено.",
    becameLists:
      "В каждом ограничении остались те же предметы. Некоторые больше не стоят подряд, поэтому теперь они перечислены списком.",
    layout: "Матрица задана",
    layouts: {
      rows: "диапазонами предметов",
      lists: "списками предметов",
      columns: "диапазонами ограничений",
    },
    sizes: {
      name: "Размеры",
      about: "предмет может занимать больше 1",
      dropped: "Размеры убраны: каждый предмет занимает 1. Их вернёт кнопка «Отменить».",
    },
    repeats: { name: "По кругу", about: "за концом идёт начало, как в неделе" },
    backwards: (from, to) =>
      `Диапазон от ${from} до ${to} идёт назад. Он переходит через конец в начало, как ночная смена?`,
    wrapRound: "Замкнуть в круг",
    weightsNeedLists:
      "Веса, такие как 5×2, задаются только списком. Сначала уберите их из ограничений.",
    mendFirst: "Сначала исправьте отмеченные поля.",
    gapsInRows:
      "В одном из ограничений предметы идут не подряд, диапазоном их не задать. Сначала переставьте предметы.",
    gapsInColumns:
      "У одного из предметов ограничения идут не подряд, диапазоном их не задать. Сначала переставьте ограничения.",
    tooManyToList:
      "Для этого нужны списки длиннее 20 000 000 элементов, поэтому задача осталась прежней.",
    unfinished: (n) =>
      `Результат появится, когда вы исправите ${count(n, "поле", "поля", "полей")}.`,
    discard: "Вернуть последние верные значения",
    between: (min, max) => `Введите целое число от ${formatNumber(min)} до ${formatNumber(max)}.`,
    jsonLabel: "Задача в формате JSON",
    jsonTooLong: (max) =>
      `Когда предметов и ограничений больше ${formatNumber(max)}, JSON удобнее править в файле.`,
    windowsDialog: "Скользящее окно…",
    randomDialog: "Случайная",
  },
);
