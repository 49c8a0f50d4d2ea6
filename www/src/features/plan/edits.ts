// The edits that a planner can make to the work. Each is one step of undo. A "stay" is a booking,
// and a "pin" is the user's own decision to accept it ("promised") or to refuse it ("struck").
import { batch } from "@preact/signals";
import type { LastPlan } from "#wasm";
import { pinned, pinOf, type Pin } from "../../model/pins";
import type { PlainItem, PlainProblem } from "../../model/plain";
import { requestOf, withRequest, type Planning } from "../../model/planning";
import { blockOf, stepOf, type Schedule } from "../../model/schedule";
import type { Source } from "../../model/source";
import { commit, edited, work, type Work } from "../../session/work";
import { fileWorker } from "../../solver/workers";
import { spellInstant } from "./instants";
import { toLastPlan, type Planned } from "./planned";
import { withStays, type LayOut, type Stay } from "./stays";

/**
 * For each slot of saved work, the identity (see `originOf`) that its plan had before it got the
 * slot. A link or an example gets a slot only at its first edit, and must still count as the same
 * plan.
 */
const origins = new Map<string, unknown>();

/**
 * The identity of a plan: a value that stays the same through its edits, and differs between plans.
 */
export const originOf = ({ slot, problem }: Work): unknown =>
  slot === undefined ? problem : (origins.get(slot) ?? slot);

/** The plan that the user is looking at. */
let shownPlan: Planned | undefined;

export function setShownPlan(planned: Planned | undefined): void {
  shownPlan = planned;
}

/** The rooms that each stay has on the screen, as "3" or "Suite 2". */
export function shownRooms(): string[][] {
  const planned = shownPlan;
  if (!planned) return [];
  return planned.problem.items.map((_, stay) => {
    const type = blockOf(planned.schedule, stay)?.group ?? "";
    return (planned.plan.lanes?.[stay] ?? []).map((lane) => `${type} ${lane}`.trim());
  });
}

/**
 * The plan that the next one should stay close to. It is the one on the screen if that is up to
 * date and keeps every promise, and otherwise the one saved with the work.
 */
function planToKeep({ problem, planning }: Work): LastPlan | undefined {
  const isCurrent = shownPlan?.problem === problem && shownPlan.savedRules === planning?.rules;
  return shownPlan && isCurrent && !shownPlan.conflict ? toLastPlan(shownPlan) : planning?.last;
}

/**
 * Commits a change to the work, with the plan that the next one should stay close to. That is
 * `changes.planning.last` if it is new, and otherwise `planToKeep`. If the change adds, removes or
 * reorders bookings, `stays` is the new list, which gives each one's old index.
 */
function commitChange(changes: Partial<Work>, stays?: readonly Stay[]): void {
  const before = work.peek();
  const kept = planToKeep(before);
  const supplied = changes.planning?.last;
  const isNew = supplied !== undefined && supplied !== before.planning?.last;
  const last = isNew ? supplied : kept && renumbered(kept, stays);
  const planning = { ...(changes.planning ?? before.planning), last };
  batch(() => {
    commit(edited(before, { ...changes, planning }));
    origins.set(work.peek().slot!, originOf(before));
  });
}

/** Reorders a plan's entries to match `stays`. A new stay counts as refused, with no rooms. */
function renumbered(last: LastPlan, stays: readonly Stay[] | undefined): LastPlan {
  const { x, rooms } = last;
  if (!stays) return last;
  return {
    x: x && stays.map(({ oldIndex = -1 }) => x[oldIndex] ?? 0),
    rooms: rooms && stays.map(({ oldIndex = -1 }) => rooms[oldIndex] ?? []),
  };
}

const changeProblem = (changes: Partial<PlainProblem>) =>
  commitChange({ problem: { ...work.peek().problem, ...changes } });

function changeItem(stay: number, edit: (item: PlainItem) => PlainItem): void {
  const { items } = work.peek().problem;
  const item = items[stay];
  if (item) changeProblem({ items: items.with(stay, edit(item)) });
}

/** Replaces the items and the planning in one step. The items must keep their order and periods. */
export const changeItems = (items: PlainItem[], planning: Planning) =>
  commitChange({ problem: { ...work.peek().problem, items }, planning });

export const retitle = (title: string) => changeProblem({ title });

/** The item with another pin, or with none. It also gives up any rooms that it held. */
function repinned(item: PlainItem, pin: Pin | undefined): PlainItem {
  const released = requestOf(item).held ? withRequest(item, { held: undefined }) : item;
  return pinned(released, pin);
}

/** Sets the pin, or takes it off if the stay has it already. */
export const togglePin = (stay: number, pin: Pin) =>
  changeItem(stay, (item) => repinned(item, pinOf(item) === pin ? undefined : pin));

export function clearPins(): void {
  const cleared = (item: PlainItem) => (pinOf(item) ? repinned(item, undefined) : item);
  const { problem, planning } = work.peek();
  // Where rooms are only counted, the page shows which status is promised. That would be untrue
  // with no pins, so the choice is cleared too.
  const columns = planning?.rules ? planning.columns : undefined;
  changeItems(problem.items.map(cleared), { ...planning, columns });
}

/** Promises a stay these rooms. With none it is still promised, but may have any room. */
export const holdRooms = (stay: number, held: readonly string[]) =>
  changeItem(stay, (item) => withRequest(pinned(item, "promised"), { held }));

/** Adds `count` rooms, which may be negative, to each of these periods. None goes below 0. */
export function addRooms(periods: readonly number[], count: number): void {
  const limits = [...work.peek().problem.limits];
  for (const period of periods) {
    limits[period] = { ...limits[period], max: Math.max(0, limits[period]!.max! + count) };
  }
  changeProblem({ limits });
}

/** Closes the named room at `roomIndex` in the list, from the instant `start` up to `end`. */
export function closeRoom(
  { calendar }: Schedule,
  roomIndex: number,
  start: number,
  end: number,
): void {
  const { planning } = work.peek();
  const room = planning?.rules?.rooms[roomIndex];
  if (!planning?.rules || !room) return;
  // A closure's `to` is inclusive for days and numbered periods, and exclusive for times of day.
  const closureEnd = end - (stepOf(calendar) ?? 0);
  const instantText = (instant: number) => String(spellInstant(calendar, instant));
  const closed = [
    ...(room.closed ?? []),
    { from: instantText(start), to: instantText(closureEnd) },
  ];
  const rooms = planning.rules.rooms.with(roomIndex, { ...room, closed });
  commitChange({ planning: { ...planning, rules: { ...planning.rules, rooms } } });
}

/**
 * Replaces the bookings with `stays`. `overrides` may also replace the user's table and the
 * planning. It resolves to the new problem. It rejects if the solver cannot lay the stays out, or
 * if the work's problem is no longer that of `schedule`.
 */
export async function changeStays(
  schedule: Schedule,
  stays: readonly Stay[],
  overrides: { source?: Source | undefined; planning?: Planning } = {},
): Promise<PlainProblem> {
  const { source, planning } = { ...work.peek(), ...overrides };
  const layOut: LayOut = (problem, times) =>
    fileWorker.call("layOutStays", [problem, times, planning?.rules?.rooms]);
  const next = await withStays(schedule, stays.length > 0 ? source : undefined, stays, layOut);
  // Another tab may have changed the bookings meanwhile, and that must not be overwritten.
  if (work.peek().problem !== schedule.problem) throw new Error("the plan has just changed");
  commitChange({ ...next, planning }, stays);
  return next.problem;
}
