// Chooses how many decimals to print a bound with, so that rounding never misleads about whether
// the best total is proved optimal.

/** The decimals that a bound usually gets. */
const USUAL_DECIMALS = 2;
/** The most decimals that the solver keeps of a value. */
const MAX_DECIMALS = 9;
/** The relative error that a double may have picked up on its way from exact numbers. */
const FLOAT_NOISE = 1e-12;

/**
 * Classifies the gap between a bound and the best total. It is `closed` if they are equal, and
 * `proved` if it is under `unit`: every total is a multiple of `unit`, so no better one can exist.
 * Otherwise it is `open`.
 */
export function gapVerdict(
  bound: number,
  best: number | null,
  unit: number,
): "closed" | "proved" | "open" {
  const noise = FLOAT_NOISE * Math.max(1, Math.abs(bound));
  const gap = Math.abs(bound - (best ?? Infinity));
  if (gap <= noise) return "closed";
  return gap < unit - noise ? "proved" : "open";
}

/**
 * The decimals to print a bound with: two, or as many as the values have. It gets more only where
 * rounding would make the gap look closed, or look a whole unit wide.
 */
export function decimalsOfBound(bound: number, best: number | null, unit: number): number {
  const verdict = gapVerdict(bound, best, unit);
  for (let decimals = USUAL_DECIMALS; decimals < MAX_DECIMALS; decimals++) {
    const rounded = (value: number) => Number(value.toFixed(decimals));
    if (rounded(unit) === unit && gapVerdict(rounded(bound), best, unit) === verdict)
      return decimals;
  }
  return MAX_DECIMALS;
}
