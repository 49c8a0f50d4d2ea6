// The top of the staircase drawing: each item's value as a stack of its limits' shares. A step
// moves value between the shares, so the slices change and the stack's height does not. Lengths are
// in sixteenths of a rem, and items and limits are numbered from 1.
import { formatNumber } from "../../i18n";
import { clamp } from "../../model/interpolation";
import { itemLabel, variable } from "../../model/names";
import { colourOf } from "../../ui/colours";
import type { Figure } from "./figure";
import { StatusMark } from "./marks";
import { barWidthIn, COLUMN, type StaircaseLayout } from "./staircase-layout";
import { t } from "./strings";
import { cutToWidth, textWidth } from "./text";

/** The fewest characters of a cut name. Shorter ones look alike, so the item's number is shown. */
const MIN_CUT_NAME = 8;
/** Font sizes: the range of a value's, and those of a name, a bare number and the copies. */
const FONT = { min: 9, max: 14, name: 11.5, tiny: 8, copies: 12 };
/** A column is this many font sizes wide. */
const COLUMN_IN_FONTS = 2.2;
/** The space between the headings in the left margin and the first stack. */
const HEADING_GAP = 14;
/**
 * How far a text's baseline lies above a line that it stands on, or below one that it is centred
 * on.
 */
const BASELINE_OFFSET = 4;
/** The width that a name leaves free in its column. */
const NAME_PADDING = 3;
/** How far a variable's subscript is lowered, and how much smaller its font is. */
const SUBSCRIPT = { drop: 3, smaller: 3.5 };
/** A status mark's radius: the column's width over `perColumn`, from `min` to `max`. */
const MARK_RADIUS = { perColumn: 2.6, min: 2, max: 8 };
/** An item's value: the most decimals shown, and the width that it leaves free in its column. */
const VALUE = { decimals: 2, padding: 1 };
/** How much larger the font of a variable's "x" is than that of the item's value. */
const VARIABLE_FONT_INCREASE = 1;
/** Half the thickness of the line under the stacks, by which it is lowered to clear them. */
const HALF_RULE = 0.5;

interface Props {
  figure: Figure;
  layout: StaircaseLayout;
  /** The y coordinate at which a stack of this value ends. */
  yOf: (value: number) => number;
}

export function Stacks({ figure, layout }: Omit<Props, "yOf">) {
  const { top, bottom, labels, marks } = layout.stacks;
  const values = figure.problem.items.map((item) => item.value);
  const min = Math.min(0, ...values);
  const max = Math.max(0, ...values);
  const yOf = (value: number) => bottom - ((value - min) / (max - min || 1)) * (bottom - top);
  const parts = { figure, layout, yOf };
  const heading = (text: string, y: number) => (
    <text x={layout.left - HEADING_GAP} y={y}>
      {text}
    </text>
  );
  const floor = yOf(0) + HALF_RULE;
  return (
    <g>
      {!layout.isNarrow && values.length > 0 && (
        <g class="note end">
          {heading(t.value, bottom - BASELINE_OFFSET)}
          {layout.columnWidth >= COLUMN.forLabels && heading(t.item, labels)}
          {figure.showsChoices &&
            heading(figure.chosen ? t.chosen : t.agreed, marks + BASELINE_OFFSET)}
        </g>
      )}
      <line class="rule" x1={layout.left} x2={layout.right} y1={floor} y2={floor} />
      {slotsOf(figure).map((slots, index) => (
        <Stack key={index} {...parts} item={index + 1} slots={slots} />
      ))}
      {values.map((_, index) => (
        <Labels key={index} {...parts} item={index + 1} />
      ))}
    </g>
  );
}

/** Where to look up a share: its limit, and its index (from 0) among that limit's items. */
interface Slot {
  limit: number;
  index: number;
}

/**
 * For each item, its shares from the bottom of its stack up. The last limit comes first, so that
 * the colours are in the order of the rows.
 */
function slotsOf({ problem, isSearched, last }: Figure): Slot[][] {
  const slots = problem.items.map((): Slot[] => []);
  if (isSearched) return slots;
  for (const [row, { items }] of last.state.limits.entries()) {
    for (const [index, item] of items.entries())
      slots[item - 1]!.unshift({ limit: row + 1, index });
  }
  return slots;
}

