// What a search has found so far. The page keeps this outside the worker, so that a cancelled
// search still has something to show.
import type { Progress, Solution, Stopped } from "#wasm";

export interface Search {
  running: boolean;
  /** The seconds spent, summed over all the times that the search was started. */
  seconds: number;
  /** The best selection and the tightest bound so far, and at the end the answer. */
  solution?: Solution;
  /** The bound and the best total at each report that has a bound. */
  history: readonly { bound: number; best: number | null }[];
}

/** A search that has not started. */
export const UNSEARCHED: Search = { running: false, seconds: 0, history: [] };

/** The placeholder answer of a search that has reported no selection so far. */
const NOTHING_YET: Stopped = { status: "stopped", method: "search", steps: null, warnings: [] };

/**
 * Combines the better selection and the tighter bound of two reports. A resumed search starts from
 * the best selection but not from its bound, so an earlier bound may be the tighter.
 */
function mergeReports(old: Solution | undefined, latest: Stopped): Stopped {
  if (old?.status !== "stopped") return latest;
  const best = latest.x ? latest : old;
  const distanceToBest = ({ bound }: Stopped) =>
    bound === undefined ? Infinity : Math.abs(bound - (best.objective ?? bound));
  // An earlier report's gap is safe to keep: the best total never worsens, so that gap can only be
  // too large.
  const { bound, gap } = distanceToBest(old) < distanceToBest(latest) ? old : latest;
  return { ...best, bound, gap: gap ?? latest.gap };
}

function withSolution(
  { history }: Search,
  solution: Solution,
  seconds: number,
  running: boolean,
): Search {
  const best = "objective" in solution ? (solution.objective ?? null) : null;
  const bound = solution.status === "stopped" ? solution.bound : (best ?? undefined);
  return {
    running,
    seconds,
    solution,
    history: bound === undefined ? history : [...history, { bound, best }],
  };
}

/** The search after a report of its progress. */
export function withProgress(
  search: Search,
  { solution, bound, gap }: Progress,
  seconds: number,
): Search {
  const known = search.solution?.status === "stopped" ? search.solution : NOTHING_YET;
  const latest = { ...(solution ?? known), bound: bound ?? undefined, gap: gap ?? undefined };
  return withSolution(search, mergeReports(search.solution, latest), seconds, true);
}

/** The search after it has ended or run out of time. */
export const withResult = (search: Search, found: Solution, seconds: number): Search =>
  withSolution(
    search,
    found.status === "stopped" ? mergeReports(search.solution, found) : found,
    seconds,
    false,
  );
