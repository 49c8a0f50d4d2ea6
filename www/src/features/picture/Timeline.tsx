// The timeline drawing, for a problem in which each item covers a range of limits, or in a search
// perhaps several ranges with breaks between them. The limits run across like days, under the curve
// of their capacities, and each item lies along its range. In a run an item shows its shares. A
// problem that goes to the search has no shares, and its items are bars. `figure.last` is the last
// frame of the step on show. A frame's `acting` are the limits that choose together in it, and its
// `joint` is those limits seen as one knapsack.
import { formatNumber } from "../../i18n";
import { holdingsOf } from "../../model/frames";
import { clamp } from "../../model/interpolation";
import { capacityLabel, capacitySign, itemLabel, limitLabel } from "../../model/names";
import { colourOf } from "../../ui/colours";
import type { Size } from "../../ui/useSize";
import type { Cell, Figure, Row } from "./figure";
import {
  Arrow,
  cornerRadius,
  Drawing,
  limitClass,
  Highlight,
  StatusMark,
  type Overlay,
  type Target,
} from "./marks";
import { t } from "./strings";
import { CENTRED_BASELINE, cutToWidth, fitName, charactersThatFit, textWidth } from "./text";
import { boxesOf, COLUMN, layOutTimeline, LINES, type TimelineLayout } from "./timeline-layout";

// Lengths are in sixteenths of a rem.

/** Font sizes: of a limit's labels, of an item's caption, and the range of those on a bar. */
const FONT = { limit: 11.5, caption: 11, min: 9, max: 13 };
/**
 * The least and the greatest width allowed for a limit's name when choosing how many to show. If
 * the columns are narrower, only every second, third or later one is named.
 */
const NAME_WIDTH = { min: 26, max: 46 };
/** The least width and height of a *target*: the area over a number that is dragged to edit it. */
const MIN_TARGET_SIZE = 10;
/** The least height of an item that shows text, and of one that shows a status mark. */
const MIN_HEIGHT = { forWords: 12, forMark: 8 };
/** The opacity of a share that is left, and what being taken adds. */
const SHARE_OPACITY = { left: 0.1, taken: 0.45 };
/**
 * The rounded label that holds the sum of a pair's shares: its height, its greatest width, and its
 * width in columns when it stands between two neighbouring limits.
 */
const PILL = { height: 16, widest: 64, columns: 1.4 };
/** The space between the headings in the left margin and the first column. */
const HEADING_GAP = 12;
/** How far a small label's baseline lies below the level that the label is centred on. */
const BASELINE_DROP = 4;
/** The room for descenders under the limits' names. */
const DESCENT = 4;
/** The greatest corner radius of the band behind a limit. */
const BAND_RADIUS = 6;
/**
 * How far the baseline of a limit's amount used lies above the curve's floor, or above a low curve.
 */
const COUNT_RISE = { floor: 6, curve: 4 };
/** The space kept free by a limit's name: when choosing which to show, and when cutting one. */
const NAME_PADDING = { spacing: 4, cutting: 2 };
/** The arrow of a moving price: its height above the count's baseline, and its greatest size. */
const ARROW = { rise: 20, size: 6 };
/** A share's bar: its least height, and the width that its number leaves free. */
const SHARE = { minHeight: 1.5, padding: 3 };
/** The decimals shown of an item's value. */
const VALUE_DECIMALS = 2;
/**
 * The padding in an item's bar. `vertical` is the total above and below one line of text, and
 * `forTwoLines` that for two. At each end it is `min` plus the width over `widthPerUnit`, up to
 * `max`.
 */
const BAR_PADDING = { vertical: 3, forTwoLines: 16, min: 1, max: 10, widthPerUnit: 12 };
/** The widths of the notch and of the point at the two ends of a wrapped item. */
const WRAP_END = { notch: 8, point: 6 };
/** The distance between a bar's two lines of text, and the gap after its name, in font sizes. */
const BAR_TEXT = { lineHeight: 1.3, wordGap: 0.6 };
/** An item's caption: its indent inside the outline, and its baseline's height above it. */
const CAPTION = { indent: 4, rise: 3.5 };
/** The width that a caption leaves free, without a status mark and with one. */
const CAPTION_RESERVE = { plain: 4, marked: 16 };
/** How far a caption may run into that free width before it is left out. */
const CAPTION_OVERFLOW = 4;
/** A status mark's offset from its item's top right corner, and its radius. */
const MARK = {
  inCaption: { dx: -6, dy: -7, radius: 5.5 },
  onCorner: { dx: -1, dy: 2, radius: 4.9 },
};
/** The space between a column's background and the top and the bottom of the drawing. */
const COLUMN_INSET = 1;
/**
 * Half the thickness of the line under the curve, by which it is lowered to clear the bars on it.
 */
