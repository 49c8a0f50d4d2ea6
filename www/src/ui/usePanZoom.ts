// Panning and zooming of a chart along its horizontal axis. The *view* is the visible stretch of
// the axis, in the axis's own units.
import { useRef } from "preact/hooks";
import { unitInPixels } from "./useSize";

/** How many times one press of a zoom button or key lengthens or shortens the view. */
export const ZOOM_STEP = 2;
/** A press that moves fewer pixels than this is a click, and not a drag. */
const DRAG_THRESHOLD = 5;
/** The wheel's travel, in pixels, that doubles the length in view. */
const WHEEL_PER_DOUBLING = 200;

/** How many lengths of the view each key moves it. */
const PAN_KEYS: Record<string, number> = {
  PageUp: -1,
  PageDown: 1,
  Home: -Infinity,
  End: Infinity,
};
/** What each key multiplies the length in view by. */
const ZOOM_KEYS: Record<string, number> = {
  "+": 1 / ZOOM_STEP,
  "=": 1 / ZOOM_STEP,
  "-": ZOOM_STEP,
};

/** A chart with a long horizontal axis. */
export interface Pannable {
  /** The stretch of the axis that is in view now. */
  view: () => { from: number; to: number };
  /** Moves the view so that it starts at `from`. */
  panTo: (from: number) => void;
  /** Makes the view `factor` times as long. The point at `pivot` (0 to 1 across it) stays still. */
  zoom: (factor: number, pivot?: number) => void;
  /** The width left of the plot, and the plot's own, both in sixteenths of a rem. */
  gutter: number;
  plotWidth: number;
}

type WithTarget<E extends Event> = E & { currentTarget: Element };

/**
 * The handlers by which a drag, a sideways wheel and the paging keys pan a chart, and Ctrl + wheel
 * (which a touchpad's pinch also sends), + and − zoom it. The plain wheel still scrolls the page.
 */
export function usePanZoom({ view, panTo, zoom, gutter, plotWidth }: Pannable) {
  // Where the current drag began: the pointer's x in pixels, and the start of the view.
  const drag = useRef<{ x: number; from: number } | null>(null);
  const viewLength = () => view().to - view().from;
  const distanceOf = (pixels: number) => (pixels / unitInPixels() / plotWidth) * viewLength();

  return {
    onPointerDown({ clientX, button }: PointerEvent) {
      drag.current = button === 0 ? { x: clientX, from: view().from } : null;
    },

    onPointerMove({ clientX, buttons, pointerId, currentTarget }: WithTarget<PointerEvent>) {
      if (buttons === 0) drag.current = null;
      if (!drag.current) return;
      const movedPixels = clientX - drag.current.x;
      if (Math.abs(movedPixels) > DRAG_THRESHOLD) currentTarget.setPointerCapture(pointerId);
      if (currentTarget.hasPointerCapture(pointerId))
        panTo(drag.current.from - distanceOf(movedPixels));
    },

    onWheel(event: WithTarget<WheelEvent>) {
      const { deltaX, deltaY, clientX, currentTarget } = event;
      if (event.ctrlKey || event.metaKey) {
        const x = (clientX - currentTarget.getBoundingClientRect().left) / unitInPixels();
        zoom(2 ** (deltaY / WHEEL_PER_DOUBLING), Math.max(0, (x - gutter) / plotWidth));
      } else if (event.shiftKey) panTo(view().from + distanceOf(deltaX + deltaY));
      else if (Math.abs(deltaX) > Math.abs(deltaY)) panTo(view().from + distanceOf(deltaX));
      else return;
      event.preventDefault();
    },

    onKeyDown(event: KeyboardEvent) {
      if (event.defaultPrevented || event.ctrlKey || event.metaKey) return;
      const pages = PAN_KEYS[event.key];
      const factor = ZOOM_KEYS[event.key];
      if (pages) panTo(view().from + pages * viewLength());
      else if (factor) zoom(factor);
      else return;
      event.preventDefault();
    },
  };
}
