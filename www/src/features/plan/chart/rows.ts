// The rows of the chart: one for each room, and as few as hold the refused requests. A "stay" is a
// booking's index. Rooms are either named in a list (`rules`) or only counted, and the solver's
// `lanes` give each stay's rooms as numbers from 1.
import { LanePacker } from "../../../model/lane-packer";
import { endOf, firstWhere, roomsOf, startOf, type Schedule } from "../../../model/schedule";
import type { Planned } from "../planned";

/** The most counted rooms of a type that are shown beyond the last one in use. */
const MAX_EMPTY_ROOMS = 50;

export interface Row {
  /** Its type of room, where there are types. */
  readonly group: string | undefined;
  /** The room's name or number. A row of refusals has an empty one. */
  readonly name: string;
  readonly seats?: number | undefined;
  /** The start and the end of each time at which the room is closed. */
  readonly closed: readonly (readonly [number, number])[];
  /** The row's stays, in order of time. They never overlap. */
  readonly stays: number[];
}

/** For each type of room, the stays that pass `isIncluded`, in order of arrival. */
function arrivalsByType(schedule: Schedule, isIncluded: (stay: number) => boolean): number[][] {
  // The stays that arrive in each period. Each period of each type of room is one limit.
  const byPeriod = schedule.types.map((): number[] => []);
  for (const [stay, { from }] of schedule.problem.items.entries()) {
    if (from !== undefined && isIncluded(stay)) byPeriod[from - 1]!.push(stay);
  }
  // A block is one type's run of limits. It starts at `first`, and `cuts` are its periods' edges.
  return schedule.calendar.blocks.map(({ first, cuts }) =>
    byPeriod.slice(first, first + cuts.length - 1).flat(),
  );
}

/** For each room from 0, those of `stays` that it holds. An empty room may have no entry. */
function groupByRoom(stays: readonly number[], lanes: readonly (readonly number[])[]): number[][] {
  const staysInRoom: number[][] = [];
  for (const stay of stays) {
    for (const room of lanes[stay]!) {
      staysInRoom[room - 1] ??= [];
      staysInRoom[room - 1]!.push(stay);
    }
  }
  return staysInRoom;
}

/**
 * The chart's row for each room, or `undefined` if there are too many to draw. Named rooms come in
 * the order of their list. Counted rooms stop `MAX_EMPTY_ROOMS` past their type's last one in use.
 */
export function roomRows({
  schedule,
  rules,
  plan: { lanes, closed },
}: Pick<Planned, "schedule" | "rules" | "plan">): Row[] | undefined {
  if (!lanes) return undefined;
  const byType = arrivalsByType(schedule, (stay) => lanes[stay]!.length > 0);
  if (rules) {
    const inOrder = byType.flat().sort((a, b) => startOf(schedule, a) - startOf(schedule, b));
    const staysInRoom = groupByRoom(inOrder, lanes);
    return rules.rooms.map(({ name, type, seats }, index) => ({
      group: type,
      name,
      seats,
      closed: closed?.[index] ?? [],
      stays: staysInRoom[index] ?? [],
    }));
  }
  return schedule.calendar.blocks.flatMap((block, type) => {
    const staysInRoom = groupByRoom(byType[type]!, lanes);
    const length = Math.min(roomsOf(schedule, block).most, staysInRoom.length + MAX_EMPTY_ROOMS);
    return Array.from({ length }, (_, index) => ({
      group: block.group,
      name: String(index + 1),
      closed: [],
      stays: staysInRoom[index] ?? [],
    }));
  });
}

/** Packs the refused stays of each type into rows. `x` is each stay's number of accepted copies. */
export function refusedRows(schedule: Schedule, x: ArrayLike<number>): Row[] {
  return arrivalsByType(schedule, (stay) => !x[stay]).flatMap((stays, type) => {
    const { group } = schedule.calendar.blocks[type]!;
    const packer = new LanePacker();
    const rows: Row[] = [];
    for (const stay of stays) {
      const { from = 0, to = 0 } = schedule.problem.items[stay]!;
      const lane = packer.place([[from, to]]);
      rows[lane] ??= { group, name: "", closed: [], stays: [] };
      rows[lane].stays.push(stay);
    }
    return rows;
  });
}

/** The row's stays that reach into a stretch of time. */
export function staysWithin(schedule: Schedule, row: Row, from: number, to: number): number[] {
  const { stays } = row;
  const first = firstWhere(stays.length, (index) => endOf(schedule, stays[index]!) > from);
  const end = firstWhere(stays.length, (index) => startOf(schedule, stays[index]!) >= to);
  return stays.slice(first, end);
}

/** The row's stay that is nearest in time to an instant, or `undefined` if the row is empty. */
export function nearestStay(schedule: Schedule, { stays }: Row, at: number): number | undefined {
  const index = firstWhere(stays.length, (candidate) => endOf(schedule, stays[candidate]!) > at);
  const before = stays[index - 1];
  const after = stays[index];
  if (before === undefined || after === undefined) return before ?? after;
  return at - endOf(schedule, before) < startOf(schedule, after) - at ? before : after;
}
