// One pane of the chart: rows of stays (bookings, given by their indices), with the pointer and the
// keys that act on them. The canvas is only as tall as the pane, and sticks to its top while a
// taller box scrolls, so only the rows in view are painted. Lengths are in sixteenths of a rem. The
// *choice* is the stay that the user has selected, and the *frame* is the range of dates in view.
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { lang } from "../../../i18n";
import type { Pin } from "../../../model/pins";
import { endOf, startOf } from "../../../model/schedule";
import { lengthOf } from "../../../model/viewport";
import { UNITS_PER_REM, unitInPixels } from "../../../ui/useSize";
import { togglePin } from "../edits";
import {
  chooseStay,
  chosenStayOf,
  frameOf,
  chosenPeriodOf,
  chosenBlockOf,
  type PlanView,
} from "../focus";
import { isEveryValueOne } from "../words";
import { beginDrag, moveStay, type Dragging, type Hit } from "./dragging";
import { paint, type Scene } from "./paint";
import { nearestStay } from "./rows";

/** The distance by which a finger or the mouse may miss either end of a stay. */
const TOUCH_TOLERANCE = 8;
/**
 * A row's preferred height, as a fraction of a typical stay's width. So rows get thinner as more
 * dates come into view.
 */
const ROW_ASPECT = 0.28;

/** The pin (a forced acceptance or refusal) that each key toggles, by the key's code. */
const PIN_KEYS: Record<string, Pin> = { KeyP: "promised", KeyS: "struck" };
/** How many stays along its row each key moves the choice. */
const ACROSS_KEYS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };
/** How many rows down each key moves the choice. */
const DOWN_KEYS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };

/**
 * The code of a pressed key, such as `KeyP`. A Latin letter is known by what it types, and any
 * other key by its place on the keyboard, so that the shortcuts work in a Russian layout too.
 */
const codeOf = ({ key, code }: KeyboardEvent) =>
  /^[a-z]$/i.test(key) ? `Key${key.toUpperCase()}` : code;

/** A length in sixteenths of a rem, as CSS. */
const rem = (length: number) => `${length / UNITS_PER_REM}rem`;

interface Props extends Pick<Scene, "rows" | "marks" | "theme" | "gutter" | "width"> {
  view: PlanView;
  dragging: Dragging;
  /** Whether its rows are named rooms, in the order of their list. */
  hasNamedRooms?: boolean;
  label: string;
  /** The id of the text that describes its keys. */
  keysHintId: string;
  maxHeight: number;
  maxRowHeight: number;
  /** The width of a typical stay. */
  typicalStayWidth: number;
}