const HALF_RULE = 0.5;
/** The characters allowed for gaps when testing whether a name and its numbers fit on one line. */
const GAP_CHARACTERS = { tight: 1, roomy: 2 };

interface TimelineProps {
  figure: Figure;
  available: Size;
  isEnlarged: boolean;
  overlay: Overlay;
}

interface Props {
  figure: Figure;
  layout: TimelineLayout;
}

export function Timeline({ figure, available, isEnlarged, overlay: EditOverlay }: TimelineProps) {
  const { items, limits } = figure.problem;
  const layout = layOutTimeline(figure, available, isEnlarged);
  const parts = { figure, layout };
  const { min: minShare, max: maxShare } = figure.shareRange();
  const Item = figure.isSearched ? ItemBar : ItemOutline;
  const curve = (side: "min" | "max") => {
    const steps = limits.map((limit, index) => {
      const copies = limit[side];
      if (copies === undefined) return "";
      const command = limits[index - 1]?.[side] === undefined ? "M" : "L";
      return `${command}${layout.x(index + 1)} ${layout.level(copies)}h${layout.columnWidth}`;
    });
    return steps.join("");
  };
  const [firstLimit] = limits;
  return (
    <Drawing
      width={layout.width}
      height={layout.height}
      label={t.timeline(items.length, limits.length)}
    >
      <g aria-hidden="true">
        {layout.hasHeadings && (
          <g class="note end" transform={`translate(${layout.left - HEADING_GAP})`}>
            <text y={layout.level(firstLimit?.max ?? firstLimit?.min ?? 0) + BASELINE_DROP}>
              {firstLimit?.max === undefined ? t.need : t.capacity}
            </text>
            {figure.showsChoices &&
              !figure.isSearched &&
              layout.columnWidth >= COLUMN.forNumbers && (
                <text y={layout.floor + LINES.figures}>{figure.showsPrices ? t.price : t.sum}</text>
              )}
          </g>
        )}
        {figure.last.rows.map((limit) => (
          <LimitColumn
            key={limit}
            {...parts}
            limit={limit}
            largestShare={Math.max(maxShare, -minShare)}
          />
        ))}
        <path class="curve" d={curve("max")} />
        <path class="curve least" d={curve("min")} />
        {[...layout.spans.keys()].map((item) => (
          <Item key={item} {...parts} item={item} />
        ))}
        {figure.pair && layout.fontSize > 0 && <MergedShares {...parts} pair={figure.pair} />}
      </g>
      {EditOverlay && <EditOverlay targets={targetsOf(figure, layout)} />}
    </Drawing>
  );
}

/** The areas over the items and the limits' capacities that are large enough to edit by. */
function targetsOf({ problem }: Figure, layout: TimelineLayout): Target[] {
  const { captionHeight } = layout;
  const values = [...layout.spans.keys()].map((number): Target => {
    const { x, y, width, height } = boxesOf(layout, number);
    return {
      list: "items",
      number,
      x,
      y: y - captionHeight,
      width,
      height: height + captionHeight,
    };
  });
  const capacities = problem.limits.map((_, index): Target => ({
    list: "limits",
    number: index + 1,
    x: layout.x(index + 1),
    y: COLUMN_INSET,
    width: layout.columnWidth,
    height: layout.floor + LINES.names + DESCENT,
  }));
  return [...values, ...capacities].filter(
    ({ width, height }) => Math.min(width, height) >= MIN_TARGET_SIZE,
  );
}

/** The items that both limits of a pair hold. */
const sharedItems = ({ last }: Figure): number[] =>
  last.joint?.items.filter((item) => holdingsOf(last, item, last.acting).length > 1) ?? [];

