/**
 * Lays the limits' periods (nights, hours and so on) along one axis of time. A point on the axis is
 * in UTC milliseconds, or is a period's own number where the periods are only numbered.
 */
import type { Instant, Period } from "#wasm";
import type { PlainLimit } from "./plain";

/** A second, in milliseconds. */
const SECOND = 1000;
/** A minute, in milliseconds. */
export const MINUTE = 60 * SECOND;
/** An hour, in milliseconds. */
export const HOUR = 60 * MINUTE;
/** A day, in milliseconds. */
export const DAY = 24 * HOUR;
/** The days of the week, as the problem format spells them. */
export const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
/**
 * Monday 5 January 1970. Weekdays with no date are put in that week, and times with no day on 1
 * January.
 */
export const FIRST_MONDAY = 4 * DAY;

/**
 * The limits of one group, such as a type of room. They are consecutive, both in the problem and in
 * time.
 */
export interface Block {
  readonly group: string | undefined;
  /** The index of its first limit. */
  readonly first: number;
  /** The boundaries of its periods: its `k`th limit runs from `cuts[k]` to `cuts[k + 1]`. */
  readonly cuts: number[];
}

/** The periods of all the limits, and how they are written. */
export interface Calendar {
  /** How the periods name their days. */
  readonly days: "dates" | "weekdays" | "none";
  /** Whether the periods have times of day. With no days and no times, they are numbered. */
  readonly hasTimes: boolean;
  readonly blocks: readonly Block[];
}

/** A date or a weekday, a time, or both: "2026-07-01", "Mon 09:00" or "09:00:30". */
const INSTANT = /^(?:(\d{4}-\d\d-\d\d)|([A-Z]\w\w))? ?(?:(\d+):(\d\d)(?::(\d\d))?)?$/;

/** Parses an instant into its point `at` on the axis (NaN if it is misspelt), and its style. */
export function readInstant(instant: Instant): { at: number } & Omit<Calendar, "blocks"> {
  if (typeof instant === "number") return { at: instant, days: "none", hasTimes: false };
  const [match, date, weekday, hours, minutes = 0, seconds = 0] = INSTANT.exec(instant) ?? [];
  const hasTimes = hours !== undefined;
  const time = Number(hours ?? 0) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
  if (date) return { at: Date.parse(date) + time, days: "dates", hasTimes };
  if (!weekday) return { at: match ? time : NaN, days: "none", hasTimes };
  return { at: FIRST_MONDAY + WEEKDAYS.indexOf(weekday) * DAY + time, days: "weekdays", hasTimes };
}

/**
 * The periods' calendar. Null unless every limit has a period, all are written in one style, and
 * those of a group follow each other with no gap.
 */
function calendarOfPeriods(periods: readonly (Period | undefined)[]): Calendar | null {
  if (!periods[0]) return null;
  const { days, hasTimes } = readInstant(periods[0].start);
  // The length after which instants come round again, or 0 if they never do.
  const cycle = { dates: 0, weekdays: WEEKDAYS.length * DAY, none: hasTimes ? DAY : 0 }[days];
  const defaultLength = days === "none" ? 1 : DAY;
  const blocks: Block[] = [];
  for (const [index, period] of periods.entries()) {
    if (!period) return null;
    const start = readInstant(period.start);
    if (index === 0 || period.group !== blocks.at(-1)!.group) {
      blocks.push({ group: period.group, first: index, cuts: [start.at] });
    }
    const { cuts } = blocks.at(-1)!;
    const gap = cuts.at(-1)! - start.at;
    const span = period.end === undefined ? defaultLength : readInstant(period.end).at - start.at;
    const length = span > 0 ? span : span + cycle;
    const hasSameStyle = start.days === days && start.hasTimes === hasTimes;
    const followsPrevious = (cycle ? gap % cycle : gap) === 0;
    if (!hasSameStyle || !followsPrevious || !(length > 0)) return null;
    cuts.push(cuts.at(-1)! + length);
  }
  return { days, hasTimes, blocks };
}

/** A limit's name such as `2026-07-01` or `2026-07-01 09:00–10:30`. */
const PERIOD_NAME = /^(\d{4}-\d\d-\d\d)? ?(?:([\d:]+)–(?:(\d{4}-\d\d-\d\d) )?([\d:]+))?$/;

function periodOfName(name = ""): Period | undefined {
  const [, date, from, lastDate = date, to] = PERIOD_NAME.exec(name) ?? [];
  if (!from) return date ? { start: date } : undefined;
  return date ? { start: `${date} ${from}`, end: `${lastDate} ${to}` } : { start: from, end: to! };
}

/**
 * The limits with their periods. If none has one, the periods are read from the limits' names,
 * which is where problems from the first release hold them.
 */
export const withPeriods = (limits: readonly PlainLimit[]): readonly PlainLimit[] =>
  limits.some(({ period }) => period)
    ? limits
    : limits.map((limit) => ({ ...limit, period: periodOfName(limit.name) }));

/** The calendar that the limits' periods make, or null if they make none. */
export function calendarOf(limits: readonly PlainLimit[]): Calendar | null {
  // Most problems have no periods, and a look at the first limit is enough to rule them out.
  if (!limits[0]?.period && !periodOfName(limits[0]?.name)) return null;
  return calendarOfPeriods(withPeriods(limits).map(({ period }) => period));
}
