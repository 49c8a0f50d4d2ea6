// A line chart of the bound and the best total at each step, up to the current one. The axes span
// all the steps, so that they keep still. Lengths are in sixteenths of a rem.
import { useRef } from "preact/hooks";
import { formatNumber } from "../i18n";
import { clamp } from "../model/interpolation";
import type { Point } from "../model/trace";
import { unitInPixels, useSize, type Size } from "../ui/useSize";
import "./bound-chart.css";

/** The most points that are drawn. A longer run is sampled. */
const MAX_POINTS = 240;
/** The most steps of a run in which every point gets a dot. */
const MAX_DOTS = 40;
/** The axis is logarithmic if one of two runs is over this many times as long as the other. */
const LOG_AXIS_RATIO = 12;
/** The steps that such an axis labels, if they fall between these fractions of its length. */
const LOG_LABELS = { steps: [1, 10, 100, 1000], from: 0.1, to: 0.75 };
/** The margins round the plot. The left one grows with its labels. */
const PAD = { top: 8, right: 8, bottom: 18, left: 12 };
/** The labels' font size, and the width of a digit in it. */
const FONT = { size: 10.5, digitWidth: 6.7 };
/** The radius of the current step's dot, and of the others. */
const DOT_RADIUS = { current: 4, other: 2.2 };
/** Values that span at least this are labelled without decimals. */
const WIDE_SPAN = 100;
/** The space between the lowest value and the axis of steps. */
const AXIS_GAP = 4;
/** The space between a value's label and the plot. */
const VALUE_LABEL_GAP = 10;
/** A step's label: its baseline's height over the lower edge, and how far the last juts out. */
const STEP_LABEL = { rise: 3, overhang: 3 };
/** The triangle of a chain step: half its width, its height, and its tip's rise over the point. */
const TRIANGLE = { half: 5, height: 8, rise: 5 };

function trianglePath(x: number, y: number): string {
  const { half, height, rise } = TRIANGLE;
  return `M${x} ${y - rise}l${half} ${height}h${-2 * half}Z`;
}

interface Props {
  /** The figures at the start and after each step. */
  points: readonly (Pick<Point, "bound" | "best"> & Partial<Point>)[];
  /** The bounds of another run of the same problem, drawn as a line for comparison. */
  rival?: readonly number[] | undefined;
  /** The index of the last point to draw, which gets a larger dot. */
  current: number;
  /** The chart's name for screen readers. */
  label: string;
  /** What stands at the end of the axis, in place of the last point's number. */
  end?: string;
  /** Receives the index of the point nearest to a click. */
  onPick?: (point: number) => void;
}

export function BoundChart(props: Props) {
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  return (
    <div ref={box} class="chart">
      {size && props.points.length > 1 && <Plot {...props} {...size} />}
    </div>
  );
}

/**
 * The horizontal axis, for two runs with these last steps. `fractionOf` gives a step's place along
 * it, from 0 to 1, and `stepAt` is the inverse.
 */
function stepAxis(last: number, rivalLast: number) {
  const span = Math.max(last, rivalLast);
  const logarithmic = rivalLast > 0 && span > LOG_AXIS_RATIO * Math.min(last, rivalLast);
  return {
    span,
    logarithmic,
    fractionOf: (step: number) => (logarithmic ? Math.log1p(step) / Math.log1p(span) : step / span),
    stepAt: (fraction: number) =>
      Math.round(logarithmic ? Math.expm1(fraction * Math.log1p(span)) : fraction * span),
  };
}

const polyline = (vertices: { x: number; y: number }[]) =>
  vertices.map(({ x, y }) => `${x},${y}`).join(" ");

