// What the latest change did to the bookings: who is out, who is in, and who has another room. A
// pin is the user's own decision to accept a booking ("promised") or to refuse it. `Planned`, in
// planned.ts, holds the plan with the one `before` it.
import { useMemo } from "preact/hooks";
import { pinOf } from "../../model/pins";
import { requestOf } from "../../model/planning";
import { chooseStay, type PlanView } from "./focus";
import { TitledNames } from "./Names";
import type { Planned } from "./planned";
import { roomsOfStay } from "./room-names";
import { t } from "./strings";
import { nameOf } from "./words";

/** Lists a stay's rooms in a fixed order, so that two lists can be compared as text. */
const roomsText = (rooms: readonly string[] = []) => rooms.toSorted().join(", ");

/**
 * Finds the stays (as indices of items) that the last change put out, let in or gave another room.
 * The user's own doing is left out: a pinned stay that went in or out, and a promised stay that
 * moved to the room that is held for it.
 */
function movesOf(planned: Planned) {
  const { before, x, problem, rules, moved } = planned;
  const moves = { out: [] as number[], in: [] as number[], rehoused: [] as number[] };
  if (before?.x?.length !== problem.items.length) return moves;
  for (const [stay, item] of problem.items.entries()) {
    const wasIn = before.x[stay]! > 0;
    const isIn = x[stay]! > 0;
    // Without `rules`, rooms are only counted, and `PinBar` already names the stays that the pins
    // have `moved`.
    const isReported = !pinOf(item) && (rules !== undefined || !moved.has(stay));
    const isHeld = pinOf(item) === "promised" && requestOf(item).held?.length;
    if (wasIn !== isIn) {
      if (isReported) moves[isIn ? "in" : "out"].push(stay);
    } else if (isIn && !isHeld && before.rooms?.[stay]?.length) {
      const isSame = roomsText(before.rooms[stay]) === roomsText(roomsOfStay(planned, stay));
      if (!isSame) moves.rehoused.push(stay);
    }
  }
  return moves;
}

export function WhatMoved({ view }: { view: PlanView }) {
  const { planned } = view;
  const moves = useMemo(() => movesOf(planned), [planned]);
  if (planned.conflict || Object.values(moves).every((stays) => stays.length === 0)) return null;
  const name = (stay: number) => nameOf(planned.schedule, stay);
  const nameWithRooms = (stay: number) => {
    const from = roomsText(planned.before?.rooms?.[stay]);
    return `${name(stay)} (${from} → ${roomsText(roomsOfStay(planned, stay))})`;
  };
  const choose = (stay: number) => chooseStay(view, stay);
  return (
    <section class="plan-bar" aria-label={t.lastChange}>
      <strong>{t.lastChange}</strong>
      <TitledNames title={t.out} stays={moves.out} label={name} onPress={choose} />
      <TitledNames title={t.in} stays={moves.in} label={name} onPress={choose} />
      <TitledNames
        title={t.rehoused}
        stays={moves.rehoused}
        label={nameWithRooms}
        onPress={choose}
      />
    </section>
  );
}
