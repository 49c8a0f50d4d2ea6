// Periods on a calendar, from the names that the reader gives their limits. All instants are UTC milliseconds.
import { lang } from "../../i18n";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const MONTH = 30.44 * DAY;
const NAME = /^(\d{4}-\d\d-\d\d)? ?(?:(\d\d:\d\d(?::\d\d)?)–(?:(\d{4}-\d\d-\d\d) )?(\d\d:\d\d(?::\d\d)?))?$/;
/** The day of times that have no date. */
const NO_DATE = "1970-01-01";

export interface Calendar {
  /** Period `k` runs from `cuts[k]` to `cuts[k + 1]`. */
  readonly cuts: readonly number[];
  readonly hasTimes: boolean;
}

function parse(name = ""): { start: number; end: number; hasDate: boolean; hasTimes: boolean } | null {
  const [, date, from, lastDate, to] = NAME.exec(name) ?? [];
  if (!date && !from) return null;
  const at = (day = date ?? NO_DATE, time = "00:00") => Date.parse(`${day}T${time}Z`);
  const [start, end] = [at(date, from), at(lastDate, to)];
  return Number.isNaN(start + end) ? null : { start, end: end > start ? end : end + DAY, hasDate: date !== undefined, hasTimes: from !== undefined };
}

/** Null unless every limit is named by a period, each following the last. */
export function calendarOf(limits: readonly { name?: string }[]): Calendar | null {
  const first = parse(limits[0]?.name);
  if (!first) return null;
  const cuts = [first.start];
  for (const { name } of limits) {
    const period = parse(name);
    if (!period || period.start !== cuts.at(-1)) return null;
    cuts.push(period.end);
  }
  return { cuts, hasTimes: first.hasTimes };
}

const format = (instant: number, options: Intl.DateTimeFormatOptions) =>
  new Date(instant).toLocaleString(lang.value === "ru" ? "ru" : "en-GB", { ...options, timeZone: "UTC" }).replace(" г.", "\u00a0г.");

/** A period's name with its dates in words. Any other name stays as it is. */
export function periodLabel(name: string, weekday = false): string {
  const inWords = (date: string) => format(Date.parse(date), { day: "numeric", month: "short", year: "numeric", ...(weekday && { weekday: "short" }) });
  return parse(name)?.hasDate ? name.replaceAll(/\d{4}-\d\d-\d\d/g, inWords) : name;
}

export interface Tick {
  at: number;
  label: string;
}

/** At most about `most` round instants: hours, days, months or years. */
export function ticksOf({ cuts, hasTimes }: Calendar, most: number): Tick[] {
  const [first = 0, last = 0] = [cuts[0], cuts.at(-1)];
  const least = (last - first) / most;
  const spacings = [...(hasTimes ? [0.25, 0.5, 1, 2, 3, 6, 12].map((hours) => hours * HOUR) : []), ...[1, 2, 7, 14].map((days) => days * DAY)];
  const spacing = spacings.find((candidate) => candidate >= least);
  const ticks: Tick[] = [];
  if (spacing) {
    // Weeks start on Mondays, and 5 January 1970 was one.
    for (let at = Math.ceil((first - 4 * DAY) / spacing) * spacing + 4 * DAY; at < last; at += spacing) {
      const isDay = at % DAY === 0 && Math.abs(at) > DAY;
      ticks.push({ at, label: format(at, isDay ? { day: "numeric", month: "short" } : { hour: "2-digit", minute: "2-digit" }) });
    }
    return ticks;
  }
  const months = [1, 2, 3, 6, 12, 24, 60, 120].find((candidate) => candidate * MONTH >= least) ?? 600;
  const cursor = new Date(first);
  cursor.setUTCHours(0, 0, 0, 0);
  for (cursor.setUTCMonth(0, 1); cursor.getTime() < last; cursor.setUTCMonth(cursor.getUTCMonth() + months)) {
    const at = cursor.getTime();
    const year = String(cursor.getUTCFullYear());
    const month = format(at, { month: "short" });
    if (at >= first) ticks.push({ at, label: months >= 12 ? year : ticks.length === 0 || cursor.getUTCMonth() === 0 ? `${month} ${year}` : month });
  }
  return ticks;
}
