// The drawing of an ordinary knapsack, which has one limit. Each item is a block as wide as its
// size and as high as its value for each unit of size, so its area is its value. The blocks stand
// in rows, called *shelves*: the first is the sack, and the others hold the items left out.
import { formatNumber } from "../../i18n";
import { termsOf } from "../../model/incidence";
import { itemLabel, variable } from "../../model/names";
import type { Size } from "../../ui/useSize";
import type { Figure } from "./figure";
import { boxPath, Drawing } from "./marks";
import { t } from "./strings";
import { CENTRED_BASELINE, fitName, charactersThatFit, textWidth } from "./text";

// Lengths are in sixteenths of a rem.

/** The margin on each side of the shelves. */
const MARGIN = 10;
/**
 * The space over a shelf (for its title and values) and under it (for sizes), and the greatest
 * height of a block.
 */
const SHELF = { head: 50, foot: 26, tallest: 240 };
/**
 * The fraction of the blocks' total size that may be clipped in height. Without clipping, one thin
 * block of very high value density would flatten the rest.
 */
const CLIPPED_FRACTION = 0.03;
/** The font size of a block's labels. */
const FONT_SIZE = 12;
/** The font size of a shelf's title. */
const TITLE_FONT = 13;
/** How far the sack's outline stands off from the blocks in it. */
const SACK_PADDING = 3;
/** How far the sack's sides rise above its tallest block. */
const SACK_RIM = 22;
/** The baselines of a title below its shelf's top, a value above its block, and a size below it. */
const BASELINE = { title: 20, value: 5, size: 18 };
/**
 * The space kept free round a name: round a horizontal one, and across and along a vertical one.
 */
const LABEL_PADDING = { horizontal: 4, across: 5, along: 8 };
/** The shape of a block. */
const BLOCK = {
  minHeight: 1,
  /** The gap on each side is at most `gap`, and at most the width over `widthPerGap`. */
  gap: 1.5,
  widthPerGap: 6,
  /** The corner radius is at most `radius`, and at most the width over `widthPerRadius`. */
  radius: 4,
  widthPerRadius: 5,
};
/**
 * The greatest total size of the items left out that stays on one shelf, in capacities of the sack.
 */
const MAX_SHELF_IN_SACKS = 2;
/** The most decimals shown of an item's value. */
const VALUE_DECIMALS = 2;
/** The rotation of a name that is written upwards, in degrees. */
const VERTICAL_DEGREES = -90;

interface Block {
  item: number;
  value: number;
  size: number;
  /** The copies in the sack, or 0 if the item is left out. */
  copies: number;
}

/** The size of all a block's copies together. An item that is left out is drawn once. */
const sizeOf = ({ size, copies }: Block) => size * Math.max(1, copies);
const totalSizeOf = (blocks: Block[]) => blocks.reduce((sum, block) => sum + sizeOf(block), 0);
/** The value density: the value for each unit of size. */
const densityOf = ({ value, size }: Block) => value / size;

/** The density that is drawn at full height. `blocks` must be sorted by falling density. */
function highestDensity(blocks: Block[]): number {
  let sizeToClip = totalSizeOf(blocks) * CLIPPED_FRACTION;
  for (const block of blocks) {
    sizeToClip -= sizeOf(block);
    if (sizeToClip < 0) return densityOf(block);
  }
  return 1;
}

/** Splits the blocks, in order, into shelves that each hold a total size of `length`. */
function shelve(blocks: Block[], length: number): Block[][] {
  const shelves: Block[][] = [];
  let used = Infinity;
  for (const block of blocks) {
    if (used + sizeOf(block) > length) {
      shelves.push([]);
      used = 0;
    }
    shelves.at(-1)!.push(block);
    used += sizeOf(block);
  }
  return shelves;
}

