// The handles at both ends of a limit's range of items in the staircase drawing. They are dragged,
// or moved by the keys. Lengths are in sixteenths of a rem, and items and limits are numbered from
// 1.
import { strings } from "../../i18n";
import { clamp } from "../../model/interpolation";
import { itemLabel, limitLabel } from "../../model/names";
import type { PlainProblem } from "../../model/plain";
import { editProblem, endGroup, problem as latestProblem } from "../../session/work";
import { colourOf } from "../../ui/colours";
import { unitInPixels } from "../../ui/useSize";
import type { StaircaseLayout } from "./staircase-layout";
import "./handles.css";

const t = strings(
  {
    end: {
      from: (limit: string) => `${limit}: first item`,
      to: (limit: string) => `${limit}: last item`,
    },
    dragEnd: "Drag, or use the arrow keys, to move this end",
  },
  {
    end: {
      from: (limit) => `${limit}: первый предмет`,
      to: (limit) => `${limit}: последний предмет`,
    },
    dragEnd: "Перетащите этот край или сдвиньте его стрелками",
  },
);

type End = "from" | "to";

/** How many items each key moves an end by. */
const KEY_MOVES: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};
/** The least height of a row that gets handles. A thinner one is too small to drag. */
const MIN_ROW_HEIGHT = 12;
/**
 * A handle's visible knob: its width, its greatest height, and its fraction of the row's height.
 */
const KNOB = { width: 5, maxHeight: 22, heightPart: 0.4 };
/** The offset of the knob's left edge from each end of the range. Most of the knob lies outside. */
const KNOB_OFFSET = { from: -3.5, to: -1.5 };
/** The least and the greatest width of the area that takes the pointer. */
const HIT_WIDTH = { min: 8, max: 24 };

/**
 * The first and the last item that an end may move to, out of `count` items. One end never passes
 * the other, so a range that wraps round (`from > to`) keeps wrapping.
 */
function allowedItems(
  end: End,
  from: number,
  to: number,
  count: number,
): [min: number, max: number] {
  if (from > to) return end === "from" ? [to + 1, count] : [1, from - 1];
  return end === "from" ? [1, to] : [from, count];
}

function moveEnd(limit: number, end: End, item: number): void {
  // Successive moves of one end are undone together, until `endGroup` closes the group.
  const undoGroup = `end ${limit} ${end}`;
  editProblem((problem) => {
    const old = problem.limits[limit - 1];
    if (old?.from === undefined || old.to === undefined) return problem;
    const moved = clamp(item, ...allowedItems(end, old.from, old.to, problem.items.length));
    return moved === old[end]
      ? problem
      : { ...problem, limits: problem.limits.with(limit - 1, { ...old, [end]: moved }) };
  }, undoGroup);
}

export function Handles({ problem, layout }: { problem: PlainProblem; layout: StaircaseLayout }) {
  if (layout.bandHeight < MIN_ROW_HEIGHT) return null;
  return (
    <g class="handles">
      {problem.limits.flatMap(({ from, to }, index) =>
        from === undefined || to === undefined
          ? []
          : (["from", "to"] as const).map((end) => (
              <Handle
                key={`${index} ${end}`}
                {...{ problem, layout, end, from, to }}
                limit={index + 1}
              />
            )),
      )}
    </g>
  );
}

function Handle({
  problem,
  layout,
  limit,
  end,
  from,
  to,
}: {
  problem: PlainProblem;
  layout: StaircaseLayout;
  limit: number;
  end: End;
  from: number;
  to: number;
}) {
  const item = end === "from" ? from : to;
  const [min, max] = allowedItems(end, from, to, problem.items.length);
  const knobHeight = Math.min(KNOB.maxHeight, layout.bandHeight * KNOB.heightPart);
  const hitWidth = clamp(layout.columnWidth, HIT_WIDTH.min, HIT_WIDTH.max);
  const x = layout.x(end === "from" ? from : to + 1);
  const y = layout.y(limit) + layout.bandHeight / 2;

  const startDrag = (downEvent: PointerEvent & { currentTarget: SVGGElement }) => {
    const dragging = new AbortController();
    const onMove = (event: PointerEvent) => {
      const columnsMoved =
        (event.clientX - downEvent.clientX) / unitInPixels() / layout.columnWidth;
      moveEnd(limit, end, item + Math.round(columnsMoved));
    };
    const endDrag = () => {
      dragging.abort();
      endGroup();
    };
    downEvent.currentTarget.setPointerCapture(downEvent.pointerId);
    addEventListener("pointermove", onMove, { signal: dragging.signal });
    addEventListener("pointerup", endDrag, { signal: dragging.signal });
    addEventListener("pointercancel", endDrag, { signal: dragging.signal });
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const move = KEY_MOVES[event.key];
    if (move === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    // While a key is held the drawn problem may lag, so the move starts from the latest one.
    moveEnd(limit, end, (latestProblem.peek().limits[limit - 1]?.[end] ?? item) + move);
  };

  return (
    <g
      class="handle"
      style={colourOf(limit)}
      transform={`translate(${x} ${y})`}
      role="slider"
      tabindex={0}
      aria-label={t.end[end](limitLabel(problem, limit))}
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuenow={item}
      aria-valuetext={itemLabel(problem, item)}
      onPointerDown={startDrag}
      onKeyDown={onKeyDown}
      onBlur={endGroup}
    >
      <title>{t.dragEnd}</title>
      <rect
        class="reach"
        x={-hitWidth / 2}
        y={-layout.bandHeight / 2}
        width={hitWidth}
        height={layout.bandHeight}
      />
      <rect
        class="grip"
        x={KNOB_OFFSET[end]}
        y={-knobHeight / 2}
        width={KNOB.width}
        height={knobHeight}
        rx={KNOB.width / 2}
      />
    </g>
  );
}
