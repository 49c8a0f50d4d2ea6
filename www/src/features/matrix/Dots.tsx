// Draws a matrix that is too large for cells, on a canvas. An even sample of its ones is shown as
// dots, which slide to their new places when the order of rows and columns changes.
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { Submatrix } from "#wasm";
import { countHeld, type Holder } from "../../model/incidence";
import { isByColumns, type PlainProblem } from "../../model/plain";
import { appearance } from "../../ui/theme";
import { unitInPixels, useSize } from "../../ui/useSize";

/** The most dots: as many as can be drawn in one frame. */
const MAX_DOTS = 30_000;
/** A dot's least side, in CSS pixels. */
const MIN_DOT_SIZE = 1.5;
/** The part of a row's height that its dots fill, so that rows stay apart. */
const ROW_FILL = 0.85;
/**
 * The time of a whole slide, in milliseconds. The columns move in its first part, and the rows in
 * its last.
 */
const SLIDE_MS = 1400;
/**
 * The fraction of `SLIDE_MS` for which the columns move, and likewise the rows. The two overlap.
 */
const AXIS_TIME_FRACTION = 0.625;
/**
 * The golden ratio's fraction. Its multiples jitter the sample, which would otherwise be striped.
 */
const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;

/**
 * Samples about `MAX_DOTS` of the matrix's `ones`, or all if there are fewer. Dot k is at
 * `limits[k]` and `items[k]` of the result, both numbered from 1.
 */
function sampleOnes(problem: PlainProblem, ones: number): Submatrix {
  const byColumns = isByColumns(problem);
  // A line is a row or a column, whichever holds the ranges or lists of the matrix.
  const lines: readonly Holder[] = byColumns ? problem.items : problem.limits;
  const lineLength = (byColumns ? problem.limits : problem.items).length;
  const stride = Math.max(1, ones / MAX_DOTS);
  /** Which of the matrix's ones a dot stands for, counted from 0, line by line. */
  const oneIndexOf = (dot: number) =>
    stride === 1 ? dot : Math.floor((dot + ((dot * GOLDEN_FRACTION) % 1)) * stride);

  const lineNumbers: number[] = [];
  const memberNumbers: number[] = [];
  let onesBefore = 0;
  for (const [index, line] of lines.entries()) {
    const { from = 1, items } = line;
    const onesAfter = onesBefore + countHeld(line, lineLength);
    while (oneIndexOf(lineNumbers.length) < onesAfter) {
      const offset = oneIndexOf(lineNumbers.length) - onesBefore;
      lineNumbers.push(index + 1);
      memberNumbers.push(items?.[offset] ?? ((from - 1 + offset) % lineLength) + 1);
    }
    onesBefore = onesAfter;
  }
  return byColumns
    ? { limits: memberNumbers, items: lineNumbers }
    : { limits: lineNumbers, items: memberNumbers };
}

/**
 * The position of each of `numbers` along an axis of `count` items or limits, as a fraction from 0
 * to 1. With no `order`, the axis runs 1, 2, 3 and so on.
 */
function positions(numbers: number[], count: number, order: number[] | undefined): Float32Array {
  // With no order this table is empty, so every look-up falls back to `number - 1`.
  const places = new Uint32Array(order ? count + 1 : 0);
  for (const [place, number] of order?.entries() ?? []) places[number] = place;
  return Float32Array.from(numbers, (number) => (places[number] ?? number - 1) / count);
}

/** An ease-in-out curve from 0 to 1. Progress outside that range is clamped. */
const ease = (progress: number) => (1 - Math.cos(Math.PI * Math.max(0, Math.min(1, progress)))) / 2;

/** `ones` is the number of ones in the matrix. `order` is `undefined` for the given order. */
export function Dots({
  problem,
  ones,
  order,
  label,
}: {
  problem: PlainProblem;
  ones: number;
  order: Submatrix | undefined;
  label: string;
}) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const dots = useMemo(() => sampleOnes(problem, ones), [problem]);
  /** Where the dots were last drawn, from which the next slide starts. */
  const lastDrawn = useRef<{ dots: Submatrix; x: Float32Array; y: Float32Array } | null>(null);

  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || !size) return;
    const pixelRatio = unitInPixels() * devicePixelRatio;
    const width = size.width * pixelRatio;
    const height = size.height * pixelRatio;
    context.canvas.width = width;
    context.canvas.height = height;
    const dotWidth = Math.max(MIN_DOT_SIZE * pixelRatio, width / problem.items.length);
    const dotHeight = Math.max(
      MIN_DOT_SIZE * pixelRatio,
      (ROW_FILL * height) / problem.limits.length,
    );
    const to = {
      x: positions(dots.items, problem.items.length, order?.items),
      y: positions(dots.limits, problem.limits.length, order?.limits),
    };
    const prefersReducedMotion = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const from = lastDrawn.current?.dots === dots && !prefersReducedMotion ? lastDrawn.current : to;
    context.fillStyle = getComputedStyle(context.canvas).color;

    const startTime = performance.now();
    let frame = 0;
    const draw = () => {
      const progress = from === to ? 1 : (performance.now() - startTime) / SLIDE_MS;
      const interpolate = (axis: "x" | "y", eased: number) =>
        from[axis].map((start, dot) => start + (to[axis][dot]! - start) * eased);
      const x = interpolate("x", ease(progress / AXIS_TIME_FRACTION));
      const y = interpolate("y", ease((progress - (1 - AXIS_TIME_FRACTION)) / AXIS_TIME_FRACTION));
      lastDrawn.current = { dots, x, y };
      context.clearRect(0, 0, width, height);
      for (const [dot, left] of x.entries())
        context.fillRect(left * width, y[dot]! * height, dotWidth, dotHeight);
      if (progress < 1) frame = requestAnimationFrame(draw);
    };
    draw();
    return () => cancelAnimationFrame(frame);
  }, [dots, order, size, appearance.value]);

  return <canvas ref={canvas} class="matrix-dots" role="img" aria-label={label} />;
}
