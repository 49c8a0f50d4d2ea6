// The text of the form's dialogs, in English and Russian. It is apart from strings.ts so that it
// loads only with a dialog.
import { count, strings } from "../../i18n";

export const t = strings(
  {
    windows: {
      title: "At most k of any w neighbours",
      max: "At most (k)",
      width: "Neighbours (w)",
      from: "From item",
      to: "To item",
      preview: (n: number) => `This adds ${count(n, "limit", "limits")}.`,
      submit: "Add the limits",
    },
    random: {
      title: "A random problem",
      shape: "Shape",
      shapes: {
        ladder: "Ladder",
        ties: "Ladder with tied values",
        bookings: "Bookings",
        transport: "Transportation",
      },
      suppliers: "Suppliers",
      consumers: "Consumers",
      seed: "Seed",
      sameSeed: "The same seed gives the same problem.",
      submit: "Make it",
      problemTitle: (shape: string, seed: number) => `${shape}, seed ${seed}`,
    },
    templates: {
      title: "Start something new",
      bookings: {
        name: "Bookings",
        description: "Whom to accept, in which room, and what one more room is worth.",
      },
      roster: {
        name: "A roster",
        description:
          "The cheapest shifts that cover the people needed, hour by hour or day by day.",
      },
      transport: {
        name: "Transport",
        description: "What to send from each supplier to each consumer, at the least cost.",
      },
      general: {
        name: "A blank problem",
        description: "Items in a row, and limits on ranges of them, as in the paper.",
      },
      others: "The first three come with a small example to overwrite. There are two more forms:",
      columns: {
        name: "Requests over time",
        description: "Each item takes up a range of periods, like a booking or a shift.",
      },
      tableau: {
        name: "Transportation tableau",
        description: "Suppliers, consumers and the cost of each route.",
      },
    },
  },
  {
    windows: {
      title: "Не более k из любых w соседних",
      max: "Не более (k)",
      width: "Соседних (w)",
      from: "От предмета",
      to: "До предмета",
      preview: (n) => `Добавится ${count(n, "ограничение", "ограничения", "ограничений")}.`,
      submit: "Добавить",
    },
    random: {
      title: "Случайная задача",
      shape: "Вид",
      shapes: {
        ladder: "Лестница",
        ties: "Лестница с равными ценностями",
        bookings: "Бронирования",
        transport: "Транспортная задача",
      },
      suppliers: "Поставщики",
      consumers: "Потребители",
      seed: "Вариант",
      sameSeed: "Тот же вариант даёт ту же задачу.",
      submit: "Создать",
      problemTitle: (shape, seed) => `${shape}, вариант ${seed}`,
    },
    templates: {
      title: "Новая задача",
      bookings: {
        name: "Брони",
        description: "Кого принять, в какой номер и сколько даст ещё один номер.",
      },
      roster: {
        name: "График смен",
        description:
          "Самые дешёвые смены, которые покрывают потребность в людях по часам или по дням.",
      },
      transport: {
        name: "Перевозки",
        description: "Что везти от каждого поставщика каждому потребителю с наименьшими затратами.",
      },
      general: {
        name: "Пустая задача",
        description: "Предметы в ряд и ограничения на их диапазоны, как в статье.",
      },
      others:
        "В первых трёх уже есть небольшой пример, который можно переписать. Есть и другие формы:",
      columns: {
        name: "Заявки во времени",
        description: "Каждый предмет занимает несколько периодов подряд, как бронь или смена.",
      },
      tableau: {
        name: "Транспортная таблица",
        description: "Поставщики, потребители и стоимость каждого маршрута.",
      },
    },
  },
);
