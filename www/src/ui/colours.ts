/** How many colours the limits take in turn: the tokens `--limit-0` to `--limit-5`. */
export const LIMIT_COLOURS = 6;

/**
 * An inline style that sets `--mark` to a limit's colour, for the shapes inside the element to use.
 * Limits are numbered from 1. A roster's kinds of shift take the same colours, by their numbers.
 */
export const colourOf = (limit: number) => ({
  "--mark": `var(--limit-${(limit - 1) % LIMIT_COLOURS})`,
});
