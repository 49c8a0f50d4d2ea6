// The staircase drawing: the problem's matrix, with a column for each item and a row for each
// limit. Each row is that limit's own knapsack, with its shares as bars. During a step, the two
// rows of a pair join in a *merged band*. Lengths are in sixteenths of a rem.
import type { ComponentChildren } from "preact";
import { formatBound } from "../../i18n/exact";
import { holdingsOf } from "../../model/frames";
import { mix } from "../../model/interpolation";
import { lazy } from "../../ui/lazy";
import type { Size } from "../../ui/useSize";
import type { Figure } from "./figure";
import { LimitRow } from "./LimitRow";
import { cornerRadius, Drawing, Highlight, type Overlay, type Target } from "./marks";
import { mergedBandOf, type MergedBand } from "./merged-band";
import { MergedPair } from "./MergedPair";
import { widestName } from "./RowLabels";
import { Stacks } from "./Stacks";
import { COLUMN, layOutStaircase, MARGIN, type StaircaseLayout } from "./staircase-layout";
import { t } from "./strings";

const Handles = lazy(async () => (await import("./Handles")).Handles);

/** The least width and height of a *target*: the area over a number that is dragged to edit it. */
const MIN_TARGET_SIZE = 12;
/** The width of a capacity's target in the caption over its row, on a narrow screen. */
const CAPTION_TARGET_WIDTH = 130;
/**
 * How far a value's target reaches below the item's name, how much narrower than the left margin a
 * capacity's target is, and the inset of a target from the edge of its column or of the drawing.
 */
const TARGET_EDGE = { belowName: 6, beforeRow: 9, inset: 1 };
/**
 * The band behind a disputed item: the most that it extends above the centre of the status mark and
 * below the item's last row, and its greatest corner radius.
 */
const DISPUTE = { above: 11, below: 3, radius: 8 };
/** The fraction of a column's width that is left free on each side of a disputed item's band. */
const DISPUTE_INSET = 0.06;
/** How far the baseline of the right margin's headings lies above the rows. */
const HEADING_RISE = 8;
/**
 * The bound under the rows: the width of the line over it, the distances from the rows down to that
 * line and to its baseline, its font size, and the gap after its label.
 */
const BOUND = { rule: 44, ruleDrop: 1, baseline: 19, font: 14, gap: 8 };

interface StaircaseProps {
  figure: Figure;
  available: Size;
  isEnlarged: boolean;
  /** Whether the ends of the ranges can be dragged. They change the page's problem. */
  hasHandles: boolean;
  overlay: Overlay;
}

interface Props {
  figure: Figure;
  layout: StaircaseLayout;
}

export function Staircase({
  figure,
  available,
  isEnlarged,
  hasHandles,
  overlay: EditOverlay,
}: StaircaseProps) {
  const { problem, isSearched } = figure;
  const layout = layOutStaircase({
    itemCount: problem.items.length,
    limitCount: problem.limits.length,
    nameWidth: widestName(figure),
    range: figure.shareRange(),
    available,
    isEnlarged,
    isSearched,
  });
  const mergedBand = mergedBandOf(figure, layout);
  const parts = { figure, layout };
  const pair: readonly number[] = figure.pair ?? [];
  return (
    <Drawing
      width={layout.width}
      height={layout.height}
      label={t.staircase(problem.items.length, problem.limits.length)}
    >
      <g aria-hidden="true">
        {problem.items.map((_, index) => (
          <g key={index} data-item={index + 1}>
            <Highlight
              x={layout.x(index + 1)}
              y={0}
              width={layout.columnWidth}
              height={layout.rowsBottom}
            />
          </g>
        ))}
        <Disputes {...parts} mergedBand={mergedBand} />
        <Stacks {...parts} />
        {figure.last.rows.map((limit) =>
          pair.includes(limit) ? (
            <LimitRow key={limit} {...parts} limit={limit} mergedBand={mergedBand} />
          ) : (
            <DisplacedRow key={limit} figure={figure} limit={limit} mergedBand={mergedBand}>
              <LimitRow {...parts} limit={limit} mergedBand={null} />
            </DisplacedRow>
          ),
        )}
        {mergedBand && <MergedPair {...parts} mergedBand={mergedBand} />}
        {!layout.isNarrow && figure.showsChoices && problem.limits.length > 0 && (
          <Totals {...parts} />
        )}
      </g>
      {hasHandles && <Handles problem={problem} layout={layout} />}
      {EditOverlay && <EditOverlay targets={targetsOf(figure, layout)} />}
    </Drawing>
  );
}

interface DisplacedRowProps {
  figure: Figure;
  limit: number;
  mergedBand: MergedBand | null;
  children: ComponentChildren;
}

