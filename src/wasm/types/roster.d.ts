// The types of the functions for rosters, such as `roster`, `writeRoster` and `readShifts`. The
// demand is a table of periods and the people needed in each.

/**
 * A kind of shift. Numbers may also be given as they were typed, such as `"12,50"`. Empty text
 * counts as a field that is left out.
 */
export interface Shift {
  name?: string;
  /**
   * A number of the demand's rows, a time such as `"8h"` or `"5d"`, a range such as
   * `"4 to 8 hours"`, or fixed: `"06:00-14:00"`, `"10-14, 17-21"`, `"Mon-Fri"`.
   */
  length: number | string;
  /**
   * The cost for one person. The default is 1. A rate such as `"15/h"` is paid for each `unit` (see
   * `RosterPlan`) of the shift's length.
   */
  cost?: number | string;
  /**
   * When it may start, as times, days or periods, and ranges of them: `"06:00, 14:00"`,
   * `"Mon-Fri 08:00-10:00"`. The default is any period.
   */
  starts?: string;
  /** A break within the length: `"30m"` in the middle, `"30m after 4h"` or `"12:00-12:30"`. */
  break?: number | string;
  /**
   * The most people who work it: on each day where the demand has both days and parts of days, and
   * otherwise in all.
   */
  most?: number | string | null;
  /** The fewest people who work it, counted in the same way. */
  least?: number | string | null;
}

/** A member of staff. What is left out sets no limit. */
export interface Person {
  name: string;
  /** The most hours in a week, without breaks. */
  hours?: number | string | null;
  /** The most shifts in a week. */
  shifts?: number | string | null;
  /** Weekdays or dates, and ranges of them: `"Sat, Sun"`, `"Mon-Wed"`, `"2026-07-01"`. */
  daysOff?: string;
  /** Shifts that they must work: `"Mon 07:00-15:00; Early: Tue 07:00-15:00"`. */
  pins?: string;
}

/**
 * A roster to solve. The `path` of an error in it is `demand`, with the cell's `line` and `column`,
 * or a field such as `shifts[1].length`.
 */
export interface Roster {
  /**
   * A table of periods and people needed: a file, or rows of cells. For a file that needs options,
   * pass `preview`'s `demand`.
   */
  demand: FileContent | readonly (readonly (string | number)[])[];
  shifts: readonly Shift[];
  /** Whether the pattern repeats, so that a shift runs on from the last period into the first. */
  cyclic?: boolean;
  /** Lets the cover fall short, at this cost for each person and each `unit`. */
  shortCost?: number | string;
  /** The people who work the shifts. With any, give a `timeLimit`: a proof can take very long. */
  staff?: readonly Person[];
  /** The least time between two shifts of one person, such as `"11h"`. The default is none. */
  rest?: number | string;
}

export interface RosterOptions extends SolveOptions {
  /**
   * Whether to find each period's `oneMore`: the cost of needing one more person in it. That may
   * take a search for each period. The default is false. A roster with staff gets none.
   */
  oneMore?: boolean;
  /**
   * The `starts` of an earlier plan to go on from. The roster may have changed since. People keep
   * their shifts where that is as cheap and as fair.
   */
  earlier?: readonly EarlierStart[] | undefined;
}

export type EarlierStart = Pick<RosterStart, "shift" | "when" | "people" | "staff">;

export interface WriteRosterOptions {
  /** CSV has only the first sheet: the rota if there are staff, and otherwise the shifts. */
  format: SheetFormat | "ics";
  language?: "en" | "ru";
  /** For a calendar of a demand without dates: the date on which it begins, as `"2026-07-06"`. */
  from?: string;
  /** A text for a workbook to keep, which `readBackup` returns. */
  backup?: string;
}

/** A Solution of `rosterProblem`, whose objective is the cost, with who starts when. */
export type RosterPlan = Solution & {
  /** What times, `spare` and `short` are counted in. */
  unit: "hour" | "day" | "period";
  /** The shifts that are worked, in order. */
  starts: RosterStart[];
  /** The number of shifts worked, by all people together. */
  people: number;
  periods: PeriodCover[];
  /**
   * The time worked beyond the demand, and the time by which the cover falls short of it, for all
   * people together.
   */
  spare: number;
  short: number;
  /**
   * Why the demand cannot be met, or why shifts are left open. The other fields then tell of the
   * roster that comes nearest, whatever it costs.
   */
  why: Text | null;
  /** What was assumed about the demand and the shifts. Show these to the user. */
  notes: Text[];
  /** Whether the demand is whole weeks or 24 hours, and so may well be meant to repeat. */
  wholeCycle: boolean;
  /** Each person's shifts, if the roster has staff. */
  rota: Rota | null;
};

/** A grid of people by days. */
export interface Rota {
  /** Its columns: the days, or else the periods. A single day of hours has one empty heading. */
  days: string[];
  /** The number of weeks that the days lie in. */
  weeks: number;
  people: RotaRow[];
  /** The shifts that are needed but that nobody can work. */
  open: RotaRow;
}

export interface RotaRow {
  name: string;
  /** The time at work in all, without breaks, in the plan's `unit`. */
  worked: number;
  /** The person's most hours in a week, if there is such a limit. */
  weeklyHours: number | null;
  /** The person's days off, as indices from 0 into the rota's `days`. */
  daysOff: number[];
  duties: Duty[];
}

/** One shift of one person. */
export interface Duty {
  /** Its index among the plan's `starts`, from 0. */
  start: number;
  /** The columns that it stands in, from 0, and what those cells say. */
  days: number[];
  text: string;
  /**
   * The text to add to a person's `pins` so that they must work this shift. If the shift is already
   * `pinned`, this is the text as it was typed.
   */
  pin: string;
  pinned: boolean;
}

/** Some people who start one shift together. */
export interface RosterStart {
  /** The shift's number from 1, and its name or else its length. */
  shift: number;
  name: string;
  /** The day of the start, where the demand divides days into parts. */
  day: string | null;
  /** Times of day, or the first and the last period. */
  start: string;
  end: string;
  /** The day and both ends together, such as `"Mon 07:00–15:00"`. */
  when: string;
  breaks: string[];
  people: number;
  /** The names of those who work it, if the roster has staff. Any others are open shifts. */
  staff: string[];
  /** The cost for all of these people together. */
  cost: number;
  /** When they are at work, measured as a period's `cover` is. */
  spans: [number, number][];
}

export interface PeriodCover {
  day: string | null;
  /** Its times or its name. Empty for a whole day. */
  label: string;
  needed: number;
  /** The fewest people at work at any time in it. */
  present: number;
  /**
   * The people at work in each part of the period. `from` and `to` count the plan's `unit` since
   * the first period began. Time that is in no period does not count.
   */
  cover: { from: number; to: number; people: number }[];
  spare: number;
  short: number;
  /**
   * What one more person needed throughout it would add to the cost; a `cost` of `null` if the
   * demand could then not be met. Where `proved` is false the time ran out: the cost is the least
   * found, and `null` means that none was.
   */
  oneMore: { cost: number | null; proved: boolean } | null;
}

export interface ShiftList {
  shifts: {
    name: string;
    length: string;
    /** Text, such as `"15/h"`, only where a length that is a range is paid by the hour. */
    cost: number | string;
    starts: string;
    break: string;
    most: number | null;
    least?: number;
  }[];
  /** What was assumed. Show these to the user. */
  notes: Text[];
}

export interface StaffList {
  staff: {
    name: string;
    hours: number | null;
    shifts: number | null;
    daysOff: string;
    pins: string;
  }[];
  /** What was assumed or not read. Show these to the user. */
  notes: Text[];
}
