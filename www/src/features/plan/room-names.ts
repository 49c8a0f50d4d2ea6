// Names the rooms that a plan gives to a booking.
import type { BookingPlan, RoomRules } from "#wasm";

/**
 * The names of the rooms of the booking at index `stay`. `plan.lanes` numbers its rooms from 1, and
 * `rules` has the list of named rooms. With no such list, the numbers themselves are the names.
 */
export const roomsOfStay = (
  { plan, rules }: { plan: BookingPlan; rules: RoomRules | undefined },
  stay: number,
): string[] =>
  (plan.lanes?.[stay] ?? []).map((lane) => rules?.rooms[lane - 1]?.name ?? String(lane));
