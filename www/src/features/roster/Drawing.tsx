// The SVG chart of one day of a roster: the cover (people at work) against the demand (people
// needed). Its x is in the plan's units of time. Its y is in people, negated since SVG's y points
// down.
import type { RosterPlan } from "#wasm";
import { endOf, startOf, type Day } from "./days";

/** The picture's height as a multiple of the peak. The extra keeps the demand's line in view. */
const HEADROOM = 1.04;
/** The greatest peak, in people, at which a horizontal grid line is drawn for each person. */
const MAX_PEAK_WITH_GRID = 20;

/** The most people needed or at work at any time, and at least 1. */
export const peakOf = ({ periods }: RosterPlan) =>
  periods.reduce(
    (max, { needed, cover }) => Math.max(max, needed, ...cover.map(({ people }) => people)),
    1,
  );

/**
 * Gives the height of the lower or upper edge of a coloured band, from the people needed and the
 * people at work.
 */
type BandEdge = (needed: number, people: number) => number;

interface Props {
  day: Day;
  peak: number;
  /** Whether to draw grid lines. */
  hasGridLines?: boolean;
}

export function Drawing({ day: { periods, from, to }, peak, hasGridLines = false }: Props) {
  // Makes the path that fills the space between two edges, all through the day.
  const bandPath = (low: BandEdge, high: BandEdge) => {
    const boxes = periods.flatMap(({ needed, cover }) =>
      cover.map((part) => {
        const bottom = -low(needed, part.people);
        const top = -high(needed, part.people);
        return `M${part.from} ${bottom}V${top}H${part.to}V${bottom}Z`;
      }),
    );
    return boxes.join("");
  };
  const levels =
    peak <= MAX_PEAK_WITH_GRID ? Array.from({ length: peak }, (_, index) => index + 1) : [];
  const gridLines = [
    ...levels.map((level) => `M${from} ${-level}H${to}`),
    ...periods.map((period) => `M${startOf(period)} 0V${-peak}`),
  ];
  const demandSteps = periods.map((period) => `V${-period.needed}H${endOf(period)}`);
  return (
    <svg
      class="roster-drawing"
      viewBox={`${from} ${-HEADROOM * peak} ${to - from} ${HEADROOM * peak}`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      <path class="covered" d={bandPath(() => 0, Math.min)} />
      <path class="spare" d={bandPath((needed) => needed, Math.max)} />
      <path class="short" d={bandPath(Math.min, (needed) => needed)} />
      {hasGridLines && <path class="rules" d={gridLines.join("")} />}
      <path class="needed" d={`M${from} ${-periods[0]!.needed}${demandSteps.join("")}`} />
    </svg>
  );
}