/** A limit's column. `largestShare` is the size of the share that fills an item's thickness. */
function LimitColumn({
  limit,
  largestShare,
  ...parts
}: Props & { limit: number; largestShare: number }) {
  const { figure, layout } = parts;
  const { columnWidth, floor, inset } = layout;
  const row = figure.row(limit);
  const definition = figure.problem.limits[limit - 1]!;
  const x = layout.x(limit);
  const columnBox = {
    x,
    y: COLUMN_INSET,
    width: columnWidth,
    height: layout.height - 2 * COLUMN_INSET,
  };
  const isInConflict = figure.conflict.has(limit);
  // Two colours are used. The second marks a pair's second limit, or one whose price falls.
  const hasSecondColour = figure.pair?.[1] === limit || figure.direction.get(limit) === -1;
  const shared = figure.pair?.includes(limit) ? sharedItems(figure) : [];
  return (
    <g
      class={limitClass(figure, limit)}
      style={colourOf(hasSecondColour ? 2 : 1)}
      data-limit={limit}
    >
      <title>{`${limitLabel(figure.problem, limit)}: ${capacityLabel(definition)}`}</title>
      <Highlight {...columnBox} />
      {(isInConflict || figure.active.has(limit)) && (
        <rect
          class={isInConflict ? "band conflict" : "band"}
          {...columnBox}
          rx={cornerRadius(BAND_RADIUS, columnWidth)}
        />
      )}
      <rect
        class="use"
        x={x + inset}
        y={layout.level(row.count)}
        width={columnWidth - 2 * inset}
        height={floor - layout.level(row.count)}
      />
      <line
        class="rule"
        x1={x}
        x2={x + columnWidth}
        y1={floor + HALF_RULE}
        y2={floor + HALF_RULE}
      />
      <ColumnLabels {...parts} row={row} />
      {!figure.isSearched &&
        row.cells.map((cell) => (
          <Share
            key={cell.item}
            {...parts}
            {...{ cell, x, largestShare }}
            mergeProgress={shared.includes(cell.item) ? figure.mergeProgress : 0}
          />
        ))}
    </g>
  );
}

/**
 * A limit's labels: its amount used over the floor, and under that its name and its sum or price.
 */
function ColumnLabels({ figure, layout, row }: Props & { row: Row }) {
  const { columnWidth, floor } = layout;
  const { limit } = row;
  const { limits } = figure.problem;
  const definition = limits[limit - 1]!;
  const x = layout.x(limit) + columnWidth / 2;
  const isInConflict = figure.conflict.has(limit);
  const hasNumbers = columnWidth >= COLUMN.forNumbers;
  const maxLength = charactersThatFit(columnWidth, FONT.limit);

  const minimumText =
    figure.isSearched && columnWidth >= COLUMN.forNeed ? ` ${capacitySign(definition)}` : "";
  const countText =
    formatNumber(row.count) +
    (definition.max === undefined ? minimumText : `/${formatNumber(definition.max)}`);
  // The count stands on the floor, unless a low curve would strike it through.
  const usualBaseline = floor - COUNT_RISE.floor;
  const curves = [definition.min, definition.max].flatMap((copies) =>
    copies ? [layout.level(copies)] : [],
  );
  const lowCurves = curves.filter((level) => level > usualBaseline - FONT.limit);
  const countBaseline = Math.min(
    usualBaseline,
    ...lowCurves.map((level) => level - COUNT_RISE.curve),
  );

  const firstNameWidth = textWidth(limits[0]?.name ?? "", FONT.limit, true) + NAME_PADDING.spacing;
  const namedEvery = Math.ceil(clamp(firstNameWidth, NAME_WIDTH.min, NAME_WIDTH.max) / columnWidth);
  const maxNameWidth =
    Math.min(columnWidth * namedEvery, 2 * x, 2 * (layout.width - x)) - NAME_PADDING.cutting;
  const amount = row.price ?? row.sum;
  return (
    <g class="middle" font-size={FONT.limit} transform={`translate(${x})`}>
      {figure.showsChoices && hasNumbers && countText.length <= maxLength && (
        <text y={countBaseline}>{countText}</text>
      )}
      {(limit - 1) % namedEvery === 0 && (
        <text class={isInConflict ? "strong bad" : "strong"} y={floor + LINES.names}>
          {cutToWidth(definition.name ?? "", maxNameWidth, FONT.limit, true) || limit}
        </text>
      )}
      {isInConflict && (
        <text class="strong bad" y={floor + LINES.figures}>
          ✕
        </text>
      )}
      {amount && hasNumbers && (
        <text class={figure.active.has(limit) ? "strong" : "faint"} y={floor + LINES.figures}>
          {figure.text(amount, maxLength)}
        </text>
      )}
      <Arrow
        direction={figure.direction.get(limit)}
        x={0}
        y={usualBaseline - ARROW.rise}
        size={Math.min(ARROW.size, columnWidth / 2)}
      />
    </g>
  );
}

