/**
 * Opens and edits a roster as the page's work (see work.ts). The roster's problem is made only when
 * a view of the method needs it. This file is loaded on first use.
 */
import { effect } from "@preact/signals";
import type { RosterPlan, Shift } from "#wasm";
import { exampleShift } from "../model/examples/rosters";
import { decode } from "../model/payload";
import { toPlain } from "../model/checking";
import {
  forSolver,
  placeholderProblem,
  toRoster,
  toShift,
  type Cells,
  type TypedRoster,
} from "../model/roster";
import { fileWorker } from "../solver/workers";
import { isPlanning } from "./view";
import { amendWork, commit, fromAddress, replaceWork, work, type Work } from "./work";

export const workOfRoster = (roster: TypedRoster): Work => ({
  problem: placeholderProblem(roster),
  drafts: {},
  options: {},
  roster,
});

/** The work for the roster in a link. Throws an `InputError`. */
export const linkedRoster = async (payload: string): Promise<Work> =>
  fromAddress(workOfRoster(await decode(payload, toRoster)));

/** Changes fields of the roster. Consecutive changes with the same `group` are undone together. */
export function editRoster(change: Partial<TypedRoster>, group?: string): void {
  const { roster, slot } = work.peek();
  if (roster) commit({ ...workOfRoster({ ...roster, ...change }), slot }, group);
}

/**
 * Stores an answer in the roster if solving again might not find it. A reload or a link then shows
 * the same people on the same shifts, and a search goes on from its best. `question` is the JSON of
 * the roster that was solved: the answer is ignored if the roster has changed since.
 */
export function keepAnswer(question: string, { status, rota, starts }: RosterPlan): void {
  const { roster } = work.peek();
  if (!roster || starts.length === 0 || JSON.stringify(forSolver(roster)) !== question) return;
  // Only an answer with named staff (a `rota`) or from a stopped search needs keeping. But one that
  // is already kept is always brought up to date.
  if (!rota && status !== "stopped" && !roster.earlier) return;
  const earlier = starts.map(({ shift, when, people, staff }) => ({ shift, when, people, staff }));
  if (JSON.stringify(earlier) !== JSON.stringify(roster.earlier))
    amendWork({ roster: { ...roster, earlier } });
}

/**
 * A new roster for a demand that was opened. Its shifts are the table's own, or else those on the
 * page if they suit it, or else an example. A whole week or day starts as a pattern that repeats.
 */
export async function rosterOfDemand(
  demand: Cells,
  ownShifts: readonly Shift[] | null | undefined,
  title: string,
  signal: AbortSignal,
): Promise<Work> {
  // With a time limit of 0 and no staff, the solver only checks the roster and describes its
  // demand. This gives `undefined` if it refuses the roster.
  const describe = (roster: TypedRoster) =>
    fileWorker
      .call("roster", [forSolver({ ...roster, staff: [] }), { timeLimit: 0 }], { signal })
      .catch(() => undefined);
  const before = work.peek().roster;
  const wasWholeCycle = before && (await describe(before))?.wholeCycle;
  const blank = { title: "", shifts: [], cyclic: false, shortCost: "" };
  const base = { ...(before ?? blank), title: title || (before?.title ?? ""), demand };
  const candidateShifts = [
    ownShifts?.map((shift) => toShift(shift)),
    before?.shifts,
    ...(["hour", "day", "period"] as const).map((unit) => [exampleShift(unit)]),
  ];
  for (const shifts of candidateShifts) {
    const plan = shifts && (await describe({ ...base, shifts }));
    if (!shifts || !plan) continue;
    // Keep the user's choice of `cyclic`, unless only one of the old and new demands is a whole
    // cycle.
    const cyclic = plan.wholeCycle === wasWholeCycle ? base.cyclic : plan.wholeCycle;
    return workOfRoster({ ...base, shifts, cyclic });
  }
  return workOfRoster({ ...base, shifts: [exampleShift("period")] });
}

/** The same work with its roster's problem, if it has a roster that the solver takes. */
export async function withProblem(before: Work): Promise<Work> {
  const { roster, problem, slot } = before;
  if (!roster || problem.items.length > 0) return before;
  const made = await fileWorker.call("rosterProblem", [forSolver(roster)]).catch(() => undefined);
  const next = { ...before, problem: made ? toPlain({ ...made, title: roster.title }) : problem };
  if (next.problem.items.length === 0) return before;
  // Work with no slot (no name to be saved under) is an unedited example or link, and stays one.
  return slot === undefined ? fromAddress(next) : next;
}

/** Gives the work on the page its roster's problem, unless the work changes meanwhile. */
export async function makeProblem(): Promise<void> {
  const before = work.peek();
  const next = await withProblem(before);
  if (next !== before && work.peek() === before) replaceWork(next);
}

// Undo, in another view, may bring back a roster whose problem was never made.
effect(() => {
  if (work.value.roster && !isPlanning.value) void makeProblem();
});
