/** The value, brought within `min` and `max`. */
export const clamp = (value: number, min: number, max: number): number =>
  Math.max(min, Math.min(max, value));

/** The point `fraction` of the way from `from` to `to`. At 1 it is exactly `to`. */
export const mix = (from: number, to: number, fraction: number): number =>
  fraction === 1 ? to : from + (to - from) * fraction;
