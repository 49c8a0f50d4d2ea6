// One limit's row in the staircase drawing: its background (the *band*), its shares as bars with
// their numbers, and its price as a line across them. During a step, the two rows of a pair move
// together into one *merged band*. A problem that goes to the search has no shares, and its bars
// show weights. Lengths are in sixteenths of a rem.
import { formatNumber } from "../../i18n";
import { runsOf, wraps } from "../../model/incidence";
import { clamp, mix } from "../../model/interpolation";
import { colourOf } from "../../ui/colours";
import type { Cell, Figure } from "./figure";
import { Bar, boxPath, cornerRadius, limitClass } from "./marks";
import type { MergedBand } from "./merged-band";
import { RowLabels } from "./RowLabels";
import { COLUMN, type StaircaseLayout } from "./staircase-layout";
import { charactersThatFit, textWidth } from "./text";

/** How far the band of a range that wraps round extends past the first and the last item. */
const WRAP_TIP = 7;
/**
 * The narrowest column that shows the copies taken, and the narrowest bar that shows its change.
 */
const MIN_WIDTH = { forCopies: 56, forChange: 26 };
/**
 * The label that says how much a share has changed: how much smaller its font is than the share's,
 * and how far its baseline is above the foot of the bar.
 */
const CHANGE = { smaller: 4, raised: 5 };
/** The least change of a share that is labelled. A smaller one would be written as 0. */
const MIN_CHANGE = 0.005;
/**
 * To show a change, a bar must be higher than the font size by `padding`. The label may be wider
 * than the bar by `overhang`.
 */
const CHANGE_FIT = { padding: 4, overhang: 5 };
/**
 * How far a share's baseline is raised: at most `overlaid` above the zero line if the number lies
 * on its bar, and otherwise `under` above the band's lower edge.
 */
const SHARE_RISE = { overlaid: 4, under: 6 };
/**
 * The gap that the price line leaves for a number. It is left if the line passes through the number
 * or within `descent` under its baseline, and is wider than the number by `padding`.
 */
const PRICE_GAP = { descent: 3, padding: 4 };
/** Where the labels of a pair's two rows stand, as fractions of the merged band's height. */
const MERGED_MIDDLE = { upper: 0.25, lower: 0.75 };
/** The greatest corner radius of a row's band. */
const BAND_RADIUS = 9;
/** The width that a share's number leaves free in its column. */
const SHARE_PADDING = 2;
/** The progress of a merge, from 0 to 1, past which the bars take their merged style. */
const HALF_MERGED = 0.5;
/** How many times faster than the rows merge their own numbers fade out. */
const NUMBER_FADE_RATE = 2;

interface Props {
  figure: Figure;
  layout: StaircaseLayout;
  limit: number;
  /** The merged band that the row moves to. Null unless the row is one of the step's pair. */
  mergedBand: MergedBand | null;
}

/**
 * The row's geometry, `mergeProgress` of the way (0 to 1) from its own place to the merged band.
 * `zero` is the y coordinate that the bars stand on. `StaircaseLayout` describes the rest.
 */
function geometryOf({ layout, limit, mergedBand }: Props, mergeProgress: number) {
  const interpolate = (own: number, merged = own) => mix(own, merged, mergeProgress);
  const ownZero = layout.y(limit) + layout.bandHeight - layout.stripHeight - layout.negativeDepth;
  return {
    top: interpolate(layout.y(limit), mergedBand?.top),
    height: interpolate(layout.bandHeight, mergedBand?.height),
    zero: interpolate(ownZero, mergedBand?.zero),
    columnWidth: interpolate(layout.columnWidth, mergedBand?.columnWidth),
    barWidth: interpolate(layout.barWidth, mergedBand?.barWidth),
    scale: interpolate(layout.scale, mergedBand?.scale),
    stripHeight: interpolate(layout.stripHeight, mergedBand?.stripHeight),
    extraBarHeight: interpolate(layout.extraBarHeight, 0),
    x: (item: number) => interpolate(layout.x(item), mergedBand?.x(item)),
  };
}

type Geometry = ReturnType<typeof geometryOf>;

/**
 * The texts of a cell: its share, and how much the step has changed it. Only the one item that the
 * step's explanation follows shows a change. A text that is not shown is empty.
 */
function numbersOf({ figure, layout }: Props, geometry: Geometry, cell: Cell) {
  const { fontSize, columnWidth, isOverlaid } = layout;
  const { item, share, taken, change } = cell;
  if (!fontSize) return { share: "", change: "" };
  const hasCopies = taken > 0 && figure.problem.items[item - 1]?.copies !== undefined;
  const copies = hasCopies && columnWidth >= MIN_WIDTH.forCopies ? ` ×${formatNumber(taken)}` : "";
  const fitsChange =
    !isOverlaid &&
    share.value * geometry.scale >= fontSize + CHANGE_FIT.padding &&
    geometry.barWidth >= MIN_WIDTH.forChange;
  const showsChange = fitsChange && item === figure.last.item && Math.abs(change) >= MIN_CHANGE;
  // One character is kept for the sign.
  const maxChangeLength =
    charactersThatFit(geometry.barWidth + CHANGE_FIT.overhang, fontSize - CHANGE.smaller) - 1;
  const changeText =
    showsChange && figure.text({ value: Math.abs(change), exact: null }, maxChangeLength);
  return {
    share:
      figure.text(share, charactersThatFit(columnWidth - SHARE_PADDING, fontSize) - copies.length) +
      copies,
    change: changeText ? (change > 0 ? "+" : "−") + changeText : "",
  };
}

