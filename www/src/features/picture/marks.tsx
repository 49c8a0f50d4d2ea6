// The SVG shapes that the drawings share. Lengths are in sixteenths of a rem, and items and limits
// are numbered from 1.
import type { ComponentChildren, ComponentType } from "preact";
import { mix } from "../../model/interpolation";
import { UNITS_PER_REM, type Size } from "../../ui/useSize";
import type { Figure, Status } from "./figure";

/** Under this width, in sixteenths of a rem, a drawing shrinks its side margins. */
export const NARROW_WIDTH = 560;
/**
 * A bar's least height, so that a share of 0 still shows. Its corner radius is at most `radius`,
 * and at most its width over `widthPerRadius`.
 */
const BAR = { minHeight: 0.75, radius: 2.5, widthPerRadius: 8 };
/**
 * The length of the pointed end of a box whose range wraps round. It is the least of `heightPart`
 * of the box's height, its width over `widthPerTip`, and `max`.
 */
const TIP = { heightPart: 0.35, widthPerTip: 3, max: 10 };
/** The greatest corner radius of a highlight. */
const HIGHLIGHT_RADIUS = 8;
/** A box's corner radius is at most its thin side over this, so that it does not become round. */
const SIDE_PER_RADIUS = 4;

/** The corner radius of a box whose thin side is `side` long: `max`, or less in a small box. */
export const cornerRadius = (max: number, side: number): number =>
  Math.min(max, side / SIDE_PER_RADIUS);

/**
 * Where a drawing shows an item's value or a limit's capacity, and so where it can be dragged or
 * typed.
 */
export interface Target extends Size {
  list: "items" | "limits";
  number: number;
  x: number;
  y: number;
}

/**
 * The component that a drawing lays over its targets to edit them; undefined if it is read-only.
 */
export type Overlay = ComponentType<{ targets: Target[] }> | undefined;

/** The `<svg>` element of a drawing. `label` describes it to screen readers. */
export function Drawing({
  width,
  height,
  label,
  children,
}: Size & { label: string; children: ComponentChildren }) {
  return (
    <svg
      class="drawing"
      role="group"
      aria-label={label}
      viewBox={`0 0 ${width} ${height}`}
      style={{ width: `${width / UNITS_PER_REM}rem`, height: `${height / UNITS_PER_REM}rem` }}
    >
      {children}
    </svg>
  );
}

/**
 * The CSS class of a limit's shapes: `active` (outlined) if the step works on the limit, and
 * `bystander` (dimmed while limits are merged) if the step cannot change it.
 */
export function limitClass(figure: Figure, limit: number): string | undefined {
  if (figure.active.has(limit)) return "active";
  return figure.involves(limit) ? undefined : "bystander";
}

/**
 * For each style of bar, the opacity of a share that is left and of one that is taken. A `plain`
 * bar is too small for an outline, and a `pale` one has its number written over it.
 */
const BAR_OPACITY = { outlined: [0.06, 1], plain: [0.25, 1], pale: [0.16, 0.66] } as const;

export type BarLook = keyof typeof BAR_OPACITY;

interface BarProps {
  x: number;
  width: number;
  /** The y coordinates of its two ends, in either order. */
  from: number;
  to: number;
  /** 1 for a share that is taken, and 0 for one that is left. */
  fill: number;
  look?: BarLook;
  /** The item that lights up when the bar is pointed at. */
  item?: number;
}

export function Bar({ x, width, from, to, fill, look = "outlined", item }: BarProps) {
  const height = Math.max(Math.abs(to - from), BAR.minHeight);
  const [leftOpacity, takenOpacity] = BAR_OPACITY[look];
  return (
    <rect
      class={`bar ${look}`}
      data-item={item}
      x={x}
      y={Math.min(from, to)}
      width={width}
      height={height}
      rx={Math.min(BAR.radius, height / 2, width / BAR.widthPerRadius)}
      fill-opacity={mix(leftOpacity, takenOpacity, fill)}
    />
  );
}

/**
 * The radius at which `MARK_PATHS` are drawn, the least radius at which a tick or a question mark
 * can be read, and the radius (before scaling) of the dot that replaces a smaller tick.
 */
const MARK_RADIUS = { drawn: 8, forDetail: 5, dot: 5 };
/** The SVG paths of the status marks, centred on the origin. */
const MARK_PATHS = {
  diamond: "M0-10 10 0 0 10-10 0Z",
  question: "M-2.2-2a2.2 2.2 0 1 1 3.3 1.9C.4.3 0 .8 0 1.5M0 4.2v.1",
  tick: "m-5 .5 3.5 3.5 6.5-8",
};

/** A tick for an item that all its limits take, and a question mark for a disputed one. */
export function StatusMark({
  status,
  x,
  y,
  radius,
}: {
  status: Status;
  x: number;
  y: number;
  radius: number;
}) {
  if (status === "left") return null;
  const isTiny = radius < MARK_RADIUS.forDetail;
  const takenMark = isTiny ? (
    <circle r={MARK_RADIUS.dot} />
  ) : (
    <path class="tick" d={MARK_PATHS.tick} />
  );
  return (
    <g
      class={`status ${status}`}
      transform={`translate(${x} ${y}) scale(${radius / MARK_RADIUS.drawn})`}
    >
      {status === "disputed" ? (
        <>
          <path class="diamond" d={MARK_PATHS.diamond} />
          {!isTiny && <path class="query" d={MARK_PATHS.question} />}
        </>
      ) : (
        takenMark
      )}
    </g>
  );
}

/**
 * The SVG path of a rounded box. A range that wraps round is drawn as two boxes: `wrap.right` gives
 * one a pointed right end, and `wrap.left` gives the other a matching notch.
 */
export function boxPath(
  x: number,
  y: number,
  width: number,
  height: number,
  radius: number,
  wrap: { left?: boolean; right?: boolean } = {},
): string {
  const r = Math.min(radius, width / 2, height / 2);
  const tip = Math.min(height * TIP.heightPart, width / TIP.widthPerTip, TIP.max);
  const right = x + width;
  const middle = y + height / 2;
  const bottom = y + height;
  const corner = (toX: number, toY: number) => `A${r} ${r} 0 0 1 ${toX} ${toY}`;
  const rightEnd = wrap.right
    ? `H${right - tip}L${right} ${middle}L${right - tip} ${bottom}`
    : `H${right - r}${corner(right, y + r)}V${bottom - r}${corner(right - r, bottom)}`;
  const leftEnd = wrap.left
    ? `H${x}L${x + tip} ${middle}L${x} ${y}`
    : `H${x + r}${corner(x, bottom - r)}V${y + r}${corner(x + r, y)}`;
  return `M${x + r} ${y}${rightEnd}${leftEnd}Z`;
}

/** A triangle that points the way a price moves in a chain step: up for +1, and down for −1. */
export function Arrow({
  direction,
  x,
  y,
  size,
}: {
  direction: number | undefined;
  x: number;
  y: number;
  size: number;
}) {
  return direction ? (
    <path
      class="arrow"
      d="M0-1 1 .8H-1Z"
      transform={`translate(${x} ${y}) scale(${size} ${size * direction})`}
    />
  ) : null;
}

/** The background of an item or a limit, which lights up while it is pointed at. */
export const Highlight = (box: Size & { x: number; y: number }) => (
  <rect class="spot" {...box} rx={cornerRadius(HIGHLIGHT_RADIUS, box.width)} />
);
