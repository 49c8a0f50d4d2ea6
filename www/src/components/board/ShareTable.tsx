// A split of the items' values among the limits, as a table with a bar for each share. Items are
// its columns and limits its rows, or the other way round (transposed) on a narrow screen. Items
// and limits are indexed from 0, and shares are in the whole units of model/split.ts.
import { useRef } from "preact/hooks";
import { strings } from "../../i18n";
import { capacityLabel, capacitySign, itemLabel, limitLabel } from "../../model/names";
import type { PlainProblem } from "../../model/plain";
import { sumTaken, type Counts, type Split } from "../../model/split";
import { classes } from "../../ui/classes";
import { barClass, Copies, ItemTag, tint, type FormatUnits } from "./marks";
import { Scroller } from "./Scroller";
import { useSlider, type SliderValue } from "./useSlider";
import "./share-table.css";

const t = strings(
  {
    sum: "sum",
    copies: (item: string) => `Copies of ${item}`,
    share: (item: number, limit: number) => `Share of item ${item} in limit ${limit}`,
    taken: "taken",
    left: "left",
  },
  {
    sum: "сумма",
    copies: (item: string) => `Сколько взять: ${item}`,
    share: (item: number, limit: number) => `Доля предмета ${item} в ограничении ${limit}`,
    taken: "взят",
    left: "не взят",
  },
);

/** The shortest drag, in pixels, that takes a share from nothing to the longest bar. */
const MIN_DRAG_PX = 140;
/** A transposed table with more limits than this has no room for their full names. */
const MAX_NAMED_COLUMNS = 2;
/** A transposed table with more limits than this is crowded: its sums are written vertically. */
const MAX_ROOMY_COLUMNS = 5;
/** The most characters in a short name. A crowded table writes longer names vertically too. */
const MAX_SHORT_NAME_LENGTH = 4;

export interface ShareTableProps {
  problem: PlainProblem;
  split: Split;
  /** The limits and items to show, in order. */
  limits: readonly number[];
  items: readonly number[];
  /**
   * For each limit, the copies of each item that it takes on its own. Without this, no bar is
   * filled and each sum is a question mark.
   */
  takes?: readonly Counts[] | undefined;
  format: FormatUnits;
  /** Makes the items the rows, so that many of them fit a phone. */
  transposed?: boolean;
  /**
   * The share, in the split's units, whose bar fills a cell. If a share in the table is larger,
   * that one fills a cell instead.
   */
  fullBarUnits?: number;
  /** Gives the text under a limit's name. The default is its capacity, such as "at most 4". */
  capacity?: (limit: number) => string;
  /** A limit's name for a narrow screen. Limits with no names go by their numbers there. */
  abbreviation?: (limit: number) => string;
  /** The limits that the last step worked on. They are highlighted, and the others dimmed. */
  active?: readonly number[] | undefined;
  /** The split before the last step. A share that has changed is written as "old→new". */
  before?: Split | undefined;
  /** A second split. Its shares are drawn as dashed lines on the bars that are sliders. */
  compared?: Split | undefined;
  /** The items to mark as disputed: their limits disagree about taking them. */
  disputed?: readonly number[];
  /** The copies of each item in a selection. The items in it get a tick. */
  picked?: Counts | undefined;
  /** Makes each item's name a button. */
  onItemPress?: ((item: number) => void) | undefined;
  /** Lets the learner set `takes`. */
  onTake?: ((item: number, copies: number) => void) | undefined;
  /** Gives the slider by which the learner moves a share, or `undefined` for a fixed share. */
  sliderOf?: (limit: number, item: number) => SliderValue | undefined;
}

type CellProps = ShareTableProps & { limit: number; item: number };

export function ShareTable(callerProps: ShareTableProps) {
  const { problem, split, limits, items, transposed } = callerProps;
  const sizes = limits.flatMap((limit) =>
    split.shares[limit]!.map((share) => Math.abs(share ?? 0)),
  );
  const props = { ...callerProps, fullBarUnits: Math.max(callerProps.fullBarUnits ?? 1, ...sizes) };
  const hasLongNames = limits.some(
    (limit) => (problem.limits[limit]!.name?.length ?? 0) > MAX_SHORT_NAME_LENGTH,
  );
  const isCrowded = limits.length > MAX_ROOMY_COLUMNS;
  const longestName = Math.max(...limits.map((limit) => limitLabel(problem, limit + 1).length));
  return (
    <Scroller>
      <table
        class={classes(
          "share-table",
          transposed && "transposed",
          isCrowded && "crowded",
          hasLongNames && "long-names",
        )}
        style={{ "--items": items.length, "--limits": limits.length, "--name-length": longestName }}
      >
        {transposed ? <ItemRows {...props} /> : <LimitRows {...props} />}
      </table>
    </Scroller>
  );
}

