// Pasted text, and the test of whether it is one cell or a block of cells.
import { looksNumeric } from "../../../model/numbers";

/** Text from the clipboard. */
export interface Copied {
  readonly text: string;
  /** Whether it was pasted into a cell for numbers, where spaces and semicolons separate cells. */
  readonly isNumeric: boolean;
}

/**
 * Whether the text is a single cell that needs no unquoting. It may end with a line end, which
 * spreadsheets add when they copy.
 */
export function isOneCell({ text, isNumeric }: Copied): boolean {
  const line = text.replace(/[\r\n]+$/, "");
  // A final line end suggests a spreadsheet, so an opening quote is taken to be its quoting.
  const isQuoted = line !== text && line.startsWith('"');
  if (/[\t\r\n]/.test(line) || isQuoted) return false;
  // One space may group thousands, as in "1 200". More are more likely to separate numbers.
  const isOneNumber = looksNumeric(line) && line.trim().split(" ").length <= 2;
  // Matches a semicolon, or two numbers with a space between them, as in "3;4" or "3, -4".
  const hasSeparators = /;|\d\S*\s+\S?\d/.test(line);
  return !isNumeric || isOneNumber || !hasSeparators;
}
