import { count, formatNumber, strings } from "../../i18n";

/**
 * The plan's texts in English and Russian, worded for guests who stay nights. meeting-strings.ts
 * replaces some of them for bookings with times of day. A "pin" is the user's own decision to
 * accept a booking (to promise it) or to refuse it (to strike it out).
 */
export const stayWords = strings(
  {
    // The heading, and the notices shown when there is no plan.
    untitled: "Bookings",
    methodHint: "See how the best plan is found. The method counts rooms, and ignores your pins.",
    notBookings: "This problem is not a list of bookings",
    notBookingsHint:
      "A plan needs requests that each hold a run of nights or hours, and a number of rooms for each of those. Open such a table, or start from an example.",
    unfinished: "Some typing in the form is unfinished, so there is no plan yet.",
    toForm: "Go to the form",
    openTable: "Open a table",
    startExample: "Start from an example",
    planning: (n: number) => `Finding the best plan for ${count(n, "booking", "bookings")}…`,
    notFound: "The time ran out before any plan was found.",
    unbounded:
      "A booking holds no room and may be taken any number of times, so the revenue has no end. Give it a number of copies in the form.",

    // The figures above the chart. Texts keyed by `night` and `period` follow the kind of calendar.
    revenue: "Revenue",
    total: "Total",
    accepted: "Accepted",
    ofAll: (all: number) => `of ${formatNumber(all)}`,
    outOf: (some: number, all: number) => `${formatNumber(some)} of ${formatNumber(all)}`,
    occupancy: "Occupancy",
    rooms: "Rooms",
    roomsOf: (type: string) => `Rooms: ${type}`,
    fewer: "One room fewer",
    more: "One room more",
    fewestRooms: (fewest: number) => `at times ${formatNumber(fewest)}`,
    noType: "(no type)",
    type: "Room type",
    throughout: { night: "all season", period: "throughout" },
    oneMoreThroughout: (type: string | undefined, when: string, proved: boolean) =>
      `One more room${type ? ` (${type})` : ""} ${when} adds${proved ? " exactly" : ""}`,
    unproved: "as far as the search got",

    // The dialog that compares numbers of rooms.
    howMany: "How many rooms should I have?",
    howManyHint: "The best revenue for each number of rooms, with your pins kept.",
    howManyHintForType: (type: string) =>
      `The best revenue for each number of rooms of the type “${type}”, with your pins kept.`,
    differenceHeading: "Against now",
    perRoomHeading: "Per added room",
    now: "now",
    noPlan: "promises cannot be kept",
    notKnown: "not known",
    planWith: (rooms: number) => `Plan with ${count(rooms, "room", "rooms")}`,
    inexactHint: "≈ marks a figure whose search ran out of time.",

    // The chart.
    chart: "Room chart",
    refusedChart: "Refused requests",
    refused: "Refused",
    noneRefused: "Nobody is refused.",
    tooManyRooms: "There are too many rooms to draw.",
    keyboardHelp:
      "Arrow keys choose a booking. P promises it, S strikes it out and Enter edits it. Plus and minus zoom; Page Up and Page Down move through the season.",
    zoomIn: "Zoom in",
    zoomOut: "Zoom out",
    showAll: "Whole season",
    inView: "Dates in view",
    taken: "Rooms taken",
    oneMoreStrip: "One more room adds",
    period: { night: "Night", period: "Period" },
    statuses: {
      accepted: "Accepted",
      promised: "Promised",
      admitted: "Let in by pins",
      refused: "Refused",
      displaced: "Put out by pins",
      struck: "Struck out",
    },

    // The panels for the chosen booking and period.
    booking: "Booking",
    chooseOne: "Choose a booking in the chart or the table to see why it is in or out.",
    number: (n: number) => `no. ${n}`,
    periodNumber: (n: number) => `Period ${n}`,
    nights: (n: number) => count(n, "night", "nights"),
    roomCount: (n: number) => count(n, "room", "rooms"),
    noPeriods: { night: "No nights", period: "No time" },
    inRoom: (room: string) => `room ${room}`,
    pin: { promised: "Promise", struck: "Strike out" },
    pinnedReason: {
      promised: "It is accepted whatever that costs. Press Promise again to release it.",
      struck: "It is left out whatever it offers. Press Strike out again to bring it back.",
    },
    edit: "Edit",
    actionLabel: (action: string, name: string) => `${action}: ${name}`,
    takenOf: (used: number, all: number) =>
      `${formatNumber(used)} of ${count(all, "room", "rooms")} taken`,
    oneMore: {
      night: "One more room on this night adds",
      period: "One more room in this period adds",
    },
    exactly: "exactly",
    roomsInPeriod: { night: "Rooms on this night", period: "Rooms in this period" },

    // The bar that sums up the pins.
    pins: "Pins",
    pinCounts: {
      promised: (n: number) => `${formatNumber(n)} promised`,
      struck: (n: number) => `${formatNumber(n)} struck out`,
    },
    cost: (amount: string) => `This costs ${amount}`,
    noCost: "This costs nothing",
    out: "Out:",
    in: "In:",
    andMore: (n: number) => `and ${formatNumber(n)} more`,
    clearPins: "Clear the pins",
    conflictInPeriod: (when: string, wanted: number, rooms: number) =>
      `These promises cannot all be kept. ${when}: ${count(wanted, "room is", "rooms are")} promised, and you have ${formatNumber(rooms)}. Until you release one or add rooms, the plan is shown without promises.`,
    conflictSomewhere:
      "These promises cannot all be kept. Until you release one or add rooms, the plan is shown without promises.",
    release: "Release",

    // The table of bookings.
    table: "All bookings",
    search: "Search",
    refusedOnly: "Refused only",
    showing: (some: number, all: number) =>
      some === all
        ? count(all, "booking", "bookings")
        : `${formatNumber(some)} of ${count(all, "booking", "bookings")}`,
    add: "Add a booking",
    updateFromFile: "Update from a file",
    removeAll: "Remove all",
    removeShown: (n: number) => `Remove the ${formatNumber(n)} shown`,
    confirmRemove: (n: number) => `Remove ${count(n, "booking", "bookings")}?`,
    removeHint: "Undo brings them back, and so does “Earlier versions” after a reload.",
    empty: "There are no bookings yet. Add one, or paste some from a spreadsheet.",
    noMatch: "No booking matches.",
    show: "Show in the chart",
    yes: "yes",
    no: "no",
    column: (n: number) => `Column ${n}`,
    columns: {
      number: "No.",
      value: "Value",
      edited: "As edited here",
      accepted: "Accepted",
      reason: "Reason",
      actions: "Pins and editing",
    },
    ends: { night: ["Arrival", "Departure"], time: ["Start", "End"], number: ["First", "Last"] },

    // The dialog that edits one booking.
    editTitle: "Edit the booking",
    time: "time",
    save: "Save",
    remove: "Remove",
    cancel: "Cancel",
    needsInstant: "Fill this in.",
    needsOrder: "This must come after the start.",
    needsSize: "A booking takes at least one room.",
    cellsKeptHint:
      "Your own cells stay as they are. What you change is shown and exported beside them.",

    // The printed plan.
    printTooMany:
      "The dates in view hold too many bookings to print. Zoom in on fewer dates, or export the whole plan.",
    printed: "Bookings",
    printedPart:
      "The whole plan is too long to print, so these are the dates in view. The figures above are for all of it.",

    // Labels for several parts of the page, and the bar that reports the last change.
    guest: "Guest",
    room: "Room",
    people: "People",
    peopleCount: (n: number) => count(n, "person", "people"),
    figuresForType: "Figures for one type",
    lastChange: "After the last change",
    rehoused: "Moved:",

    // The list of named rooms, and the controls that need it.
    nameRooms: "Name them",
    editRooms: "Edit the list",
    roomList: "The rooms",
    roomListHint:
      "Type, paste or open your list. Only the names are needed. A booking gets a room of its type, with enough seats, that is open throughout.",
    roomFields: { name: "Name", type: "Type", seats: "Seats", closed: "Closed" },
    roomField: (n: number, field: string) => `Room ${n}: ${field}`,
    suchAs: (example: string) => `such as ${example}`,
    addRoom: "Add a room",
    openList: "Open a list",
    fromTable: "From your table",
    columnOf: {
      type: "Type of room",
      people: "Number of people",
      confirmed: "Promise the bookings with",
      room: "Hold those in the room under",
    },
    mayRefuseConfirmed: (condition: string) => `This plan may refuse bookings with ${condition}.`,
    promiseConfirmed: "Promise them",
    noColumn: "(none)",
    gap: {
      nights: "Free nights between stays",
      periods: "Free periods between bookings",
      minutes: "Free minutes between bookings",
    },
    upgrades: "Allow a better type",
    forgetNames: "Only count the rooms",
    closed: "Closed",
    holdIn: "Hold in room",
    anyRoom: "any",
    heldReason: "It keeps its room whatever that costs. Press Promise again to release it.",
    closeInPeriod: { night: "Close a room on this night", period: "Close a room in this period" },
    chooseRoom: "choose…",
    dragHint: "Drag a booking to a room to hold it there. Drag along a room to close it.",
    holdKeyboardHelp: "Shift with the up or down arrow holds it in the next room.",
    howManyNamedHint: "Added rooms are like the largest of their type, and are never closed.",
    conflictBecause: (reason: string) =>
      `These promises cannot all be kept. ${reason} Until you release one, the plan is shown without them.`,

    // The dialog that updates the plan from a newer file.
    update: "Update the plan",
    matchedBy: (heading: string) => `Rows are matched by “${heading}”.`,
    matchedByName: "Rows are matched by name and dates.",
    unchanged: (n: number) =>
      n === 0
        ? ""
        : `${count(n, "booking is", "bookings are")} unchanged. Pins and rooms are kept.`,
    added: "New",
    changed: "Changed",
    gone: "Gone",
    keepGone: (n: number) =>
      `Keep the ${n === 1 ? "booking" : `${formatNumber(n)} bookings`} that this file lacks`,
    addToPlan: "Add to the plan",
    acceptChanges: "Accept the changes",
  },
  {
    untitled: "Брони",
    methodHint:
      "Посмотрите, как ищется лучший план. Метод лишь считает номера и не учитывает пометок.",
    notBookings: "Эта задача — не список броней",
    notBookingsHint:
      "Для плана нужны заявки, каждая на несколько ночей или часов подряд, и число номеров на это время. Откройте такую таблицу или начните с примера.",
    unfinished: "В форме остался незаконченный ввод, поэтому плана пока нет.",
    toForm: "Перейти к форме",
    openTable: "Открыть таблицу",
    startExample: "Начать с примера",
    planning: (n) => `Ищем лучший план: ${count(n, "бронь", "брони", "броней")}…`,
    notFound: "Время вышло раньше, чем нашёлся какой-либо план.",
    unbounded:
      "Одна из броней не занимает номера, а принять её можно сколько угодно раз, поэтому выручка бесконечна. Задайте ей число копий в форме.",

    revenue: "Выручка",
    total: "Итог",
    accepted: "Принято",
    ofAll: (all) => `из ${formatNumber(all)}`,
    outOf: (some, all) => `${formatNumber(some)} из ${formatNumber(all)}`,
    occupancy: "Загрузка",
    rooms: "Номеров",
    roomsOf: (type) => `Номеров: ${type}`,
    fewer: "На номер меньше",
    more: "На номер больше",
    fewestRooms: (fewest) => `временами ${formatNumber(fewest)}`,
    noType: "(без типа)",
    type: "Тип номера",
    throughout: { night: "на весь сезон", period: "на всё время" },
    oneMoreThroughout: (type, when, proved) =>
      `Ещё один номер${type ? ` (${type})` : ""} ${when} даст${proved ? " ровно" : ""}`,
    unproved: "по итогам неполного поиска",

    howMany: "Сколько номеров мне нужно?",
    howManyHint: "Наибольшая выручка при разном числе номеров, с учётом ваших пометок.",
    howManyHintForType: (type) =>
      `Наибольшая выручка при разном числе номеров типа «${type}», с учётом ваших пометок.`,
    differenceHeading: "Разница",
    perRoomHeading: "На каждый новый номер",
    now: "сейчас",
    noPlan: "обещаний не сдержать",
    notKnown: "неизвестно",
    planWith: (rooms) => `План на ${count(rooms, "номер", "номера", "номеров")}`,
    inexactHint: "Знак ≈ стоит там, где время поиска вышло.",

    chart: "Шахматка",
    refusedChart: "Отклонённые заявки",
    refused: "Отказы",
    noneRefused: "Отказов нет.",
    tooManyRooms: "Номеров слишком много, чтобы их нарисовать.",
    keyboardHelp:
      "Стрелки выбирают бронь. P — обещать, S — вычеркнуть, Enter — изменить. Плюс и минус меняют масштаб, Page Up и Page Down листают сезон.",
    zoomIn: "Крупнее",
    zoomOut: "Мельче",
    showAll: "Весь сезон",
    inView: "Видимые даты",
    taken: "Занято",
    oneMoreStrip: "Ещё один номер даст",
    period: { night: "Ночь", period: "Период" },
    statuses: {
      accepted: "Принята",
      promised: "Обещана",
      admitted: "Вошла из-за пометок",
      refused: "Отклонена",
      displaced: "Вытеснена пометками",
      struck: "Вычеркнута",
    },

    booking: "Бронь",
    chooseOne:
      "Выберите бронь в шахматке или в таблице, чтобы узнать, почему она принята или отклонена.",
    number: (n) => `№ ${n}`,
    periodNumber: (n) => `Период ${n}`,
    nights: (n) => count(n, "ночь", "ночи", "ночей"),
    roomCount: (n) => count(n, "номер", "номера", "номеров"),
    noPeriods: { night: "Без ночей", period: "Без времени" },
    inRoom: (room) => `номер ${room}`,
    pin: { promised: "Обещать", struck: "Вычеркнуть" },
    pinnedReason: {
      promised: "Она принята, чего бы это ни стоило. Чтобы снять обещание, нажмите кнопку ещё раз.",
      struck: "Она не войдёт в план ни по какой цене. Чтобы вернуть её, нажмите кнопку ещё раз.",
    },
    edit: "Изменить",
    actionLabel: (action, name) => `${action}: ${name}`,
    takenOf: (used, all) => `занято ${formatNumber(used)} из ${formatNumber(all)}`,
    oneMore: {
      night: "Ещё один номер на эту ночь даст",
      period: "Ещё один номер в этот период даст",
    },
    exactly: "ровно",
    roomsInPeriod: { night: "Номеров в эту ночь", period: "Номеров в этот период" },

    pins: "Пометки",
    pinCounts: {
      promised: (n) => `обещано: ${formatNumber(n)}`,
      struck: (n) => `вычеркнуто: ${formatNumber(n)}`,
    },
    cost: (amount) => `Это стоит ${amount}`,
    noCost: "Это ничего не стоит",
    out: "Выбывают:",
    in: "Входят:",
    andMore: (n) => `и ещё ${formatNumber(n)}`,
    clearPins: "Снять пометки",
    conflictInPeriod: (when, wanted, rooms) =>
      `Все обещания сдержать нельзя. ${when}: обещано номеров — ${formatNumber(wanted)}, а есть ${formatNumber(rooms)}. Пока вы не снимете обещание или не добавите номера, план показан без обещаний.`,
    conflictSomewhere:
      "Все обещания сдержать нельзя. Пока вы не снимете обещание или не добавите номера, план показан без обещаний.",
    release: "Снять",

    table: "Все брони",
    search: "Поиск",
    refusedOnly: "Только отказы",
    showing: (some, all) =>
      some === all
        ? count(all, "бронь", "брони", "броней")
        : `${formatNumber(some)} из ${formatNumber(all)}`,
    add: "Добавить бронь",
    updateFromFile: "Обновить из файла",
    removeAll: "Удалить все",
    removeShown: (n) => `Удалить показанные (${formatNumber(n)})`,
    confirmRemove: (n) => `Удалить ${count(n, "бронь", "брони", "броней")}?`,
    removeHint:
      "Удаление можно отменить, а после перезагрузки — вернуться к одной из прежних версий.",
    empty: "Броней пока нет. Добавьте первую или вставьте их из таблицы.",
    noMatch: "Подходящих броней нет.",
    show: "Показать в шахматке",
    yes: "да",
    no: "нет",
    column: (n) => `Столбец ${n}`,
    columns: {
      number: "№",
      value: "Стоимость",
      edited: "После правки",
      accepted: "Принята",
      reason: "Причина",
      actions: "Пометки и правка",
    },
    ends: { night: ["Заезд", "Выезд"], time: ["Начало", "Конец"], number: ["С", "По"] },

    editTitle: "Изменить бронь",
    time: "время",
    save: "Сохранить",
    remove: "Удалить",
    cancel: "Отмена",
    needsInstant: "Заполните это поле.",
    needsOrder: "Конец должен быть позже начала.",
    needsSize: "Бронь занимает хотя бы один номер.",
    cellsKeptHint: "Ваши ячейки остаются как были. Изменения показаны и выгружаются рядом с ними.",

    printTooMany:
      "На видимые даты приходится слишком много броней для печати. Увеличьте масштаб или выгрузите весь план.",
    printed: "Брони",
    printedPart:
      "Весь план слишком велик для печати, поэтому здесь только видимые даты. Итоги даны по всему плану.",

    guest: "Гость",
    room: "Номер",
    people: "Человек",
    peopleCount: (n) => count(n, "человек", "человека", "человек"),
    figuresForType: "Цифры по одному типу",
    lastChange: "После последней правки",
    rehoused: "Переселены:",

    nameRooms: "Задать список",
    editRooms: "Изменить список",
    roomList: "Список номеров",
    roomListHint:
      "Введите, вставьте или откройте список. Обязательны только названия. Бронь получает номер своего типа, в котором хватает мест и который открыт всё это время.",
    roomFields: { name: "Название", type: "Тип", seats: "Мест", closed: "Закрыт" },
    roomField: (n, field) => `Строка ${n}: ${field}`,
    suchAs: (example) => `например, ${example}`,
    addRoom: "Добавить номер",
    openList: "Открыть список",
    fromTable: "Из вашей таблицы",
    columnOf: {
      type: "Нужный тип",
      people: "Число людей",
      confirmed: "Обещать брони, у которых",
      room: "Закрепить их по столбцу",
    },
    mayRefuseConfirmed: (condition) => `План может отклонить брони, у которых ${condition}.`,
    promiseConfirmed: "Обещать их",
    noColumn: "(нет)",
    gap: {
      nights: "Свободных ночей между заездами",
      periods: "Свободных периодов между бронями",
      minutes: "Минут перерыва между бронями",
    },
    upgrades: "Разрешить тип выше",
    forgetNames: "Убрать список",
    closed: "Закрыт",
    holdIn: "Закрепить номер",
    anyRoom: "любой",
    heldReason:
      "Номер закреплён за ней, чего бы это ни стоило. Чтобы снять обещание, нажмите кнопку ещё раз.",
    closeInPeriod: { night: "Закрыть номер на эту ночь", period: "Закрыть номер на этот период" },
    chooseRoom: "выберите…",
    dragHint:
      "Перетащите бронь в номер, чтобы закрепить её. Проведите вдоль номера, чтобы закрыть его.",
    holdKeyboardHelp: "Shift со стрелкой вверх или вниз закрепляет бронь в соседней строке.",
    howManyNamedHint:
      "Каждый добавленный вмещает столько же, сколько самый большой этого типа, и всегда открыт.",
    conflictBecause: (reason) =>
      `Все обещания сдержать нельзя. ${reason} Пока вы не снимете обещание, план показан без них.`,

    update: "Обновление плана",
    matchedBy: (heading) => `Строки сопоставлены по столбцу «${heading}».`,
    matchedByName: "Строки сопоставлены по именам и датам.",
    unchanged: (n) =>
      n === 0 ? "" : `Без изменений: ${formatNumber(n)}. Пометки и размещение сохранятся.`,
    added: "Новые",
    changed: "Изменились",
    gone: "Исчезли",
    keepGone: (n) => `Оставить брони, которых нет в этом файле (${formatNumber(n)})`,
    addToPlan: "Добавить в план",
    acceptChanges: "Принять изменения",
  },
);
