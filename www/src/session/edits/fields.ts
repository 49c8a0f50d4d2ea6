/**
 * The columns of the form's sheets of items and of limits: how each shows an entry, and what typing
 * into it means.
 */
import type { PlainItem, PlainLimit, PlainProblem } from "../../model/plain";
import type { Layout } from "../work";
import { parseMembers, spellMembers } from "../../model/members";
import {
  isUnlimited,
  mapParsed,
  parseCopies,
  parseCount,
  parseNumber,
  refuse,
  spell,
  type Parsed,
} from "../../model/numbers";

export type List = "items" | "limits";

/**
 * An item or a limit. A limit's `period` is left out: the form has no column for it, and edits pass
 * it on unchanged.
 */
export type Entry = Partial<PlainItem & Omit<PlainLimit, "period">>;

/** A column of a sheet. */
export interface Field {
  readonly key: Exclude<keyof Entry, "weights">;
  /** Headings that name this column in a pasted block. */
  readonly headings: RegExp;
  readonly show: (entry: Entry, problem: PlainProblem) => string;
  /** Parses a cell's text into a change to the entry, in which `undefined` removes a field. */
  readonly read: (text: string, problem: PlainProblem) => Parsed<Entry>;
}

const isBlank = (text: string) => text.trim() === "";

/** A field that holds a whole number, and may be left blank. */
function optionalCountField(
  key: "size" | "min" | "max" | "from" | "to",
  headings: RegExp,
  parse: (text: string) => Parsed<number | undefined>,
): Field {
  return {
    key,
    headings,
    show: (entry) => spell(entry[key]),
    read: (text) =>
      mapParsed(isBlank(text) ? { value: undefined } : parse(text), (value) => ({ [key]: value })),
  };
}

/** Parses an end of a range: the number of an item or a limit, from 1. */
function parseRangeEnd(text: string): Parsed<number> {
  const end = parseCount(text);
  return !end.fault && end.value > 0
    ? end
    : refuse("Enter a whole number, 1 or more.", "Введите целый номер, начиная с 1.");
}

/** The name of an item or a limit. */
export const NAME: Field = {
  key: "name",
  headings: /^(?:names?|item|limit|label|title|название|имя|наименование|предмет|ограничение)$/i,
  show: ({ name = "" }) => name,
  read: (text) => ({ value: { name: text.trim() || undefined } }),
};

/** An item's value. */
export const VALUE: Field = {
  key: "value",
  headings: /^(?:values?|price|cost|profit|revenue|ценность|цена|стоимость|прибыль|значение)$/i,
  show: ({ value }) => spell(value),
  read: (text) => mapParsed(parseNumber(text), (value) => ({ value })),
};

/** The most copies of an item that may be taken. */
const COPIES: Field = {
  key: "copies",
  headings: /^(?:copies|quantity|qty|count|копии|копий|количество|кол-во)$/i,
  show: ({ copies }) => spell(copies),
  read: (text) =>
    isBlank(text)
      ? { value: { copies: undefined } }
      : mapParsed(parseCopies(text), (copies) => ({ copies })),
};

/** What one copy of an item counts for in a limit. */
export const SIZE = optionalCountField("size", /^(?:sizes?|weights?|размер|вес)$/i, (text) => {
  const size = parseCount(text);
  return size.fault || size.value > 0
    ? size
    : refuse("A size is a whole number, 1 or more.", "Размер — целое число не меньше 1.");
});

/** The first number of a range. */
const FROM = optionalCountField(
  "from",
  /^(?:from|first|start|от|с|начало)(?: item| limit)?$/i,
  parseRangeEnd,
);
/** The last number of a range. */
const TO = optionalCountField("to", /^(?:to|last|до|по)(?: item| limit)?$/i, parseRangeEnd);
/** A limit's lower bound. */
const MIN = optionalCountField(
  "min",
  /^(?:min|minimum|at least|мин\.?|минимум|не менее|не меньше)$/i,
  parseCount,
);
/** A limit's upper bound. */
const MAX = optionalCountField(
  "max",
  /^(?:max|maximum|at most|capacity|макс\.?|максимум|не более|не больше|вместимость)$/i,
  (text) => (isUnlimited(text) ? { value: undefined } : parseCount(text)),
);

/** The list of a limit's items, with their weights. */
const ITEMS: Field = {
  key: "items",
  headings: /^(?:items|предметы)$/i,
  show: spellMembers,
  read: (text, problem) =>
    mapParsed(parseMembers(text, problem), (members) => ({
      ...members,
      from: undefined,
      to: undefined,
    })),
};

/** The columns of each sheet in each layout. */
const FIELDS: Record<List, Record<Layout, readonly Field[]>> = {
  items: {
    rows: [NAME, VALUE, COPIES],
    lists: [NAME, VALUE, COPIES],
    columns: [NAME, VALUE, COPIES, FROM, TO],
  },
  limits: {
    rows: [NAME, FROM, TO, MIN, MAX],
    lists: [NAME, ITEMS, MIN, MAX],
    columns: [NAME, MIN, MAX],
  },
};

/** A sheet's columns. With `sized`, the items' sizes stand beside their values. */
export const fieldsOf = (list: List, layout: Layout, sized = false): readonly Field[] =>
  FIELDS[list][layout].flatMap((field) => (sized && field === VALUE ? [field, SIZE] : [field]));

/** A copy of `entry` with `change` applied, and without the fields that became `undefined`. */
export function patched<T extends Entry>(entry: T, change: Entry): T {
  const merged: Record<PropertyKey, unknown> = { ...entry, ...change };
  // Symbol keys are kept too: one of them ties an item to its row of the user's table.
  const kept = Reflect.ownKeys(merged).filter((key) => merged[key] !== undefined);
  return Object.fromEntries(kept.map((key) => [key, merged[key]])) as T;
}

export const entriesOf = (problem: PlainProblem, list: List): readonly Entry[] => problem[list];

/** The problem with one list replaced. The caller sees to it that every item has a value. */
export const withEntries = (
  problem: PlainProblem,
  list: List,
  entries: readonly Entry[],
): PlainProblem => ({ ...problem, [list]: entries });