export function LimitRow(props: Props) {
  const { figure, layout, limit, mergedBand } = props;
  const { fontSize } = layout;
  const row = figure.row(limit);
  const mergeProgress = mergedBand ? figure.mergeProgress : 0;
  const geometry = geometryOf(props, mergeProgress);
  const { top, height, zero, columnWidth, barWidth, scale, x } = geometry;

  // In a merged pair the upper row's shares stand on the lower row's.
  const isUpper = figure.pair?.[0] === limit;
  const lowerCells = isUpper && mergeProgress > 0 ? figure.row(figure.pair![1]).cells : [];
  const lowerShares = new Map(lowerCells.map(({ item, share }) => [item, share.value]));

  const numbers = row.cells.map((cell) => numbersOf(props, geometry, cell));
  const shareBaseline = layout.isOverlaid
    ? zero - Math.min(SHARE_RISE.overlaid, (zero - top - fontSize) / 2)
    : top + height - SHARE_RISE.under;
  const changeBaseline = zero - CHANGE.raised;
  const priceLevel = zero - (row.price?.value ?? 0) * scale;

  /** The price line over one cell. It leaves a gap for a number that it would strike through. */
  const pricePath = ({ item }: Cell, index: number) => {
    const gapFor = (text: string, baseline: number, size: number) => {
      const isCrossed =
        text && priceLevel > baseline - size && priceLevel < baseline + PRICE_GAP.descent;
      return isCrossed ? textWidth(text, size, true) + PRICE_GAP.padding : 0;
    };
    const { share, change } = numbers[index]!;
    const gap = Math.max(
      gapFor(share, shareBaseline, fontSize),
      gapFor(change, changeBaseline, fontSize - CHANGE.smaller),
    );
    const start = `M${x(item)} ${priceLevel}`;
    const stub = Math.max(0, columnWidth - gap) / 2;
    if (gap > 0) return `${start}h${stub}m${columnWidth - 2 * stub} 0h${stub}`;
    const continuesLine = row.cells[index - 1]?.item === item - 1;
    return `${continuesLine ? "" : start}h${columnWidth}`;
  };

  const mergedMiddle = mergedBand
    ? mergedBand.top + mergedBand.height * MERGED_MIDDLE[isUpper ? "upper" : "lower"]
    : 0;
  return (
    <g
      class={limitClass(figure, limit)}
      style={{ ...colourOf(limit), "--merge": mergeProgress }}
      data-limit={limit}
    >
      <Band figure={figure} limit={limit} geometry={geometry} />
      {row.cells.map(({ item, share, fill }) => {
        const foot = zero - (lowerShares.get(item) ?? 0) * scale * mergeProgress;
        const head = foot - share.value * scale - geometry.extraBarHeight;
        return (
          <Bar
            key={item}
            item={item}
            x={x(item) + (columnWidth - barWidth) / 2}
            width={barWidth}
            from={foot}
            to={clamp(head, top, top + height - geometry.stripHeight)}
            fill={fill}
            look={
              mergeProgress > HALF_MERGED && barWidth >= COLUMN.forGaps ? "outlined" : layout.bars
            }
          />
        );
      })}
      {row.price && layout.extraBarHeight === 0 && (
        <path
          class={layout.isOverlaid ? "price light" : "price"}
          opacity={1 - mergeProgress}
          d={row.cells.map(pricePath).join("")}
        />
      )}
      {fontSize > 0 && (
        <g
          class="middle"
          font-size={fontSize}
          opacity={clamp(1 - NUMBER_FADE_RATE * mergeProgress, 0, 1)}
        >
          {row.cells.map(({ item, taken }, index) => (
            <g key={item} class={figure.status(item) === "disputed" ? undefined : "detail"}>
              <text
                class={taken ? "strong" : "faint"}
                x={x(item) + columnWidth / 2}
                y={shareBaseline}
              >
                {numbers[index]!.share}
              </text>
              {numbers[index]!.change && (
                <text
                  class={taken ? "change inverse" : "change"}
                  x={x(item) + columnWidth / 2}
                  y={changeBaseline}
                  font-size={fontSize - CHANGE.smaller}
                >
                  {numbers[index]!.change}
                </text>
              )}
            </g>
          ))}
        </g>
      )}
      <RowLabels
        figure={figure}
        layout={layout}
        row={row}
        mergeProgress={mergeProgress}
        middle={mix(layout.y(limit) + layout.bandHeight / 2, mergedMiddle, mergeProgress)}
      />
    </g>
  );
}

/** The background of a row: a box for each run of consecutive items. */
function Band({ figure, limit, geometry }: { figure: Figure; limit: number; geometry: Geometry }) {
  const { top, height, columnWidth } = geometry;
  const runs = runsOf(figure.last.state.limits[limit - 1]!.items);
  const isWrapped = runs.length > 1 && wraps(figure.problem.limits[limit - 1]!);
  const className = figure.conflict.has(limit) ? "band conflict" : "band";
  const radius = cornerRadius(BAND_RADIUS, height);
  return runs.map(([from, to], index) => {
    const x = geometry.x(from);
    const width = (to - from + 1) * columnWidth;
    if (!isWrapped)
      return <rect key={index} class={className} y={top} rx={radius} {...{ x, width, height }} />;
    const wrap = { left: index === 0, right: index > 0 };
    const path = boxPath(wrap.left ? x - WRAP_TIP : x, top, width + WRAP_TIP, height, radius, wrap);
    return <path key={index} class={className} d={path} />;
  });
}
