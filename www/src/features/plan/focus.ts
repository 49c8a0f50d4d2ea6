// Where the planner is looking: the dates in view (the "frame"), and the chosen booking and period.
// A "stay" is a booking's index. Instants and lengths of time are in milliseconds, or in periods
// where those are only numbered.
import { batch, signal, type Signal } from "@preact/signals";
import { DAY, MINUTE } from "../../model/periods";
import { endOf, startOf, stepOf, type Schedule } from "../../model/schedule";
import { lengthOf, viewportWithin, zoomedViewport, type Viewport } from "../../model/viewport";
import type { Planned } from "./planned";

/** The media query for a phone's width. It matches the one in plan.css. */
export const NARROW_SCREEN = "(width < 40em)";

/**
 * The length of the first view, for each size of screen. It is the longer of `periods` periods and
 * `stays` stays of the mean length.
 */
const FIRST_VIEW = { wide: { periods: 21, stays: 4 }, narrow: { periods: 7, stays: 1.5 } };
/** A plan whose length is at most this multiple of the first view's is shown whole instead. */
const WHOLE_VIEW_SLACK = 1.25;
/** The fewest periods that zooming in leaves in view. */
const MIN_PERIODS = 3;
/** What counts as one period where the bookings have times of day, in milliseconds. */
const TIMED_PERIOD = 20 * MINUTE;

/** Whether the dialog with the list of rooms is open. */
export const isRoomListOpen = signal(false);

/** What the user has chosen and scrolled to. It outlasts each new plan. */
export interface Focus {
  /** The dates in view. Null is all of them. */
  readonly frame: Signal<Viewport | null>;
  /**
   * The chosen stay. It is wrapped in an object, so that choosing it again brings it into view
   * again.
   */
  readonly chosen: Signal<{ stay: number } | null>;
  /** The index of the chosen period's limit. */
  readonly period: Signal<number>;
  /** The stay that is open in the editing dialog, "new" while one is being added, or null. */
  readonly editing: Signal<number | "new" | null>;
}

/** A plan with the user's focus on it. */
export interface PlanView extends Focus {
  readonly planned: Planned;
  /** Whether the work has changed since this plan was made, so that a newer one is on its way. */
  readonly isStale: boolean;
}

const periodLength = ({ calendar }: Schedule) => stepOf(calendar) ?? TIMED_PERIOD;

/** The frame that covers all of the schedule's dates. */
export const wholeFrameOf = ({ first, last }: Schedule): Viewport => ({ from: first, to: last });

/** The mean length of a stay. */
export function meanStayLength(schedule: Schedule): number {
  const lengths = schedule.problem.items
    .map((_, stay) => endOf(schedule, stay) - startOf(schedule, stay))
    .filter((length) => length > 0);
  const sum = lengths.reduce((total, length) => total + length, 0);
  return sum / lengths.length || periodLength(schedule);
}

/**
 * The frame from the first start to the last end of the stays that begin on the day of `instant`,
 * with a margin of one period. It is null if stays have no times of day, or if they span more than
 * a day.
 */
function workingDay(schedule: Schedule, instant: number): Viewport | null {
  if (!schedule.calendar.hasTimes) return null;
  const dayOf = (time: number) => Math.floor(time / DAY);
  let from = instant;
  let to = instant;
  for (const stay of schedule.problem.items.keys()) {
    if (dayOf(startOf(schedule, stay)) !== dayOf(instant)) continue;
    from = Math.min(from, startOf(schedule, stay));
    to = Math.max(to, endOf(schedule, stay));
  }
  return to - from <= DAY ? { from: from - TIMED_PERIOD, to: to + TIMED_PERIOD } : null;
}

/**
 * Makes the focus for a plan that has just been opened. A short plan is shown whole. Otherwise the
 * view starts just before the earliest refused stay of positive value or, with none, at the plan's
 * start. The most valuable refusal near there is chosen. On a wide screen, bookings with times of
 * day are shown for the whole of that day.
 */
