// Fits words and numbers into a drawing. Fonts differ by a fifth in width, so the page's own font
// is measured. Widths are in the same unit as the font size, and `isBold` picks the bold weight.

/** The font size, in pixels, at which characters are measured. */
const MEASURING_SIZE = 100;

/** The distance from a text's vertical centre down to its baseline, in font sizes. */
export const CENTRED_BASELINE = 0.35;
/** The font weights of plain text and of the class `strong` in picture.css. */
const FONT_WEIGHT = { normal: 400, bold: 600 };
/** The fewest characters that a text is cut to, its ellipsis included. */
const MIN_CUT_LENGTH = 3;
/** The most characters in a width of one font size: none is narrower than a quarter of it. */
const MAX_CHARACTERS_PER_EM = 4;
/**
 * The width by which a text may overflow, so that rounding errors do not cut one that just fits.
 */
const WIDTH_TOLERANCE = 0.01;

let measuringContext: OffscreenCanvasRenderingContext2D | undefined;
let pageFontFamily = "";
/** The width of each character that has been measured, in font sizes. */
const widths = new Map<string, number>();

function widthOfCharacter(character: string, isBold: boolean): number {
  const key = `${isBold} ${character}`;
  let width = widths.get(key);
  if (width === undefined) {
    measuringContext ??= new OffscreenCanvas(1, 1).getContext("2d")!;
    pageFontFamily ||= getComputedStyle(document.body).fontFamily;
    const weight = isBold ? FONT_WEIGHT.bold : FONT_WEIGHT.normal;
    measuringContext.font = `${weight} ${MEASURING_SIZE}px ${pageFontFamily}`;
    width = measuringContext.measureText(character).width / MEASURING_SIZE;
    widths.set(key, width);
  }
  return width;
}

/** The width of a text. Every digit is measured as "0", since drawings use tabular numerals. */
export const textWidth = (text: string, fontSize: number, isBold = false): number =>
  fontSize *
  [...text.replace(/\d/g, "0")].reduce(
    (sum, character) => sum + widthOfCharacter(character, isBold),
    0,
  );

/**
 * How many characters of a number fit in a width. Each is counted as a bold digit, so a number with
 * a point or a comma has a little space to spare.
 */
export const charactersThatFit = (width: number, fontSize: number): number =>
  Math.floor(width / textWidth("0", fontSize, true));

/**
 * `text`, cut with an ellipsis to at most `maxLength` characters. It is empty if too few are left.
 */
export function cutToLength(text: string, maxLength: number): string {
  const characters = [...text];
  if (characters.length <= maxLength) return text;
  if (maxLength < MIN_CUT_LENGTH) return "";
  const kept = characters.slice(0, maxLength - 1).join("");
  return `${kept.trimEnd()}…`;
}

/** `text`, or as much of it as fits in `width`. */
export function cutToWidth(text: string, width: number, fontSize: number, isBold = false): string {
  const longest = Math.min([...text].length, Math.ceil((MAX_CHARACTERS_PER_EM * width) / fontSize));
  for (let maxLength = longest; ; maxLength--) {
    const shown = cutToLength(text, maxLength);
    if (shown === "" || textWidth(shown, fontSize, isBold) <= width) return shown;
  }
}

/** The font size down to which a name is set smaller, before it is cut short. */
const MIN_FONT_SIZE = 9;

/**
 * Fits `text` in `width`, first by a smaller font and then by cutting it. Returns the text to draw
 * and its font size.
 */
export function shrinkToFit(
  text: string,
  width: number,
  fontSize: number,
  isBold = false,
): { text: string; size: number } {
  const size = Math.min(fontSize, Math.max(MIN_FONT_SIZE, width / textWidth(text, 1, isBold)));
  return { text: cutToWidth(text, width + WIDTH_TOLERANCE, size, isBold), size };
}

/** The fewest letters of a cut name that are worth showing. */
const MIN_LETTERS = 4;

/**
 * Fits an item's name, in bold, on the shape that stands for the item. It tries the whole name,
 * then the part before the first comma, and then cuts that part. The text is empty if too little is
 * left.
 */
export function fitName(
  name: string,
  width: number,
  fontSize: number,
): { text: string; size: number } {
  const whole = shrinkToFit(name, width, fontSize, true);
  const [clause = name] = name.split(", ");
  const { text, size } = whole.text === name ? whole : shrinkToFit(clause, width, fontSize, true);
  return {
    text: text === name || text === clause || text.length > MIN_LETTERS ? text : "",
    size,
  };
}
