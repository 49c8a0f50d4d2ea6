// The minimap above the chart. It draws the rooms taken over all the plan's dates, with a box round
// the dates in view (the "frame"). It shows one "block": the periods of one type of room.
import { useMemo } from "preact/hooks";
import { limitsOf, roomsOf } from "../../../model/schedule";
import { lengthOf } from "../../../model/viewport";
import { frameOf, panTo, chosenBlockOf, wholeFrameOf, type PlanView } from "../focus";
import { t } from "../strings";
import { Area, stepChartPath, spanStyle } from "./bands";

/** How far each key pans, as a multiple of the length of the dates in view. */
const PAN_KEYS: Record<string, number> = {
  ArrowLeft: -0.25,
  ArrowDown: -0.25,
  ArrowRight: 0.25,
  ArrowUp: 0.25,
  PageDown: 1,
  PageUp: -1,
  Home: -Infinity,
  End: Infinity,
};

/** A small chart of the whole plan, which is dragged to pan. `dates` names the dates in view. */
export function Overview({ view, dates }: { view: PlanView; dates: string }) {
  const { schedule, used } = view.planned;
  const frame = frameOf(view);
  const block = chosenBlockOf(view);
  const whole = wholeFrameOf(schedule);
  const path = useMemo(() => {
    const { most: maxRooms } = roomsOf(schedule, block);
    return stepChartPath(schedule, limitsOf(block), whole, (period) => used[period]! / maxRooms);
  }, [view.planned, block]);
  const centreOnPointer = (event: PointerEvent & { currentTarget: Element }) => {
    if (event.buttons === 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const { left, width } = event.currentTarget.getBoundingClientRect();
    const middle = whole.from + ((event.clientX - left) / width) * lengthOf(whole);
    panTo(view, middle - lengthOf(frame) / 2);
  };
  const handleKey = (event: KeyboardEvent) => {
    const frameLengths = PAN_KEYS[event.key];
    if (frameLengths === undefined) return;
    event.preventDefault();
    panTo(view, frame.from + frameLengths * lengthOf(frame));
  };
  // This is how far the frame's start can move. It is never 0, since it is a divisor.
  const panRange = lengthOf(whole) - lengthOf(frame) || 1;
  return (
    <div
      class="plan-overview"
      role="slider"
      tabIndex={0}
      aria-label={t.inView}
      aria-valuenow={Math.round((100 * (frame.from - whole.from)) / panRange)}
      aria-valuetext={dates}
      onPointerDown={centreOnPointer}
      onPointerMove={centreOnPointer}
      onKeyDown={handleKey}
    >
      <Area path={path} />
      <span style={spanStyle(whole, frame.from, frame.to)} />
    </div>
  );
}
