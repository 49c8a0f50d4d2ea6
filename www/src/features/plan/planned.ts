// Asks the solver for a plan of bookings, and then for figures and reasons about that plan. A
// "stay" is a booking's index. A "pin" is the user's own decision to accept a booking (a promise)
// or to refuse it. Rooms are either named in a list, with `rules`, or only counted.
import { signal, type Signal } from "@preact/signals";
import type { BookingPlan, LastPlan, PlanOptions, RoomChart, RoomRules, Text, Total } from "#wasm";
import type { Block } from "../../model/periods";
import { pinsOf, type Pins } from "../../model/pins";
import type { PlainProblem } from "../../model/plain";
import { fullRules, type Planning } from "../../model/planning";
import { isNightly, limitsOf, type Schedule } from "../../model/schedule";
import type { Source } from "../../model/source";
import { failureOf } from "../../solver/client";
import { figureWorker, planWorker, reasonWorker } from "../../solver/workers";
import { roomsOfStay } from "./room-names";

/**
 * The time limit of a batch of questions, in seconds, for a plan that needs the search and for one
 * that does not (see `isSearched`). Only a search comes near it.
 */
const QUESTION_TIME_LIMIT = { searched: 4, exact: 60 };
/**
 * The most periods for which `Gains` are found all at once. With more, only the chosen period's is.
 */
const MAX_GAIN_PERIODS = { searched: 62, exact: 20_000 };
/** How many conflicting sets of promises are dropped one at a time, before all promises are. */
const MAX_CONFLICTS = 4;

/** What a plan is made from. */
export interface Inputs {
  readonly schedule: Schedule;
  /** The user's own table, if the bookings came from one. */
  readonly source: Source | undefined;
  /** The named rooms and their rules as the work holds them, without the bookings' requests. */
  readonly savedRules: Planning["rules"];
  /** The plan before the latest change. */
  readonly before: LastPlan | undefined;
}

/** A plan that was found, with its inputs. */
export interface Planned extends Inputs {
  /**
   * The work's problem. With named rooms it differs from `schedule.problem`, in which each period's
   * capacity is the number of rooms that are not closed then.
   */
  readonly problem: PlainProblem;
  /** The named rooms with each booking's request, as the solver takes them. */
  readonly rules: RoomRules | undefined;
  /** The solver's whole answer. */
  readonly plan: BookingPlan;
  /** For each stay, how many of its copies are accepted. */
  readonly x: ArrayLike<number>;
  /** For each period, how many rooms are taken. */
  readonly used: ArrayLike<number>;
  /** The sum of the accepted stays' values. */
  readonly total: number;
  /** The pins that the plan keeps to. */
  readonly pins: Pins;
  /**
   * Set if the promises cannot all be kept. The plan is then made without the promises of the stays
   * in `dropped`. `cause` is the first conflict, if the solver names it.
   */
  readonly conflict: { cause: BookingPlan["broken"]; dropped: ReadonlySet<number> } | undefined;
  /** The stays that the pins have put out or let in. */
  readonly moved: ReadonlyMap<number, "displaced" | "admitted">;
  /** For each stay that `explain` has been asked about, why it is accepted or refused. */
  readonly reasons: Signal<ReadonlyMap<number, Text>>;
}

/** A plan, or the solver's answer alone where it found none. */
export type Outcome = Planned | { readonly plan: BookingPlan; readonly x?: undefined };

/** Records which stays are accepted and in which rooms, so that the next plan can stay close. */
export function toLastPlan(planned: Planned): LastPlan {
  // Every step of undo keeps one of these, so stays in the same rooms share one list.
  const lists = new Map<string, string[]>();
  const intern = (rooms: string[]) => {
    const key = rooms.join("\t");
    if (!lists.has(key)) lists.set(key, rooms);
    return lists.get(key)!;
  };
  const x = Array.from(planned.x);
  return { x, rooms: x.map((_, stay) => intern(roomsOfStay(planned, stay))) };
}

/**
 * Finds a plan near to `last`. If the promises cannot all be kept, it sets some or all of them
 * aside and solves again. `seconds` is the time limit of each solve.
 */
export async function planOf(
  inputs: Inputs,
  last: LastPlan | undefined,
  seconds: number,
  stop: AbortSignal,
): Promise<Outcome> {
  const { problem } = inputs.schedule;
  const rules = fullRules(problem, inputs.savedRules);
  const solve = (pins: Pins) =>
    planWorker.call("planBookings", [problem, { ...pins, rules, last, timeLimit: seconds }], {
      resident: problem,
      signal: stop,
    });

  let pins = pinsOf(problem);
  let plan = await solve(pins);
  const cause = plan.broken;
  const dropped = new Set<number>();
  for (let conflicts = 1; plan.status === "infeasible" && pins.promised?.length; conflicts++) {
    const atFault = (conflicts <= MAX_CONFLICTS && plan.broken?.items) || pins.promised;
    for (const number of atFault) dropped.add(number - 1);
    pins = { ...pins, promised: pins.promised.filter((number) => !dropped.has(number - 1)) };
    plan = await solve(pins);
  }
  if (plan.status === "infeasible" || plan.status === "unbounded" || !plan.x) return { plan };

  const moved = new Map<number, "displaced" | "admitted">();
  for (const status of ["displaced", "admitted"] as const) {
    for (const number of plan.pins?.[status] ?? []) moved.set(number - 1, status);
  }
  const { open } = plan;
  const limits = problem.limits.map((limit, index) => ({ ...limit, max: open?.[index] }));
  return {
    ...inputs,
    schedule: open ? { ...inputs.schedule, problem: { ...problem, limits } } : inputs.schedule,
    problem,
    rules,
    plan,
    x: plan.x,
    used: plan.used!,
    total: plan.objective!,
    pins,
    conflict: dropped.size > 0 ? { cause, dropped } : undefined,
    moved,
    reasons: signal(new Map()),
  };
}

