// The geometry of the staircase drawing, which shows the matrix: a column for each item, and a row
// for each limit, with its shares as bars on a background called its *band*. Above the rows, each
// item's value is a *stack* of its shares, with its name and its status mark under it. Lengths are
// in sixteenths of a rem, and items and limits are numbered from 1.
import { clamp } from "../../model/interpolation";
import type { Size } from "../../ui/useSize";
import type { Range } from "./figure";
import { NARROW_WIDTH, type BarLook } from "./marks";

/**
 * The width of an item's column: its least, its greatest, and its least in an enlarged picture.
 * Each `for…` field is the least width at which that detail is drawn.
 */
export const COLUMN = {
  min: 1.5,
  forGaps: 8,
  forOutlines: 13,
  forLabels: 14,
  forNumbers: 22,
  enlarged: 44,
  max: 84,
};
/**
 * The height of a limit's row, with fields of the same kind as `COLUMN`. `forHeights` is the least
 * at which bars can be compared, and `forStrip` the least with the numbers under the bars.
 * `searched` is the greatest height for a problem that goes to the search, and so has no shares.
 */
const ROW = {
  min: 7,
  forHeights: 14,
  forNumbers: 18,
  forCaption: 36,
  forStrip: 46,
  enlarged: 64,
  searched: 96,
  max: 120,
};
/** The height of a line of text over a stack, or over a row on a narrow screen. */
const CAPTION_HEIGHT = 17;
/** The margins of a narrow drawing: bare, or with each limit's number and capacity. */
const NARROW_MARGIN = { bare: 8, numbered: 44 };
/**
 * The left margin, which holds the limits' names: its padding, and its least and greatest widths.
 */
const NAME_MARGIN = { padding: 18, min: 84, maxOnTablet: 116, max: 140 };
/** Under this width the names get the smaller margin. */
const TABLET_WIDTH = 760;
/**
 * The right margin: its width, and the distance from the rows at which each column of numbers ends.
 * A run shows the price and the sum, and a search only the amount used (`count`).
 */
export const MARGIN = { count: 62, price: 52, sum: 116, width: 120 };
/**
 * The stacks' height: its least, its greatest, and its fraction of the available height in an
 * ordinary drawing and in a crowded one.
 */
const STACKS = { min: 44, max: 120, part: 0.22, crowdedPart: 0.16 };
/** A drawing is crowded if it has more limits than this, or less height. */
const CROWDED = { limits: 6, height: 340 };
/** The lines of text and marks round the rows. */
const LINES = {
  /** The distance from the foot of the stacks to the baseline of the items' names. */
  labels: 15,
  /**
   * The distance from the foot of the stacks to the status marks: in an ordinary drawing, in a
   * narrow one, and in one whose columns are too thin for names.
   */
  marks: 33,
  narrowMarks: 29,
  tinyMarks: 8,
  /** The height allowed for all these lines when deciding whether the rows can have captions. */
  all: 72,
  /** The height under the rows, which holds the bound. */
  footer: 24,
};
/** The least and the greatest font size of a share. */
const FONT = { min: 9.5, max: 13.5 };
/**
 * If the lowest share is less than `minor` times as far below zero as the largest is above, the
 * space under the zero line is cut to at most `drawn` times the largest share.
 */
const DEPTH = { minor: 0.9, drawn: 1 / 8 };
/**
 * The fraction of its band's height that is added to every bar in a row too thin to compare bars.
 */
const THIN_BAR_EXTRA = 0.45;
/** A bar's width: its fraction of a thin column and of any other, and its greatest. */
const BAR_WIDTH = { thinPart: 0.8, part: 0.62, max: 40 };
/** The width that a bar with its number over it leaves free in its column. */
const OVERLAID_BAR_GAP = 4;
/** The margin above or below the drawing where no text stands there. */
const BARE_MARGIN = 4;
/** The space between the status marks and the first row, with headings in it and without. */
const OVER_ROWS = { headed: 14, bare: 7 };
/** The gaps in and between rows are a row's height divided by this, within the bounds below. */
const HEIGHT_PER_SPACE = 12;
/** The least and the greatest gap between two rows. */
const ROW_GAP = { min: 1, max: 8 };
/** The padding in a row: the most over its bars, the most under them, and that round a number. */
const ROW_PADDING = { top: 5, bottom: 2, number: 6 };
/** A cell's shorter side is this many font sizes long. */
const CELL_IN_FONTS = 3;

