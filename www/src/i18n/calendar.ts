// Writes instants and spans of time in the page's language, and chooses the ticks of a time axis.
// An *instant* is in milliseconds since 1970 in UTC or, where periods are only numbered, a period's
// number. See model/periods.ts.
import { DAY, FIRST_MONDAY, HOUR, type Calendar } from "../model/periods";
import { formatNumber, lang } from ".";

/** The mean length of a month, in milliseconds. */
const MONTH = 30.44 * DAY;
/** The format of a time of day. */
const TIME: Intl.DateTimeFormatOptions = { hour: "2-digit", minute: "2-digit" };
/** The format of a day and its month. */
const DATE: Intl.DateTimeFormatOptions = { day: "numeric", month: "short" };

/** What a calendar counts: dates, weekdays or neither, with or without times of day. */
type CalendarKind = Omit<Calendar, "blocks">;

const formatCache = new Map<string, Intl.DateTimeFormat>();

/** Formats an instant in UTC. The Russian "г." after a year is kept on the year's line. */
export function formatInstant(instant: number, options: Intl.DateTimeFormatOptions): string {
  const key = lang.value + JSON.stringify(options);
  if (!formatCache.has(key))
    formatCache.set(
      key,
      new Intl.DateTimeFormat(lang.value === "ru" ? "ru" : "en-GB", {
        ...options,
        timeZone: "UTC",
      }),
    );
  return formatCache.get(key)!.format(instant).replace(" г.", "\u00a0г.");
}

/** Rewrites each ISO date in a text: "2026-07-01" becomes "1 Jul 2026". */
export const datesInWords = (text: string) =>
  text.replaceAll(/\d{4}-\d\d-\d\d/g, (date) =>
    Date.parse(date) ? formatInstant(Date.parse(date), { ...DATE, year: "numeric" }) : date,
  );

/**
 * Writes an instant as `1 Jul`, `Mon 09:00` or `7`. With `isFull`, a date has its weekday and year.
 */
export function instantLabel({ days, hasTimes }: CalendarKind, at: number, isFull = false): string {
  const day = {
    dates: isFull ? { ...DATE, weekday: "short", year: "numeric" } : DATE,
    weekdays: { weekday: "short" },
    none: undefined,
  }[days];
  const dayText = day && formatInstant(at, day as Intl.DateTimeFormatOptions);
  const timeText = hasTimes && formatInstant(at, TIME);
  return [dayText, timeText].filter(Boolean).join(" ") || formatNumber(at);
}

/**
 * Writes the span from `start` up to `end`. Dates and times show `end` itself, as a departure does.
 * Numbered periods show the last one included, `end - 1`.
 */
export function spanLabel(kind: CalendarKind, start: number, end: number, isFull = false): string {
  const last = kind.days === "none" && !kind.hasTimes ? end - 1 : end;
  if (last === start) return instantLabel(kind, start);
  const isOneDay = kind.hasTimes && Math.floor(start / DAY) === Math.floor((end - 1) / DAY);
  return isOneDay
    ? `${instantLabel(kind, start, isFull)}–${formatInstant(end, TIME)}`
    : `${instantLabel(kind, start, isFull)} – ${instantLabel(kind, last, isFull)}`;
}

/** Writes one limit's period in full: a whole day as that day, and anything else as a span. */
export const periodLabel = (kind: CalendarKind, start: number, end: number) =>
  !kind.hasTimes && end - start === DAY
    ? instantLabel(kind, start, true)
    : spanLabel(kind, start, end, true);

/** A labelled mark on a time axis, at the instant `at`. */
export interface Tick {
  at: number;
  label: string;
}

/** The spacings of ticks that read as round, as multiples of a power of ten. */
const ROUND_DIGITS = [1, 2, 5, 10];
/** The round spacings of ticks, in hours. */
const ROUND_HOURS = [0.25, 0.5, 1, 2, 3, 6, 12];
/** The round spacings of ticks, in days. */
const ROUND_DAYS = [1, 2, 7, 14];
/** The round spacings of ticks, in months. */
const ROUND_MONTHS = [1, 2, 3, 6, 12, 24, 60, 120, 600];
const MONTHS_PER_YEAR = 12;

const isNumbered = ({ days, hasTimes }: CalendarKind) => days === "none" && !hasTimes;

/**
 * The round spacings that give evenly spaced ticks, ascending. Months are left out, since they vary
 * in length.
 */
function evenSpacings(kind: CalendarKind, minSpacing: number): number[] {
  if (isNumbered(kind)) {
    const magnitude = 10 ** Math.max(0, Math.floor(Math.log10(minSpacing)));
    return ROUND_DIGITS.map((digit) => digit * magnitude);
  }
  const hours = kind.hasTimes ? ROUND_HOURS.map((count) => count * HOUR) : [];
  return [...hours, ...ROUND_DAYS.map((count) => count * DAY)];
}

function evenTicks(kind: CalendarKind, first: number, last: number, spacing: number): Tick[] {
  const { days, hasTimes } = kind;
  // Weekly ticks fall on Mondays.
  const origin = isNumbered(kind) ? 0 : FIRST_MONDAY;
  const start = Math.ceil((first - origin) / spacing) * spacing + origin;
  const ticks: Tick[] = [];
  for (let at = start; at < last; at += spacing) {
    const isMidnight = at % DAY === 0 && days !== "none";
    const shownAs: CalendarKind = isMidnight
      ? { days, hasTimes: false }
      : { days: "none", hasTimes };
    ticks.push({ at, label: instantLabel(shownAs, at) });
  }
  return ticks;
}

/** A tick every so many months, counted from January. The first, and each January, has its year. */
function monthlyTicks(first: number, last: number, months: number): Tick[] {
  const cursor = new Date(first);
  cursor.setUTCHours(0, 0, 0, 0);
  cursor.setUTCMonth(0, 1);
  const ticks: Tick[] = [];
  for (; cursor.getTime() < last; cursor.setUTCMonth(cursor.getUTCMonth() + months)) {
    const at = cursor.getTime();
    if (at < first) continue;
    const year = String(cursor.getUTCFullYear());
    const month = formatInstant(at, { month: "short" });
    const needsYear = ticks.length === 0 || cursor.getUTCMonth() === 0;
    const monthLabel = needsYear ? `${month} ${year}` : month;
    ticks.push({ at, label: months >= MONTHS_PER_YEAR ? year : monthLabel });
  }
  return ticks;
}

/**
 * Up to about `maxTicks` ticks at round instants from `first` to `last`: numbers, hours, days,
 * months or years.
 */
export function ticksOf(kind: CalendarKind, first: number, last: number, maxTicks: number): Tick[] {
  const minSpacing = (last - first) / maxTicks;
  const spacing = evenSpacings(kind, minSpacing).find((round) => round >= minSpacing);
  if (spacing) return evenTicks(kind, first, last, spacing);
  const months = ROUND_MONTHS.find((round) => round * MONTH >= minSpacing) ?? ROUND_MONTHS.at(-1)!;
  return monthlyTicks(first, last, months);
}