/**
 * Whether each question about the plan needs the search, which is slow, and not an exact method.
 */
const isSearched = ({ plan, rules }: Planned) => plan.method === "search" || rules !== undefined;

const effortOf = (planned: Planned) => (isSearched(planned) ? "searched" : "exact");

/**
 * Whether the gain of one more room is found for every period, and not only the chosen one. It is
 * not for named rooms let by the night: a guest never changes room, so one more for a single night
 * seldom adds anything, and the figures would not be worth their searches. Nor is it with more
 * periods than `MAX_GAIN_PERIODS` allows.
 */
export const hasAllGains = (planned: Planned) =>
  !(planned.rules && isNightly(planned.schedule.calendar)) &&
  planned.problem.limits.length <= MAX_GAIN_PERIODS[effortOf(planned)];

/** The options that the questions about the plan have in common. */
export const questionOptionsOf = (planned: Planned): PlanOptions => ({
  ...planned.pins,
  initial: planned.rules ? undefined : planned.x,
  timeLimit: QUESTION_TIME_LIMIT[effortOf(planned)],
});

/** Which room each stay has, as the solver's questions and writers take it. */
export const roomChartOf = ({ rules, plan }: Planned): RoomChart => ({
  rules,
  lanes: plan.lanes ?? undefined,
  proved: plan.status === "optimal",
});

/** The options of a worker call about this plan, whose problem the worker keeps between calls. */
const callOptions = ({ problem }: Planned, stop: AbortSignal | undefined) => ({
  resident: problem,
  signal: stop,
});

/**
 * Asks for the total with each addition in `more`: `count` named rooms of a type, throughout or
 * only in the period `limit`, numbered from 1.
 */
const roomTotals = (
  planned: Planned,
  more: { count: number; type?: string | undefined; limit?: number }[],
  stop: AbortSignal,
) =>
  figureWorker.call(
    "roomTotals",
    [planned.problem, { ...questionOptionsOf(planned), chart: roomChartOf(planned), more }],
    callOptions(planned, stop),
  );

/**
 * What one more room would add to the total if it were there in one period alone, by period index.
 */
export type Gains = ReadonlyMap<number, Pick<Total, "gain" | "proved">>;

export async function gainsOf(
  planned: Planned,
  periods: readonly number[],
  stop: AbortSignal,
): Promise<Gains> {
  const { calendar, types } = planned.schedule;
  const limits = periods.map((period) => period + 1);
  const oneMore = (limit: number) => ({
    count: 1,
    type: calendar.blocks[types[limit - 1]!]!.group,
    limit,
  });
  const countedRoomGains = async () => {
    const options = { ...questionOptionsOf(planned), limits };
    const workerOptions = callOptions(planned, stop);
    return (await figureWorker.call("sensitivity", [planned.problem, options], workerOptions))
      .limits;
  };
  const gains = await (planned.rules
    ? roomTotals(planned, limits.map(oneMore), stop)
    : countedRoomGains());
  return new Map(gains.map((figures, index) => [periods[index]!, figures]));
}

/**
 * Asks for the total with each of `changes` added to a type's number of rooms in every period.
 * `block` is that type's periods. Named rooms can only be added, so for them negative changes are
 * left out.
 */
export function totalsOf(
  planned: Planned,
  block: Block,
  changes: number[],
  stop: AbortSignal,
): Promise<Total[]> {
  if (planned.rules) {
    const added = changes.filter((count) => count >= 0);
    const more = added.map((count) => ({ count, type: block.group }));
    return roomTotals(planned, more, stop);
  }
  const limits = limitsOf(block).map((period) => period + 1);
  const options = { ...questionOptionsOf(planned), changes, limits };
  return figureWorker.call("totals", [planned.problem, options], callOptions(planned, stop));
}

/**
 * Asks why these stays are accepted or refused, and adds the answers to `planned.reasons`. If the
 * solver fails, its error message is stored as each stay's reason.
 */
export async function explain(
  planned: Planned,
  stays: readonly number[],
  stop?: AbortSignal,
): Promise<void> {
  const unexplained = stays.filter((stay) => !planned.reasons.peek().has(stay));
  if (unexplained.length === 0) return;
  const options = {
    ...questionOptionsOf(planned),
    chart: planned.rules && roomChartOf(planned),
    items: unexplained.map((stay) => stay + 1),
  };
  const reasons = await reasonWorker
    .call("reasons", [planned.problem, planned.x, options], callOptions(planned, stop))
    .catch((error: unknown) => (stop?.aborted ? [] : unexplained.map(() => failureOf(error).text)));
  planned.reasons.value = new Map([
    ...planned.reasons.peek(),
    ...reasons.map((reason, index) => [unexplained[index]!, reason] as const),
  ]);
}
