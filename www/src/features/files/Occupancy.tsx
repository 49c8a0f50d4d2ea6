// The chart of a solved problem whose limits are periods of time. Two panels share one axis of
// dates: the upper shows how full each period is, and the lower shows its price. An answer found by
// search has no prices, and so only the upper panel.
import { computed } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { formatNumber, lang } from "../../i18n";
import { problem } from "../../session/work";
import { selection } from "../../session/selection";
import { UNITS_PER_REM, useSize } from "../../ui/useSize";
import { periodLabel, ticksOf } from "../../i18n/calendar";
import { calendarOf, type Calendar } from "../../model/periods";
import "./occupancy.css";
import { t } from "./occupancy-strings";

// All lengths are in the drawing's units, which are sixteenths of a rem.
/** The upper and lower edges of the panel of occupancy. */
const OCCUPANCY_PANEL = { top: 24, bottom: 124 };
/** The upper and lower edges of the panel of prices. */
const PRICE_PANEL = { top: 160, bottom: 236 };
/** The room for the dates under the panels. */
const DATES_HEIGHT = 24;
/** The space to the right of both panels. */
const RIGHT_MARGIN = 8;
/** The width of one digit of the axis's numbers, which sets the left margin. */
const DIGIT_WIDTH = 7.5;
/** The least distance between two dates. */
const TICK_SPACING = 84;
/** How far a tick reaches below the panels. */
const TICK_LENGTH = 5;
/** The gap between a label and the edge next to it. */
const LABEL_GAP = 6;
/** How far a number's baseline lies below its grid line, which centres it on the line. */
const BASELINE_SHIFT = 4;
/** How far a panel's title stands above the panel. */
const TITLE_RISE = 9;
/** The radius of the cursor's dots. */
const DOT_RADIUS = 4;
/** A date is left out unless its middle is further than this from the right edge. */
const LAST_TICK_MARGIN = TICK_SPACING / 4;

/** The most decimals of a number on an axis. */
const AXIS_DECIMALS = 2;

/** By how many periods each key moves the cursor. */
const CURSOR_KEYS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -7,
  PageUp: 7,
  Home: -Infinity,
  End: Infinity,
};

const limits = computed(() => problem.value.limits);
const calendar = computed(() => calendarOf(limits.value));

export function Occupancy() {
  const periods = calendar.value;
  const { used, prices } = selection.value ?? {};
  // The calendar has a block of consecutive limits for each kind of capacity, such as each type of
  // room. The chart shows one block at a time.
  const [blockIndex, setBlockIndex] = useState(0);
  const series = useMemo(() => {
    const block = periods?.blocks[blockIndex] ?? periods?.blocks[0];
    if (!periods || !block || !used || !prices) return null;
    const sliceOfBlock = <T,>(all: ArrayLike<T>) =>
      Array.from(all).slice(block.first, block.first + block.cuts.length - 1);
    return {
      periods: { ...periods, blocks: [block] },
      capacities: sliceOfBlock(limits.value).map(({ max }) => max),
      used: sliceOfBlock(used),
      prices: sliceOfBlock(prices),
    };
  }, [periods, used, prices, blockIndex]);
  if (!periods || !series) return null;
  return (
    <Chart series={series}>
      {periods.blocks.length > 1 && (
        <select
          class="small"
          aria-label={t.kind}
          value={blockIndex}
          onChange={({ currentTarget }) => setBlockIndex(currentTarget.selectedIndex)}
        >
          {periods.blocks.map(({ group }, index) => (
            <option key={index} value={index}>
              {group}
            </option>
          ))}
        </select>
      )}
    </Chart>
  );
}

/** The figures by period of one kind of capacity, such as one type of room. */
interface Series {
  /**
   * A calendar with just one block. The block's `cuts` are the times at which periods begin and
   * end, so period `i` runs from `cuts[i]` to `cuts[i + 1]`.
   */
  periods: Calendar;
  capacities: (number | undefined)[];
  used: ArrayLike<number>;
  /** The prices are empty if the answer was found by search. */
  prices: ArrayLike<number>;
}

