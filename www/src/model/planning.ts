/**
 * What a plan of bookings holds besides its problem and its pins (see pins.ts). Links, saved work
 * and backups all carry it as the JSON that `packPlanning` gives. A booking's *request* is what it
 * asks of its room, such as a type. It is kept on the item under a symbol key, so that it follows
 * the item through every edit.
 */
import type { LastPlan, RequestColumns, RoomRequest, RoomRules } from "#wasm";
import { InputError, isRecord, type PlainItem, type PlainProblem } from "./plain";

export interface Planning {
  /** The named rooms. Without them the rooms are only counted, by the problem's limits. */
  readonly rules?: Omit<RoomRules, "requests"> | undefined;
  /**
   * The columns of the user's table that they chose to give types, people, rooms and confirmations.
   */
  readonly columns?: RequestColumns | undefined;
  /** The plan before the latest change, which the next plan stays near. */
  readonly last?: LastPlan | undefined;
}

/** The key under which an item keeps what it asks of its room. */
const REQUEST = Symbol("request");
/** The request of a booking that asks nothing of its room. */
const NO_REQUEST: RoomRequest = {};

type ItemWithRequest = PlainItem & { readonly [REQUEST]?: RoomRequest };

export const hasRequest = (item: ItemWithRequest) => item[REQUEST] !== undefined;

export const requestOf = (item: ItemWithRequest): RoomRequest => item[REQUEST] ?? NO_REQUEST;

/** The item with some fields of its request changed. `undefined` takes a field away. */
export const withRequest = (item: PlainItem, change: RoomRequest): ItemWithRequest => ({
  ...item,
  [REQUEST]: { ...requestOf(item), ...change },
});

/** The rules with each booking's request, as the solver takes them. */
export const fullRules = (problem: PlainProblem, rules: Planning["rules"]): RoomRules | undefined =>
  rules && { ...rules, requests: problem.items.map(requestOf) };

/** The JSON to store, or `undefined` if there is nothing to store. */
export function packPlanning(problem: PlainProblem, planning: Planning = {}): object | undefined {
  const { rules, columns, last } = planning;
  return rules || columns || last ? { rules: fullRules(problem, rules), columns, last } : undefined;
}

type Validator = (value: unknown) => boolean;

const isText: Validator = (value) => typeof value === "string";
const isCount: Validator = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const isFlag: Validator = (value) => typeof value === "boolean";

function listOf(isValid: Validator): Validator {
  return (value) => Array.isArray(value) && value.every(isValid);
}

/** A validator of objects that have no other fields than these, and all the `required` ones. */
function recordOf(fields: Record<string, Validator>, required: string[] = []): Validator {
  const isValidField = ([name, value]: [string, unknown]) =>
    Object.hasOwn(fields, name) && fields[name]!(value);
  return (value) =>
    isRecord(value) &&
    required.every((name) => name in value) &&
    Object.entries(value).every(isValidField);
}

/** Validates a range of dates in which a room is closed. */
const isClosure = recordOf({ from: isText, to: isText }, ["from", "to"]);
const isRoom = recordOf({ name: isText, type: isText, seats: isCount, closed: listOf(isClosure) }, [
  "name",
]);
const isRequest = recordOf({ type: isText, people: isCount, held: listOf(isText) });
const isPackedPlanning = recordOf({
  rules: recordOf(
    { rooms: listOf(isRoom), upgrades: isFlag, gap: isCount, requests: listOf(isRequest) },
    ["rooms"],
  ),
  columns: recordOf({ type: isText, people: isText, room: isText, confirmed: listOf(isText) }),
  last: recordOf({ x: listOf(isCount), rooms: listOf(listOf(isText)) }),
});

/**
 * Reads what `packPlanning` gave. It may come from a link, so it is checked: throws an
 * `InputError`.
 */
export function unpackPlanning(
  problem: PlainProblem,
  json: unknown,
): { problem: PlainProblem; planning: Planning } {
  if (!isPackedPlanning(json)) {
    throw new InputError({
      en: "its plan is not in the format. Ask its sender for a new link.",
      ru: "план в ней не соответствует формату. Попросите у отправителя новую ссылку.",
    });
  }
  const planning = json as Planning & { rules?: RoomRules };
  if (!planning.rules) return { problem, planning };
  const { requests = [], ...rules } = planning.rules;
  const items = problem.items.map((item, index) =>
    withRequest(item, requests[index] ?? NO_REQUEST),
  );
  return { problem: { ...problem, items }, planning: { ...planning, rules } };
}
