// Rebuilds the problem after the list of bookings is edited. The solver lays out the periods that
// the new list needs. This file keeps what the solver does not see: each item's pin (a forced
// acceptance or refusal), and its link to a row of the user's own table (the `Source`).
import type { Problem, Room, StayTimes } from "#wasm";
import { toPlain } from "../../model/checking";
import { withPeriods } from "../../model/periods";
import type { PlainItem, PlainProblem } from "../../model/plain";
import { blockOf, endOf, startOf, type Schedule } from "../../model/schedule";
import { factsOf, FACTS, rowOf, type Source } from "../../model/source";

/** A booking while it is being edited: its item, with its times and its type of room. */
export interface Stay {
  /**
   * The booking's item. Its `from` and `to` are ignored, and are worked out again from the times.
   */
  readonly item: PlainItem;
  /** The instants at which it starts and ends. Both are NaN if it holds no period. */
  readonly start: number;
  readonly end: number;
  /** Its type of room, where there are types. */
  readonly group: string | undefined;
  /** Its index before the edit; `undefined` for a new one. */
  readonly oldIndex?: number | undefined;
}

/** The solver's `layOutStays`, in a worker or called directly. */
export type LayOut = (problem: Problem, stays: StayTimes[]) => Problem | Promise<Problem>;

export const stayOf = (schedule: Schedule, stay: number): Stay => ({
  item: schedule.problem.items[stay]!,
  start: startOf(schedule, stay),
  end: endOf(schedule, stay),
  group: blockOf(schedule, stay)?.group,
  oldIndex: stay,
});

export const staysOf = (schedule: Schedule) =>
  schedule.problem.items.map((_, stay) => stayOf(schedule, stay));

/**
 * The distinct types of room, in the order of the list, which runs from the plainest to the best.
 */
export const typesOf = (rooms: readonly Room[]): string[] =>
  rooms
    .flatMap(({ type }) => type ?? [])
    .filter(
      (type, position, all) => all.findIndex((other) => isSameName(type, other)) === position,
    );

export const isSameName = (one: string, other: string) => one.toLowerCase() === other.toLowerCase();

/** The item with this range of limits in place of its own, or with none if `from` is undefined. */
function withRange(item: PlainItem, { from, to }: Pick<PlainItem, "from" | "to">): PlainItem {
  const { from: _from, to: _to, ...rest } = item;
  return from === undefined ? rest : { ...rest, from, to };
}

/**
 * Builds the problem that has these stays as its items, and limits for the periods that they need.
 */
async function problemOf(
  { problem, isUndated }: Schedule,
  stays: readonly Stay[],
  layOut: LayOut,
): Promise<PlainProblem> {
  if (isUndated) {
    // The instants are the limits' own numbers, and the limits stay as they are.
    const ranged = ({ item, start, end }: Stay) =>
      withRange(item, start < end ? { from: start, to: end - 1 } : {});
    return { ...problem, items: stays.map(ranged) };
  }
  // Once some stays have types, those with none make a type of their own.
  const defaultGroup = stays.some(({ group }) => group !== undefined) ? "" : undefined;
  const times = stays.map(({ start, end, group }) => ({
    start,
    end,
    group: group ?? defaultGroup,
  }));
  const laidOut = toPlain(await layOut({ items: [], limits: withPeriods(problem.limits) }, times));
  const items = stays.map(({ item }, index) => withRange(item, laidOut.items[index]!));
  // Only a capacity's fields are kept. With no stays the solver also gives each limit an empty list
  // of items, and a limit with such a list would not count as a capacity.
  const limits = laidOut.limits.map(({ name, max, period }) => ({ name, max, period }));
  return { ...problem, limits, items };
}

/**
 * The source with its facts brought up to date. Facts are each row's fields as first read, kept to
 * detect edits (see `FACTS`). They name a stay's first and last periods, and a period is renamed
 * when it is split or regrouped. So a stay that has not moved gets the new names, lest it look
 * edited. A row with no facts yet gets them here.
 */
function withFacts(
  source: Source,
  before: Schedule,
  stays: readonly Stay[],
  after: PlainProblem,
): Source {
  const facts = [...source.facts];
  for (const [index, { item, start, end, oldIndex = -1 }] of stays.entries()) {
    const row = rowOf(item);
    if (row === undefined) continue;
    const oldFacts = factsOf(item, before.problem);
    const newFacts = factsOf(after.items[index]!, after);
    const isUnmoved: Record<string, boolean> = {
      first: start === startOf(before, oldIndex),
      last: end === endOf(before, oldIndex),
    };
    const renamed = (fact: string, position: number) =>
      isUnmoved[FACTS[position]!] && fact === oldFacts[position] ? newFacts[position]! : fact;
    facts[row] = facts[row]?.map(renamed) ?? newFacts;
  }
  const isSame = facts.every(
    (rowFacts, row) => rowFacts.join("\t") === source.facts[row]?.join("\t"),
  );
  // A source that is the same object is not saved again.
  return isSame ? source : { ...source, facts };
}

/**
 * Returns the problem and the user's table with `stays` as the bookings. It rejects if they cannot
 * be laid out.
 */
export async function withStays(
  schedule: Schedule,
  source: Source | undefined,
  stays: readonly Stay[],
  layOut: LayOut,
): Promise<{ problem: PlainProblem; source: Source | undefined }> {
  const problem = await problemOf(schedule, stays, layOut);
  return { problem, source: source && withFacts(source, schedule, stays, problem) };
}
