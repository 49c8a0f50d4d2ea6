// The names and short descriptions that the plan shows for its bookings, rooms and periods. A
// "stay" is a booking's index, and a "group" is a type of room. A plan has `rules` if its rooms
// are named. Otherwise they are only numbered, and `lanes` gives each stay's room numbers.
import { money } from "../../components/planner/amounts";
import { formatNumber } from "../../i18n";
import { datesInWords, instantLabel, periodLabel, spanLabel } from "../../i18n/calendar";
import { spellList } from "../../model/numbers";
import { DAY, MINUTE } from "../../model/periods";
import { pinOf } from "../../model/pins";
import {
  blockOf,
  endOf,
  isNightly,
  isNumbered,
  startOf,
  stepOf,
  type Schedule,
} from "../../model/schedule";
import type { Viewport } from "../../model/viewport";
import { spellInstant } from "./instants";
import type { Planned } from "./planned";
import { roomsOfStay } from "./room-names";
import { t } from "./strings";

/** Whether the page speaks of nights or of periods for this schedule. */
export const unitOf = ({ calendar }: Schedule): "night" | "period" =>
  isNightly(calendar) ? "night" : "period";

/** A booking's name, or else its number, such as "no. 3". */
export const nameOf = ({ problem }: Schedule, stay: number) =>
  problem.items[stay]!.name || t.number(stay + 1);

/** The name to show for a type of room. It is `undefined` where the plan has no types. */
export const typeName = (group: string | undefined) => (group === "" ? t.noType : group);

/** Whether every booking is worth 1, so that the total is a count and not a revenue. */
export const isEveryValueOne = ({ problem: { items } }: Schedule) =>
  items.length > 0 && items.every(({ value }) => value === 1);

export const totalName = (schedule: Schedule) => (isEveryValueOne(schedule) ? t.total : t.revenue);

export function periodName(schedule: Schedule, period: number): string {
  const { problem, isUndated, calendar, opens, closes } = schedule;
  const limitName = isUndated && problem.limits[period]!.name;
  if (limitName) return limitName;
  if (isNumbered(calendar)) return t.periodNumber(opens[period]!);
  return periodLabel(calendar, opens[period]!, closes[period]!);
}

/**
 * The text for a stay's start or end. With numbered periods, an end is shown as the last period
 * that the stay holds.
 */
export function instantName(schedule: Schedule, at: number, isEnd: boolean): string {
  const { problem, isUndated, calendar } = schedule;
  if (Number.isNaN(at)) return "";
  const shownInstant = isEnd && isNumbered(calendar) ? at - 1 : at;
  return (
    (isUndated && problem.limits[shownInstant - 1]?.name) ||
    instantLabel(calendar, shownInstant, true)
  );
}

/** The time of a stay, such as "3 Jul – 9 Jul, 6 nights". */
export function spanName(schedule: Schedule, start: number, end: number): string {
  const { calendar, isUndated } = schedule;
  if (!(start < end)) return t.noPeriods[unitOf(schedule)];
  if (isUndated) {
    const ends = new Set([instantName(schedule, start, false), instantName(schedule, end, true)]);
    return [...ends].join(" – ");
  }
  const span = spanLabel(calendar, start, end);
  return isNightly(calendar) ? `${span}, ${t.nights((end - start) / DAY)}` : span;
}

export const datesOf = (schedule: Schedule, stay: number) =>
  spanName(schedule, startOf(schedule, stay), endOf(schedule, stay));

/**
 * A stay's rooms as text, such as `3`, `Suite 1–2, 5` or their own names. It is empty if it has
 * none.
 */
export function roomOf(planned: Planned, stay: number): string {
  if (planned.rules) return roomsOfStay(planned, stay).join(", ");
  const block = blockOf(planned.schedule, stay);
  const lanes = planned.plan.lanes?.[stay];
  if (!block || !lanes?.length) return "";
  return `${block.group ?? ""} ${spellList(lanes.toSorted((a, b) => a - b))}`.trim();
}

/**
 * What can become of a booking. The user's pins make it `promised` or `struck` (struck out). It is
 * `admitted` or `displaced` if other bookings' pins let it in or put it out. Each status has its
 * colour in plan.css.
 */
export const STATUSES = [
  "accepted",
  "promised",
  "admitted",
  "refused",
  "displaced",
  "struck",
] as const;
export type Status = (typeof STATUSES)[number];

export function statusOf({ problem, x, moved, conflict }: Planned, stay: number): Status {
  const pin = pinOf(problem.items[stay]!);
  if (pin && !conflict?.dropped.has(stay)) return pin;
  return moved.get(stay) ?? (x[stay] ? "accepted" : "refused");
}

/** The text that says whether a stay is accepted: yes, no, or how many of its copies are. */
export function verdictOf({ problem, x }: Planned, stay: number): string {
  const { copies = 1 } = problem.items[stay]!;
  const accepted = x[stay];
  if (!accepted) return t.no;
  if (copies === 1) return t.yes;
  return copies === "unlimited" ? formatNumber(accepted) : t.outOf(accepted, copies);
}

/**
 * Whether the table and the export give a reason for a stay: it is pinned, or not wholly accepted.
 */
export const needsReason = ({ problem, x }: Planned, stay: number) =>
  x[stay] !== (problem.items[stay]!.copies ?? 1) || pinOf(problem.items[stay]!) !== undefined;

/**
 * The text for the dates in view, from the first period that is at least half in view to the last.
 */
export function frameName(schedule: Schedule, { from, to }: Viewport): string {
  const { calendar } = schedule;
  const step = stepOf(calendar);
  const grain = step ?? MINUTE;
  const first = Math.round(from / grain) * grain;
  const end = Math.round(to / grain) * grain;
  if (isNumbered(calendar)) {
    return `${instantName(schedule, first, false)} – ${instantName(schedule, end, true)}`;
  }
  const last = end - (step ?? 0);
  if (!step || calendar.days !== "dates") return spanLabel(calendar, first, last, true);
  const days = [...new Set([first, last])].map((at) => spellInstant(calendar, at));
  return datesInWords(days.join(" – "));
}

/** A period's figures as text, such as "3 of 5 rooms taken, revenue 420". */
export function periodSummary({ schedule, used, plan }: Planned, period: number): string {
  const taken = t.takenOf(used[period]!, schedule.problem.limits[period]!.max!);
  if (isEveryValueOne(schedule)) return taken;
  return `${taken}, ${totalName(schedule).toLowerCase()} ${money(plan.earned?.[period] ?? 0)}`;
}
