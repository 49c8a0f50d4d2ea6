// Which of the optimal selections the result and the finished picture show.
import { computed, effect, signal } from "@preact/signals";
import type { Optima, Optimal } from "#wasm";
import { failureOf, type Failure } from "../solver/client";
import { solveWorker } from "../solver/workers";
import { solution } from "./answer";
import { countsOf } from "../model/incidence";
import { problem } from "./work";

/**
 * The most items of a problem whose other optimal selections are listed without being asked for.
 */
const MAX_ITEMS_UNASKED = 2000;
/** The most optimal selections that are listed: `small` up to `MAX_ITEMS_UNASKED` items. */
const MAX_LISTED = { small: 100, large: 10 };

/** The search for the optimal selections of one answer, and its result. */
interface Listing {
  /** The answer whose other optima these are. */
  answer: Optimal;
  optima?: Optima;
  failure?: Failure;
  /** The index in `selections` of the one on show. */
  index: number;
}

const latest = signal<Listing | null>(null);
/** The answer whose other optima the user has asked for. */
const requestedFor = signal<Optimal | null>(null);

/** The solver's answer, if it is optimal. */
export const optimal = computed(() =>
  solution.value?.status === "optimal" ? solution.value : null,
);
/** The current answer's listing. It is null until it starts, and has no `optima` until it ends. */
export const listing = computed(() =>
  latest.value?.answer === optimal.value ? latest.value : null,
);

/**
 * The optimal selections known so far. The solver's own comes first, so that the result does not
 * change when the others arrive.
 */
export const selections = computed((): ArrayLike<number>[] => {
  const first = optimal.value?.x;
  if (!first) return [];
  const listed = listing.value?.optima?.solutions ?? [];
  const others = listed.filter((x) => x.some((copies, index) => copies !== first[index]));
  return [first, ...others].slice(0, Math.max(1, listed.length));
});

// A search's best selection and its counts. They are signals apart from its bound, so that the many
// reports of the bound do not draw the picture again.
const searchedX = computed(() =>
  solution.value?.status === "stopped" ? solution.value.x : undefined,
);
const searchedUsed = computed(() =>
  solution.value?.status === "stopped" ? solution.value.used : undefined,
);

/**
 * The selection on show, with each limit's count. The same prices prove every optimal selection; a
 * searched one has none.
 */
export const selection = computed(() => {
  if (searchedX.value && searchedUsed.value)
    return { x: searchedX.value, used: searchedUsed.value, prices: [] };
  const index = listing.value?.index ?? 0;
  const x = selections.value[index];
  return x && optimal.value
    ? {
        x,
        used: index === 0 ? optimal.value.used : countsOf(problem.value, x),
        prices: optimal.value.prices,
      }
    : null;
});

export function showSelection(index: number): void {
  if (listing.value) latest.value = { ...listing.value, index };
}

/** Lists the other optimal selections of a problem too large for that to happen unasked. */
export function findOthers(): void {
  requestedFor.value = optimal.value;
}

export function stopFinding(): void {
  requestedFor.value = null;
  latest.value = null;
}

/** Lists the other optimal selections whenever an answer arrives that should have them. */
export function followOptima(): void {
  effect(() => {
    const answer = optimal.value;
    const isSmall = problem.value.items.length <= MAX_ITEMS_UNASKED;
    if (!answer || answer.method === "search") return;
    if (!isSmall && requestedFor.value !== answer) return;
    const running = new AbortController();
    const publish = (fields: Partial<Listing>) => {
      if (!running.signal.aborted) latest.value = { answer, index: 0, ...fields };
    };
    publish({});
    solveWorker
      .call(
        "optima",
        [problem.value, { most: isSmall ? MAX_LISTED.small : MAX_LISTED.large }],
        running,
      )
      .then(
        (optima) => publish({ optima }),
        (error: unknown) => publish({ failure: failureOf(error) }),
      );
    return () => running.abort();
  });
}
