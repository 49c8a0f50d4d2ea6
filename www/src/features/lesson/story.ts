// The lesson's problems, in which guests (items) want beds in a hut on some nights (limits). The
// four-night problem is also an example, so it is in model/examples/hut.ts. The lesson's totals and
// bounds are worked out from these. `rows` makes a limit of each [first item, last item, max].
import { rows, values } from "../../model/examples/example";
import type { PlainProblem } from "../../model/plain";

/** The problem for one night: four guests want two beds, and the last two guests pay most. */
export const SATURDAY: PlainProblem = {
  goal: "max",
  items: values(12, 10, 16, 14),
  limits: rows([1, 4, 2]),
};

/**
 * The problem for two nights: six guests, and two beds a night. The two who pay most stay both
 * nights; taking them is best for Saturday, but not for the weekend. When their payments are split
 * in half between the nights, the nights disagree about both, so both splits must change. In the
 * end the nights agree to take one and to leave the other.
 */
export const WEEKEND: PlainProblem = {
  goal: "max",
  items: [...SATURDAY.items, ...values(5, 3)],
  limits: [...SATURDAY.limits, ...rows([3, 6, 2])],
};

/** For each night, the numbers (from 1) of the guests who want it. */
export type Requests = readonly (readonly number[])[];

/**
 * Three guests over three nights. Any two of them want a night in common, and the third guest skips
 * the middle night.
 */
export const BROKEN_STAY: Requests = [
  [1, 3],
  [1, 2],
  [2, 3],
];

/** The problem of three guests with these requests and one bed a night. */
export const oneBed = (requests: Requests): PlainProblem => ({
  goal: "max",
  items: values(12, 10, 8),
  limits: requests.map((items) => ({ items, max: 1 })),
});

/** The prices of a bed on Saturday and on Sunday that the learner starts from: far too low. */
export const FIRST_PRICES: readonly number[] = [6, 2];

/** The prices that "Show me" sets. They leave a gap of a half, which is enough for a proof. */
export const NEAR_PRICES: readonly number[] = [9.5, 4.5];
