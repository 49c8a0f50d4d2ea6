// The SVG paths of the plan's icons, for `Icon`.
export const MINUS = "M3 8h10";
export const PENCIL = "m2.5 13.5.7-3.2 7.8-7.8 2.5 2.5-7.8 7.8Zm7-9.5L12 6.5";
/** A drawing pin for a promised booking, and a "no entry" sign for one that is struck out. */
export const PIN_ICONS = {
  promised: "M5.5 2.5h5M6.5 2.5V6L4 9.5h8L9.5 6V2.5M8 9.5V14",
  struck: "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M4.2 11.8l7.6-7.6",
};
/** A double arrow between two bars, for the button that shows all the dates. */
export const FIT = "M2 4v8M14 4v8M4.5 8h7M6 6 4 8l2 2m4-4 2 2-2 2";
