// What the lesson's scenes about the weekend share: the solver's results for that problem, and the
// learner's pick. Guests are items, nights are limits, and a pick is a selection, with 0 or 1 for
// each guest.
import { signal } from "@preact/signals";
import { countsOf } from "../../../model/incidence";
import type { PlainProblem } from "../../../model/plain";
import {
  appraisalOf,
  splitOf,
  sumTaken,
  type Appraisal,
  type Counts,
  type Split,
} from "../../../model/split";
import { boardWorker } from "../../../solver/workers";
import { SATURDAY, WEEKEND } from "../story";

/** The solver's results for the weekend's problem. */
export interface Facts {
  /** Saturday's best pick, which is also the greedy pick for the weekend. */
  greedy: Counts;
  /** The best pick for the whole weekend. */
  best: Counts;
  /** The equal split, in which each night gets half of a two-night guest's value. */
  halves: Appraisal;
  /** The split after the method's one pair step. */
  afterStep: Split;
}

/** The selection that takes no guest. */
export const NOBODY: Counts = WEEKEND.items.map(() => 0);
/** What each guest would pay. */
const OFFERS = WEEKEND.items.map(({ value }) => value);
export const HIGHEST_OFFER = Math.max(...OFFERS);

/** The guests that the learner has picked. The pick is kept from scene to scene. */
export const pick = signal(NOBODY);

export const totalOf = (guests: Counts): number => sumTaken(OFFERS, guests);

/** The best pick, with an entry for each of the weekend's guests. */
export async function bestPick(problem: PlainProblem): Promise<Counts> {
  const found = await boardWorker.call("solve", [problem]);
  if (found.status !== "optimal") throw new Error(found.status);
  return NOBODY.map((_, item) => found.x[item] ?? 0);
}

export async function findFacts(): Promise<Facts> {
  const maxSteps = 1;
  const [greedy, best, { first, last }] = await Promise.all([
    bestPick(SATURDAY),
    bestPick(WEEKEND),
    boardWorker.call("recordRun", [WEEKEND, {}, maxSteps]),
  ]);
  return { greedy, best, halves: appraisalOf(first), afterStep: splitOf(last) };
}

/**
 * The index of the first night on which these guests need more beds than there are, or `undefined`
 * if they all fit.
 */
export function overfullNight(guests: Counts): number | undefined {
  const counts = countsOf(WEEKEND, guests);
  return [...counts.keys()].find((night) => counts[night]! > WEEKEND.limits[night]!.max!);
}