export function Pane(props: Props) {
  const { view, dragging, hasNamedRooms, rows, marks, theme, gutter, width, maxRowHeight } = props;
  const { planned } = view;
  const { schedule } = planned;
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [scrolledRows, setScrolledRows] = useState(0);
  const height = Math.min(props.maxHeight, rows.length * maxRowHeight);
  const preferredRowHeight = Math.max(1, height / rows.length, props.typicalStayWidth * ROW_ASPECT);
  const rowHeight = Math.min(maxRowHeight, preferredRowHeight);
  const maxScrolled = rows.length * rowHeight - height;
  const scrolled = Math.max(0, Math.min(scrolledRows * rowHeight, maxScrolled));
  const frame = frameOf(view);
  const chosen = chosenStayOf(view);
  const period = chosenPeriodOf(view);
  const { group } = chosenBlockOf(view);
  const drop = hasNamedRooms ? dragging.drop.value : null;

  /**
   * The row in which a stay was last chosen. A stay that takes several rooms is in several rows,
   * and the arrow keys continue from this one.
   */
  const lastChosenRow = useRef(0);
  /** The index of the chosen stay's row, or -1 if this pane has none. */
  const rowOfChosen = () => {
    if (chosen === undefined) return -1;
    if (rows[lastChosenRow.current]?.stays.includes(chosen)) return lastChosenRow.current;
    return rows.findIndex(({ stays }) => stays.includes(chosen));
  };
  const scrollTo = (top: number) => {
    scroller.current!.scrollTop = top * unitInPixels();
    setScrolledRows(top / rowHeight);
  };
  // Keep the same rows in view when a zoom changes their height.
  useLayoutEffect(() => scrollTo(scrolled), [rowHeight]);
  // Scroll to the chosen type of room, unless the middle of the pane already shows it.
  useLayoutEffect(() => {
    const middleRow = rows[Math.floor((scrolled + height / 2) / rowHeight)];
    const firstOfType = rows.findIndex((row) => row.group === group);
    if (middleRow?.group !== group) scrollTo(Math.max(0, firstOfType) * rowHeight);
  }, [group]);
  // Scroll the chosen stay into view.
  useLayoutEffect(() => {
    const top = rowOfChosen() * rowHeight;
    const isOutOfView = top < scrolled || top + rowHeight > scrolled + height;
    if (top >= 0 && isOutOfView) scrollTo(top + (rowHeight - height) / 2);
  }, [view.chosen.value, rows]);

  const hasValues = useMemo(() => !isEveryValueOne(schedule), [schedule]);
  const scene = { planned, rows, marks, theme, chosen, period, drop, hasValues };
  const sizes = { gutter, width, height, rowHeight, scrolled };
  // Repaint. `frame` need not be a dependency, because `marks` changes whenever it does.
  useLayoutEffect(() => {
    const scale = unitInPixels() * devicePixelRatio;
    const context = canvas.current!.getContext("2d")!;
    const size = { width: Math.round(width * scale), height: Math.round(height * scale) };
    if (context.canvas.width !== size.width || context.canvas.height !== size.height) {
      Object.assign(context.canvas, size);
    }
    context.setTransform(scale, 0, 0, scale, 0, 0);
    context.clearRect(0, 0, width + 1, height + 1);
    paint(context, { ...scene, ...sizes, frame });
  }, [...Object.values(scene), ...Object.values(sizes), lang.value]);

  /** Finds the row, the instant, the stay and the room that lie under the pointer. */
  const hitOf = ({ clientX, clientY }: MouseEvent): Hit & { row: number } => {
    const box = canvas.current!.getBoundingClientRect();
    const timePerUnit = lengthOf(frame) / (width - gutter);
    const instant = frame.from + ((clientX - box.left) / unitInPixels() - gutter) * timePerUnit;
    const row = Math.floor(((clientY - box.top) / unitInPixels() + scrolled) / rowHeight);
    const isWithinHeight = clientY >= box.top && clientY < box.bottom;
    const isInside = rows[row] && instant >= frame.from && isWithinHeight;
    const nearest = isInside ? nearestStay(schedule, rows[row]!, instant) : undefined;
    const tolerance = TOUCH_TOLERANCE * timePerUnit;
    const isUnderPointer = (stay: number) =>
      instant > startOf(schedule, stay) - tolerance && instant < endOf(schedule, stay) + tolerance;
    const stay = nearest !== undefined && isUnderPointer(nearest) ? nearest : undefined;
    return { row, at: instant, stay, room: isInside && hasNamedRooms ? row : undefined };
  };
  if (hasNamedRooms) dragging.hitInRooms.current = hitOf;
  const cursorOf = ({ stay, room }: Hit) => {
    if (stay !== undefined) return planned.rules ? "grab" : "pointer";
    return room === undefined ? "" : "cell";
  };

  const choose = (row: number, stay: number | undefined) => {
    if (stay === undefined) return;
    lastChosenRow.current = row;
    chooseStay(view, stay);
  };
  /** Chooses the stay that is nearest to an instant, in the next row from `row` that has any. */
  const chooseFrom = (row: number, step: number, instant: number) => {
    let next = row;
    while (rows[next]?.stays.length === 0) next += step;
    if (rows[next]) choose(next, nearestStay(schedule, rows[next]!, instant));
  };
  /**
   * Moves the choice along its row, or up or down. If no stay of this pane is chosen, it chooses
   * one at the top left of the view.
   */
  const moveChoice = (across: number, down: number) => {
    const row = rowOfChosen();
    if (row < 0) return chooseFrom(Math.ceil(scrolled / rowHeight), 1, frame.from);
    const { stays } = rows[row]!;
    if (across) return choose(row, stays[stays.indexOf(chosen!) + across]);
    const start = Math.max(frame.from, startOf(schedule, chosen!));
    const end = Math.min(frame.to, endOf(schedule, chosen!));
    chooseFrom(row + down, down, (start + end) / 2);
  };
  /** Moves the chosen stay to the room below (1) or above (-1), and fixes it there. */
  const holdNextRoom = (down: number) => {
    const row = rowOfChosen();
    if (row >= 0 && rows[row + down]) moveStay(planned, chosen!, row + down, row);
  };
  const handleKey = (event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const across = ACROSS_KEYS[event.key] ?? 0;
    const down = DOWN_KEYS[event.key] ?? 0;
    const pin = PIN_KEYS[codeOf(event)];
    if (down && event.shiftKey && hasNamedRooms) holdNextRoom(down);
    else if (across || down) moveChoice(across, down);
    else if (pin && chosen !== undefined) togglePin(chosen, pin);
    else if (event.key === "Enter" && chosen !== undefined) view.editing.value = chosen;
    else return;
    event.preventDefault();
  };
  const handleClick = (event: MouseEvent) => {
    const { row, stay } = hitOf(event);
    choose(row, stay);
  };

  return (
    <div
      ref={scroller}
      class="plan-pane"
      role="application"
      aria-label={props.label}
      aria-describedby={props.keysHintId}
      tabIndex={0}
      style={{ height: rem(height) }}
      onScroll={({ currentTarget }) =>
        setScrolledRows(currentTarget.scrollTop / unitInPixels() / rowHeight)
      }
      onKeyDown={handleKey}
    >
      <div style={{ height: rem(rows.length * rowHeight) }}>
        <canvas
          ref={canvas}
          style={{ width: rem(width), height: rem(height) }}
          onClick={handleClick}
          onPointerDown={(event) => beginDrag(view, dragging, event, hitOf(event))}
          onMouseMove={(event) => (event.currentTarget.style.cursor = cursorOf(hitOf(event)))}
        />
      </div>
    </div>
  );
}
