// A bar chart of two limits' shares. A row of item names runs across the middle; the upper limit's
// bars rise from it, and the lower limit's hang below it. An item that both hold looks like one bar
// of fixed length that slides through its name, which shows that a split neither makes nor loses
// value. Items and limits are indexed from 0, and shares are in the whole units of model/split.ts.
import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { strings } from "../../i18n";
import { itemLabel, limitLabel } from "../../model/names";
import type { PlainProblem } from "../../model/plain";
import { commonItems, itemsHeld, type Counts, type Pair, type Split } from "../../model/split";
import { Icon } from "../../ui/Icon";
import { classes } from "../../ui/classes";
import { barClass, Copies, ItemTag, tint, type FormatUnits } from "./marks";
import { useSlider, type SliderValue } from "./useSlider";
import "./pair-bars.css";

const t = strings(
  { split: (item: string) => `Split of ${item}` },
  { split: (item: string) => `Доли: ${item}` },
);

/**
 * The chart's two sides, in the order of a `Pair`. A click on a side's number moves the item's
 * slider by `strides` stops, towards that side. `chevron` is the SVG path of the arrow beside it.
 */
const SIDES = [
  { name: "upper", strides: 1, chevron: "m4 10 4-4 4 4" },
  { name: "lower", strides: -1, chevron: "m4 6 4 4 4-4" },
] as const;

interface PairBarsProps {
  problem: PlainProblem;
  split: Split;
  /** For each limit, the copies of each item that it takes on its own. Those bars are filled. */
  takes: readonly Counts[];
  pair: Pair;
  /** The share, in the split's units, whose bar fills one side. */
  fullBarUnits: number;
  format: FormatUnits;
  /**
   * Makes the items the rows, so that many of them fit a phone. The upper limit is then on the
   * left.
   */
  transposed?: boolean;
  /** Gives the text that follows a limit's name in its heading. */
  heading: (limit: number) => ComponentChildren;
  /** The items to mark as disputed: their limits disagree about taking them. */
  disputed?: readonly number[] | undefined;
  /** The copies of each item in a selection. The items in it get a tick. */
  picked?: Counts;
  /** Makes each item's name a button. */
  onPick?: (item: number) => void;
  /** Makes each common item a slider, whose value is the amount moved to the upper limit. */
  sliderOf?: ((item: number) => SliderValue) | undefined;
}

export function PairBars(props: PairBarsProps) {
  const { problem, split, pair, heading, transposed } = props;
  const common = commonItems(split, pair);
  /** The items that this limit holds and the other does not. */
  const ownItems = (limit: number) =>
    itemsHeld(split.shares[limit]!).filter((item) => !common.includes(item));
  const upperOnly = ownItems(pair[0]);
  const items = [...upperOnly, ...common, ...ownItems(pair[1])];

  // Grid lines count from 1. Transposed, the first row holds the upper limit's heading.
  const lineBefore = (place: number) => place + (transposed ? 2 : 1);
  const placeOnGrid = (lines: string | number) =>
    transposed ? { gridRow: lines } : { gridColumn: lines };
  /** For each limit, the grid lines between which its coloured background lies. */
  const bandLines = [
    `1 / ${lineBefore(upperOnly.length + common.length)}`,
    `${lineBefore(upperOnly.length)} / -1`,
  ];
  return (
    <div
      class={classes("pair-bars", transposed && "transposed")}
      style={{ "--items": items.length }}
    >
      {pair.map((limit, side) => (
        <div
          key={side}
          class={classes("pair-band", SIDES[side]!.name)}
          style={{ ...tint(limit), ...placeOnGrid(bandLines[side]!) }}
        >
          <p class="band-heading">
            <b>{limitLabel(problem, limit + 1)}</b> {heading(limit)}
          </p>
        </div>
      ))}
      {items.map((item, place) => (
        <ItemBars
          key={item}
          {...props}
          item={item}
          position={placeOnGrid(lineBefore(place))}
          sliderOf={common.includes(item) ? props.sliderOf : undefined}
        />
      ))}
    </div>
  );
}

/** One item's name tag, and its bar on each side. `position` is the style that places it. */
function ItemBars(props: PairBarsProps & { item: number; position: object }) {
  const { problem, split, takes, pair, fullBarUnits, format, disputed, picked, onPick, item } =
    props;
  const track = useRef<HTMLDivElement>(null);
  const slider = useSlider(props.sliderOf?.(item), {
    element: track,
    grows: props.transposed ? "left" : "up",
    fullBarUnits,
  });
  const limitName = (limit: number) => limitLabel(problem, limit + 1);
  const valueText = () =>
    pair.map((limit) => `${limitName(limit)}: ${format(split.shares[limit]![item]!)}`).join("; ");

  const bar = (limit: number, side: (typeof SIDES)[number]) => {
    const share = split.shares[limit]![item] ?? null;
    if (share === null) return null;
    const copiesTaken = takes[limit]![item]!;
    // The lesson's animation starts with the whole value in the upper bar, and none in the lower.
    const unitsBeforeSplit = side.name === "upper" ? problem.items[item]!.value * split.scale : 0;
    return (
      <div
        class={barClass(share, copiesTaken)}
        style={{
          "--size": Math.abs(share) / fullBarUnits,
          "--unsplit-size": unitsBeforeSplit / fullBarUnits,
        }}
      >
        <span class="bar-number" onClick={slider && (() => slider.step(side.strides))}>
          {slider && <Icon path={side.chevron} />}
          <span class="visually-hidden">{limitName(limit)}: </span>
          {format(share)}
          <Copies count={copiesTaken} />
        </span>
      </div>
    );
  };

  return (
    <div
      class={classes("pair-item", slider && "draggable", slider?.isDragging && "dragging")}
      style={{ ...props.position }}
      {...slider?.pointer}
    >
      <ItemTag
        problem={problem}
        item={item}
        picked={picked && picked[item]! > 0}
        disputed={disputed?.includes(item)}
        onPress={onPick}
      />
      <div
        class="pair-tracks"
        {...slider?.control(t.split(itemLabel(problem, item + 1)), valueText(), split.scale)}
      >
        {SIDES.map((side, index) => (
          <div
            key={side.name}
            ref={side.name === "upper" ? track : undefined}
            class={classes("pair-track", side.name)}
            style={tint(pair[index]!)}
          >
            {bar(pair[index]!, side)}
          </div>
        ))}
      </div>
    </div>
  );
}
