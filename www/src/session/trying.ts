// Whether the page shows "Try it yourself", a board on which the learner splits the values by hand.
import { computed, signal } from "@preact/signals";
import { holds } from "../model/incidence";
import type { PlainProblem } from "../model/plain";
import { solution } from "./answer";
import { editing } from "./editing";
import { scene } from "./run";
import { subject } from "./subject";
import { problem } from "./work";

/** The most items whose shares are still large enough to read and to drag. */
const MAX_ITEMS = 30;
/** The most limits, for the same reason. */
const MAX_LIMITS = 12;

function hasCommonItem(candidate: PlainProblem): boolean {
  const holders = (item: number) =>
    candidate.limits.filter((_, i) => holds(candidate, i + 1, item));
  return candidate.items.some((_, index) => holders(index + 1).length > 1);
}

/**
 * Whether the board is offered: the problem is small, the method solves it, and some item lies in
 * more than one limit.
 */
export const canTry = computed(() => {
  const { items, limits } = problem.value;
  const isSmall = items.length <= MAX_ITEMS && limits.length <= MAX_LIMITS;
  const isSolved = solution.value?.status === "optimal" && scene.value?.failure === undefined;
  return isSmall && isSolved && hasCommonItem(problem.value);
});

/**
 * The problem that the board was opened on (see subject.ts). Any other problem closes the board.
 */
const openedOn = signal<object | null>(null);

export const trying = computed(() => openedOn.value === subject.value && !editing.value);

export function setTrying(isOn: boolean): void {
  if (isOn) editing.value = false;
  openedOn.value = isOn ? subject.peek() : null;
}