export interface StaircaseLayout extends Size {
  /** Whether the drawing is too narrow for side margins with names and sums. */
  isNarrow: boolean;
  /** The width of the margin for names, to the left of `left`. */
  margin: number;
  /** The x coordinates of the first column's left edge and the last column's right edge. */
  left: number;
  right: number;
  columnWidth: number;
  barWidth: number;
  /** The left edge of an item's column. */
  x: (item: number) => number;
  centre: (item: number) => number;
  /** The y coordinates of the stacks' two ends, of the items' names, and of the status marks. */
  stacks: { top: number; bottom: number; labels: number; marks: number };
  rowsTop: number;
  rowsBottom: number;
  /** The distance from one row to the next. */
  pitch: number;
  /** The height of a row's band. */
  bandHeight: number;
  /** The height of the line of text over each band on a narrow screen, or 0 if there is none. */
  captionHeight: number;
  /** The top of a limit's band. */
  y: (limit: number) => number;
  /** The font size of the numbers in the cells, or 0 where there is no room. */
  fontSize: number;
  /** Whether the numbers lie over the bars, as they do in a low row. */
  isOverlaid: boolean;
  bars: BarLook;
  /** The height of the strip under the bars, which holds their numbers if they are not overlaid. */
  stripHeight: number;
  /** The height of a bar for a share of 1. */
  scale: number;
  /** The height kept under a row's zero line for negative shares. */
  negativeDepth: number;
  /** The height added to every bar so that it shows in a row too thin to compare bars; else 0. */
  extraBarHeight: number;
}

/** What is to be drawn, and in how much space. */
interface LayoutInput {
  itemCount: number;
  limitCount: number;
  /** The width of the widest of the limits' names and capacity labels. */
  nameWidth: number;
  /** The range of the bars' axis, from `Figure.shareRange`. */
  range: Range;
  available: Size;
  isEnlarged: boolean;
  isSearched: boolean;
}

export const barWidthIn = (columnWidth: number): number =>
  columnWidth < COLUMN.forGaps
    ? columnWidth * BAR_WIDTH.thinPart
    : Math.min(columnWidth * BAR_WIDTH.part, BAR_WIDTH.max);

function marginsOf({ nameWidth, available }: LayoutInput, isNarrow: boolean, hasCaptions: boolean) {
  const { bare, numbered } = NARROW_MARGIN;
  if (isNarrow) return { left: hasCaptions ? bare : numbered, right: bare };
  const { padding, min, maxOnTablet, max } = NAME_MARGIN;
  const left = clamp(padding + nameWidth, min, available.width < TABLET_WIDTH ? maxOnTablet : max);
  return { left, right: MARGIN.width };
}

function stacksOf({ limitCount, available }: LayoutInput, hasLabels: boolean, isNarrow: boolean) {
  const isCrowded = limitCount > CROWDED.limits || available.height < CROWDED.height;
  const part = isCrowded ? STACKS.crowdedPart : STACKS.part;
  const bottom = clamp(available.height * part, STACKS.min, STACKS.max);
  const marks = isNarrow ? LINES.narrowMarks : LINES.marks;
  return {
    top: hasLabels ? CAPTION_HEIGHT : BARE_MARGIN,
    bottom,
    labels: bottom + LINES.labels,
    marks: bottom + (hasLabels ? marks : LINES.tinyMarks),
  };
}

function barLookOf(columnWidth: number, bandHeight: number, isOverlaid: boolean): BarLook {
  if (isOverlaid) return "pale";
  return columnWidth < COLUMN.forOutlines || bandHeight < ROW.forNumbers ? "plain" : "outlined";
}

