// Matches items that were typed again as JSON with the items from before. An item carries three
// things that JSON does not show: its row in the user's table, its pin (it must be accepted, or
// must be refused), and its request for a room. Each new item takes them from its match.
import { pinned, pinOf } from "../../model/pins";
import { hasRequest, requestOf, withRequest } from "../../model/planning";
import type { PlainItem, PlainProblem } from "../../model/plain";
import { rowOf, withRows } from "../../model/source";

const asJson = (item: PlainItem) => JSON.stringify(item);
const nameOf = ({ name }: PlainItem) => name;

/** Whether one item could be the other with either its value or its range edited. */
const isSimilar = (a: PlainItem, b: PlainItem) =>
  a.value === b.value || (a.from === b.from && a.to === b.to);

/** A one-to-one matching of new items, by index, with old ones. */
class Matching {
  readonly oldItemAt = new Map<number, PlainItem>();
  readonly #items: readonly PlainItem[];
  readonly #unmatchedOld: Set<PlainItem>;

  constructor(items: readonly PlainItem[], before: readonly PlainItem[]) {
    this.#items = items;
    this.#unmatchedOld = new Set(before);
  }

  #unmatchedIndices(): number[] {
    return [...this.#items.keys()].filter((index) => !this.oldItemAt.has(index));
  }

  #match(index: number, old: PlainItem): void {
    this.#unmatchedOld.delete(old);
    this.oldItemAt.set(index, old);
  }

  /** Matches the two items if both are unmatched and have the same JSON. Returns whether it did. */
  matchIfEqual(index: number, old: PlainItem | undefined): boolean {
    const item = this.#items[index];
    if (!item || !old || this.oldItemAt.has(index) || !this.#unmatchedOld.has(old)) return false;
    if (asJson(item) !== asJson(old)) return false;
    this.#match(index, old);
    return true;
  }

  /** Matches the items that have the same key, in their order. */
  matchBy(keyOf: (item: PlainItem) => string | undefined): void {
    const oldByKey = new Map<string | undefined, PlainItem[]>();
    for (const old of this.#unmatchedOld) {
      const key = keyOf(old);
      if (key === undefined) continue;
      if (!oldByKey.has(key)) oldByKey.set(key, []);
      oldByKey.get(key)!.push(old);
    }
    for (const index of this.#unmatchedIndices()) {
      const old = oldByKey.get(keyOf(this.#items[index]!))?.shift();
      if (old) this.#match(index, old);
    }
  }

  /**
   * If equally many new and old items are unmatched, takes them to have been edited in place: pairs
   * them in order, and matches each pair that is similar.
   */
  matchInPlace(): void {
    const indices = this.#unmatchedIndices();
    const oldItems = [...this.#unmatchedOld];
    if (indices.length !== oldItems.length) return;
    for (const [place, index] of indices.entries()) {
      if (isSimilar(this.#items[index]!, oldItems[place]!)) this.#match(index, oldItems[place]!);
    }
  }
}

/** Returns the old item for each index of `items` that has a match. The surest tests come first. */
function matchItems(items: readonly PlainItem[], before: readonly PlainItem[]) {
  const matching = new Matching(items, before);
  // The unchanged items at either end are matched first, so that duplicates keep their own rows.
  let first = 0;
  while (matching.matchIfEqual(first, before[first])) first++;
  let fromEnd = 1;
  while (matching.matchIfEqual(items.length - fromEnd, before.at(-fromEnd))) fromEnd++;
  matching.matchBy(asJson);
  matching.matchBy(nameOf);
  matching.matchInPlace();
  return matching.oldItemAt;
}

/** The problem with the rows, the pins and the requests that its items had in `before`. */
export function rematched(problem: PlainProblem, before: readonly PlainItem[]): PlainProblem {
  const hasNothingHidden = (item: PlainItem) =>
    rowOf(item) === undefined && !pinOf(item) && !hasRequest(item);
  if (before.every(hasNothingHidden)) return problem;
  const oldItemAt = matchItems(problem.items, before);
  const items = problem.items.map((item, index) => {
    const old = oldItemAt.get(index) ?? item;
    const withOldRequest = hasRequest(old) ? withRequest(item, requestOf(old)) : item;
    return pinOf(old) ? pinned(withOldRequest, pinOf(old)) : withOldRequest;
  });
  return withRows({ ...problem, items }, (index) => {
    const old = oldItemAt.get(index);
    return old && rowOf(old);
  });
}
