// How thick to draw items of different sizes. A *lane* is one horizontal track of a drawing, and a
// larger item fills several.

/** The most lanes that the largest item fills. */
const MAX_LANES = 8;

/** How many lanes each item fills: in proportion to its size, and at least one. */
export function lanesForSizes(sizes: readonly number[]): number[] {
  const smallest = sizes.reduce((min, size) => Math.min(min, size), Infinity);
  const largest = sizes.reduce((max, size) => Math.max(max, size), 1);
  const sizePerLane = Math.max(smallest, largest / MAX_LANES);
  return sizes.map((size) => Math.max(1, Math.round(size / sizePerLane)));
}