export function layOutStaircase(input: LayoutInput): StaircaseLayout {
  const { itemCount, limitCount, range, available, isEnlarged, isSearched } = input;
  const isNarrow = available.width < NARROW_WIDTH && !isEnlarged;
  // Rows with no room for a line above them get their number and capacity at the side.
  const hasCaptions =
    isNarrow && available.height * (1 - STACKS.part) - LINES.all >= ROW.forCaption * limitCount;
  const margins = marginsOf(input, isNarrow, hasCaptions);
  const columnWidth = clamp(
    (available.width - margins.left - margins.right) / Math.max(itemCount, 1),
    isEnlarged ? COLUMN.enlarged : COLUMN.min,
    COLUMN.max,
  );
  const contentWidth = margins.left + columnWidth * itemCount + margins.right;
  const left = margins.left + Math.max(0, available.width - contentWidth) / 2;
  const x = (item: number) => left + (item - 1) * columnWidth;

  const hasLabels = columnWidth >= COLUMN.forLabels;
  const stacks = stacksOf(input, hasLabels, isNarrow);
  const rowsTop = stacks.marks + (hasLabels && !isNarrow ? OVER_ROWS.headed : OVER_ROWS.bare);
  const footer = isNarrow ? BARE_MARGIN : LINES.footer;
  const pitch = clamp(
    (available.height - rowsTop - footer) / Math.max(limitCount, 1),
    isEnlarged ? ROW.enlarged : ROW.min,
    isSearched ? ROW.searched : ROW.max,
  );
  const rowsBottom = rowsTop + pitch * limitCount;
  const captionHeight = hasCaptions ? CAPTION_HEIGHT : 0;
  const rowGap = clamp(pitch / HEIGHT_PER_SPACE, ROW_GAP.min, ROW_GAP.max);
  const bandHeight = pitch - captionHeight - rowGap;

  const hasNumbers = columnWidth >= COLUMN.forNumbers && bandHeight >= ROW.forNumbers;
  const fontSize = hasNumbers
    ? clamp(Math.min(columnWidth, bandHeight) / CELL_IN_FONTS, FONT.min, FONT.max)
    : 0;
  const isOverlaid = hasNumbers && bandHeight < ROW.forStrip;
  const stripHeight =
    hasNumbers && !isOverlaid
      ? fontSize + ROW_PADDING.number
      : Math.min(ROW_PADDING.bottom, bandHeight / HEIGHT_PER_SPACE);
  const headroom = Math.min(ROW_PADDING.top, bandHeight / HEIGHT_PER_SPACE);
  // Shares that reach less far below zero than others do above must not flatten the rest, so their
  // bars are cut (see `DEPTH`).
  const isShallow = -range.min < range.max * DEPTH.minor;
  const lowestDrawn = isShallow ? Math.max(range.min, -range.max * DEPTH.drawn) : range.min;
  const scale = (bandHeight - stripHeight - headroom) / (range.max - lowestDrawn);

  return {
    width: Math.max(available.width, Math.floor(contentWidth)),
    height: Math.floor(rowsBottom + footer),
    isNarrow,
    margin: margins.left,
    left,
    right: x(itemCount + 1),
    columnWidth,
    barWidth: isOverlaid ? columnWidth - OVERLAID_BAR_GAP : barWidthIn(columnWidth),
    x,
    centre: (item) => x(item) + columnWidth / 2,
    stacks,
    rowsTop,
    rowsBottom,
    pitch,
    bandHeight,
    captionHeight,
    y: (limit) => rowsTop + (limit - 1) * pitch + captionHeight,
    fontSize,
    isOverlaid,
    bars: barLookOf(columnWidth, bandHeight, isOverlaid),
    stripHeight,
    scale,
    negativeDepth: -lowestDrawn * scale,
    extraBarHeight: bandHeight < ROW.forHeights ? bandHeight * THIN_BAR_EXTRA : 0,
  };
}
