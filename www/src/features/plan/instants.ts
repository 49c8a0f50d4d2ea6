// Writes a schedule's instants as text, for the problem format and for the fields of a form. An
// instant is in UTC milliseconds, or is a period's number where periods are only numbered.
import type { Instant } from "#wasm";
import { DAY, FIRST_MONDAY, HOUR, MINUTE, WEEKDAYS, type Calendar } from "../../model/periods";
import { isNumbered } from "../../model/schedule";

/**
 * The milliseconds after which the calendar repeats: a week for weekdays, a day for times with no
 * day, and otherwise `Infinity`.
 */
export function cycleOf({ days, hasTimes }: Calendar): number {
  if (days === "weekdays") return WEEKDAYS.length * DAY;
  return days === "none" && hasTimes ? DAY : Infinity;
}

/** An instant's day and time. Either is empty if the calendar has none. */
export function partsOf(
  { days, hasTimes }: Calendar,
  instant: number,
): { day: string; time: string } {
  const [date = "", clock = ""] = new Date(instant).toISOString().split("T");
  const weekday = WEEKDAYS.at(Math.floor((instant - FIRST_MONDAY) / DAY) % WEEKDAYS.length)!;
  const pattern = instant % MINUTE === 0 ? "hh:mm" : "hh:mm:ss";
  return {
    day: { dates: date, weekdays: weekday, none: "" }[days],
    time: hasTimes ? clock.slice(0, pattern.length) : "",
  };
}

/** Writes an instant in the problem format. In a calendar with no days, hours run on past 24. */
export function spellInstant(calendar: Calendar, instant: number): Instant {
  if (isNumbered(calendar)) return instant;
  const { day, time } = partsOf(calendar, instant);
  if (calendar.days !== "none") return `${day} ${time}`.trim();
  return time.replace(/^\d+/, String(Math.floor(instant / HOUR)).padStart(2, "0"));
}
