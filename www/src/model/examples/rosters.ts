// Small example rosters, which the user edits into their own.
import { say } from "../../i18n";
import { toPerson, toShift, type TypedRoster, type TypedShift } from "../roster";

/**
 * The ids of the examples: one day by hours, one week by days, a week by both days and hours, and
 * such a week with named staff.
 */
export const EXAMPLES = ["day", "week", "both", "staff"] as const;

const translated = (en: string, ru: string) => say({ en, ru });
const days = () => translated("Mon Tue Wed Thu Fri Sat Sun", "Пн Вт Ср Чт Пт Сб Вс").split(" ");
const clockTime = (hour: number) => `${String(hour).padStart(2, "0")}:00`;
const hours = (from: number, length: number) => `${clockTime(from)}–${clockTime(from + length)}`;
const neededHeading = () => translated("Needed", "Нужно");
const fullShift = () =>
  toShift({ name: translated("Full", "Полная"), length: translated("8h", "8 ч"), cost: 120 });
const shortShift = () =>
  toShift({ name: translated("Short", "Короткая"), length: translated("4h", "4 ч"), cost: 70 });

function day(): TypedRoster {
  const openingHour = 7;
  const people = [2, 3, 4, 4, 6, 7, 5, 3, 3, 4, 4, 2];
  return {
    title: translated("Café, one day", "Кафе, один день"),
    demand: [
      [translated("Time", "Время"), neededHeading()],
      ...people.map((count, index) => [hours(openingHour + index, 1), String(count)]),
    ],
    shifts: [{ ...fullShift(), break: translated("30m", "30 мин") }, shortShift()],
    cyclic: false,
    shortCost: "",
  };
}

function week(): TypedRoster {
  const people = [7, 6, 6, 7, 9, 11, 8];
  return {
    title: translated("Shop, five days on", "Магазин, пятидневка"),
    demand: [
      [translated("Day", "День"), neededHeading()],
      ...days().map((name, index) => [name, String(people[index])]),
    ],
    shifts: [
      toShift({
        name: translated("Five days", "Пять дней"),
        length: translated("5d", "5 дней"),
        cost: 600,
      }),
    ],
    cyclic: true,
    shortCost: "",
  };
}

/**
 * A week in periods of two hours from 08:00. Each row is a period, with a digit for each day: the
 * number of people needed then.
 */
function weekByHours(title: string, rows: string[]): TypedRoster {
  const openingHour = 8;
  const length = 2;
  return {
    title,
    demand: [
      ["", ...days()],
      ...rows.map((row, index) => [hours(openingHour + length * index, length), ...row]),
    ],
    shifts: [fullShift(), shortShift()],
    cyclic: true,
    shortCost: "",
  };
}

function both(): TypedRoster {
  const rows = ["2222232", "3334455", "5555676", "3344565", "4445664", "2223442"];
  return weekByHours(translated("Help desk, one week", "Служба поддержки, неделя"), rows);
}

function staff(): TypedRoster {
  const rows = ["1111121", "2222232", "2222332", "2222332", "1112221", "1111221"];
  const names = translated("Ada Ben Cleo Dan Eva Finn", "Аня Боря Вера Гоша Даша Егор").split(" ");
  const weeklyHours = [40, 40, 32, 24, 24, 16];
  const daysOff = translated("Sun|Mon|Sat, Sun||Wed|", "Вс|Пн|Сб, Вс||Ср|").split("|");
  return {
    ...weekByHours(translated("Bakery, with names", "Пекарня, именной график"), rows),
    staff: names.map((name, index) =>
      toPerson({ name, hours: weeklyHours[index], daysOff: daysOff[index] }),
    ),
    rest: translated("11h", "11 ч"),
  };
}

export const exampleRoster = (name: (typeof EXAMPLES)[number]): TypedRoster =>
  ({ day, week, both, staff })[name]();

/** A placeholder shift for a demand that came with none. `unit` is what its length is given in. */
export const exampleShift = (unit: "hour" | "day" | "period") =>
  toShift({
    name: translated("Example", "Пример"),
    length: { hour: translated("8h", "8 ч"), day: translated("5d", "5 дней"), period: "1" }[unit],
  });

/** Whether the only shift is still the placeholder from `exampleShift`. */
export const isStandIn = (shifts: readonly TypedShift[]) =>
  (["hour", "day", "period"] as const).some(
    (unit) => JSON.stringify(shifts) === JSON.stringify([exampleShift(unit)]),
  );
