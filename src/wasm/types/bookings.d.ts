// The types of the functions for plans of bookings, such as `planBookings` and `writePlan`. Each
// request is an item, and each period is a limit. A promised request is one that must be accepted.

/** A room with a name. */
export interface Room {
  name: string;
  /** A room with no type suits every request. */
  type?: string;
  /** How many people it holds. The default is any number. */
  seats?: number;
  /**
   * The times when the room can take nobody. Both ends are written as an `Instant` is, but always
   * as text. If `to` is a day or a number it is included; if it is a time of day, the room opens
   * again then. Weekdays repeat every week, and times with no day repeat every day.
   */
  closed?: readonly { from: string; to: string }[];
}

/** What one request asks of its room. */
export interface RoomRequest {
  /** The default is the group of the request's periods. */
  type?: string;
  people?: number;
  /** The names of the rooms that the request keeps, whatever their type, while it is promised. */
  held?: readonly string[];
}

/** Named rooms. They take the place of the problem's capacities. */
export interface RoomRules {
  rooms: readonly Room[];
  /** Whether a request may have a better type: one that first appears later in `rooms`. */
  upgrades?: boolean;
  /** The free time between two stays: minutes where there are times of day, or else periods. */
  gap?: number;
  /** What each item asks of its room, in the order of the items. */
  requests?: readonly RoomRequest[];
}

/** An earlier plan, which the new plan should stay near. It need not obey the present rules. */
export interface LastPlan {
  /** The accepted copies of each item. */
  x?: readonly number[];
  /** Each item's rooms: their names or, where rooms are only counted, their numbers as text. */
  rooms?: readonly (readonly string[])[];
}

export interface PlanBookingsOptions extends PlanOptions {
  rules?: RoomRules;
  last?: LastPlan;
}

/**
 * The result of `planBookings`. With `rules`, its `lanes` are positions in the list of rooms, from
 * 1, it has no `prices`, and the fields below are set.
 */
export type BookingPlan = Plan & {
  /** Where the plan is infeasible: the numbers of promised items that cannot all be kept. */
  broken?: { items: number[]; reason: Text };
  /** For each limit, the rooms that are open in its period. */
  open?: number[];
  /** For each room, the start and the end of each time that it is closed, as in `StayTimes`. */
  closed?: [number, number][][];
};

/** The rooms of a plan from `planBookings`, for questions about that plan. */
export interface RoomChart {
  rules?: RoomRules;
  /** The plan's `lanes`: for each item, the numbers from 1 of the rooms that it holds. */
  lanes?: readonly (readonly number[])[];
  /** Whether its status was `"optimal"`. No figure about named rooms is exact without this. */
  proved?: boolean;
}

export interface RoomTotalsOptions extends PlanOptions {
  chart: RoomChart;
  /**
   * For each total: how many more rooms, of which type, and the number of the one limit in whose
   * period they exist, if not throughout. They have as many seats as the type's largest room.
   */
  more: readonly { count: number; type?: string; limit?: number }[];
}

/**
 * The columns that hold the requests' details. Each is a heading, a number from 1 as text, or
 * `"none"`. A column that is left out is detected.
 */
export interface RequestColumns {
  type?: string;
  /** Several columns may be joined by `+`. */
  people?: string;
  room?: string;
  /** The conditions that mark a row as confirmed, such as `Status=Confirmed`. */
  confirmed?: readonly string[];
}

/** The result of `readRequests`. `requests`, `confirmed` and `named` have an entry for each row. */
export interface RequestDetails {
  /** The columns that were used. */
  columns: Required<RequestColumns>;
  requests: RoomRequest[];
  confirmed: boolean[];
  /** The rooms that a row names, whether or not it is confirmed. */
  named: string[][];
  notes: Text[];
}

/**
 * When a booking holds its room: in UTC milliseconds since 1970, or in the periods' own numbers.
 * Weekdays lie in the week of 5 January 1970, and times with no day on 1 January. The end is free
 * for the next booking. Both are `null` for a booking that holds no room.
 */
export interface StayTimes {
  start: number | null;
  end: number | null;
  group?: string;
}

/** One version of a sheet of bookings, for `matchBookings` to compare with another. */
export interface SheetCopy {
  /** `row` is the place of a booking's row in `source`, from 0. */
  bookings: readonly (Omit<StayTimes, "group"> & { name: string; value: number; row?: number })[];
  source?: SourceRows;
}

export interface BookingMatches {
  /** For each newer booking, its place from 0 among the older, or `null` if it is new. */
  matches: (number | null)[];
  /** The heading of the column of booking references, if both copies have one. */
  reference: string | null;
}

export interface ReasonsOptions extends PlanOptions {
  /** The numbers of the items to give reasons for. */
  items: ArrayLike<number>;
  chart?: RoomChart;
}

export type SheetFormat = "csv" | "xlsx";

export interface WritePlanOptions extends PlanOptions {
  format: SheetFormat;
  chart?: RoomChart;
  /** The user's own rows, as `read` keeps them. */
  source?: SourceRows;
  /** Any text, which a workbook keeps in a hidden sheet for `readBackup`. */
  backup?: string;
  /** The language of the headings and the reasons. The default is `"en"`. */
  language?: "en" | "ru";
}

export interface Sheet {
  name: string;
  /** The rows of cells. The first row is the header. */
  rows: (string | number)[][];
}

export interface Backup {
  /** The text that the workbook was written with. */
  text: string;
  /** Whether its cells have been changed since, so that the text no longer describes them. */
  isEdited: boolean;
}
