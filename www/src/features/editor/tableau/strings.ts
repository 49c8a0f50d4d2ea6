// The text of the transportation tableau, in English and Russian.
import { strings } from "../../../i18n";

export const t = strings(
  {
    tableau: "Tableau",
    corner: "From \\ To",
    // The layer is the field that the routes' cells show: `value` or `copies` of the route's item.
    layer: "The cells show",
    layers: { value: "Costs", copies: "Capacities" },
    cells: { value: "Cost", copies: "Capacity" },
    hints: {
      value:
        "Leave a cost blank to forbid its route. Paste from a spreadsheet: the costs alone, or a whole tableau with its names, supplies and demands.",
      copies: "The most that each route can carry. Leave it blank for no limit.",
    },
    suppliers: {
      name: (n: number) => `Supplier ${n}: Name`,
      amount: "Supply",
      add: "Add supplier",
      remove: (name: string) => `Remove supplier ${name}`,
      rule: "Suppliers send",
      rules: {
        atMost: "at most their supply",
        exactly: "all their supply",
        atLeast: "at least their supply",
      },
    },
    consumers: {
      name: (n: number) => `Consumer ${n}: Name`,
      amount: "Demand",
      add: "Add consumer",
      remove: (name: string) => `Remove consumer ${name}`,
      rule: "Consumers get",
      rules: {
        atMost: "at most their demand",
        exactly: "exactly their demand",
        atLeast: "at least their demand",
      },
    },
    // Shown in place of a rule when the suppliers, or the consumers, do not all follow the same
    // one.
    mixed: "each by its own sign",
    balanced: (total: string) => `Balanced: supply and demand are both ${total}.`,
    totals: (supply: string, demand: string) => `Supply is ${supply} and demand is ${demand}.`,
    surplus: (amount: string) => `The suppliers keep ${amount}.`,
    shortage: (amount: string) => `All is sent, and the consumers go short by ${amount}.`,
  },
  {
    tableau: "Транспортная таблица",
    corner: "Из \\ В",
    layer: "В клетках",
    layers: { value: "Стоимости", copies: "Вместимости" },
    cells: { value: "Стоимость", copies: "Вместимость" },
    hints: {
      value:
        "Пустая клетка запрещает маршрут. Из электронной таблицы можно вставить одни стоимости или всю таблицу с названиями, запасами и спросом.",
      copies: "Сколько самое большее можно перевезти по маршруту. Пустая клетка — без ограничений.",
    },
    suppliers: {
      name: (n) => `Поставщик ${n}: Имя`,
      amount: "Запас",
      add: "Добавить поставщика",
      remove: (name) => `Удалить поставщика ${name}`,
      rule: "Поставщики вывозят",
      rules: { atMost: "не больше запаса", exactly: "весь запас", atLeast: "не меньше запаса" },
    },
    consumers: {
      name: (n) => `Потребитель ${n}: Имя`,
      amount: "Спрос",
      add: "Добавить потребителя",
      remove: (name) => `Удалить потребителя ${name}`,
      rule: "Потребители получают",
      rules: {
        atMost: "не больше спроса",
        exactly: "ровно по спросу",
        atLeast: "не меньше спроса",
      },
    },
    mixed: "каждый по своему знаку",
    balanced: (total) => `Задача сбалансирована: и запас, и спрос равны ${total}.`,
    totals: (supply, demand) => `Запас равен ${supply}, спрос — ${demand}.`,
    surplus: (amount) => `Остаток у поставщиков: ${amount}.`,
    shortage: (amount) => `Вывозится всё, недостача у потребителей: ${amount}.`,
  },
);
