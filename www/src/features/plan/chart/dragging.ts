// Dragging in the chart, where the rooms are named. Dragging a booking (a "stay") to a room holds
// it there, and dragging along a room's row closes the room for that time. A touch pans and scrolls
// instead, so touch users have drop-downs beside the chart for both.
import { useSignal, type Signal } from "@preact/signals";
import { useRef } from "preact/hooks";
import { MINUTE } from "../../../model/periods";
import { stepOf, type Schedule } from "../../../model/schedule";
import { closeRoom, holdRooms } from "../edits";
import { chooseStay, type PlanView } from "../focus";
import type { Planned } from "../planned";
import { roomsOfStay } from "../room-names";

/** A press that moves fewer pixels than this is a click. */
const DRAG_THRESHOLD = 5;
/** With times of day, a closure starts and ends on a multiple of this, in milliseconds. */
const CLOSURE_GRAIN = 15 * MINUTE;

/** What lies under a pointer. */
export interface Hit {
  /** The index in the list of rooms of the row under the pointer, if that row is a named room. */
  room: number | undefined;
  /** The instant on the date axis. */
  at: number;
  /** The index of the booking under the pointer, if there is one. */
  stay: number | undefined;
}

/**
 * What a drag would do if it ended here: put `stay` in `room` or, with no `stay`, close `room` from
 * `start` to `end`.
 */
export interface Drop {
  room: number;
  stay?: number;
  start: number;
  end: number;
}

/** The state of a drag, which the pane of rooms and the pane of refusals share. */
export interface Dragging {
  drop: Signal<Drop | null>;
  /** The pane of rooms sets this, so that a drag from the other pane can find its room. */
  hitInRooms: { current: ((event: MouseEvent) => Hit) | null };
}

export function useDragging(): Dragging {
  const drop = useSignal<Drop | null>(null);
  return { drop, hitInRooms: useRef(null) };
}

/**
 * Holds a stay in `room`. It gives up `fromRoom`, and keeps any other rooms that it has. Both are
 * indices in the list of rooms.
 */
export function moveStay(planned: Planned, stay: number, room: number, fromRoom?: number): void {
  const { rooms } = planned.rules!;
  const { name } = rooms[room]!;
  const vacatedName = rooms[fromRoom ?? -1]?.name;
  const kept = roomsOfStay(planned, stay).filter(
    (roomName) => roomName !== vacatedName && roomName !== name,
  );
  holdRooms(stay, [name, ...kept]);
}

/**
 * The stretch of time that a drag between two instants touches, within the plan's dates. It is
 * widened to whole periods or, with times of day, to multiples of `CLOSURE_GRAIN`.
 */
function closureBetween(schedule: Schedule, one: number, other: number) {
  const grain = stepOf(schedule.calendar) ?? CLOSURE_GRAIN;
  const start = Math.floor(Math.min(one, other) / grain) * grain;
  const end = (Math.floor(Math.max(one, other) / grain) + 1) * grain;
  return { start: Math.max(schedule.first, start), end: Math.min(schedule.last, end) };
}

/**
 * Starts to follow a pointer press on a pane, if it may become a drag. `origin` is what was
 * pressed. Escape cancels the drag.
 */
export function beginDrag(view: PlanView, dragging: Dragging, press: PointerEvent, origin: Hit) {
  const { planned } = view;
  const { schedule } = planned;
  const hasNamedRooms = planned.rules !== undefined;
  const isOnSomething = origin.stay !== undefined || origin.room !== undefined;
  if (!hasNamedRooms || press.pointerType === "touch" || press.button !== 0 || !isOnSomething) {
    return;
  }
  // Without this, the enclosing chart would pan.
  press.stopPropagation();

  const dropAt = ({ room, at }: Hit): Drop | null => {
    const { stay } = origin;
    if (stay === undefined)
      return { room: origin.room!, ...closureBetween(schedule, origin.at, at) };
    if (room === undefined) return null;
    const { from: first = 0, to: last = 0 } = schedule.problem.items[stay]!;
    return { room, stay, start: schedule.opens[first - 1]!, end: schedule.closes[last - 1]! };
  };
  const listeners = new AbortController();
  const finish = () => {
    listeners.abort();
    dragging.drop.value = null;
  };
  const move = (event: PointerEvent) => {
    const distance = Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY);
    const hit = dragging.hitInRooms.current?.(event);
    dragging.drop.value = hit && distance > DRAG_THRESHOLD ? dropAt(hit) : null;
  };
  const release = () => {
    const drop = dragging.drop.peek();
    finish();
    if (!drop) return;
    if (drop.stay === undefined) return closeRoom(schedule, drop.room, drop.start, drop.end);
    chooseStay(view, drop.stay);
    moveStay(planned, drop.stay, drop.room, origin.room);
  };
  const cancelOnEscape = ({ key }: KeyboardEvent) => {
    if (key === "Escape") finish();
  };
  addEventListener("pointermove", move, listeners);
  addEventListener("pointerup", release, listeners);
  addEventListener("pointercancel", finish, listeners);
  addEventListener("keydown", cancelOnEscape, listeners);
}
