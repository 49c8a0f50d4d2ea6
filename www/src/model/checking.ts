/**
 * Turns any form of the problem format into a `PlainProblem`, the page's own form. It checks only
 * the shape: whether the numbers make sense is for the solver to say.
 */
import type { Text } from "#wasm";
import {
  InputError,
  isList,
  isRecord,
  type PlainItem,
  type PlainLimit,
  type PlainProblem,
} from "./plain";

/**
 * The most items, and the most limits. It is the solver's own cap, checked here so that a longer
 * list is refused before it is copied.
 */
const MAX_ENTRIES = 5_000_000;

/** What a field may hold: a test of its value, and the words for it in an error message. */
interface FieldType {
  accepts: (value: unknown) => boolean;
  description: Text;
}

type Fields = Readonly<Record<string, FieldType>>;

const isNumber = (value: unknown) => typeof value === "number" && Number.isFinite(value);
const isGiven = (value: unknown) => value !== null && value !== undefined;

// The types of field.
const NUMBER: FieldType = { accepts: isNumber, description: { en: "a number", ru: "число" } };
const TEXT: FieldType = {
  accepts: (value) => typeof value === "string",
  description: { en: "text in quotes", ru: "текст в кавычках" },
};
const COPIES: FieldType = {
  accepts: (value) => isNumber(value) || value === "unlimited",
  description: { en: 'a number or "unlimited"', ru: 'число или "unlimited"' },
};
const ITEM_NUMBERS: FieldType = {
  accepts: (value) => isList(value) && Array.prototype.every.call(value, isNumber),
  description: { en: "a list of item numbers", ru: "список номеров предметов" },
};
const WEIGHTS: FieldType = {
  accepts: ITEM_NUMBERS.accepts,
  description: { en: "a list of numbers", ru: "список чисел" },
};
const BOOLEAN: FieldType = {
  accepts: (value) => typeof value === "boolean",
  description: { en: "true or false", ru: "true или false" },
};
const VERSION: FieldType = {
  accepts: (value) => value === 1,
  description: {
    en: "1 (a later format needs a newer page)",
    ru: "1 (для более позднего формата нужна новая версия страницы)",
  },
};
const GOAL: FieldType = {
  accepts: (value) => value === "max" || value === "min",
  description: { en: '"max" or "min"', ru: '"max" или "min"' },
};
const OBJECT: FieldType = {
  accepts: isRecord,
  description: { en: "an object {…}", ru: "объект {…}" },
};
const PERIOD: FieldType = {
  accepts: (value) => isRecord(value) && isGiven(value["start"]),
  description: {
    en: 'an object such as {"start": "2026-07-01"}',
    ru: 'объект вида {"start": "2026-07-01"}',
  },
};
const LIST: FieldType = { accepts: isList, description: { en: "a list […]", ru: "список […]" } };
/** The items or the limits: a list, or an object of columns. */
const ENTRIES: FieldType = {
  accepts: (value) => isList(value) || isRecord(value),
  description: LIST.description,
};

/** The fields that a problem may have. */
const PROBLEM_FIELDS: Fields = {
  version: VERSION,
  title: TEXT,
  goal: GOAL,
  cyclic: BOOLEAN,
  items: ENTRIES,
  limits: ENTRIES,
};
/** The fields that an item may have. */
const ITEM_FIELDS: Fields = {
  value: NUMBER,
  name: TEXT,
  copies: COPIES,
  size: NUMBER,
  from: NUMBER,
  to: NUMBER,
};
/** The fields that a limit may have. */
const LIMIT_FIELDS: Fields = {
  name: TEXT,
  min: NUMBER,
  max: NUMBER,
  from: NUMBER,
  to: NUMBER,
  items: ITEM_NUMBERS,
  weights: WEIGHTS,
  period: PERIOD,
};

function wrongType(path: string, { description }: FieldType): InputError {
  return new InputError({
    en: `${path}: expected ${description.en}.`,
    ru: `${path}: ожидается ${description.ru}.`,
  });
}

