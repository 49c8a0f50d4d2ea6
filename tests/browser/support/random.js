// Seeded random numbers and arrays, for tests that generate their own problems.

/** An array of `make(0)`, `make(1)` and so on, of the given length. */
export const list = (length, make) => Array.from({ length }, (_, index) => make(index));

/**
 * Returns a function that draws a whole number from `min` to `max`, both included. The same seed
 * always gives the same sequence.
 */
export function seeded(seed) {
  let state = seed;
  return (min, max) => {
    // A linear congruential generator, with the constants from Numerical Recipes.
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return min + Math.floor((state / 2 ** 32) * (max - min + 1));
  };
}
