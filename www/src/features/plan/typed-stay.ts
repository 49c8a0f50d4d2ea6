// Converts between a booking (a `Stay`) and the texts in the fields of its dialog (a `TypedStay`).
import { say } from "../../i18n";
import { parseCount, parseNumber, spell } from "../../model/numbers";
import { readInstant } from "../../model/periods";
import { requestOf, withRequest } from "../../model/planning";
import { isNumbered, type Schedule } from "../../model/schedule";
import { cycleOf, partsOf } from "./instants";
import type { Stay } from "./stays";
import { t } from "./strings";

/** The texts of a day field and a time field. For numbered periods, `day` holds the number. */
export interface TypedInstant {
  readonly day: string;
  readonly time: string;
}

export interface TypedStay {
  readonly name: string;
  readonly start: TypedInstant;
  /** When it ends. For numbered periods, this is the last period that it holds. */
  readonly end: TypedInstant;
  readonly value: string;
  /** The number of rooms. */
  readonly size: string;
  /** The number of people. It is empty if that is not known. */
  readonly people: string;
  /** The type of room, where there are types. */
  readonly group: string | undefined;
}

/** The error message for each field that is wrong. */
export type Faults = { -readonly [field in keyof TypedStay]?: string };

/**
 * How far the typed end lies before the instant at which a stay ends. It is 1 for numbered periods,
 * where the user types the last period held.
 */
const endOffset = ({ calendar }: Schedule) => (isNumbered(calendar) ? 1 : 0);

function typedInstant({ calendar }: Schedule, instant: number): TypedInstant {
  if (Number.isNaN(instant)) return { day: "", time: "" };
  return isNumbered(calendar) ? { day: String(instant), time: "" } : partsOf(calendar, instant);
}

export function typedOf(schedule: Schedule, { item, start, end, group }: Stay): TypedStay {
  return {
    name: item.name ?? "",
    start: typedInstant(schedule, start),
    end: typedInstant(schedule, end - endOffset(schedule)),
    value: Number.isNaN(item.value) ? "" : spell(item.value),
    size: spell(item.size ?? 1),
    people: String(requestOf(item).people ?? ""),
    group: group ?? schedule.calendar.blocks[0]!.group,
  };
}

/** Parses a typed instant. Returns NaN if it lacks a day or a time that the calendar needs. */
function instantOf({ calendar }: Schedule, { day, time }: TypedInstant): number {
  if (isNumbered(calendar)) return /^-?\d+$/.test(day.trim()) ? Number(day) : NaN;
  const { at, days, hasTimes } = readInstant(`${day} ${time}`.trim());
  return days === calendar.days && hasTimes === calendar.hasTimes ? at : NaN;
}

/**
 * Parses the typed start and end; either may be NaN. In a calendar that repeats daily or weekly,
 * the end is the first such time at or after the start, so 22:00 to 02:00 lasts four hours.
 */
function endsOf(schedule: Schedule, typed: TypedStay): { start: number; end: number } {
  const start = instantOf(schedule, typed.start);
  const end = instantOf(schedule, typed.end) + endOffset(schedule);
  const cycle = cycleOf(schedule.calendar);
  if (cycle === Infinity || Number.isNaN(start) || Number.isNaN(end)) return { start, end };
  // A plan may run on past the end of the day or week. A start that is earlier than the plan's own
  // then means that time in the next day or week.
  const isInNextCycle = start < schedule.first && start + cycle < schedule.last;
  const shiftedStart = isInNextCycle ? start + cycle : start;
  const length = (((end - start) % cycle) + cycle) % cycle;
  return { start: shiftedStart, end: shiftedStart + length };
}

/** Applies the typed texts to the stay `before`. Returns the new stay, or the fields' errors. */
export function stayFrom(
  schedule: Schedule,
  before: Stay,
  typed: TypedStay,
): { stay: Stay; faults?: undefined } | { faults: Faults } {
  const { start, end } = endsOf(schedule, typed);
  const value = parseNumber(typed.value);
  const size = parseCount(typed.size);
  const people = parseCount(typed.people.trim() || "0");
  const isBlank = ({ day, time }: TypedInstant) => !day && !time;
  // A booking that held no period may be left without one.
  const remainsUndated = Number.isNaN(before.start) && isBlank(typed.start) && isBlank(typed.end);

  const faults: Faults = {};
  if (Number.isNaN(start) && !remainsUndated) faults.start = t.needsInstant;
  if (Number.isNaN(end) && !remainsUndated) faults.end = t.needsInstant;
  if (end <= start) faults.end = t.needsOrder;
  if (value.fault) faults.value = say(value.fault);
  if (people.fault) faults.people = say(people.fault);
  if (size.fault) faults.size = say(size.fault);
  else if (size.value === 0) faults.size = t.needsSize;
  if (value.fault || size.fault || people.fault || Object.keys(faults).length > 0) {
    return { faults };
  }

  const { name: _name, size: _size, ...kept } = before.item;
  const item = {
    ...(typed.name.trim() && { name: typed.name.trim() }),
    ...kept,
    value: value.value,
    ...(size.value > 1 && { size: size.value }),
  };
  // The request is what the booking asks of a room. It is kept on the item.
  const request = {
    people: people.value || undefined,
    // A type that the user has chosen replaces one that came with the request.
    type: typed.group === before.group ? requestOf(item).type : undefined,
  };
  return { stay: { ...before, item: withRequest(item, request), start, end, group: typed.group } };
}
