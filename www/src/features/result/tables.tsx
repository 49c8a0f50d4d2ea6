// The tables of the Result section: the items, the limits, and the limits that conflict.
import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { formatNumber } from "../../i18n";
import { hasSizes, isWeighted } from "../../model/incidence";
import { capacityLabel, capacitySign, itemLabel, limitLabel } from "../../model/names";
import { problem } from "../../session/work";
import { listing } from "../../session/selection";
import { colourOf } from "../../ui/colours";
import { Prose } from "../../ui/Prose";
import { VirtualList } from "../../ui/VirtualList";
import { t } from "./strings";

/** A row's height in rem, and how many rows show before a table scrolls. */
const LIST_SIZE = { rowHeight: 2, visibleRows: 9 };

/** Whether the table of items leaves out those that are not chosen. */
const onlyChosen = signal(true);

/**
 * A table's headings. `numericColumns` are the indices, from 0, of the columns that hold numbers.
 */
const ColumnHeaders = ({
  names,
  numericColumns = [],
}: {
  names: string[];
  numericColumns?: number[];
}) =>
  names.map((name, index) => (
    <span key={index} role="columnheader" class={numericColumns.includes(index) ? "number" : ""}>
      {name}
    </span>
  ));

const NameCell = ({ text }: { text: string }) => (
  <span role="cell" class="result-name" title={text}>
    <Prose text={text} />
  </span>
);

/** The text of the "Chosen" column: no, yes, or the copies taken of an item that has several. */
function chosenText(taken: number | undefined, isSingleCopy: boolean): string {
  if (!taken) return t.no;
  return isSingleCopy ? t.yes : `× ${formatNumber(taken)}`;
}

/** The table of items. `x` is the copies taken of each. */
export function ItemTable({ x }: { x: ArrayLike<number> }) {
  const currentProblem = problem.value;
  /**
   * For each item, whether it is in all, some or none of the optimal selections, once that is
   * known.
   */
  const membership = listing.value?.optima?.items;
  const showsSizes = useMemo(() => hasSizes(currentProblem), [currentProblem]);
  const listedItems = useMemo(
    () =>
      currentProblem.items
        .map((_, index) => index)
        .filter((index) => !onlyChosen.value || x[index]),
    [x, onlyChosen.value],
  );
  return (
    <div class="stack result-table">
      <div class="row">
        <h3>{t.items}</h3>
        <label class="row hint">
          <input
            type="checkbox"
            checked={onlyChosen.value}
            onChange={(event) => (onlyChosen.value = event.currentTarget.checked)}
          />
          {t.onlyChosen}
        </label>
      </div>
      <VirtualList
        {...LIST_SIZE}
        label={t.items}
        count={listedItems.length}
        columns={`minmax(4rem, 1.4fr) minmax(4rem, 1fr) ${showsSizes ? "minmax(3.25rem, 1fr)" : ""} minmax(3.5rem, 1fr) ${membership ? "minmax(5.75rem, 1fr)" : ""}`}
        header={
          <ColumnHeaders
            names={[
              t.item,
              t.value,
              ...(showsSizes ? [t.size] : []),
              t.chosen,
              ...(membership ? [t.inOptima] : []),
            ]}
            numericColumns={[1, 2, 3, 4]}
          />
        }
        row={(position) => {
          const index = listedItems[position]!;
          const { value, size = 1, copies = 1 } = currentProblem.items[index]!;
          return (
            <>
              <NameCell text={itemLabel(currentProblem, index + 1)} />
              <span role="cell" class="number">
                {formatNumber(value)}
              </span>
              {showsSizes && (
                <span role="cell" class="number">
                  {formatNumber(size)}
                </span>
              )}
              <span role="cell" class={x[index] ? "number result-yes" : "number muted"}>
                {chosenText(x[index], copies === 1)}
              </span>
              {membership && (
                <span role="cell" class={membership[index] === "some" ? "number" : "number muted"}>
                  {t.membership[membership[index]!]}
                </span>
              )}
            </>
          );
        }}
      />
    </div>
  );
}

/**
 * The table of limits, with how much of each is `used`. `prices` is empty for a search's answer.
 */
export function LimitTable({
  used,
  prices,
}: {
  used: ArrayLike<number>;
  prices: ArrayLike<number>;
}) {
  const currentProblem = problem.value;
  const hasPrices = prices.length > 0;
  const isWeightedProblem = useMemo(() => isWeighted(currentProblem), [currentProblem]);
  const meaning = (price: number) => {
    if (price === 0) return t.noGain;
    const { goal } = currentProblem;
    // A price belongs to the limit's maximum if it is positive when maximising, or negative when
    // minimising. Otherwise it belongs to the minimum.
    const isPositive = price > 0;
    const side = isPositive === (goal === "max") ? "max" : "min";
    return t.gain(goal, side, formatNumber(Math.abs(price)), isWeightedProblem);
  };
  return (
    <div class="stack result-table">
      <h3>{t.limits}</h3>
      <VirtualList
        {...LIST_SIZE}
        class={hasPrices ? "result-priced" : ""}
        label={t.limits}
        count={currentProblem.limits.length}
        columns={hasPrices ? "var(--limit-columns)" : "minmax(5rem, 1fr) minmax(9rem, 1.5fr)"}
        header={
          <ColumnHeaders
            names={[t.limit, t.use, ...(hasPrices ? [t.price, t.meaning] : [])]}
            numericColumns={[2]}
          />
        }
        row={(index) => {
          const limit = currentProblem.limits[index]!;
          const count = used[index]!;
          const price = prices[index]!;
          const usedFraction = count === 0 ? 0 : count / (limit.max ?? count);
          const isTwoSided =
            limit.min !== undefined && limit.max !== undefined && limit.min !== limit.max;
          return (
            <>
              <NameCell text={limitLabel(currentProblem, index + 1)} />
              <span role="cell" class="result-use">
                <span
                  class="result-meter"
                  style={{ ...colourOf(index + 1), "--used-percent": `${usedFraction * 100}%` }}
                />
                {formatNumber(count)}{" "}
                <span class="muted">
                  {isTwoSided ? `(${capacitySign(limit)})` : capacitySign(limit)}
                </span>
              </span>
              {hasPrices && (
                <>
                  <span role="cell" class="number">
                    {formatNumber(price)}
                  </span>
                  <span role="cell" class="hint result-meaning">
                    {meaning(price)}
                  </span>
                </>
              )}
            </>
          );
        }}
      />
    </div>
  );
}

/** The table of limits that cannot all be met. `conflict` holds their numbers, from 1. */
export function ConflictTable({ conflict }: { conflict: number[] }) {
  const currentProblem = problem.value;
  return (
    <VirtualList
      {...LIST_SIZE}
      label={t.conflict}
      count={conflict.length}
      columns="minmax(0, 14rem) 1fr"
      header={<ColumnHeaders names={[t.limit, t.capacity]} />}
      row={(index) => (
        <>
          <NameCell text={limitLabel(currentProblem, conflict[index]!)} />
          <span role="cell">{capacityLabel(currentProblem.limits[conflict[index]! - 1]!)}</span>
        </>
      )}
    />
  );
}
