// The data behind the overview drawing of a large problem, as flat arrays. *Places* run across the
// drawing, and *spans* lie along them. If the problem is given by rows, the places are its items
// and the spans its limits. If it is given by columns, the places are limits and the spans items.
import type { Selection } from "../../model/frames";
import { isWeighted, runsHeld, type Holder } from "../../model/incidence";
import { LanePacker } from "../../model/lane-packer";
import { isByColumns, type PlainProblem } from "../../model/plain";
import { lanesForSizes } from "./thickness";

/**
 * One run of consecutive places in a span. A limit that lists its items, or a range that wraps
 * round, can have several. They share one row, unless they are packed into lanes. Places count from
 * 0, and `end` is one past the last.
 */
export interface Stretch {
  /** The number of its limit or item, from 1. */
  number: number;
  start: number;
  end: number;
  /** The relative thickness of its row: an item's size, and 1 for a limit. */
  size: number;
}

/** The shape of the problem's matrix, as the overview draws it. */
export interface Outline {
  byColumns: boolean;
  /** The number of places. */
  places: number;
  /** The stretches in the order of their rows, from the top. Packing into lanes ignores it. */
  stretches: Stretch[];
  /**
   * An item's weight in a limit, as a fraction of that limit's largest weight, or of the largest
   * size if the limit has no weights of its own. It is given only for a problem by rows whose
   * weights are not all 1.
   */
  weightFraction?: (limit: number, item: number) => number;
}

/**
 * The data of the bar chart over the places. Both arrays are prefix sums, so that the mean over any
 * interval takes constant time.
 */
export interface Profile {
  /**
   * The items' absolute values, or the limits' capacities (the minimum, where there is no maximum).
   */
  total: Float64Array;
  /** The chosen items' absolute values, or the amounts used of the limits. */
  selected: Float64Array;
}

export function outlineOf(problem: PlainProblem): Outline {
  const byColumns = isByColumns(problem);
  const spans: readonly Holder[] = byColumns ? problem.items : problem.limits;
  const places = (byColumns ? problem.limits : problem.items).length;
  const stretches: Stretch[] = [];
  for (const [index, span] of spans.entries()) {
    const size = (byColumns && problem.items[index]!.size) || 1;
    for (const [first, last] of runsHeld(span, places))
      stretches.push({ number: index + 1, start: first - 1, end: last, size });
  }
  if (byColumns) stretches.sort((a, b) => spans[a.number - 1]!.from! - spans[b.number - 1]!.from!);
  return {
    byColumns,
    places,
    stretches,
    weightFraction: !byColumns && isWeighted(problem) ? weightFractions(problem) : undefined,
  };
}

/**
 * Makes `Outline.weightFraction`. It uses a limit's own weights if it has any, and otherwise the
 * items' sizes.
 */
function weightFractions({ items, limits }: PlainProblem): Outline["weightFraction"] {
  const largest = (numbers: readonly number[]) =>
    numbers.reduce((max, number) => Math.max(max, number), 1);
  const sizes = items.map(({ size = 1 }) => size);
  const largestSize = largest(sizes);
  const fractionsByLimit = limits.map(({ items: listed, weights }) => {
    const max = largest(weights ?? []);
    return weights && new Map(listed?.map((item, position) => [item, weights[position]! / max]));
  });
  return (limit, item) => fractionsByLimit[limit - 1]?.get(item) ?? sizes[item - 1]! / largestSize;
}

export function profileOf(
  { items, limits }: PlainProblem,
  { byColumns, places }: Outline,
  selection: Selection | null,
): Profile {
  const total = new Float64Array(places + 1);
  const selected = new Float64Array(places + 1);
  for (let place = 0; place < places; place++) {
    const height = byColumns
      ? (limits[place]!.max ?? limits[place]!.min ?? 0)
      : Math.abs(items[place]!.value);
    const used = byColumns ? selection?.used[place] : selection?.x[place] && height;
    total[place + 1] = total[place]! + height;
    selected[place + 1] = selected[place]! + (used ?? 0);
  }
  return { total, selected };
}

/**
 * The most stretches and lanes that are packed. Packing takes time in proportion to their product,
 * and past these the lanes are too thin to see.
 */
const MAX_PACKED = { stretches: 50_000, lanes: 300 };

/** The stretches packed into *lanes*: horizontal tracks in which they do not overlap. */
export interface Lanes {
  /** Each stretch's first lane, from 0, in the order of the outline. */
  first: Int32Array;
  /** How many lanes each stretch fills. */
  thickness: number[];
  /** The number of lanes in all. */
  count: number;
}

/**
 * Packs the items into lanes like bookings into rooms, each as thick as its size, and the chosen
 * ones above the others. Null if that would exceed `MAX_PACKED`.
 */
export function lanesOf({ stretches }: Outline, selection: Selection | null): Lanes | null {
  if (stretches.length > MAX_PACKED.stretches) return null;
  const thickness = lanesForSizes(stretches.map(({ size }) => size));
  const first = new Int32Array(stretches.length);
  const order = [...stretches.keys()].sort((a, b) => stretches[a]!.start - stretches[b]!.start);
  const isLeftOut = (index: number) => selection?.x[stretches[index]!.number - 1] === 0;
  let count = 0;
  for (const group of [order.filter((index) => !isLeftOut(index)), order.filter(isLeftOut)]) {
    const packer = new LanePacker();
    for (const index of group) {
      const { start, end } = stretches[index]!;
      first[index] = count + packer.place([[start, end - 1]], thickness[index]);
      if (count + packer.count > MAX_PACKED.lanes) return null;
    }
    // An empty lane parts the two groups.
    count += packer.count + 1;
  }
  return { first, thickness, count };
}