function unknownField(path: string, fields: Fields): InputError {
  const known = Object.keys(fields).join(", ");
  return new InputError({
    en: `${path}: there is no such field. The fields are ${known}.`,
    ru: `${path}: такого поля нет. Допустимые поля: ${known}.`,
  });
}

function unevenColumn(path: string, length: number, firstLength: number): InputError {
  return new InputError({
    en: `${path}: its length is ${length}, but the first column's is ${firstLength}.`,
    ru: `${path}: длина равна ${length}, а у первого столбца — ${firstLength}.`,
  });
}

/** The given fields of `source`, each checked. `prefix` is the path up to a field's name. */
function readFields(
  source: Record<string, unknown>,
  fields: Fields,
  prefix: string,
): Record<string, unknown> {
  const result: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(source)) {
    const type = Object.hasOwn(fields, name) ? fields[name] : undefined;
    if (!type) throw unknownField(prefix + name, fields);
    if (!isGiven(value)) continue;
    if (!type.accepts(value)) throw wrongType(prefix + name, type);
    result[name] =
      type === ITEM_NUMBERS || type === WEIGHTS ? Array.from(value as ArrayLike<number>) : value;
  }
  return result;
}

/** Returns the list, or throws if it is longer than `MAX_ENTRIES`. */
function withinCap(list: ArrayLike<unknown>, path: string): ArrayLike<unknown> {
  if (list.length <= MAX_ENTRIES) return list;
  throw new InputError({
    en: `${path}: a problem may have at most ${MAX_ENTRIES.toLocaleString("en")}.`,
    ru: `${path}: в задаче их может быть не больше ${MAX_ENTRIES.toLocaleString("ru")}.`,
  });
}

/** One entry for each item or limit, whether they came as a list or as columns of arrays. */
function entriesOf(source: unknown, fields: Fields, path: string): unknown[] {
  if (isList(source)) return Array.from(withinCap(source, path));
  if (!isRecord(source)) throw wrongType(path, LIST);
  const columns = Object.entries(source)
    .filter(([, column]) => isGiven(column))
    .map(([name, column]) => {
      if (!Object.hasOwn(fields, name)) throw unknownField(`${path}.${name}`, fields);
      if (!isList(column)) throw wrongType(`${path}.${name}`, LIST);
      return { name, column: withinCap(column, path) };
    });
  const length = columns[0]?.column.length ?? 0;
  const uneven = columns.find(({ column }) => column.length !== length);
  if (uneven) {
    throw unevenColumn(`${path}.${uneven.name}`, uneven.column.length, length);
  }
  return Array.from({ length }, (_, index) => {
    const entry: Record<string, unknown> = {};
    for (const { name, column } of columns) entry[name] = column[index];
    return entry;
  });
}

function readItem(entry: unknown, index: number): PlainItem {
  if (isNumber(entry)) return { value: entry as number };
  if (!isRecord(entry)) throw wrongType(`items[${index}]`, NUMBER);
  const item = readFields(entry, ITEM_FIELDS, `items[${index}].`);
  if (item["value"] === undefined) throw wrongType(`items[${index}].value`, NUMBER);
  return item as unknown as PlainItem;
}

function readLimit(entry: unknown, index: number): PlainLimit {
  if (!isRecord(entry)) throw wrongType(`limits[${index}]`, OBJECT);
  return readFields(entry, LIMIT_FIELDS, `limits[${index}].`);
}

/** Reads any form of the format. Throws an `InputError`. */
export function toPlain(source: unknown): PlainProblem {
  if (!isRecord(source)) throw wrongType("JSON", OBJECT);
  const { title, goal, cyclic, items, limits } = readFields(source, PROBLEM_FIELDS, "");
  return {
    ...(typeof title === "string" && { title }),
    goal: goal === "min" ? "min" : "max",
    ...(cyclic === true && { cyclic }),
    items: entriesOf(items, ITEM_FIELDS, "items").map(readItem),
    limits: entriesOf(limits, LIMIT_FIELDS, "limits").map(readLimit),
  };
}
