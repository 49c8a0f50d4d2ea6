// Places the items of the timeline drawing. Each item lies along its limits, which run across like
// days, and in one or more *lanes*: horizontal tracks in which items do not overlap. Items and
// limits are numbered from 1.
import { runsOf, type Run } from "../../model/incidence";
import { LanePacker } from "../../model/lane-packer";
import type { Figure } from "./figure";
import { lanesForSizes } from "./thickness";

/**
 * The most items of equal size that keep a fixed order, which makes each easier to find. With
 * more, the items that a search has chosen are drawn above the others.
 */
const MAX_KEPT_IN_ORDER = 24;

/** An item's place on the timeline. */
export interface Span {
  item: number;
  /** Its runs of consecutive limits, from where it starts. After a wrap they go on from limit 1. */
  runs: Run[];
  /**
   * The limits from its start to its end, breaks included: one interval, or two if it wraps round.
   */
  extent: Run[];
  /** Its first lane, from 0, and how many it fills. */
  lane: number;
  laneCount: number;
}

interface Lanes {
  spans: Map<number, Span>;
  count: number;
  /** The first lane of the items left out, if they lie below the chosen ones; otherwise `count`. */
  firstLeftOutLane: number;
}

/**
 * The runs and the extent of an item that is in `limits`, out of `count` limits in all. In a cyclic
 * problem, an item in both the first and the last limit starts after its longest break.
 */
function shapeOf(limits: number[], count: number, cyclic: boolean): Pick<Span, "runs" | "extent"> {
  const runs = runsOf(limits);
  const first = runs[0]![0];
  const last = runs.at(-1)![1];
  if (!cyclic || runs.length === 1 || first > 1 || last < count)
    return { runs, extent: [[first, last]] };
  const breaks = runs.map(([from], index) => from - (runs[index - 1]?.[1] ?? from));
  const start = breaks.indexOf(Math.max(...breaks));
  return {
    runs: [...runs.slice(start), ...runs.slice(0, start)],
    extent: [
      [runs[start]![0], count],
      [1, runs[start - 1]![1]],
    ],
  };
}

/** The first and the last limit of an item, before any wrap. */
const startOf = ({ extent }: Span) => extent[0]![0];
const endOf = ({ extent }: Span) => extent[0]![1];

/** Gives each item the first lanes that are free along its extent. Items in no limit get none. */
export function packLanes({ problem, last: lastFrame, isSearched, chosen }: Figure): Lanes {
  const { items, limits, cyclic = false } = problem;
  const limitsOf = items.map((): number[] => []);
  for (const [index, row] of lastFrame.state.limits.entries()) {
    for (const item of row.items) limitsOf[item - 1]!.push(index + 1);
  }
  // Sizes show only for a search. In a run of the decomposition, an item's height shows its shares.
  const thickness = lanesForSizes(items.map(({ size = 1 }) => (isSearched ? size : 1)));
  const spans = limitsOf.flatMap((itemLimits, index): Span[] => {
    if (itemLimits.length === 0) return [];
    const shape = shapeOf(itemLimits, limits.length, cyclic);
    return [{ item: index + 1, ...shape, lane: 0, laneCount: thickness[index]! }];
  });
  const putsChosenFirst =
    isSearched &&
    (items.length > MAX_KEPT_IN_ORDER || spans.some(({ laneCount }) => laneCount > 1));
  const isBelow = ({ item }: Span) => putsChosenFirst && chosen?.[item - 1] === 0;
  // The thickest items come first, then those that start earliest, then those that end latest.
  spans.sort((a, b) => b.laneCount - a.laneCount || startOf(a) - startOf(b) || endOf(b) - endOf(a));

  const above = new LanePacker();
  const below = new LanePacker();
  for (const span of spans) {
    if (!isBelow(span)) span.lane = above.place(span.extent, span.laneCount);
  }
  for (const span of spans) {
    if (isBelow(span)) span.lane = above.count + below.place(span.extent, span.laneCount);
  }
  return {
    spans: new Map(spans.map((span) => [span.item, span])),
    count: above.count + below.count,
    firstLeftOutLane: above.count,
  };
}