interface ShareProps extends Props {
  cell: Cell;
  /** The left edge of its column. */
  x: number;
  /** The size of the share that fills an item's whole thickness. */
  largestShare: number;
  /** How far its number has given way to the pair's merged one, from 0 to 1. */
  mergeProgress: number;
}

/** One limit's share of one item, as a bar inside the item's outline, with its number. */
function Share({ figure, layout, cell, x, largestShare, mergeProgress }: ShareProps) {
  const { item, share, fill, taken } = cell;
  const { columnWidth, inset, fontSize, thickness, showsNamesOnly } = layout;
  const width = columnWidth - 2 * inset;
  const height = showsNamesOnly
    ? thickness
    : Math.max(SHARE.minHeight, (Math.abs(share.value) / largestShare) * thickness);
  const hasCopies = taken > 0 && figure.problem.items[item - 1]?.copies !== undefined;
  const copies = hasCopies && columnWidth >= COLUMN.forCopies ? ` ×${formatNumber(taken)}` : "";
  return (
    <g>
      <rect
        class="part"
        x={x + inset}
        y={layout.y(item) + thickness - height}
        width={width}
        height={height}
        fill-opacity={SHARE_OPACITY.left + SHARE_OPACITY.taken * fill}
      />
      {fontSize > 0 && !showsNamesOnly && (
        <text
          class={taken ? "middle strong" : "middle faint"}
          x={x + columnWidth / 2}
          y={layout.y(item) + thickness / 2 + fontSize * CENTRED_BASELINE}
          font-size={fontSize}
          opacity={1 - mergeProgress}
        >
          {figure.text(share, charactersThatFit(width - SHARE.padding, fontSize) - copies.length) +
            copies}
        </text>
      )}
    </g>
  );
}

/** An item under a search's selection: solid if it is chosen, and as thick as its size. */
function ItemBar({ figure, layout, item }: Props & { item: number }) {
  const { value, size = 1, copies: maxCopies = 1 } = figure.problem.items[item - 1]!;
  const { x, y, width, height, wrap, path, breaks } = boxesOf(layout, item);
  const copies = figure.chosen?.[item - 1] ?? 0;
  const name = itemLabel(figure.problem, item);
  const isLabelled =
    !layout.isCrowded || (copies > 0 && figure.problem.items[item - 1]!.name !== undefined);
  const valuesDiffer = figure.problem.items.some((other) => other.value !== value);
  const copiesText = copies > 0 && maxCopies !== 1 ? `×${formatNumber(copies)}` : "";
  const facts = [
    valuesDiffer && formatNumber(value, VALUE_DECIMALS),
    size !== 1 && t.sized(formatNumber(size)),
  ]
    .filter(Boolean)
    .join(" · ");
  const fontSize = clamp(height - BAR_PADDING.vertical, FONT.min, FONT.max);
  const padding = Math.min(BAR_PADDING.max, BAR_PADDING.min + width / BAR_PADDING.widthPerUnit);
  // The notch and the point of a wrapped item take some of its room.
  const start = x + padding + (wrap.left ? WRAP_END.notch : 0);
  const end = x + width - padding - (wrap.right ? WRAP_END.point : 0);
  // The characters left after the copies and a space. At -1 the copies still fit, without the
  // space.
  const maxLength =
    charactersThatFit(end - start, fontSize) - (copiesText ? copiesText.length + 1 : 0);
  const label = fitName(
    name,
    end - start - (copiesText ? textWidth(` ${copiesText}`, fontSize, true) : 0),
    fontSize,
  );
  const hasTwoLines =
    facts !== "" &&
    height >= 2 * fontSize + BAR_PADDING.forTwoLines &&
    facts.length <= maxLength &&
    name.length + facts.length + GAP_CHARACTERS.roomy > maxLength;
  const baseline = y + height / 2 + fontSize * CENTRED_BASELINE;
  return (
    <g class={copies ? "piece chosen" : "piece"} data-item={item}>
      <title>{`${name}: ${facts || formatNumber(value)} ${copiesText}`.trim()}</title>
      {breaks && <path class="break" d={breaks} />}
      <path class="body" d={path} />
      {height >= MIN_HEIGHT.forWords && (
        <g font-size={fontSize}>
          {isLabelled && (
            <text
              x={start}
              y={hasTwoLines ? baseline - (fontSize * BAR_TEXT.lineHeight) / 2 : baseline}
            >
              <tspan class="strong" font-size={label.size}>
                {label.text}
              </tspan>
              {hasTwoLines ? (
                <tspan x={start} dy={fontSize * BAR_TEXT.lineHeight}>
                  {facts}
                </tspan>
              ) : (
                name.length + facts.length + GAP_CHARACTERS.tight <= maxLength && (
                  <tspan dx={fontSize * BAR_TEXT.wordGap}>{facts}</tspan>
                )
              )}
            </text>
          )}
          {copiesText && maxLength >= -1 && (
            <text class="end strong" x={end} y={baseline}>
              {copiesText}
            </text>
          )}
        </g>
      )}
    </g>
  );
}