/** The chart, with a cursor that reads out one period. `children` go beside the title. */
function Chart({ series, children }: { series: Series; children: ComponentChildren }) {
  const { periods, capacities, used, prices } = series;
  const plot = useRef<HTMLDivElement>(null);
  const width = useSize(plot)?.width ?? 0;
  const { cuts } = periods.blocks[0]!;
  const lastPeriod = cuts.length - 2;
  const highestPricedPeriod = useMemo(
    () =>
      Array.from(prices).reduce(
        (best, price, period) => (Math.abs(price) > Math.abs(prices[best]!) ? period : best),
        0,
      ),
    [prices],
  );
  const [chosenPeriod, setChosenPeriod] = useState<number>();
  const cursor = Math.min(lastPeriod, chosenPeriod ?? highestPricedPeriod);
  const { drawing, x, usedY, priceY, height } = useMemo(
    () => draw(series, width),
    [series, width, lang.value],
  );

  const moveCursorTo = (period: number) =>
    setChosenPeriod(Math.min(lastPeriod, Math.max(0, period)));
  const followPointer = ({ clientX, currentTarget }: PointerEvent & { currentTarget: Element }) => {
    const bounds = currentTarget.getBoundingClientRect();
    const pointerX = ((clientX - bounds.left) / bounds.width) * width;
    moveCursorTo(cuts.findLastIndex((cut) => x(cut) <= pointerX));
  };
  const handleKey = (event: KeyboardEvent) => {
    const move = CURSOR_KEYS[event.key];
    if (move === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    moveCursorTo(cursor + move);
  };

  const capacity = capacities[cursor];
  const occupied = used[cursor] ?? 0;
  const price = prices[cursor] ?? 0;
  const hasPrices = prices.length > 0;
  const periodName = periodLabel(periods, cuts[cursor]!, cuts[cursor + 1]!);
  const facts = [t.occupiedCount(occupied, capacity), ...(hasPrices ? [t.priceValue(price)] : [])];
  const cursorX = (x(cuts[cursor]!) + x(cuts[cursor + 1]!)) / 2;
  return (
    <section class="occupancy" aria-labelledby="occupancy-title">
      <div class="occupancy-head">
        <h3 id="occupancy-title">
          {(hasPrices ? t.chart : t.chartWithoutPrices)[periods.hasTimes ? "times" : "days"]}
        </h3>
        {children}
        <p aria-hidden="true">
          <strong>{periodName}</strong> {facts.join(" · ")}
        </p>
      </div>
      <div
        ref={plot}
        class="occupancy-plot"
        style={{ height: `${height / UNITS_PER_REM}rem` }}
        role="slider"
        tabIndex={0}
        aria-label={t.period}
        aria-valuemin={1}
        aria-valuemax={lastPeriod + 1}
        aria-valuenow={cursor + 1}
        aria-valuetext={`${periodName}: ${facts.join(", ")}`}
        onPointerDown={followPointer}
        onPointerMove={followPointer}
        onKeyDown={handleKey}
      >
        {width > 0 && (
          <svg viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
            {drawing}
            <path class="occupancy-cursor" d={verticalLine(cursorX, hasPrices)} />
            <circle
              class="occupancy-dot occupancy-use"
              cx={cursorX}
              cy={usedY(occupied)}
              r={DOT_RADIUS}
            />
            {hasPrices && (
              <circle
                class="occupancy-dot occupancy-price"
                cx={cursorX}
                cy={priceY(price)}
                r={DOT_RADIUS}
              />
            )}
          </svg>
        )}
      </div>
      {hasPrices && <p class="hint">{t.priceMeaning}</p>}
    </section>
  );
}

/**
 * The SVG path of a vertical line through the panels. An answer found by search has no prices, so
 * its line crosses only the panel of occupancy.
 */
const verticalLine = (x: number, hasPrices: boolean) =>
  (hasPrices ? [OCCUPANCY_PANEL, PRICE_PANEL] : [OCCUPANCY_PANEL])
    .map(({ top, bottom }) => `M${x} ${top}V${bottom}`)
    .join("");

/**
 * Rounds up to a multiple of half the leading power of ten, for the end of an axis: 407.83 gives
 * 450.
 */
function roundUp(number: number): number {
  const step = 10 ** Math.floor(Math.log10(number)) / 2;
  return number > 0 ? Math.ceil(number / step) * step : 0;
}

/** Draws the parts of the chart that do not move with the cursor, and returns its scales too. */
function draw({ periods, capacities, used, prices }: Series, width: number) {
  const { cuts } = periods.blocks[0]!;
  const hasPrices = prices.length > 0;
  const height = (hasPrices ? PRICE_PANEL : OCCUPANCY_PANEL).bottom + DATES_HEIGHT;
  const maxOf = (numbers: ArrayLike<number | undefined>) =>
    Array.from(numbers).reduce<number>((max, number) => Math.max(max, number ?? 0), 0);
  const maxUsed = Math.max(maxOf(used), maxOf(capacities)) || 1;
  const lowPrice = -roundUp(maxOf(Array.from(prices, (price) => -price)));
  const highPrice = roundUp(maxOf(prices));
  const axisLabelLengths = [maxUsed, lowPrice, highPrice].map(
    (number) => formatNumber(number, AXIS_DECIMALS).length,
  );
  const left = DIGIT_WIDTH * (1 + Math.max(...axisLabelLengths));

  // Makes a linear map from the values `from`..`to` to the coordinates `start`..`end`.
  const scale = (from: number, to: number, start: number, end: number) => (number: number) =>
    +(start + ((number - from) / (to - from || 1)) * (end - start)).toFixed(2);
  const x = scale(cuts[0]!, cuts.at(-1)!, left, width - RIGHT_MARGIN);
  const usedY = scale(0, maxUsed, OCCUPANCY_PANEL.bottom, OCCUPANCY_PANEL.top);
  const priceY = scale(lowPrice, highPrice, PRICE_PANEL.bottom, PRICE_PANEL.top);
  // Makes the path of a step line, with one step for each run of equal numbers.
  const stepPath = (numbers: ArrayLike<number>, y: typeof x) =>
    Array.from(numbers, (number, period) =>
      number === numbers[period + 1] ? "" : `V${y(number)}H${x(cuts[period + 1]!)}`,
    ).join("");
  const areaPath = (numbers: ArrayLike<number>, y: typeof x) =>
    `M${left} ${y(0)}${stepPath(numbers, y)}V${y(0)}Z`;
  const capacityLine = capacities.every((max) => max !== undefined)
    ? `M${left} ${usedY(capacities[0]!)}${stepPath(capacities, usedY)}`
    : undefined;
  const gridLine = (number: number, y: typeof x) => (
    <g key={number}>
      <path class="occupancy-grid" d={`M${left} ${y(number)}H${width - RIGHT_MARGIN}`} />
      <text x={left - LABEL_GAP} y={y(number) + BASELINE_SHIFT} text-anchor="end">
        {formatNumber(number, AXIS_DECIMALS)}
      </text>
    </g>
  );
  // Where periods are whole days, a date stands under the middle of its day. A time of day stands
  // under its tick.
  const dayWidth = x(cuts[1]!) - x(cuts[0]!);
  const labelShift = periods.hasTimes ? 0 : dayWidth / 2;
  const ticks = ticksOf(
    periods,
    cuts[0]!,
    cuts.at(-1)!,
    Math.max(2, (width - left) / TICK_SPACING),
  ).filter(({ at }) => x(at) + labelShift < width - LAST_TICK_MARGIN);

  const drawing = (
    <>
      {ticks.map(({ at, label }) => (
        <g key={at}>
          <path class="occupancy-grid" d={`${verticalLine(x(at), hasPrices)}v${TICK_LENGTH}`} />
          <text x={x(at) + labelShift} y={height - LABEL_GAP} text-anchor="middle">
            {label}
          </text>
        </g>
      ))}
      <g>{[0, maxUsed].map((number) => gridLine(number, usedY))}</g>
      <path class="occupancy-area occupancy-use" d={areaPath(used, usedY)} />
      {capacityLine && <path class="occupancy-ceiling" d={capacityLine} />}
      <text class="occupancy-label" x={left} y={OCCUPANCY_PANEL.top - TITLE_RISE}>
        {t.occupied}
      </text>
      {hasPrices && (
        <g>
          {[...new Set([lowPrice, highPrice])].map((number) => gridLine(number, priceY))}
          <path class="occupancy-area occupancy-price" d={areaPath(prices, priceY)} />
          <text class="occupancy-label" x={left} y={PRICE_PANEL.top - TITLE_RISE}>
            {t.price}
          </text>
        </g>
      )}
      {capacityLine && (
        <text x={width - RIGHT_MARGIN} y={OCCUPANCY_PANEL.top - TITLE_RISE} text-anchor="end">
          ╌╌ {t.capacity}
        </text>
      )}
    </>
  );
  return { drawing, x, usedY, priceY, height };
}
