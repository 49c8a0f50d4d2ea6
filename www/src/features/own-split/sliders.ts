// The ranges and steps of the sliders in "Try it yourself", where each share is a slider. An item's
// shares always add up to its value, so whatever one gains is taken from the others. Shares are in
// the whole units of model/split.ts. The values' unit is another thing: it is the greatest common
// divisor of the items' values.
import { holdersOf, type Split } from "../../model/split";

/**
 * The least number of strides wanted from 0 to the largest value. If even the finest of
 * `UNIT_PARTS` gives fewer, that is used.
 */
const MIN_STOPS = 20;
/** The greatest number of strides from 0 to the largest value. */
const MAX_STOPS = 200;
/**
 * The numbers of parts into which the values' unit may be cut, the coarsest first. One part is a
 * stride: the distance between two stops of a slider.
 */
const UNIT_PARTS = [1, 2, 5, 10];
/**
 * The factor by which a split's units are made finer for these sliders (`parts` in `splitOf`), so
 * that the smallest stride is a whole number of them.
 */
export const SLIDER_PARTS = 10;

/**
 * How many times longer a full bar is than the largest share of the equal split, unless that would
 * exceed the largest value.
 */
const HEADROOM = 1.25;

type Range = readonly [min: number, max: number];

/** The dimensions of the sliders, all in the split's units. */
export interface Sliders {
  /** The distance between two neighbouring stops of a slider. */
  stride: number;
  /** For each item, the range in which each of its shares must stay. */
  ranges: readonly Range[];
  /** The size of a full bar. A share that is dragged past it makes all the bars shrink. */
  fullBarUnits: number;
}

const sharesOf = (split: Split, item: number): number[] =>
  holdersOf(split, item).map((limit) => split.shares[limit]![item]!);

const valueOf = (split: Split, item: number): number =>
  sharesOf(split, item).reduce((sum, share) => sum + share, 0);

/**
 * Chooses the distance between a slider's stops. It divides the values' unit, because some split in
 * whole units always meets the optimum. Only where that would make too many stops is it a multiple
 * of the unit.
 */
function strideFor(unit: number, largestValue: number): number {
  const parts =
    UNIT_PARTS.find((count) => (largestValue * count) / unit >= MIN_STOPS) ?? SLIDER_PARTS;
  let stride = Math.max(1, Math.round(unit / parts));
  while (largestValue / stride > MAX_STOPS) stride *= 10;
  return stride;
}

/**
 * Makes the sliders for a problem with this equal split, whose values are all multiples of
 * `valueUnit`. A share ranges from 0 to its item's value, and further if it lies outside that in
 * `methodSplit`, the split at which the method ends.
 */
export function slidersFor(
  equalSplit: Split,
  valueUnit: number,
  methodSplit: Split | undefined,
): Sliders {
  const items = [...equalSplit.shares[0]!.keys()];
  const largestValue = Math.max(...items.map((item) => Math.abs(valueOf(equalSplit, item))));
  const stride = strideFor(valueUnit * equalSplit.scale, largestValue);
  const ranges = items.map((item): Range => {
    const value = valueOf(equalSplit, item);
    let min = Math.min(0, value);
    let max = Math.max(0, value);
    for (const share of methodSplit ? sharesOf(methodSplit, item) : []) {
      const units = (share * equalSplit.scale) / methodSplit!.scale;
      if (units < min) min = Math.floor(units / stride) * stride;
      if (units > max) max = Math.ceil(units / stride) * stride;
    }
    return [min, max];
  });
  const largestShare = Math.max(...equalSplit.shares.flat().map((share) => Math.abs(share ?? 0)));
  return {
    stride,
    ranges,
    fullBarUnits: Math.max(1, Math.min(largestValue, HEADROOM * largestShare)),
  };
}

/** How far one share of an item can go while its others stay within their range. */
export function rangeOf({ ranges }: Sliders, split: Split, item: number): Range {
  const [min, max] = ranges[item]!;
  const value = valueOf(split, item);
  const otherCount = holdersOf(split, item).length - 1;
  return [Math.max(min, value - otherCount * max), Math.min(max, value - otherCount * min)];
}

/**
 * The split with one share changed. The item's next limit makes up the difference, and when it
 * reaches the end of its range, the one after it. The first limit follows the last.
 */
export function withShare(
  { ranges }: Sliders,
  split: Split,
  { limit, item }: { limit: number; item: number },
  share: number,
): Split {
  const [min, max] = ranges[item]!;
  const holders = holdersOf(split, item);
  const place = holders.indexOf(limit);
  const shares = split.shares.map((row) => [...row]);
  /** How much the item's shares add up to above its value. */
  let excess = share - shares[limit]![item]!;
  shares[limit]![item] = share;
  for (const other of [...holders.slice(place + 1), ...holders.slice(0, place)]) {
    const before = shares[other]![item]!;
    const after = Math.max(min, Math.min(max, before - excess));
    shares[other]![item] = after;
    excess -= before - after;
  }
  return { scale: split.scale, shares };
}
