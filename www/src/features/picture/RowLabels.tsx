// The labels of a limit's row in the staircase drawing: its name, capacity, sum and price. They
// stand in the margins, or on a narrow screen in a caption above the row. Lengths are in sixteenths
// of a rem.
import { formatNumber } from "../../i18n";
import { clamp } from "../../model/interpolation";
import { capacityLabel, capacitySign, limitLabel } from "../../model/names";
import type { Figure, Row } from "./figure";
import { Arrow } from "./marks";
import { MARGIN, type StaircaseLayout } from "./staircase-layout";
import { t } from "./strings";
import { CENTRED_BASELINE, cutToWidth, shrinkToFit, textWidth } from "./text";

/** The font size of each kind of label, and the least size that a low row reduces its labels to. */
const FONT = { name: 13, note: 11.5, caption: 11, number: 10.5, min: 7 };
/** The space between the rows and their names. */
const NAME_GAP = 14;
/** The least height of a row that has the name and the capacity on lines of their own. */
const MIN_HEIGHT_FOR_TWO_LINES = 34;
/**
 * A number in the right margin: its greatest width, and the most characters of a price and a sum.
 */
const MARGIN_NUMBER = { width: 46, price: 6, sum: 7 };
/** The width that a bare number leaves free in its margin. */
const NUMBER_PADDING = 10;
/** A caption: its baseline's height above the row, and the width kept free beside the name. */
const CAPTION = { rise: 5, reserve: 24 };
/** A caption's arrow: its offset from the right end of the baseline, and its size. */
const CAPTION_ARROW = { dx: -5, dy: -4, size: 4.5 };
/** The arrow in the margin: its distance from the price, and its greatest size. */
const MARGIN_ARROW = { gap: 9, size: 5 };
/** How far above the row's middle a name stands when its capacity is under it. */
const NAME_RISE = 3;
/** The space between the outer edge of the left margin and the text in it. */
const LEFT_INSET = 1;
/** The least by which the font size is less than the distance from one row to the next. */
const LINE_GAP = 1;
/** The progress of a merge, from 0 to 1, past which a row's own sum is drawn faint. */
const HALF_MERGED = 0.5;

interface Props {
  figure: Figure;
  layout: StaircaseLayout;
  row: Row;
  /** How far the row has merged with another, from 0 to 1. */
  mergeProgress: number;
  /** The y coordinate of the row's middle. */
  middle: number;
}

/**
 * A limit's capacity as text. If all its items have one weight other than 1, that is added, since
 * in a run the bars show shares and not weights.
 */
function capacityNote(figure: Figure, limit: number, format = capacityLabel): string {
  const definition = figure.problem.limits[limit - 1]!;
  const weight = figure.isSearched ? undefined : figure.commonWeight(limit);
  return weight
    ? `${capacitySign(definition)}, ${t.each(formatNumber(weight))}`
    : format(definition);
}

/** The width that the longest name or capacity needs. */
export function widestName(figure: Figure): number {
  const widths = figure.last.rows.flatMap((limit) => [
    textWidth(limitLabel(figure.problem, limit), FONT.name, true),
    textWidth(capacityNote(figure, limit), FONT.note),
  ]);
  return Math.max(0, ...widths);
}

/** How much of a limit a search's selection uses, such as "3/4". It is empty in a run. */
function usage(figure: Figure, { limit, count }: Row): string {
  if (!figure.isSearched || !figure.showsChoices) return "";
  const { max } = figure.problem.limits[limit - 1]!;
  return formatNumber(count) + (max === undefined ? "" : `/${formatNumber(max)}`);
}

export function RowLabels(props: Props) {
  if (!props.layout.isNarrow) return <InMargins {...props} />;
  return props.layout.captionHeight ? <Caption {...props} /> : <BareNumber {...props} />;
}

/** The label for a narrow screen with many rows: only the limit's number and capacity. */
function BareNumber({ figure, layout, row: { limit }, middle }: Props) {
  const capacityText = capacitySign(figure.problem.limits[limit - 1]!);
  const fontSize = Math.min(FONT.number, layout.pitch);
  const { text, size } = shrinkToFit(
    `${limit} ${capacityText}`,
    layout.margin - NUMBER_PADDING,
    fontSize,
  );
  return (
    <text
      class={figure.conflict.has(limit) ? "bad" : "faint"}
      x={layout.left - layout.margin + LEFT_INSET}
      y={middle + size * CENTRED_BASELINE}
      font-size={size}
    >
      <tspan class="strong" style={{ fill: "var(--ink)" }}>
        {limit}
      </tspan>
      {text.slice(String(limit).length)}
    </text>
  );
}

