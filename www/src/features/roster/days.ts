// Cuts a solved roster into runs of periods that each fit across a page as one chart. A roster by
// hours is cut at each new day, and any run that is still too long is cut again.
import type { PeriodCover, RosterPlan, RosterStart } from "#wasm";
import { datesInWords } from "../../i18n/calendar";

/**
 * How many periods fit across a page, for each unit of time. A run of up to `max` periods stays
 * whole, and a longer one is cut into pieces of `piece` periods.
 */
const PERIODS_ACROSS = {
  hour: { max: 48, piece: 48 },
  day: { max: 31, piece: 28 },
  period: { max: 31, piece: 24 },
};

/** A run of periods drawn as one chart. It is usually a day, but a long run is cut into several. */
export interface Day {
  readonly name: string;
  /** The index of its first period among the roster's. */
  readonly first: number;
  readonly periods: readonly PeriodCover[];
  /** Its start and its end, in the plan's units of time. */
  readonly from: number;
  readonly to: number;
  /** The shifts that start in it. */
  readonly starts: readonly RosterStart[];
  /** The shifts that start outside it and run on into it. */
  readonly carried: readonly RosterStart[];
}

/** The time at which a period starts, in the plan's units. */
export const startOf = ({ cover }: PeriodCover) => cover[0]!.from;
/** The time at which a period ends, in the plan's units. */
export const endOf = ({ cover }: PeriodCover) => cover.at(-1)!.to;
/** The period's times or name or, for a whole day, its day. */
export const labelOf = ({ day, label }: PeriodCover) => datesInWords(label || day || "");

export function daysOf({ periods, starts, unit }: RosterPlan): Day[] {
  // A period that is a whole day has no label. It gets no day here, so that such periods stay
  // together in one chart.
  const dayOf = (period: PeriodCover | undefined) => (period?.label && period.day) || "";
  const dayStartIndices = [...periods.keys()].filter(
    (index) => index === 0 || dayOf(periods[index]) !== dayOf(periods[index - 1]),
  );
  return dayStartIndices.flatMap((first, index) => {
    const dayPeriods = periods.slice(first, dayStartIndices[index + 1]);
    const { max, piece } = PERIODS_ACROSS[unit];
    const pieceLength = dayPeriods.length > max ? piece : dayPeriods.length;
    return Array.from(
      { length: Math.ceil(dayPeriods.length / pieceLength) },
      (_, pieceIndex): Day => {
        const piecePeriods = dayPeriods.slice(
          pieceIndex * pieceLength,
          (pieceIndex + 1) * pieceLength,
        );
        const from = startOf(piecePeriods[0]!);
        const to = endOf(piecePeriods.at(-1)!);
        const overlapping = starts.filter(({ spans }) =>
          spans.some(([start, end]) => start < to && end > from),
        );
        const startsHere = ({ spans }: RosterStart) => spans[0]![0] >= from && spans[0]![0] < to;
        const name = [
          datesInWords(dayOf(piecePeriods[0])),
          pieceLength < dayPeriods.length && labelOf(piecePeriods[0]!),
        ]
          .filter(Boolean)
          .join(" ");
        return {
          name,
          first: first + pieceIndex * pieceLength,
          periods: piecePeriods,
          from,
          to,
          starts: overlapping.filter(startsHere),
          carried: overlapping.filter((start) => !startsHere(start)),
        };
      },
    );
  });
}