function Plot({ points, rival = [], current, label, end, onPick, width, height }: Props & Size) {
  const last = points.length - 1;
  const { span, logarithmic, fractionOf, stepAt } = stepAxis(last, rival.length - 1);
  const sampled = Array.from({ length: MAX_POINTS }, (_, index) => stepAt(index / MAX_POINTS));
  const stepsUpTo = (final: number) =>
    [...new Set([...sampled, final])]
      .filter((step) => step >= 0 && step <= final)
      .sort((a, b) => a - b);
  const rivalSteps = stepsUpTo(rival.length - 1);
  const values = [
    ...stepsUpTo(last).flatMap((step) => [points[step]!.bound, points[step]!.best ?? NaN]),
    ...rivalSteps.map((step) => rival[step]!),
  ].filter(Number.isFinite);
  if (values.length === 0) return null;

  const minValue = Math.min(...values);
  const maxValue = Math.max(...values);
  const ticks = [...new Set([minValue, maxValue])].map((value) => ({
    value,
    text: formatNumber(value, maxValue - minValue >= WIDE_SPAN ? 0 : 2),
  }));
  const left = PAD.left + FONT.digitWidth * Math.max(...ticks.map(({ text }) => text.length));
  const right = width - PAD.right;
  const axisY = height - PAD.bottom;
  const x = (step: number) => left + fractionOf(step) * (right - left);
  const depthOf = (value: number) =>
    maxValue === minValue ? 0.5 : (maxValue - value) / (maxValue - minValue);
  const y = (value: number) => PAD.top + depthOf(value) * (axisY - PAD.top - AXIS_GAP);

  const verticesOf = (side: "bound" | "best") =>
    stepsUpTo(Math.min(current, last)).flatMap((step) => {
      const value = points[step]![side] ?? NaN;
      return Number.isFinite(value) ? [{ step, x: x(step), y: y(value) }] : [];
    });
  const lines = { best: verticesOf("best"), bound: verticesOf("bound") };
  const firstBest = lines.best[0]?.step ?? Infinity;
  const gapOutline = [
    ...lines.bound.filter(({ step }) => step >= firstBest),
    ...lines.best.toReversed(),
  ];
  const rivalLine = rivalSteps.map((step) => ({ x: x(step), y: y(rival[step]!) }));
  const logLabels = LOG_LABELS.steps.filter(
    (step) => logarithmic && fractionOf(step) > LOG_LABELS.from && fractionOf(step) < LOG_LABELS.to,
  );
  const pick = ({ clientX, currentTarget }: MouseEvent & { currentTarget: SVGSVGElement }) => {
    const clickX = (clientX - currentTarget.getBoundingClientRect().left) / unitInPixels();
    onPick?.(clamp(stepAt((clickX - left) / (right - left)), 0, last));
  };

  return (
    <svg
      class={onPick ? "drawing pickable" : "drawing"}
      role="img"
      aria-label={label}
      viewBox={`0 0 ${width} ${height}`}
      onClick={pick}
      data-testid="chart"
    >
      <g font-size={FONT.size}>
        {ticks.map(({ value, text }) => (
          <g key={value}>
            <line class="rule" x1={left} x2={right} y1={y(value)} y2={y(value)} />
            <text class="end faint" x={left - VALUE_LABEL_GAP} y={y(value) + FONT.size / 3}>
              {text}
            </text>
          </g>
        ))}
        {[0, ...logLabels].map((step) => (
          <text key={step} class="middle faint" x={x(step)} y={height - STEP_LABEL.rise}>
            {formatNumber(step)}
          </text>
        ))}
        <text class="end faint" x={right + STEP_LABEL.overhang} y={height - STEP_LABEL.rise}>
          {end ?? formatNumber(span)}
        </text>
      </g>
      <polygon class="chart-gap" points={polyline(gapOutline)} />
      {rival.length > 0 && <polyline class="chart-rival" points={polyline(rivalLine)} />}
      {Object.entries(lines).map(([side, vertices]) => (
        <g key={side} class={`chart-${side}`}>
          <polyline points={polyline(vertices)} />
          {vertices.map(({ step, x: cx, y: cy }) => {
            // A chain step is a triangle on the bound's line, unless the run is so long that it is
            // sampled.
            if (side === "bound" && points[step]!.kind === "chain" && last <= MAX_POINTS)
              return <path key={step} d={trianglePath(cx, cy)} />;
            if (step !== current && last > MAX_DOTS) return null;
            const radius = step === current ? DOT_RADIUS.current : DOT_RADIUS.other;
            return <circle key={step} cx={cx} cy={cy} r={radius} />;
          })}
        </g>
      ))}
    </svg>
  );
}