/** The labels for a narrow screen with few rows: one line of text above the row. */
function Caption({ figure, layout, row, mergeProgress, middle }: Props) {
  const { limit, price, sum } = row;
  const { left, right, bandHeight } = layout;
  const baseline = middle - bandHeight / 2 - CAPTION.rise;
  const isInConflict = figure.conflict.has(limit);
  const direction = figure.direction.get(limit);
  const capacityText = capacityNote(figure, limit, capacitySign);
  const used = usage(figure, row);
  const facts = [
    isInConflict && t.inConflict,
    used && `${t.used} ${used}`,
    price && `${t.price} ${figure.text(price)}`,
    sum && `${t.sum} ${figure.text(sum)}`,
  ];
  const factsText = facts.filter(Boolean).join(" · ");
  const maxNameWidth =
    right - left - CAPTION.reserve - textWidth(`${capacityText} ${factsText}`, FONT.caption);
  return (
    <g font-size={FONT.caption} opacity={1 - mergeProgress}>
      <text x={left} y={baseline}>
        <tspan class="strong">
          {cutToWidth(limitLabel(figure.problem, limit), maxNameWidth, FONT.caption, true) || limit}
        </tspan>{" "}
        <tspan class="faint">{capacityText}</tspan>
      </text>
      <text
        class={isInConflict ? "end strong bad" : "end faint"}
        x={direction ? right - NAME_GAP : right}
        y={baseline}
      >
        {factsText}
      </text>
      <Arrow
        direction={direction}
        x={right + CAPTION_ARROW.dx}
        y={baseline + CAPTION_ARROW.dy}
        size={CAPTION_ARROW.size}
      />
    </g>
  );
}

/**
 * The labels for a wide screen: the name and capacity on the left, and the numbers on the right.
 */
function InMargins({ figure, layout, row, mergeProgress, middle }: Props) {
  const { limit, price, sum } = row;
  const { bandHeight, left, right } = layout;
  const definition = figure.problem.limits[limit - 1]!;
  const name = limitLabel(figure.problem, limit);
  const isInConflict = figure.conflict.has(limit);
  const fontSize = clamp(layout.pitch - LINE_GAP, FONT.min, FONT.name);
  const baseline = middle + fontSize * CENTRED_BASELINE;
  const nameEnd = left - NAME_GAP;
  const maxNameWidth = layout.margin - NAME_GAP - LEFT_INSET;

  const nameOverCapacity = () => {
    const label = shrinkToFit(name, maxNameWidth, FONT.name, true);
    const note = shrinkToFit(capacityNote(figure, limit), maxNameWidth, FONT.note);
    const className = isInConflict ? "strong bad" : "strong";
    return (
      <>
        <text class={className} x={nameEnd} y={middle - NAME_RISE} font-size={label.size}>
          {label.text}
        </text>
        <text class="faint" x={nameEnd} y={middle + FONT.name} font-size={note.size}>
          {note.text}
        </text>
      </>
    );
  };
  const nameBesideCapacity = () => {
    const capacityText = capacityNote(figure, limit, capacitySign);
    const size = Math.min(fontSize, FONT.caption);
    const label = shrinkToFit(name, maxNameWidth - textWidth(` ${capacityText}`, size), size);
    return (
      <text x={nameEnd} y={baseline} font-size={label.size}>
        {label.text === name || definition.name ? label.text : limit}{" "}
        <tspan class="faint">{capacityText}</tspan>
      </text>
    );
  };
  const marginNumber = (text: string, offset: number, className?: string) =>
    text && (
      <text
        class={className}
        x={right + offset}
        y={baseline}
        font-size={Math.min(fontSize, MARGIN_NUMBER.width / textWidth(text, 1, true))}
      >
        {text}
      </text>
    );

  return (
    <g class="end" font-size={fontSize}>
      <title>{`${name}: ${capacityLabel(definition)}`}</title>
      {bandHeight >= MIN_HEIGHT_FOR_TWO_LINES ? nameOverCapacity() : nameBesideCapacity()}
      {isInConflict && (
        <text class="start strong bad" x={right + NAME_GAP} y={baseline}>
          ✕ {t.inConflict}
        </text>
      )}
      {marginNumber(usage(figure, row), MARGIN.count)}
      <g>
        {price && marginNumber(figure.text(price, MARGIN_NUMBER.price), MARGIN.price)}
        {sum &&
          marginNumber(
            figure.text(sum, MARGIN_NUMBER.sum),
            MARGIN.sum,
            mergeProgress > HALF_MERGED ? "faint" : "strong",
          )}
      </g>
      <Arrow
        direction={figure.direction.get(limit)}
        x={right + MARGIN.price + MARGIN_ARROW.gap}
        y={middle}
        size={Math.min(MARGIN_ARROW.size, bandHeight / 2)}
      />
    </g>
  );
}
