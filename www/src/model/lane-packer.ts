// First-fit packing of bars into lanes, for drawing them without overlaps. It decides nothing about
// a plan: the rooms that bookings really hold come from the solver.

/** A range of positions along the chart's axis, such as nights. Both ends are included. */
export type Stretch = readonly [from: number, to: number];

interface Lane {
  stretches: Stretch[];
  /** The last position that any of the lane's stretches covers. */
  end: number;
}

/**
 * Assigns bars to lanes (rows of a chart) so that none overlap. Bars may come in any order. If they
 * come in the order of their starts, bars of one thickness take the fewest lanes possible, and each
 * costs constant time for every lane that it passes.
 */
export class LanePacker {
  readonly #lanes: Lane[] = [];
  /** The position at which the last bar started. */
  #start = NaN;
  /** How many lanes from the top are known to be occupied there, so the search can skip them. */
  #occupiedAtStart = 0;

  /** The number of lanes in use. */
  get count(): number {
    return this.#lanes.length;
  }

  /**
   * Puts a bar in the first `thickness` neighbouring lanes that are free along all its stretches,
   * and returns the first of them, counted from 0.
   */
  place(stretches: readonly Stretch[], thickness = 1): number {
    const start = stretches[0]![0];
    if (start !== this.#start) this.#occupiedAtStart = 0;
    this.#start = start;
    while (this.#isOccupied(this.#occupiedAtStart, start, start)) this.#occupiedAtStart++;

    let first = this.#occupiedAtStart;
    for (let lane = first; lane < first + thickness; lane++) {
      if (stretches.some(([from, to]) => this.#isOccupied(lane, from, to))) first = lane + 1;
    }
    for (let lane = first; lane < first + thickness; lane++) {
      const contents = this.#lanes[lane] ?? { stretches: [], end: -Infinity };
      this.#lanes[lane] = contents;
      contents.stretches.push(...stretches);
      contents.end = Math.max(contents.end, ...stretches.map(([, to]) => to));
    }
    return first;
  }

  #isOccupied(index: number, from: number, to: number): boolean {
    const lane = this.#lanes[index];
    if (!lane || lane.end < from) return false;
    return lane.stretches.findLastIndex((stretch) => stretch[0] <= to && stretch[1] >= from) >= 0;
  }
}