/** An item in a run: the outline round its shares, with its name, its value and its status mark. */
function ItemOutline({ figure, layout, item }: Props & { item: number }) {
  const { value, size = 1 } = figure.problem.items[item - 1]!;
  const { x, y, width, path } = boxesOf(layout, item);
  const status = figure.status(item);
  const copies = figure.chosen?.[item - 1] ?? 0;
  const name = itemLabel(figure.problem, item);
  const valueText =
    formatNumber(value, VALUE_DECIMALS) + (copies > 1 ? ` ×${formatNumber(copies)}` : "");
  const sizeText = size === 1 ? "" : ` · ${t.sized(formatNumber(size))}`;
  const captionLength = name.length + valueText.length + sizeText.length + GAP_CHARACTERS.roomy;
  const shownSize =
    captionLength < charactersThatFit(width - 2 * CAPTION.indent, FONT.caption) ? sizeText : "";
  const reserve = status === "left" ? CAPTION_RESERVE.plain : CAPTION_RESERVE.marked;
  const mark = layout.captionHeight ? MARK.inCaption : MARK.onCorner;
  const maxNameWidth = width - reserve - textWidth(` ${valueText}`, FONT.caption, true);
  const isCaptionInside = !layout.captionHeight && layout.showsNamesOnly && layout.fontSize > 0;
  // A bystander is an item in none of the limits that choose together in this step.
  const isBystander = figure.last.joint?.items.includes(item) === false;
  return (
    <g class={isBystander ? "bystander" : undefined} data-item={item}>
      <title>{`${name}: ${valueText}${sizeText}`}</title>
      <path class={`outline ${status}${figure.isTied(item) ? " tied" : ""}`} d={path} />
      {(layout.captionHeight > 0 || isCaptionInside) && maxNameWidth >= -CAPTION_OVERFLOW && (
        <text
          x={isCaptionInside ? x + CAPTION.indent : x}
          y={isCaptionInside ? y + layout.thickness / 2 + BASELINE_DROP : y - CAPTION.rise}
          font-size={FONT.caption}
        >
          <tspan class={isCaptionInside ? "" : "faint"}>
            {cutToWidth(name, maxNameWidth, FONT.caption)}
          </tspan>{" "}
          <tspan class="strong">{valueText}</tspan>
          {shownSize && <tspan class="faint">{shownSize}</tspan>}
        </text>
      )}
      {layout.thickness >= MIN_HEIGHT.forMark && (
        <StatusMark status={status} x={x + width + mark.dx} y={y + mark.dy} radius={mark.radius} />
      )}
    </g>
  );
}

/**
 * The sum of the pair's two shares of each item that both hold. It stands between the two limits if
 * they are neighbours, and otherwise in each, so that it covers no other limit's share.
 */
function MergedShares({ figure, layout, pair }: Props & { pair: readonly [number, number] }) {
  const { mergeProgress } = figure;
  if (mergeProgress === 0) return null;
  const { columnWidth, fontSize, thickness } = layout;
  const areNeighbours = pair[1] - pair[0] === 1;
  const centres = areNeighbours
    ? [layout.x(pair[1])]
    : pair.map((limit) => layout.x(limit) + columnWidth / 2);
  const width = Math.min(areNeighbours ? columnWidth * PILL.columns : columnWidth, PILL.widest);
  const { height } = PILL;
  const pill = (item: number, x: number) => (
    <g key={`${item} ${x}`} transform={`translate(${x} ${layout.y(item) + thickness / 2})`}>
      {areNeighbours && <line class="curve" x1={-columnWidth / 2} x2={columnWidth / 2} />}
      <rect class="pill" x={-width / 2} y={-height / 2} rx={height / 2} {...{ width, height }} />
      <text class="middle strong" y={fontSize * CENTRED_BASELINE} font-size={fontSize}>
        {figure.text(figure.merged(item), charactersThatFit(width, fontSize))}
      </text>
    </g>
  );
  return (
    <g opacity={mergeProgress}>
      {sharedItems(figure).flatMap((item) => centres.map((x) => pill(item, x)))}
    </g>
  );
}
