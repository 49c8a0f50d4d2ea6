// The geometry of the timeline drawing. The limits run across as columns, under the curve of their
// capacities. Below, the items lie in *lanes*: horizontal tracks in which they do not overlap. A
// problem that goes to the search has no shares, and gets the `SEARCHED_` sizes. Lengths are in
// sixteenths of a rem, and items and limits are numbered from 1.
import { clamp } from "../../model/interpolation";
import type { Size } from "../../ui/useSize";
import type { Figure } from "./figure";
import { packLanes, type Span } from "./lanes";
import { boxPath, NARROW_WIDTH } from "./marks";

/**
 * The width of a limit's column: its least, its greatest, and its least in an enlarged picture. The
 * `for…` fields are the least widths that show numbers, the limit's minimum, and the copies taken.
 */
export const COLUMN = {
  min: 2,
  forNumbers: 22,
  enlarged: 52,
  forNeed: 56,
  forCopies: 60,
  max: 220,
};
/** The height of a lane, with fields of the same kind as `COLUMN`. */
const LANE = { min: 5, forNumbers: 17, forNames: 30, enlarged: 42, max: 76 };
/** The least and the greatest height of a lane that holds no shares. */
const SEARCHED_LANE = { min: 2, max: 46 };
/**
 * The capacity curve's height: its fraction of the available height, its least and its greatest.
 */
const CURVE = { part: 0.16, min: 46, max: 100 };
/** The same where a search's selection is drawn, which leaves more room for the curve. */
const SEARCHED_CURVE = { part: 0.22, min: 56, max: 130 };
/** The space over the curve's peak. */
const HEADROOM = 8;
/**
 * The distances from the curve's floor down to the baselines of the limits' names and of their sums
 * or prices (`figures`), and the space between the last of those lines and the lanes.
 */
export const LINES = { names: 16, figures: 32, after: 12 };
/** The width of a side margin, without headings in it and with them. */
const MARGIN = { bare: 4, headed: 76 };
/**
 * The timeline of a searched problem is crowded if it has more than `items` items. Those left out
 * then get only `leftOutPart` of a lane's height, unless the picture is enlarged, and only chosen
 * items with names are labelled.
 */
const CROWD = { items: 40, leftOutPart: 0.45 };
/** The space between the chosen items and those left out. */
const GROUP_GAP = 10;
/** The height of the line over a lane that holds its items' names. */
const CAPTION_HEIGHT = 14;
/** The least and the greatest font size of a share. */
const FONT = { min: 9, max: 13.5 };
/** A share's font is at most its column's width over `perColumn`, and its lane less `padding`. */
const FONT_FIT = { perColumn: 4, padding: 6 };
/** The gap between two lanes: a lane's height over `perLane`, from `min` to `max`. */
const LANE_GAP = { perLane: 9, min: 0.75, max: 5 };
/** The space inside a column's edge: its width over `perColumn`, up to `max`. */
const INSET = { perColumn: 8, max: 3 };
/** The space under the last lane, so that its outlines are not clipped. */
const BOTTOM_MARGIN = 2;
/**
 * An item's box: its least height. Its corner radius is at most `radius`, and at most its height
 * over `heightPerRadius`.
 */
const BOX = { minHeight: 0.75, radius: 4, heightPerRadius: 3 };
/** How much wider than an earlier box of the same item a box must be to take the label from it. */
const WIDER_BY = 1;

export type TimelineLayout = ReturnType<typeof layOutTimeline>;

/**
 * The top of the curve's scale: the greatest capacity, minimum, or amount used at any phase of the
 * step.
 */
function peakOf(figure: Figure): number {
  const heights = figure.problem.limits.flatMap(({ min = 0, max = 0 }, index) => {
    const weight = figure.commonWeight(index + 1) ?? 1;
    const counts = figure.frames.map(({ state }) => state.limits[index]!.count * weight);
    return [min, max, ...(figure.isSearched ? [figure.row(index + 1).count] : counts)];
  });
  return Math.max(1, ...heights);
}

