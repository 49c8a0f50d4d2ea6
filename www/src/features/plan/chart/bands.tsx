// The parts of the chart that run along the dates: the axis above the rooms, and the strips of
// figures below them. The screen and the printed sheet share them. A "frame" is the stretch of time
// shown, and a `Block` is all the periods of one type of room.
import { money, cssPercent } from "../../../components/planner/amounts";
import { formatNumber, lang } from "../../../i18n";
import type { Block } from "../../../model/periods";
import { numbersFrom } from "../../../model/plain";
import { limitAt, limitsOf, roomsOf, type Schedule } from "../../../model/schedule";
import { lengthOf, type Viewport } from "../../../model/viewport";
import { hasAllGains, type Gains, type Planned } from "../planned";
import { t } from "../strings";
import { isEveryValueOne } from "../words";
import type { Mark } from "./marks";

/** The width of a digit in a strip's font, in sixteenths of a rem. */
const DIGIT_WIDTH = 7;
/** The least space between neighbouring figures, in sixteenths of a rem. */
const FIGURE_GAP = 6;
/** The size of a step chart's SVG view box. It is stretched to fit its element. */
const AREA = { width: 1000, height: 100 };

const compactFormats = new Map<string, Intl.NumberFormat>();

/**
 * Writes an amount briefly, such as 15K. The formatter is cached, because the strips are drawn
 * again at every frame of a drag.
 */
function formatCompact(amount: number): string {
  let format = compactFormats.get(lang.value);
  if (!format) {
    format = new Intl.NumberFormat(lang.value, { notation: "compact" });
    compactFormats.set(lang.value, format);
  }
  // The Russian for thousands is shortened further: "15 тыс." becomes "15к".
  return format.format(amount).replace(/\sтыс\./, "к");
}

/** The style that puts a box over a stretch of time. */
export const spanStyle = (frame: Viewport, start: number, end: number) => ({
  left: cssPercent((start - frame.from) / lengthOf(frame)),
  width: cssPercent((end - start) / lengthOf(frame)),
});

/** The date axis, with a label for each mark. */
export function Axis({ marks, frame }: { marks: readonly Mark[]; frame: Viewport }) {
  const classOf = ({ until, startsMonth }: Mark) => {
    if (until === undefined) return "tick";
    return startsMonth ? "month" : undefined;
  };
  return (
    <div class="plan-axis" aria-hidden="true">
      {marks.map((mark) => (
        <span
          key={mark.at}
          class={classOf(mark)}
          style={spanStyle(frame, mark.at, mark.until ?? mark.at)}
        >
          {mark.above && <small>{mark.above}</small>}
          {mark.label}
        </span>
      ))}
    </div>
  );
}

/** The SVG path of a step chart over some periods. `fractionOf` gives each height, from 0 to 1. */
export function stepChartPath(
  { opens, closes }: Schedule,
  periods: readonly number[],
  frame: Viewport,
  fractionOf: (period: number) => number,
): string {
  const x = (at: number) => (((at - frame.from) / lengthOf(frame)) * AREA.width).toFixed(2);
  const y = (period: number) =>
    (AREA.height * (1 - Math.max(0, fractionOf(period) || 0))).toFixed(1);
  const steps = periods.map((period) => `V${y(period)}H${x(closes[period]!)}`);
  return `M${x(opens[periods[0]!]!)} ${AREA.height}${steps.join("")}V${AREA.height}Z`;
}

export const Area = ({ path }: { path: string }) => (
  <svg viewBox={`0 0 ${AREA.width} ${AREA.height}`} preserveAspectRatio="none" aria-hidden="true">
    <path d={path} />
  </svg>
);

/** The figures of one strip, which is a row under the chart with a number for each period. */
export interface Series {
  /** The strip's CSS class, which is also its key. */
  id: string;
  label: string;
  /** A period's figure, if it is known. */
  valueAt: (period: number) => number | undefined;
  /** The figure that fills the strip's height. */
  max: number;
  format: (amount: number) => string;
}

/**
 * The strips for one type of room: the rooms taken, the revenue and, where it is exact, what one
 * more room would add.
 */
export function seriesOf(planned: Planned, block: Block, gains: Gains | undefined): Series[] {
  const { schedule, used, plan } = planned;
  const moneySeries = (id: string, label: string, valueAt: Series["valueAt"]): Series => {
    const max = limitsOf(block).reduce((most, period) => Math.max(most, valueAt(period) ?? 0), 0);
    return { id, label, valueAt, max, format: money };
  };
  const exactGain = (period: number) => {
    const known = gains?.get(period);
    return known?.proved ? (known.gain ?? undefined) : undefined;
  };
  const { most: max } = roomsOf(schedule, block);
  const series: Series[] = [
    { id: "taken", label: t.taken, valueAt: (period) => used[period], max, format: formatNumber },
  ];
  // Where every booking is worth 1 the total is a count, and dividing it among periods means
  // nothing.
  if (!isEveryValueOne(schedule)) {
    series.push(moneySeries("earned", t.revenue, (period) => plan.earned?.[period]));
  }
  if (plan.status === "optimal" && hasAllGains(planned)) {
    series.push(moneySeries("worth", t.oneMoreStrip, exactGain));
  }
  return series;
}

interface StripProps {
  schedule: Schedule;
  block: Block;
  series: Series;
  frame: Viewport;
  /** The width of the strip, in sixteenths of a rem. */
  width: number;
}

/** Draws a series: as figures in shaded cells where they fit, and otherwise as a step chart. */
export function Strip({ schedule, block, series, frame, width }: StripProps) {
  const { id, valueAt, max } = series;
  const { opens, closes } = schedule;
  const periods = numbersFrom(limitAt(block, frame.from), limitAt(block, frame.to));
  const widthOf = (period: number) =>
    ((closes[period]! - opens[period]!) / lengthOf(frame)) * width;
  const isCrowded = periods.length * DIGIT_WIDTH > width;
  const knownPeriods = isCrowded ? [] : periods.filter((period) => valueAt(period) !== undefined);
  const fits = (format: Series["format"], period: number) =>
    format(valueAt(period)!).length * DIGIT_WIDTH + FIGURE_GAP <= widthOf(period);
  const fitsAll = (format: Series["format"]) =>
    knownPeriods.every((period) => fits(format, period));
  // Periods of equal width all use the first format that fits every one of them, if any does.
  // With times of day the widths vary, so each cell shows its full figure if that fits.
  const cellFormat = schedule.calendar.hasTimes
    ? series.format
    : [series.format, formatCompact].find(fitsAll);
  const fractionOf = (period: number) =>
    Math.max(0, Math.min(1, (valueAt(period) ?? 0) / max || 0));
  const cell = (period: number) => (
    <span
      key={period}
      class={valueAt(period) === 0 ? "muted" : undefined}
      style={{
        ...spanStyle(frame, opens[period]!, closes[period]!),
        "--shade": cssPercent(fractionOf(period)),
      }}
    >
      {fits(cellFormat!, period) && cellFormat!(valueAt(period)!)}
    </span>
  );
  return (
    <div class={`plan-strip ${id}`} aria-hidden="true">
      {cellFormat && knownPeriods.length > 0 ? (
        knownPeriods.map(cell)
      ) : (
        <Area path={stepChartPath(schedule, periods, frame, fractionOf)} />
      )}
    </div>
  );
}