export function Packing({
  figure: { problem, chosen },
  available,
}: {
  figure: Figure;
  available: Size;
}) {
  const capacity = problem.limits[0]!.max!;
  const blocks = termsOf(problem, 1)
    .map(({ item, weight }): Block => ({
      item,
      value: problem.items[item - 1]!.value,
      size: weight,
      copies: chosen?.[item - 1] ?? 0,
    }))
    .sort((a, b) => densityOf(b) - densityOf(a));
  const packed = blocks.filter(({ copies }) => copies);
  const leftOut = blocks.filter(({ copies }) => !copies);
  const used = totalSizeOf(packed);
  const leftOutSize = totalSizeOf(leftOut);
  const widest = Math.max(0, ...leftOut.map(sizeOf));
  // What is left out takes one shelf if the sack stays wide enough, and otherwise two.
  const shelfLength = Math.max(
    capacity,
    leftOutSize <= MAX_SHELF_IN_SACKS * capacity
      ? leftOutSize
      : Math.min(leftOutSize, leftOutSize / 2 + widest),
  );
  const shelves = [packed, ...shelve(leftOut, shelfLength)];
  const unitWidth = (available.width - 2 * MARGIN) / shelfLength;

  const fullHeightDensity = highestDensity(blocks);
  // Each shelf's height, as a fraction of the sack's.
  const relativeHeights = shelves.map((shelf, index) =>
    index === 0 ? 1 : Math.min(1, densityOf(shelf[0]!) / fullHeightDensity),
  );
  // The height of a block of `fullHeightDensity`, chosen so that all the shelves fit.
  const tallest = Math.min(
    SHELF.tallest,
    (available.height - shelves.length * (SHELF.head + SHELF.foot)) /
      relativeHeights.reduce((sum, relativeHeight) => sum + relativeHeight),
  );
  let bottom = 0;
  const floors: number[] = [];
  for (const relativeHeight of relativeHeights) {
    bottom += SHELF.head + relativeHeight * tallest + SHELF.foot;
    floors.push(bottom - SHELF.foot);
  }
  const sackTop = SHELF.head - SACK_RIM;
  const sackLeft = MARGIN - SACK_PADDING;
  const sackWidth = capacity * unitWidth + 2 * SACK_PADDING;
  const titles = [
    t.packed(formatNumber(used), formatNumber(capacity)),
    chosen ? t.legend.leftOut : t.onOffer,
  ];

  return (
    <Drawing
      width={available.width}
      height={Math.floor(bottom)}
      label={t.packing(problem.items.length)}
    >
      <g aria-hidden="true">
        <rect
          class="sack-ground"
          x={sackLeft}
          y={sackTop}
          width={sackWidth}
          height={floors[0]! - sackTop + SACK_PADDING}
        />
        <path
          class="curve"
          d={`M${sackLeft} ${sackTop}V${floors[0]! + SACK_PADDING}h${sackWidth}V${sackTop}`}
        />
        {shelves.map((shelf, index) => {
          let x = MARGIN;
          const floor = floors[index]!;
          return (
            <g key={index}>
              <text
                class="strong"
                x={sackLeft}
                y={floor - relativeHeights[index]! * tallest - SHELF.head + BASELINE.title}
                font-size={TITLE_FONT}
              >
                {titles[index]}
              </text>
              {shelf.map((block) => {
                const width = sizeOf(block) * unitWidth;
                x += width;
                const height = Math.max(
                  BLOCK.minHeight,
                  Math.min(1, densityOf(block) / fullHeightDensity) * tallest,
                );
                return (
                  <ItemBlock
                    key={block.item}
                    {...{ block, width, height, floor }}
                    x={x - width}
                    name={itemLabel(problem, block.item)}
                  />
                );
              })}
            </g>
          );
        })}
      </g>
    </Drawing>
  );
}

/** One item's block, with its name on it, its value above and its size below. */
function ItemBlock({
  block,
  name,
  x,
  floor,
  width,
  height,
}: Size & { block: Block; name: string; x: number; floor: number }) {
  const gap = Math.min(BLOCK.gap, width / BLOCK.widthPerGap);
  const centre = x + width / 2;
  const copiesText = block.copies > 1 ? ` ×${formatNumber(block.copies)}` : "";
  const value = formatNumber(block.value, VALUE_DECIMALS) + copiesText;
  const size = formatNumber(block.size) + copiesText;
  const maxLength = charactersThatFit(width - LABEL_PADDING.horizontal, FONT_SIZE);
  const isHorizontal =
    textWidth(name, FONT_SIZE, true) <= width - LABEL_PADDING.horizontal || width > height;
  const fittedName = isHorizontal
    ? height >= FONT_SIZE + LABEL_PADDING.horizontal &&
      fitName(name, width - LABEL_PADDING.horizontal, FONT_SIZE)
    : width >= FONT_SIZE + LABEL_PADDING.across &&
      fitName(name, height - LABEL_PADDING.along, FONT_SIZE);
  // An item with no name of its own gets no vertical label: a bare variable such as x₃ is not worth
  // reading sideways.
  const label = (isHorizontal || name !== variable(block.item)) && fittedName;
  const rotation = isHorizontal ? 0 : VERTICAL_DEGREES;
  return (
    <g class="middle" font-size={FONT_SIZE} data-item={block.item}>
      <title>{`${name}: ${value} · ${t.sized(size)}`}</title>
      <g class={block.copies ? "piece chosen" : "piece"}>
        <path
          class="body"
          d={boxPath(
            x + gap,
            floor - height,
            width - 2 * gap,
            height,
            Math.min(BLOCK.radius, width / BLOCK.widthPerRadius),
          )}
        />
        {label && (
          <text
            class="strong"
            transform={`translate(${centre} ${floor - height / 2}) rotate(${rotation})`}
            y={label.size * CENTRED_BASELINE}
            font-size={label.size}
          >
            {label.text}
          </text>
        )}
      </g>
      {value.length <= maxLength && (
        <text class="strong" x={centre} y={floor - height - BASELINE.value}>
          {value}
        </text>
      )}
      {size.length <= maxLength && (
        <text class="faint" x={centre} y={floor + BASELINE.size}>
          {t.sized(size).length <= maxLength ? t.sized(size) : size}
        </text>
      )}
    </g>
  );
}
