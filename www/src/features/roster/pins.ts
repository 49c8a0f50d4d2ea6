// Edits of the staff's pins. A pin fixes a shift to a person. Each person's pins are kept as one
// text, in the form that the solver reads.
import type { TypedPerson } from "../../model/roster";

const SEPARATOR = "; ";

/** Returns the text `pins` with `pin` removed. */
function withoutPin(pins: string, pin: string): string {
  // As in the solver, a semicolon or a new line separates pins. So does a comma, except in a piece
  // with ": ", which names a shift whose name may hold a comma.
  const pieces = pins
    .split(/[;\n]/)
    .flatMap((piece) => (piece.includes(": ") ? [piece] : piece.split(",")));
  const others = pieces.map((piece) => piece.trim()).filter((piece) => piece && piece !== pin);
  return others.join(SEPARATOR);
}

/**
 * The staff with a pin taken from the person named `from`, and given to the one named `to`. `from`
 * is `undefined` for a new pin, and `to` for one that is only removed.
 */
export const withPinMoved = (
  staff: readonly TypedPerson[],
  pin: string,
  { from, to }: { from: string | undefined; to: string | undefined },
): TypedPerson[] =>
  staff.map((person) => {
    const name = person.name.trim();
    if (name !== from && name !== to) return person;
    const pins = [withoutPin(person.pins, pin), name === to && pin];
    return { ...person, pins: pins.filter(Boolean).join(SEPARATOR) };
  });
