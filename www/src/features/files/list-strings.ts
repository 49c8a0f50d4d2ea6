// The words that ask whether a table is a list of rooms, staff or shifts (ListOffer.tsx), in
// English and Russian.
import { strings } from "../../i18n";

export const t = strings(
  {
    looksLike: {
      rooms: "This looks like a list of rooms",
      staff: "This looks like a list of staff",
      shifts: "This looks like a list of shifts",
    },
    effect: {
      rooms: "You can check the list before the plan changes.",
      staff: "It replaces any staff that the roster has. Pinned shifts are kept.",
      shifts: "It replaces the shifts that the roster has.",
    },
    accept: {
      rooms: "Use as the rooms",
      staff: "Use as the staff",
      shifts: "Use as the shifts",
    },
    decline: "It is something else",
    bookingsFirst: "If it is one, open your bookings first, and then this file.",
    demandFirst: "If it is one, open your table of people needed first, and then this file.",
  },
  {
    looksLike: {
      rooms: "Похоже, это список номеров или помещений",
      staff: "Похоже, это список сотрудников",
      shifts: "Похоже, это список смен",
    },
    effect: {
      rooms: "Список можно будет проверить, прежде чем план изменится.",
      staff: "Он заменит прежний список сотрудников. Закреплённые смены сохранятся.",
      shifts: "Он заменит прежние смены графика.",
    },
    accept: {
      rooms: "Взять в план",
      staff: "Взять в график",
      shifts: "Взять в график",
    },
    decline: "Это другая таблица",
    bookingsFirst: "Если так, сначала откройте заявки, а затем этот файл.",
    demandFirst: "Если так, сначала откройте таблицу потребности в людях, а затем этот файл.",
  },
);
