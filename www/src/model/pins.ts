/**
 * A *pin* is the user's own decision to accept or refuse a booking. It is kept on the item under a
 * symbol key, so it follows the item through every edit and is no part of the problem's JSON.
 */
import type { PlainItem, PlainProblem } from "./plain";

/** The key under which an item keeps its pin. */
const PIN = Symbol("pin");

/** A promised booking must be accepted, and a struck one must be refused. */
export const PINS = ["promised", "struck"] as const;
export type Pin = (typeof PINS)[number];

/**
 * The numbers of the pinned items, from 1, as the solver's `plan` takes them and as links and saved
 * work hold them.
 */
export type Pins = { [pin in Pin]?: number[] };

type Pinned = PlainItem & { readonly [PIN]?: Pin | undefined };

export const pinOf = (item: Pinned) => item[PIN];

/** A copy of the item with this pin, or with none. */
export const pinned = (item: PlainItem, pin: Pin | undefined): Pinned => ({ ...item, [PIN]: pin });

export function pinsOf({ items }: PlainProblem): Pins {
  const pins: Pins = {};
  for (const [index, item] of items.entries()) {
    const pin = pinOf(item);
    if (!pin) continue;
    pins[pin] ??= [];
    pins[pin].push(index + 1);
  }
  return pins;
}

/** The problem with these pins set on its items. Numbers that no item has are ignored. */
export function withPins(problem: PlainProblem, pins: Pins = {}): PlainProblem {
  const items = [...problem.items];
  for (const pin of PINS) {
    for (const number of pins[pin] ?? []) {
      const item = items[number - 1];
      if (item) items[number - 1] = pinned(item, pin);
    }
  }
  return { ...problem, items };
}
