// A large problem as flat arrays, in either orientation: places run across, and spans lie along them.
// By rows the places are items and the spans limits; by columns it is the other way round.
import { runsHeld, type Holder } from "../state/incidence";
import { isByColumns, type PlainProblem } from "../state/plain";
import type { Selection } from "./figure";

/** One stretch of a span. A listed limit or a wrapped range has several, all in one row. Places count from 0, and `end` is past the last. */
export interface Stretch {
  /** The number of its limit or item. */
  number: number;
  start: number;
  end: number;
}

export interface Outline {
  byColumns: boolean;
  places: number;
  /** In the order in which they are drawn, from the top. */
  stretches: Stretch[];
}

/** Running sums over the places, so that any stretch of them averages in constant time. */
export interface Profile {
  /** The items' values, or the limits' capacities. */
  whole: Float64Array;
  /** The chosen items' values, or the limits' counts. */
  part: Float64Array;
}

export function outlineOf(problem: PlainProblem): Outline {
  const byColumns = isByColumns(problem);
  const spans: readonly Holder[] = byColumns ? problem.items : problem.limits;
  const places = (byColumns ? problem.limits : problem.items).length;
  const stretches: Stretch[] = [];
  spans.forEach((span, index) => {
    for (const [first, last] of runsHeld(span, places)) stretches.push({ number: index + 1, start: first - 1, end: last });
  });
  if (byColumns) stretches.sort((a, b) => spans[a.number - 1]!.from! - spans[b.number - 1]!.from!);
  return { byColumns, places, stretches };
}

export function profileOf({ items, limits }: PlainProblem, { byColumns, places }: Outline, selection: Selection | null): Profile {
  const [whole, part] = [new Float64Array(places + 1), new Float64Array(places + 1)];
  for (let place = 0; place < places; place++) {
    const size = byColumns ? (limits[place]!.max ?? limits[place]!.min ?? 0) : Math.abs(items[place]!.value);
    const used = byColumns ? selection?.used[place] : selection?.x[place] && size;
    whole[place + 1] = whole[place]! + size;
    part[place + 1] = part[place]! + (used ?? 0);
  }
  return { whole, part };
}
