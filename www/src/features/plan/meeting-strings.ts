import { count, formatNumber, strings } from "../../i18n";
import type { stayWords } from "./stay-strings";

/**
 * The texts that replace those of stay-strings.ts where bookings have times of day. Such bookings
 * are meetings and not guests, they have no season, and in Russian their rooms are halls and not
 * hotel rooms. That is why the Russian half is the longer.
 */
export const meetingWords = strings<Partial<typeof stayWords>>(
  {
    guest: "Name",
    showAll: "Show all",
    revenue: "Value",
    howManyHint: "The best total for each number of rooms, with your pins kept.",
    howManyHintForType: (type) =>
      `The best total for each number of rooms of the type “${type}”, with your pins kept.`,
    keyboardHelp:
      "Arrow keys choose a booking. P promises it, S strikes it out and Enter edits it. Plus and minus zoom; Page Up and Page Down move through the days.",
  },
  {
    guest: "Название",
    showAll: "Показать всё",
    revenue: "Итог",
    howManyHint: "Наилучший итог при разном числе залов, с учётом ваших пометок.",
    howManyHintForType: (type) =>
      `Наилучший итог при разном числе залов типа «${type}», с учётом ваших пометок.`,
    keyboardHelp:
      "Стрелки выбирают бронь. P — обещать, S — вычеркнуть, Enter — изменить. Плюс и минус меняют масштаб, Page Up и Page Down листают дни.",
    room: "Зал",
    rooms: "Залов",
    roomsOf: (type) => `Залов: ${type}`,
    roomCount: (n) => count(n, "зал", "зала", "залов"),
    inRoom: (room) => `зал ${room}`,
    fewer: "На зал меньше",
    more: "На зал больше",
    type: "Тип зала",
    oneMoreThroughout: (type, when, proved) =>
      `Ещё один зал${type ? ` (${type})` : ""} ${when} даст${proved ? " ровно" : ""}`,
    howMany: "Сколько залов мне нужно?",
    perRoomHeading: "На каждый новый зал",
    planWith: (rooms) => `План на ${count(rooms, "зал", "зала", "залов")}`,
    tooManyRooms: "Залов слишком много, чтобы их нарисовать.",
    oneMoreStrip: "Ещё один зал даст",
    oneMore: { night: "Ещё один зал на эту ночь даст", period: "Ещё один зал в этот период даст" },
    roomsInPeriod: { night: "Залов в эту ночь", period: "Залов в этот период" },
    conflictInPeriod: (when, wanted, rooms) =>
      `Все обещания сдержать нельзя. ${when}: обещано залов — ${formatNumber(wanted)}, а есть ${formatNumber(rooms)}. Пока вы не снимете обещание или не добавите залы, план показан без обещаний.`,
    needsSize: "Бронь занимает хотя бы один зал.",
    rehoused: "Перенесены:",
    roomList: "Список залов",
    roomListHint:
      "Введите, вставьте или откройте список. Обязательны только названия. Бронь получает зал своего типа, в котором хватает мест и который открыт всё это время.",
    addRoom: "Добавить зал",
    holdIn: "Закрепить зал",
    heldReason:
      "Зал закреплён за ней, чего бы это ни стоило. Чтобы снять обещание, нажмите кнопку ещё раз.",
    closeInPeriod: { night: "Закрыть зал на эту ночь", period: "Закрыть зал на этот период" },
    dragHint:
      "Перетащите бронь в зал, чтобы закрепить её. Проведите вдоль зала, чтобы закрыть его.",
  },
);