export function layOutTimeline(figure: Figure, available: Size, isEnlarged: boolean) {
  const { isSearched, problem } = figure;
  const limitCount = problem.limits.length;
  const hasHeadings = available.width >= NARROW_WIDTH;
  const margin = hasHeadings ? MARGIN.headed : MARGIN.bare;
  const columnWidth = clamp(
    (available.width - margin - MARGIN.bare) / Math.max(1, limitCount),
    isEnlarged ? COLUMN.enlarged : COLUMN.min,
    COLUMN.max,
  );
  const contentWidth = margin + columnWidth * limitCount + MARGIN.bare;
  const left = margin + Math.max(0, available.width - contentWidth) / 2;

  const curve = isSearched ? SEARCHED_CURVE : CURVE;
  const floor = clamp(available.height * curve.part, curve.min, curve.max);
  const peak = peakOf(figure);
  const hasFigures = !isSearched || figure.conflict.size > 0;
  const lanesTop = floor + (hasFigures ? LINES.figures : LINES.names) + LINES.after;

  const { spans, count, firstLeftOutLane } = packLanes(figure);
  const isCrowded = isSearched && problem.items.length > CROWD.items;
  const groupGap = firstLeftOutLane < count ? GROUP_GAP : 0;
  const leftOutPart = isCrowded && !isEnlarged ? CROWD.leftOutPart : 1;
  /** The height of the lanes above `lane`, counted in lanes of full height. */
  const lanesAbove = (lane: number) =>
    Math.min(lane, firstLeftOutLane) + Math.max(0, lane - firstLeftOutLane) * leftOutPart;
  const { min: minPitch, max: maxPitch } = isSearched ? SEARCHED_LANE : LANE;
  const pitch = clamp(
    (available.height - lanesTop - groupGap - BOTTOM_MARGIN) / Math.max(1, lanesAbove(count)),
    isEnlarged ? LANE.enlarged : minPitch,
    maxPitch,
  );
  const captionHeight = !isSearched && pitch >= LANE.forNames ? CAPTION_HEIGHT : 0;
  const gap = clamp(pitch / LANE_GAP.perLane, LANE_GAP.min, LANE_GAP.max);
  const fittingFont = Math.min(
    columnWidth / FONT_FIT.perColumn,
    pitch - captionHeight - FONT_FIT.padding,
  );
  const hasNumbers = pitch >= LANE.forNumbers && columnWidth >= COLUMN.forNumbers;

  return {
    width: Math.max(available.width, Math.floor(contentWidth)),
    height: Math.floor(lanesTop + pitch * lanesAbove(count) + groupGap + BOTTOM_MARGIN),
    /** Whether the left margin has room for headings. */
    hasHeadings,
    /** The x coordinate of the first column's left edge. */
    left,
    columnWidth,
    /** The space between a column's edge and what is drawn in it. */
    inset: Math.min(INSET.max, columnWidth / INSET.perColumn),
    /** The y coordinate that the capacity curve stands on. */
    floor,
    spans,
    /** Whether there are so many items that only some are labelled. See `CROWD`. */
    isCrowded,
    /** The height of the line of names over each lane, or 0 if there is none. */
    captionHeight,
    /**
     * Whether items show names in place of shares, as at the end of a run in lanes too low for
     * both.
     */
    showsNamesOnly: figure.chosen !== null && captionHeight === 0,
    /** The height of an item that fills one lane. */
    thickness: pitch - captionHeight - gap,
    /** The font size of the shares, or 0 where there is no room. */
    fontSize: hasNumbers ? clamp(fittingFont, FONT.min, FONT.max) : 0,
    /** The left edge of a limit's column. */
    x: (limit: number) => left + (limit - 1) * columnWidth,
    /** The top edge of an item's box. */
    y(item: number) {
      const lane = spans.get(item)?.lane ?? 0;
      return (
        lanesTop +
        lanesAbove(lane) * pitch +
        (lane >= firstLeftOutLane ? groupGap : 0) +
        captionHeight
      );
    },
    heightOf: ({ lane, laneCount }: Span) =>
      Math.max(
        BOX.minHeight,
        (lanesAbove(lane + laneCount) - lanesAbove(lane)) * pitch - captionHeight - gap,
      ),
    /** The y coordinate of an amount on the capacity curve's scale. */
    level: (copies: number) => floor - (Math.min(copies, peak) / peak) * (floor - HEADROOM),
  };
}

/**
 * The shape of an item. `path` is its outline, with a box for each run of consecutive limits, and
 * `breaks` is the path of the lines that join the boxes. The position, size and `wrap` are those of
 * the widest box, which carries the label. `wrap` says at which of its sides a box continues round
 * the end of a cyclic problem.
 */
export function boxesOf(layout: TimelineLayout, item: number) {
  const span = layout.spans.get(item)!;
  const { runs, extent } = span;
  const { inset, columnWidth } = layout;
  const y = layout.y(item);
  const height = layout.heightOf(span);
  const [beforeWrap, afterWrap] = extent;
  const boxes = runs.map(([from, to]) => {
    const x = layout.x(from) + inset;
    const width = (to - from + 1) * columnWidth - 2 * inset;
    const wrap = {
      left: afterWrap?.[0] === from,
      right: afterWrap !== undefined && beforeWrap![1] === to,
    };
    return {
      x,
      width,
      wrap,
      path: boxPath(x, y, width, height, Math.min(BOX.radius, height / BOX.heightPerRadius), wrap),
    };
  });
  const breaks = runs.slice(1).map(([from], index) => {
    const lastEnd = runs[index]![1];
    if (from <= lastEnd) return "";
    return `M${layout.x(lastEnd + 1) - inset} ${y + height / 2}H${layout.x(from) + inset}`;
  });
  const widest = boxes.reduce((best, box) => (box.width > best.width + WIDER_BY ? box : best));
  const path = boxes.map((box) => box.path).join("");
  return { ...widest, y, height, path, breaks: breaks.join("") };
}
