// The small parts that ShareTable, PairBars and the lesson share: an item's name tag with its
// marks, and the colour and classes of a share's bar. Items and limits are indexed from 0.
import { formatNumber, strings } from "../../i18n";
import { itemLabel } from "../../model/names";
import type { PlainProblem } from "../../model/plain";
import { classes } from "../../ui/classes";
import { LIMIT_COLOURS } from "../../ui/colours";
import { Icon } from "../../ui/Icon";
import { Prose } from "../../ui/Prose";
import "./marks.css";

const t = strings(
  {
    disputed: "disputed",
    picked: "picked",
    taken: "taken",
    unlimited: "any number",
    upTo: "up to",
  },
  { disputed: "спорный", picked: "в наборе", taken: "взято", unlimited: "любое число", upTo: "до" },
);

/** The SVG path of the tick icon. */
const TICK = "m3.5 8.5 3 3 6-7";
/** The SVG path of the question mark icon. */
const QUESTION_MARK = "M5.6 6a2.4 2.4 0 1 1 3.6 2.1C8.4 8.6 8 9 8 9.7M8 12.3v.1";

/** The style that gives marks the colour of a limit, by its index. */
export const tint = (limit: number) => ({ "--tint": `var(--limit-${limit % LIMIT_COLOURS})` });

/** Formats a number that is in a split's whole units (see `Split.scale` in model/split.ts). */
export type FormatUnits = (units: number) => string;

interface ItemTagProps {
  problem: PlainProblem;
  item: number;
  /** Whether the item is in the selection on show. */
  picked?: boolean | undefined;
  /** Whether the item's limits disagree about taking it. */
  disputed?: boolean | undefined;
  /** Makes the tag a button, which is a toggle if `picked` is given. */
  onPress?: ((item: number) => void) | undefined;
}

/** An item's name and value, with its marks. */
export function ItemTag({ problem, item, picked, disputed, onPress }: ItemTagProps) {
  const { value, copies = 1 } = problem.items[item]!;
  const contents = (
    <>
      <span class="item-tag-name">
        <Prose text={itemLabel(problem, item + 1)} />
      </span>{" "}
      <b>{formatNumber(value)}</b>
      {copies !== 1 && (
        <small> {copies === "unlimited" ? t.unlimited : `${t.upTo} ${formatNumber(copies)}`}</small>
      )}
      {picked && <PickedMark isAnnounced={!onPress} />}
      {disputed && <DisputeMark isAnnounced />}
    </>
  );
  const className = classes("item-tag", picked && "picked", disputed && "disputed");
  if (!onPress) return <span class={className}>{contents}</span>;
  return (
    <button type="button" class={className} aria-pressed={picked} onClick={() => onPress(item)}>
      {contents}
    </button>
  );
}

/** The tick on a picked item. `isAnnounced` adds the word for a screen reader. */
export function PickedMark({ isAnnounced = false }) {
  return (
    <span class="item-tag-tick">
      <Icon path={TICK} />
      {isAnnounced && <span class="visually-hidden">, {t.picked}</span>}
    </span>
  );
}

/** The question mark on a disputed item. `isAnnounced` adds the word for a screen reader. */
export function DisputeMark({ isAnnounced = false }) {
  return (
    <span class="item-tag-dispute">
      <Icon path={QUESTION_MARK} />
      {isAnnounced && <span class="visually-hidden">, {t.disputed}</span>}
    </span>
  );
}

/**
 * The CSS classes of a share's bar. The bar is filled if the limit takes any copies (`taken`). A
 * negative share is drawn as long as its absolute value, and striped.
 */
export const barClass = (share: number, taken: number) =>
  classes("share-bar", taken > 0 && "taken", share < 0 && "negative");

/**
 * The copies taken, to go after a share's number, such as "×3". A single copy is only announced to
 * screen readers, since the filled bar already shows it.
 */
export function Copies({ count }: { count: number }) {
  if (count > 1) return <small class="bar-copies"> ×{formatNumber(count)}</small>;
  return count === 1 ? <span class="visually-hidden">, {t.taken}</span> : null;
}
