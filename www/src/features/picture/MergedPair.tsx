// The numbers on the *merged band*, the one row that a pair's two rows become during a step in the
// staircase drawing. They are each item's summed shares, the pair's total and, if prices are shown,
// a line at the sum of the prices that apply to each item. Lengths are in sixteenths of a rem.
// A frame's `acting` are the pair's limits, and its `joint` is the two seen as one knapsack.
import { hasSums, holdingsOf, rowOf } from "../../model/frames";
import { clamp } from "../../model/interpolation";
import { limitList } from "../../model/names";
import type { Figure } from "./figure";
import type { MergedBand } from "./merged-band";
import { MARGIN, type StaircaseLayout } from "./staircase-layout";
import { t } from "./strings";
import { CENTRED_BASELINE, cutToWidth, charactersThatFit, textWidth } from "./text";

/** The last fraction of the merging movement, during which the numbers fade in. */
const FADE_FRACTION = 0.2;
/** The font sizes of the pair's total, of its caption, and of the number over an item. */
const FONT = { total: 15, caption: 11, itemNumber: 9.5 };
/** The least height of a band that has room for the pair's total between its two rows' sums. */
const MIN_HEIGHT_FOR_TOTAL = 64;
/**
 * The number of a summed share: its baseline's height over the band's lower edge, and the width
 * that it leaves free in its column.
 */
const SHARE = { rise: 6, padding: 4 };
/** The pair's total: its most characters, and its distance from its label. */
const TOTAL = { characters: 8, gap: 8 };
/** How far a caption's baseline lies above the band. */
const CAPTION_RISE = 5;

interface Props {
  figure: Figure;
  layout: StaircaseLayout;
  mergedBand: MergedBand;
}

export function MergedPair(props: Props) {
  const { figure, layout, mergedBand } = props;
  const { frame, mergeProgress } = figure;
  if (mergeProgress === 0 || !frame.joint) return null;
  const { top, height, zero, x, columnWidth, scale, fontSize } = mergedBand;
  const holdings = (item: number) => holdingsOf(frame, item, frame.acting);
  const pricePath = (item: number) => {
    const priceSum = holdings(item).reduce((sum, { limit }) => sum + rowOf(frame, limit).price, 0n);
    const level = clamp(zero - figure.amount(priceSum).value * scale, top, top + height);
    return `M${x(item)} ${level}h${columnWidth}`;
  };
  return (
    <g opacity={clamp(1 - (1 - mergeProgress) / FADE_FRACTION, 0, 1)}>
      {figure.showsPrices && <path class="price" d={frame.joint.items.map(pricePath).join("")} />}
      {fontSize > 0 &&
        frame.joint.items.map((item) => (
          <g key={item} class="middle" font-size={fontSize}>
            <text
              class={holdings(item).some(({ taken }) => taken > 0) ? "strong" : "faint"}
              x={x(item) + columnWidth / 2}
              y={top + height - SHARE.rise}
            >
              {figure.text(
                figure.merged(item),
                charactersThatFit(columnWidth - SHARE.padding, fontSize),
              )}
            </text>
            {/* Magnified columns are not under their items, so each gets its item's number. */}
            {columnWidth > layout.columnWidth && (
              <text
                class="faint"
                x={x(item) + columnWidth / 2}
                y={top + FONT.caption}
                font-size={Math.min(fontSize, FONT.itemNumber)}
              >
                {item}
              </text>
            )}
          </g>
        ))}
      <Total {...props} />
    </g>
  );
}

/**
 * The pair's total: first the sum of the two limits' separate optima, and then their joint optimum.
 */
function Total({ figure, layout, mergedBand: { top, height } }: Props) {
  const { frame, problem } = figure;
  const label = frame.beat === "merge" ? t.apart : t.together;
  const total = hasSums(frame)
    ? figure.text(figure.amount(frame.joint!.total), TOTAL.characters)
    : "";
  if (layout.captionHeight) {
    const maxNamesWidth =
      layout.right - layout.left - textWidth(`${label}  ${total}`, FONT.caption, true);
    return (
      <g font-size={FONT.caption}>
        <text class="strong" x={layout.left} y={top - CAPTION_RISE}>
          {cutToWidth(limitList(problem, frame.acting), maxNamesWidth, FONT.caption, true)}
        </text>
        <text class="end strong" x={layout.right} y={top - CAPTION_RISE}>
          {total && `${label} ${total}`}
        </text>
      </g>
    );
  }
  if (layout.isNarrow || !total || height < MIN_HEIGHT_FOR_TOTAL) return null;
  return (
    <text
      class="end"
      x={layout.right + MARGIN.sum}
      y={top + height / 2 + FONT.total * CENTRED_BASELINE}
      font-size={FONT.total}
    >
      <tspan class="note">{label}</tspan>
      <tspan class="strong" dx={TOTAL.gap}>
        {total}
      </tspan>
    </text>
  );
}
