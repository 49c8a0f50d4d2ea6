// The example that the planner of bookings offers.
import { say } from "../../i18n";
import { DAY, WEEKDAYS } from "../periods";
import type { PlainProblem } from "../plain";

/** Friday, as `Date` numbers the days of the week. */
const FRIDAY = 5;
/** The number of rooms in the example. */
const ROOMS = 4;
/** The number of nights that the example covers. */
const NIGHTS = 10;
/** Each guest's first night and last night, counted from 1, and the price of the whole stay. */
const STAYS = [
  [1, 3, 390],
  [1, 2, 220],
  [1, 7, 700],
  [2, 5, 480],
  [2, 3, 300],
  [3, 6, 440],
  [4, 5, 260],
  [4, 9, 690],
  [5, 8, 460],
  [6, 7, 250],
  [6, 10, 520],
  [7, 9, 420],
  [8, 10, 330],
  [8, 9, 310],
] as const;

/** A small guest house, from next Friday on. */
export function exampleBookings(): PlainProblem {
  const names = say({
    en: "Ada Ben Cleo Dev Eva Finn Gus Hana Ivo Jade Kai Lena Milo Nora",
    ru: "Анна Борис Вера Глеб Дарья Егор Жанна Захар Инна Кирилл Лидия Марк Нина Олег",
  }).split(" ");
  const week = WEEKDAYS.length;
  const daysToFriday = (FRIDAY - new Date().getUTCDay() + week) % week || week;
  const friday = Date.now() + daysToFriday * DAY;
  const nights = Array.from({ length: NIGHTS }, (_, night) =>
    new Date(friday + night * DAY).toISOString().slice(0, "yyyy-mm-dd".length),
  );
  return {
    title: say({ en: "Guest house", ru: "Гостевой дом" }),
    goal: "max",
    items: STAYS.map(([from, to, value], index) => ({ name: names[index]!, value, from, to })),
    limits: nights.map((start) => ({ name: start, max: ROOMS, period: { start } })),
  };
}
