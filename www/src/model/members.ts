/**
 * Reads and writes a limit's *members* (its items, with their weights) as text. In "1-3, 5×2" item
 * 5 has the weight 2, and each other item's weight is its size.
 */
import { membersOf, wraps } from "./incidence";
import type { PlainLimit, PlainProblem } from "./plain";
import { mapParsed, parseList, refuse, spellList, type Parsed } from "./numbers";

type Members = Pick<PlainLimit, "items" | "weights">;

/** Any way of typing the multiplication sign: a Latin or a Cyrillic x, or a star. */
const TIMES = /\s*[×xх*]\s*/giu;
/** The item, or the range of items, at the end of a list: "4-6" in "1, 4-6". */
const LAST_ENTRY = /\d+(?:\s*(?:[-−–—]|\.\.)\s*\d+)?$/;
/** A list and the weight after it, or the rest of the text: "1, 5×2, 7" has "1, 5×2" and ", 7". */
const WEIGHTED_LIST = /([^×]*)(?:×([^\s,;]*))?/g;

const sizeOf = ({ items }: PlainProblem, item: number) => items[item - 1]?.size ?? 1;

const badWeight = () =>
  refuse(
    "Write an item, × and a whole weight of 1 or more, such as 5×2.",
    "Напишите номер предмета, × и целый вес не меньше 1, например 5×2.",
  );

const listedTwice = (item: number) =>
  refuse(`Item ${item} is listed twice.`, `Предмет ${item} указан дважды.`);

/** The text as lists of items, each with the weight that was typed for it, if any. */
function splitByWeights(text: string): Parsed<{ list: string; weight?: number }[]> {
  const parts = [];
  for (const [, list = "", weight] of text.matchAll(WEIGHTED_LIST)) {
    if (weight === undefined) {
      parts.push({ list });
      continue;
    }
    const weighted = LAST_ENTRY.exec(list);
    if (!weighted || !/^[1-9]\d*$/.test(weight)) return badWeight();
    parts.push({ list: list.slice(0, weighted.index) });
    parts.push({ list: weighted[0], weight: Number(weight) });
  }
  return { value: parts };
}

export function parseMembers(typed: string, problem: PlainProblem): Parsed<Members> {
  const count = problem.items.length;
  const text = typed.replace(TIMES, "×");
  if (!text.includes("×"))
    return mapParsed(parseList(text, count), (items) => ({ items, weights: undefined }));
  const parts = splitByWeights(text);
  if (parts.fault) return parts;
  const weightOf = new Map<number, number>();
  for (const { list, weight } of parts.value) {
    const parsed = parseList(list, count);
    if (parsed.fault) return parsed;
    for (const item of parsed.value) {
      if (weightOf.has(item)) return listedTwice(item);
      weightOf.set(item, weight ?? sizeOf(problem, item));
    }
  }
  const items = [...weightOf.keys()].sort((a, b) => a - b);
  return { value: { items, weights: items.map((item) => weightOf.get(item)!) } };
}

/** The limit's members as the text that `parseMembers` reads. */
export function spellMembers(limit: PlainLimit, problem: PlainProblem): string {
  const { items, weights, from, to } = limit;
  if (!items) {
    if (problem.cyclic && wraps(limit)) return spellList(membersOf(limit, problem.items.length));
    return from === to ? String(from ?? "") : `${from ?? ""}–${to ?? ""}`;
  }
  if (!weights) return spellList(items);
  // Neighbouring items with the same weight are written as one range.
  const groups: { items: number[]; weightSuffix: string }[] = [];
  for (const [position, item] of items.entries()) {
    const weightSuffix =
      weights[position] === sizeOf(problem, item) ? "" : `×${weights[position] ?? ""}`;
    const last = groups.at(-1);
    if (last?.weightSuffix === weightSuffix && last.items.at(-1) === item - 1)
      last.items.push(item);
    else groups.push({ items: [item], weightSuffix });
  }
  return groups.map((group) => spellList(group.items) + group.weightSuffix).join(", ");
}
