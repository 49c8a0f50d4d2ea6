// The geometry of the *merged band*: the one tall row that a pair's two rows become during a step,
// in the staircase drawing. The lower row rises to the upper one, and the rows between them move
// down, so that none is hidden. Lengths are in sixteenths of a rem.
import { rowOf } from "../../model/frames";
import { clamp } from "../../model/interpolation";
import type { Figure } from "./figure";
import { barWidthIn, type StaircaseLayout } from "./staircase-layout";

/**
 * Where the rows are too small for numbers, the merged band is magnified. These are the greatest
 * height and column width that it then gets, and its greatest fraction of all the rows' height.
 */
const MAGNIFIED = { height: 116, column: 44, partOfRows: 0.4 };
/** The least column width and the least band height that hold numbers. */
const FOR_NUMBERS = { column: 18, height: 36 };
/** The least and the greatest font size of a merged share. */
const FONT = { min: 8.5, max: 13.5 };
/**
 * The space over the tallest stack of shares: the band's height over `divisor`, and at least `min`.
 */
const HEADROOM = { min: 8, divisor: 8 };
/** The length of a cell's shorter side, in font sizes. */
const CELL_IN_FONTS = 3;
/** The strip under the bars: its height beyond the font size, and its height without numbers. */
const STRIP = { numberPadding: 6, bare: 2 };

type Scales = Pick<
  StaircaseLayout,
  "x" | "columnWidth" | "barWidth" | "fontSize" | "stripHeight" | "scale"
>;

/** The merged band's place and scales. The inherited fields are described in `StaircaseLayout`. */
export interface MergedBand extends Scales {
  top: number;
  height: number;
  /** The y coordinate that the bars stand on. */
  zero: number;
  /** The factor that scales the other rows' heights. It is 1 unless the band is magnified. */
  squeeze: number;
  /** Where the coordinate `y` in the row of another limit moves to, to make way for the band. */
  displaced: (limit: number, y: number) => number;
}

/** The merged band of the figure's step. Null if the step merges no pair. */
export function mergedBandOf(figure: Figure, layout: StaircaseLayout): MergedBand | null {
  // `joint` is the pair's merged problem, and `last` is the step's last frame.
  const { pair, last } = figure;
  if (!pair || !last.joint) return null;
  // `pitch` is the distance from one row to the next, and `bandHeight` is one row's own height.
  const { rowsTop, rowsBottom, pitch, bandHeight } = layout;
  const rowsHeight = rowsBottom - rowsTop;
  // A `fontSize` of 0 means that the rows are too small for numbers.
  const magnifiedHeight = layout.fontSize
    ? 0
    : Math.min(MAGNIFIED.height, rowsHeight * MAGNIFIED.partOfRows);
  const height = Math.max(pitch + bandHeight, magnifiedHeight);
  const mergedPitch = height + pitch - bandHeight;
  const squeeze = last.rows.length > 2 ? (rowsHeight - mergedPitch) / (rowsHeight - 2 * pitch) : 1;
  const top = rowsTop + (pair[0] - 1) * pitch * squeeze + layout.captionHeight;
  const displaced = (limit: number, y: number) => {
    const pairRowsAbove = pair.filter((member) => member < limit).length;
    return (
      rowsTop +
      (y - rowsTop - pairRowsAbove * pitch) * squeeze +
      (pairRowsAbove > 0 ? mergedPitch : 0)
    );
  };

  const { items } = last.joint;
  const firstItem = items[0] ?? 1;
  const columnCount = (items.at(-1) ?? firstItem) - firstItem + 1;
  // Columns that already hold numbers stay under their items.
  const magnifiedColumn = layout.fontSize
    ? 0
    : Math.min(MAGNIFIED.column, (layout.right - layout.left) / columnCount);
  const columnWidth = Math.max(layout.columnWidth, magnifiedColumn);
  const centredLeft = layout.x(firstItem) - (columnCount * (columnWidth - layout.columnWidth)) / 2;
  const left = clamp(centredLeft, layout.left, layout.right - columnCount * columnWidth);
  const hasNumbers = columnWidth >= FOR_NUMBERS.column && height >= FOR_NUMBERS.height;
  const fontSize = hasNumbers
    ? clamp(Math.min(columnWidth, height) / CELL_IN_FONTS, FONT.min, FONT.max)
    : 0;
  const stripHeight = fontSize ? fontSize + STRIP.numberPadding : STRIP.bare;

  const values = valuesReached(figure, pair);
  const min = Math.min(0, ...values);
  const max = Math.max(0, ...values);
  const scale =
    (height - stripHeight - Math.max(HEADROOM.min, height / HEADROOM.divisor)) / (max - min || 1);
  return {
    top,
    height,
    zero: top + height - stripHeight + min * scale,
    squeeze,
    displaced,
    x: (item) => left + (item - firstItem) * columnWidth,
    columnWidth,
    barWidth: barWidthIn(columnWidth),
    fontSize,
    stripHeight,
    scale,
  };
}

/**
 * Every value that the band must have height for during the step: the pair's summed shares, the
 * lower row's shares, and the sum of the two prices.
 */
function valuesReached(figure: Figure, pair: readonly [number, number]): number[] {
  const numerators = figure.frames.slice(1).flatMap((frame) => {
    const upper = rowOf(frame, pair[0]);
    const lower = rowOf(frame, pair[1]);
    return [...frame.joint!.merged, ...lower.shares, upper.price + lower.price];
  });
  return numerators.map((exact) => figure.amount(exact).value);
}