function Stack({ figure, layout, yOf, item, slots }: Props & { item: number; slots: Slot[] }) {
  const { value } = figure.problem.items[item - 1]!;
  const width = barWidthIn(layout.columnWidth);
  const copies = figure.chosen?.[item - 1];
  const box = (from: number, to: number) => ({
    x: layout.centre(item) - width / 2,
    y: Math.min(yOf(from), yOf(to)),
    width,
    height: Math.abs(yOf(from) - yOf(to)),
  });
  // A share whose sign is opposite to the value's gets no height. The others are scaled down, so
  // that the stack still has the height of the value.
  const sizes = slots.map(({ limit, index }) =>
    Math.max(0, figure.share(limit, index).value * Math.sign(value)),
  );
  const totalSize = sizes.reduce((sum, size) => sum + size, 0) || 1;
  const sliceClass = width < COLUMN.forGaps ? "slice thin" : "slice";
  const slices = [];
  let from = 0;
  for (const [index, { limit }] of slots.entries()) {
    const to = from + (sizes[index]! / totalSize) * value;
    slices.push(<rect key={limit} class={sliceClass} style={colourOf(limit)} {...box(from, to)} />);
    from = to;
  }
  const unsplitClass = figure.isSearched && copies ? "slice" : "slice free";
  return (
    <g class={copies === 0 && !figure.isSearched ? "unchosen" : ""} data-item={item}>
      <title>{`${itemLabel(figure.problem, item)}: ${formatNumber(value)}`}</title>
      {slices.length > 0 ? (
        slices
      ) : (
        <rect class={unsplitClass} style={colourOf(1)} {...box(0, value)} />
      )}
    </g>
  );
}

/** An item's value over its stack, and under it its name and its status mark. */
function Labels({ figure, layout, yOf, item }: Props & { item: number }) {
  const { columnWidth, stacks } = layout;
  const { value } = figure.problem.items[item - 1]!;
  const x = layout.centre(item);
  const fontSize = clamp(columnWidth / COLUMN_IN_FONTS, FONT.min, FONT.max);
  const valueText = formatNumber(value, VALUE.decimals);
  const hasLabels = columnWidth >= COLUMN.forLabels;
  const copies = figure.chosen?.[item - 1] ?? 0;

  const name = () => {
    const fullName = itemLabel(figure.problem, item);
    const cutName =
      fullName !== variable(item) && cutToWidth(fullName, columnWidth - NAME_PADDING, FONT.name);
    const position = { x, y: stacks.labels };
    if (cutName && (cutName === fullName || cutName.length >= MIN_CUT_NAME))
      return (
        <text {...position} font-size={FONT.name}>
          {cutName}
        </text>
      );
    if (columnWidth < COLUMN.forNumbers)
      return (
        <text class="faint" {...position} font-size={FONT.tiny}>
          {item}
        </text>
      );
    return (
      <text class="variable" {...position} font-size={fontSize + VARIABLE_FONT_INCREASE}>
        x
        <tspan
          dy={SUBSCRIPT.drop}
          font-size={Math.max(FONT.tiny, fontSize - SUBSCRIPT.smaller)}
          font-style="normal"
        >
          {item}
        </tspan>
      </text>
    );
  };

  return (
    <g class="middle" data-item={item}>
      {hasLabels && textWidth(valueText, fontSize, true) <= columnWidth - VALUE.padding && (
        <text
          class="strong"
          x={x}
          y={yOf(Math.max(0, value)) - BASELINE_OFFSET}
          font-size={fontSize}
        >
          {valueText}
        </text>
      )}
      {hasLabels && name()}
      {copies > 1 && columnWidth >= COLUMN.forNumbers ? (
        <text class="strong good" x={x} y={stacks.marks + BASELINE_OFFSET} font-size={FONT.copies}>
          ×{formatNumber(copies)}
        </text>
      ) : (
        <StatusMark
          status={figure.status(item)}
          x={x}
          y={stacks.marks}
          radius={clamp(columnWidth / MARK_RADIUS.perColumn, MARK_RADIUS.min, MARK_RADIUS.max)}
        />
      )}
    </g>
  );
}
