// The colours that tell the kinds of shift apart.

/** The number of the page's colours for limits, which the kinds of shift borrow. */
const COLOUR_COUNT = 6;

/** The style that gives an element the colour of the kind of shift with this number, from 1. */
export const colourOf = (shift: number) => ({
  "--mark": `var(--limit-${(shift - 1) % COLOUR_COUNT})`,
});