export function initialFocus({ schedule, x }: Planned, isNarrow: boolean): Focus {
  const { items } = schedule.problem;
  const { periods, stays } = FIRST_VIEW[isNarrow ? "narrow" : "wide"];
  const unit = periodLength(schedule);
  const length = unit * Math.ceil(Math.max(periods, (stays * meanStayLength(schedule)) / unit));
  const refused = [...items.keys()].filter(
    (stay) => !x[stay] && items[stay]!.from !== undefined && items[stay]!.value > 0,
  );
  const earliest = refused.reduce(
    (min, stay) => Math.min(min, startOf(schedule, stay)),
    refused.length > 0 ? Infinity : schedule.first,
  );
  const whole = wholeFrameOf(schedule);
  const day = isNarrow ? null : workingDay(schedule, earliest);
  const from = day?.from ?? earliest - unit;
  const shownLength = day ? Math.max(length, lengthOf(day)) : length;
  const isLong = lengthOf(whole) > WHOLE_VIEW_SLACK * shownLength;
  const frame = isLong ? viewportWithin(whole, from, shownLength) : null;
  // The chosen refusal starts within the day shown, or else in the first half of the view.
  const latestStart = frame ? (day?.to ?? frame.from + length / 2) : Infinity;
  const candidates = refused.filter((stay) => startOf(schedule, stay) < latestStart);
  const moreValuable = (best: number, next: number) =>
    items[next]!.value > items[best]!.value ? next : best;
  const stay = candidates.length > 0 ? candidates.reduce(moreValuable) : undefined;
  return {
    frame: signal(frame),
    chosen: signal(stay === undefined ? null : { stay }),
    period: signal((items[stay ?? -1]?.from ?? 1) - 1),
    editing: signal(null),
  };
}

/** The dates in view, kept within the plan's dates. */
export function frameOf({ frame, planned }: PlanView): Viewport {
  const whole = wholeFrameOf(planned.schedule);
  return frame.value ? viewportWithin(whole, frame.value.from, lengthOf(frame.value)) : whole;
}

/** The index of the chosen period, clamped in case an edit has removed periods. */
export const chosenPeriodOf = ({ period, planned }: PlanView) =>
  Math.min(period.value, planned.schedule.types.length - 1);

/** The block (all periods of one type of room) that holds the chosen period. */
export function chosenBlockOf(view: PlanView) {
  const { calendar, types } = view.planned.schedule;
  return calendar.blocks[types[chosenPeriodOf(view)]!]!;
}

/** The chosen stay, or `undefined` if none is chosen or it has been removed. */
export const chosenStayOf = ({ chosen, planned }: PlanView) =>
  chosen.value && planned.problem.items[chosen.value.stay] ? chosen.value.stay : undefined;

export function panTo(view: PlanView, start: number): void {
  if (!view.frame.peek()) return;
  const whole = wholeFrameOf(view.planned.schedule);
  view.frame.value = viewportWithin(whole, start, lengthOf(frameOf(view)));
}

/**
 * Makes the view `factor` times as long. The instant at the fraction `pivot` of its width stays
 * put.
 */
export function zoom(view: PlanView, factor: number, pivot?: number): void {
  const { schedule } = view.planned;
  const whole = wholeFrameOf(schedule);
  const minLength = MIN_PERIODS * periodLength(schedule);
  const zoomed = zoomedViewport(whole, frameOf(view), { factor, pivot, minLength });
  view.frame.value = lengthOf(zoomed) >= lengthOf(whole) ? null : zoomed;
}

/** Pans to a stretch of time, unless some of it is in view. */
function reveal(view: PlanView, start: number, end: number): void {
  const frame = frameOf(view);
  if (end > frame.from && start < frame.to) return;
  // The stretch is centred or, if it is longer than the view, shown from its start.
  panTo(view, Math.min(start, (start + end - lengthOf(frame)) / 2));
}

export function choosePeriod(view: PlanView, period: number): void {
  const { opens, closes } = view.planned.schedule;
  view.period.value = period;
  reveal(view, opens[period]!, closes[period]!);
}

/** Chooses a stay and brings it into view. The chosen period moves to the nearest that it holds. */
export function chooseStay(view: PlanView, stay: number): void {
  const { schedule } = view.planned;
  const { from, to } = schedule.problem.items[stay]!;
  batch(() => {
    view.chosen.value = { stay };
    if (from === undefined) return;
    view.period.value = Math.max(from - 1, Math.min(to! - 1, view.period.peek()));
    reveal(view, startOf(schedule, stay), endOf(schedule, stay));
  });
}