/** The table's contents with a row for each limit. */
function LimitRows(props: ShareTableProps) {
  const { limits, items } = props;
  return (
    <>
      <thead>
        <tr>
          <td class="table-limit" />
          {items.map((item) => (
            <ItemHeader key={item} {...props} item={item} />
          ))}
          <th scope="col" class="table-sum">
            {t.sum}
          </th>
        </tr>
      </thead>
      <tbody>
        {limits.map((limit) => (
          <tr key={limit}>
            <LimitHeader {...props} limit={limit} />
            {items.map((item) => (
              <Cell key={item} {...props} limit={limit} item={item} />
            ))}
            <Sum {...props} limit={limit} />
          </tr>
        ))}
      </tbody>
    </>
  );
}

/** The transposed table's contents, with a row for each item. */
function ItemRows(props: ShareTableProps) {
  const { limits, items } = props;
  return (
    <>
      <thead>
        <tr>
          <td class="table-item" />
          {limits.map((limit) => (
            <LimitHeader key={limit} {...props} limit={limit} />
          ))}
        </tr>
      </thead>
      <tbody>
        {items.map((item) => (
          <tr key={item}>
            <ItemHeader {...props} item={item} />
            {limits.map((limit) => (
              <Cell key={limit} {...props} limit={limit} item={item} />
            ))}
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" class="table-sum">
            {t.sum}
          </th>
          {limits.map((limit) => (
            <Sum key={limit} {...props} limit={limit} />
          ))}
        </tr>
      </tfoot>
    </>
  );
}

function ItemHeader(props: ShareTableProps & { item: number }) {
  const { problem, item, picked, disputed, onItemPress, transposed } = props;
  return (
    <th scope={transposed ? "row" : "col"} class="table-item">
      <ItemTag
        problem={problem}
        item={item}
        picked={picked && picked[item]! > 0}
        disputed={disputed?.includes(item)}
        onPress={onItemPress}
      />
    </th>
  );
}

/** A limit's heading for a narrow screen, or `undefined` if its full heading is kept there. */
function shortName(props: ShareTableProps, limit: number): string | undefined {
  const { problem, limits, transposed, abbreviation } = props;
  if (abbreviation) return abbreviation(limit);
  if (transposed && limits.length <= MAX_NAMED_COLUMNS) return undefined;
  const entry = problem.limits[limit]!;
  if (entry.name && !transposed) return undefined;
  return `${entry.name || limit + 1}\n${capacitySign(entry)}`;
}

function LimitHeader(props: ShareTableProps & { limit: number }) {
  const { problem, limit, capacity, transposed } = props;
  const shortLabel = shortName(props, limit);
  return (
    <th
      scope={transposed ? "col" : "row"}
      class={classes("table-limit", shortLabel && "abbreviated")}
    >
      <b>{limitLabel(problem, limit + 1)}</b>{" "}
      <small>{capacity?.(limit) ?? capacityLabel(problem.limits[limit]!)}</small>
      {shortLabel && <i aria-hidden="true">{shortLabel}</i>}
    </th>
  );
}

/** The cell with the sum of the shares that a limit takes. */
function Sum({ split, takes, format, limit }: ShareTableProps & { limit: number }) {
  return (
    <td class="table-sum">
      <span>{takes ? format(sumTaken(split.shares[limit]!, takes[limit]!)) : "?"}</span>
    </td>
  );
}

/**
 * The cell of one limit and one item, which is empty if the limit does not hold the item. A limit's
 * neighbouring cells join into one coloured band, with rounded ends.
 */
function Cell(props: CellProps) {
  const { split, items, active, limit, item, onTake } = props;
  const isHeld = (other: number | undefined) =>
    other !== undefined && split.shares[limit]![other] !== null;
  if (!isHeld(item)) return <td />;
  const place = items.indexOf(item);
  return (
    <td
      class={classes(
        "held",
        !isHeld(items[place - 1]) && "first",
        !isHeld(items[place + 1]) && "last",
        active && (active.includes(limit) ? "active" : "idle"),
      )}
      style={tint(limit)}
    >
      {onTake ? <ChoiceCell {...props} onTake={onTake} /> : <ShareCell {...props} />}
    </td>
  );
}

/** A share that is only shown, or is a slider. */
function ShareCell(props: CellProps) {
  const { problem, split, takes, format, fullBarUnits = 1, transposed, limit, item } = props;
  const track = useRef<HTMLSpanElement>(null);
  const slider = useSlider(props.sliderOf?.(limit, item), {
    element: track,
    grows: transposed ? "right" : "up",
    fullBarUnits,
    minLength: MIN_DRAG_PX,
  });
  const names = `${itemLabel(problem, item + 1)}, ${limitLabel(problem, limit + 1)}`;
  const choice = takes?.[limit]![item] ? t.taken : t.left;
  const valueText = `${format(split.shares[limit]![item]!)} (${names}: ${choice})`;
  return (
    <div
      class={classes("share-cell", slider && "draggable", slider?.isDragging && "dragging")}
      {...slider?.pointer}
      {...slider?.control(t.share(item + 1, limit + 1), valueText, split.scale)}
    >
      <span ref={track} class="share-track">
        <Bar {...props} />
      </span>
      <ShareNumber {...props} />
    </div>
  );
}

/** A share that the learner takes or leaves: a toggle, or a field where there are many copies. */
function ChoiceCell(props: CellProps & { onTake: (item: number, copies: number) => void }) {
  const { problem, split, takes, format, onTake, limit, item } = props;
  const taken = takes?.[limit]![item] ?? 0;
  const { copies = 1 } = problem.items[item]!;
  const name = itemLabel(problem, item + 1);
  const share = (
    <>
      <span class="share-track">
        <Bar {...props} />
      </span>
      <ShareNumber {...props} />
    </>
  );
  if (copies === 1) {
    return (
      <button
        type="button"
        class="share-cell"
        aria-label={`${name}: ${format(split.shares[limit]![item]!)}`}
        aria-pressed={taken > 0}
        onClick={() => onTake(item, taken > 0 ? 0 : 1)}
      >
        {share}
      </button>
    );
  }
  return (
    <div class="share-cell">
      {share}
      <input
        type="number"
        inputMode="numeric"
        min={0}
        max={copies === "unlimited" ? undefined : copies}
        placeholder="0"
        aria-label={t.copies(name)}
        defaultValue={taken ? String(taken) : ""}
        onInput={(event) => onTake(item, Number(event.currentTarget.value))}
      />
    </div>
  );
}

/** This cell's share in another split, in the units of the table's own. */
function shareIn(other: Split, { split, limit, item }: CellProps): number {
  return (other.shares[limit]![item]! * split.scale) / other.scale;
}

/**
 * Whether this cell shows the `compared` split. Only sliders do: a share with no slider is its
 * item's only one, so it is the same in every split.
 */
const isCompared = ({ compared, sliderOf, limit, item }: CellProps) =>
  compared !== undefined && sliderOf?.(limit, item) !== undefined;

function Bar(props: CellProps) {
  const { split, takes, compared, fullBarUnits = 1, limit, item } = props;
  const share = split.shares[limit]![item]!;
  const sizeStyle = (units: number) => ({ "--size": Math.abs(units) / fullBarUnits });
  return (
    <>
      <span class={barClass(share, takes?.[limit]![item] ?? 0)} style={sizeStyle(share)} />
      {isCompared(props) && (
        <span class="compared-mark" style={sizeStyle(shareIn(compared!, props))} />
      )}
    </>
  );
}

function ShareNumber(props: CellProps) {
  const { split, takes, before, compared, format, onTake, limit, item } = props;
  const share = split.shares[limit]![item]!;
  const taken = takes?.[limit]![item] ?? 0;
  const earlierShare = before ? shareIn(before, props) : share;
  return (
    <span class={classes("bar-number", taken > 0 && "taken")}>
      {earlierShare !== share && <small class="bar-earlier">{format(earlierShare)}→</small>}
      {format(share)}
      {!onTake && <Copies count={taken} />}
      {isCompared(props) && <small class="bar-compared">{format(shareIn(compared!, props))}</small>}
    </span>
  );
}
