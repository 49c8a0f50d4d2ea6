// Asks the user about pasted numbers that can be read in two ways.
import type { BlockCell } from "#wasm";
import { makeRemark, type Remark } from "../Remark";
import { t } from "./strings";

/**
 * Calls `paste` at once, unless one of `numbers` has two readings, as "1,234" has (1234 or 1.234).
 * Then it first asks the user, under the part of the form that `place` names. `paste` gets the
 * index of the reading to use for all the numbers.
 */
export function pasteWhenUnambiguous(
  place: Remark["place"],
  numbers: readonly BlockCell[],
  paste: (reading: number) => void,
): void {
  const ambiguous = numbers.find(({ readings }) => readings.length > 1);
  if (!ambiguous) return paste(0);
  const answers = ambiguous.readings.map((number, reading) => ({
    label: () => t.reading(number),
    choose: () => paste(reading),
  }));
  makeRemark({ place, text: () => t.twoReadings(ambiguous.text), answers });
}