/** Moves a row aside for a merged pair, without drawing the row again. */
function DisplacedRow({ figure, limit, mergedBand, children }: DisplacedRowProps) {
  const shift = mergedBand ? mix(0, mergedBand.displaced(limit, 0), figure.mergeProgress) : 0;
  const squeeze = mergedBand ? mix(1, mergedBand.squeeze, figure.mergeProgress) : 1;
  return <g transform={`translate(0 ${shift}) scale(1 ${squeeze})`}>{children}</g>;
}

/** The areas over the items' values and the limits' capacities that are large enough to edit by. */
function targetsOf({ problem }: Figure, layout: StaircaseLayout): Target[] {
  const { x, y, columnWidth, bandHeight, captionHeight, left, margin, stacks } = layout;
  const values = problem.items.map((_, index): Target => ({
    list: "items",
    number: index + 1,
    x: x(index + 1) + TARGET_EDGE.inset,
    y: TARGET_EDGE.inset,
    width: columnWidth - 2 * TARGET_EDGE.inset,
    height: stacks.labels + TARGET_EDGE.belowName,
  }));
  const capacities = problem.limits.map((_, index): Target => {
    const box = captionHeight
      ? {
          x: left,
          y: y(index + 1) - captionHeight,
          width: CAPTION_TARGET_WIDTH,
          height: captionHeight,
        }
      : {
          x: left - margin + TARGET_EDGE.inset,
          y: y(index + 1),
          width: margin - TARGET_EDGE.beforeRow,
          height: bandHeight,
        };
    return { list: "limits", number: index + 1, ...box };
  });
  return [...values, ...capacities].filter(
    ({ width, height }) => Math.min(width, height) >= MIN_TARGET_SIZE,
  );
}

/**
 * Draws a band down each disputed item, which some of its limits take and others leave. At the end
 * of a run it marks the items that differ between optima.
 */
function Disputes({ figure, layout, mergedBand }: Props & { mergedBand: MergedBand | null }) {
  const { columnWidth, stacks, bandHeight } = layout;
  const mergeProgress = mergedBand ? figure.mergeProgress : 0;
  const top = stacks.marks - Math.min(DISPUTE.above, columnWidth / 2);
  const inset = columnWidth * DISPUTE_INSET;
  const bottomOf = (limit: number) => {
    const usualBottom = layout.y(limit) + bandHeight;
    if (!mergedBand) return usualBottom;
    const isInPair = figure.active.has(limit);
    return mix(
      usualBottom,
      isInPair ? mergedBand.top + mergedBand.height : mergedBand.displaced(limit, usualBottom),
      mergeProgress,
    );
  };
  // A magnified pair's columns are no longer under their items.
  const opacity = mergedBand && mergedBand.columnWidth > columnWidth ? 1 - mergeProgress : 1;
  return figure.problem.items.map((_, index) => {
    const item = index + 1;
    const isTied = figure.isTied(item);
    if (!isTied && figure.status(item) !== "disputed") return null;
    const bottoms = holdingsOf(figure.last, item).map(({ limit }) => bottomOf(limit));
    return (
      <rect
        key={item}
        class={`dispute${isTied ? " tie" : ""}${columnWidth < COLUMN.forLabels ? " thin" : ""}`}
        x={layout.x(item) + inset}
        y={top}
        width={columnWidth - 2 * inset}
        height={Math.max(layout.rowsTop, ...bottoms) + Math.min(DISPUTE.below, inset) - top}
        rx={cornerRadius(DISPUTE.radius, columnWidth)}
        opacity={opacity}
      />
    );
  });
}

/**
 * The headings of the right margin and, in a run, the bound under it. The bound is the total of the
 * rows' sums, plus the best of any items that are in no limit.
 */
function Totals({ figure, layout: { right, rowsTop, rowsBottom } }: Props) {
  const heading = (text: string, offset: number) => (
    <text class="note end" x={right + offset} y={rowsTop - HEADING_RISE}>
      {text}
    </text>
  );
  if (figure.isSearched) return heading(t.used, MARGIN.count);
  const { state } = figure.frame;
  const edge = right + MARGIN.sum;
  return (
    <g class="end">
      {figure.showsPrices && heading(t.price, MARGIN.price)}
      {heading(t.sum, MARGIN.sum)}
      <line
        class="rule strong"
        x1={edge - BOUND.rule}
        x2={edge}
        y1={rowsBottom + BOUND.ruleDrop}
        y2={rowsBottom + BOUND.ruleDrop}
      />
      <text x={edge} y={rowsBottom + BOUND.baseline} font-size={BOUND.font}>
        <tspan class="note">{t.bound}</tspan>
        <tspan class="strong accent" dx={BOUND.gap}>
          {formatBound(state, state.unit)}
        </tspan>
      </text>
    </g>
  );
}
