// A share's bar as a slider: it follows a drag, the arrow keys, Home and End.
import type { RefObject } from "preact";
import { useRef, useState } from "preact/hooks";

/** A press that moves fewer pixels than this is a click. */
const CLICK_SLACK_PX = 4;

/** For each way that a bar can grow: the keys that step it up and down, and its screen vector. */
const DIRECTIONS = {
  up: { increaseKey: "ArrowRight", decreaseKey: "ArrowLeft", x: 0, y: -1 },
  right: { increaseKey: "ArrowRight", decreaseKey: "ArrowLeft", x: 1, y: 0 },
  left: { increaseKey: "ArrowLeft", decreaseKey: "ArrowRight", x: -1, y: 0 },
};

/** What a slider controls. Its numbers are in a split's whole units (see model/split.ts). */
export interface SliderValue {
  value: number;
  range: readonly [min: number, max: number];
  /** The step size. The slider stops at the multiples of this, and at its two ends. */
  stride: number;
  onMove: (value: number) => void;
}

/** The element along which the bar grows. Its length turns a drag's pixels into units. */
export interface SliderTrack {
  element: RefObject<HTMLElement | null>;
  grows: keyof typeof DIRECTIONS;
  /** The units that the track's whole length stands for. */
  fullBarUnits: number;
  /** A shorter track is dragged as if it had this length in pixels, so that no stop is skipped. */
  minLength?: number;
}

/** The slider as it was when it was pressed. The whole drag is measured from there. */
interface Press extends SliderValue {
  x: number;
  y: number;
  fullBarUnits: number;
}

/** Returns the state and the element props of a slider, or `undefined` if `slider` is not given. */
export function useSlider(slider: SliderValue | undefined, track: SliderTrack) {
  const press = useRef<Press | null>(null);
  const [isDragging, setDragging] = useState(false);
  if (!slider) return undefined;
  const direction = DIRECTIONS[track.grows];
  const { value, range, stride } = slider;
  const clamp = (target: number) => Math.max(range[0], Math.min(range[1], target));

  /**
   * Moves by `strides` stops, down if negative. From between two stops, reaching the next one in
   * that direction counts as the first stride.
   */
  function step(strides: number) {
    const stop = strides > 0 ? Math.floor(value / stride) : Math.ceil(value / stride);
    const next = clamp((stop + strides) * stride);
    if (next !== value) slider!.onMove(next);
  }

  function onKeyDown(event: KeyboardEvent) {
    const strides = {
      ArrowUp: 1,
      ArrowDown: -1,
      [direction.increaseKey]: 1,
      [direction.decreaseKey]: -1,
      Home: -Infinity,
      End: Infinity,
    }[event.key];
    if (strides === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    step(strides);
  }

  function onPointerDown(event: PointerEvent) {
    const { button, clientX: x, clientY: y } = event;
    press.current = button === 0 ? { ...slider!, x, y, fullBarUnits: track.fullBarUnits } : null;
  }

  function release() {
    press.current = null;
    setDragging(false);
  }

  function onPointerMove(event: PointerEvent) {
    const start = press.current;
    const element = track.element.current;
    if (!start || !element) return;
    if (event.buttons === 0) return release();
    const pixels =
      (event.clientX - start.x) * direction.x + (event.clientY - start.y) * direction.y;
    // A quick flick can leave the element before any move event fires, so leaving starts a drag
    // too.
    const hasLeft = event.type === "pointerleave";
    if (!isDragging && !hasLeft && Math.abs(pixels) < CLICK_SLACK_PX) return;
    // The pointer is captured only once a drag begins, so that a click still reaches the name or
    // the arrow under it.
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    setDragging(true);
    const length = track.grows === "up" ? element.clientHeight : element.clientWidth;
    const target =
      start.value + (pixels / Math.max(length, track.minLength ?? 0)) * start.fullBarUnits;
    const next = clamp(Math.round(target / stride) * stride);
    if (next !== value) start.onMove(next);
  }

  return {
    isDragging,
    step,
    /** The props for the element that can be dragged. */
    pointer: {
      onPointerDown,
      onPointerMove,
      onPointerLeave: onPointerMove,
      onPointerUp: release,
      onPointerCancel: release,
    },
    /**
     * Gives the props for the element that takes the focus. Its ARIA numbers are the slider's whole
     * units divided by `scale`.
     */
    control: (label: string, valueText: string, scale: number) => ({
      role: "slider" as const,
      tabIndex: 0,
      "aria-label": label,
      "aria-orientation": track.grows === "up" ? ("vertical" as const) : ("horizontal" as const),
      "aria-valuemin": range[0] / scale,
      "aria-valuemax": range[1] / scale,
      "aria-valuenow": value / scale,
      "aria-valuetext": valueText,
      onKeyDown,
    }),
  };
}
