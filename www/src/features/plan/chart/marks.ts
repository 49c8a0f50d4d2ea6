// The marks of the date axis, which the grid lines follow. An instant on the axis is in
// milliseconds, or is a period's number where periods are only numbered.
import { lang } from "../../../i18n";
import { formatInstant, ticksOf } from "../../../i18n/calendar";
import type { Calendar } from "../../../model/periods";
import { isNumbered, stepOf, type Schedule } from "../../../model/schedule";
import type { Viewport } from "../../../model/viewport";

/** The least width, in sixteenths of a rem, at which every period of each kind gets a mark. */
const MIN_PERIOD_WIDTH = { day: 19, number: 34, name: 56 };
/**
 * The least distance between ticks, in sixteenths of a rem, where periods are too narrow to mark.
 */
const MIN_TICK_DISTANCE = 84;
/**
 * The width of a day, in sixteenths of a rem, from which an English weekday gets three letters and
 * not one.
 */
const WIDE_DAY_WIDTH = 40;
/** The most characters of a period's name that fit where a number does. */
const MAX_SHORT_NAME_LENGTH = 4;
/** Saturday and Sunday, as `Date` numbers them. */
const WEEKEND = new Set([6, 0]);

/** A label on the date axis. It is a tick at the instant `at`, or the heading of a whole period. */
export interface Mark {
  at: number;
  label: string;
  /** The end of its period, where the mark stands for a whole one. */
  until?: number;
  /** A smaller line over the label. */
  above?: string;
  isWeekend?: boolean;
  /** Whether it is the first day of a month. */
  startsMonth?: boolean;
}

function dayMark({ days }: Calendar, at: number, until: number, width: number): Mark {
  const date = new Date(at);
  const isWeekend = WEEKEND.has(date.getUTCDay());
  if (days === "weekdays") {
    return { at, until, isWeekend, label: formatInstant(at, { weekday: "short" }) };
  }
  const startsMonth = date.getUTCDate() === 1;
  const weekday = width < WIDE_DAY_WIDTH && lang.value === "en" ? "narrow" : "short";
  const above = formatInstant(at, startsMonth ? { month: "short" } : { weekday });
  return { at, until, isWeekend, startsMonth, above, label: String(date.getUTCDate()) };
}

/**
 * The marks for a stretch of time that is drawn `width` sixteenths of a rem wide: one for each
 * period if they fit, and otherwise spaced ticks.
 */
export function marksOf(schedule: Schedule, { from, to }: Viewport, width: number): Mark[] {
  const { calendar, isUndated, problem } = schedule;
  // The length of one period, or `undefined` if periods have times of day.
  const step = stepOf(calendar);
  const periodWidth = ((step ?? 0) * width) / (to - from);
  const nameAt = (at: number) => (isUndated && problem.limits[at - 1]?.name) || String(at);
  const numberedKind = nameAt(Math.floor(from)).length > MAX_SHORT_NAME_LENGTH ? "name" : "number";
  const labelKind = isNumbered(calendar) ? numberedKind : "day";
  if (!step || periodWidth < MIN_PERIOD_WIDTH[labelKind]) {
    const ticks = ticksOf(calendar, from, to, Math.max(2, width / MIN_TICK_DISTANCE));
    return isUndated ? ticks.map(({ at }) => ({ at, label: nameAt(at) })) : ticks;
  }
  const marks: Mark[] = [];
  for (let at = Math.floor(from / step) * step; at < to; at += step) {
    const until = at + step;
    if (isNumbered(calendar)) marks.push({ at, until, label: nameAt(at) });
    else marks.push(dayMark(calendar, at, until, periodWidth));
  }
  return marks;
}
