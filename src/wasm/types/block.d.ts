// The types of `readBlock`, which splits a block of pasted text into cells.

export interface BlockOptions {
  /** Whether semicolons, and spaces between numbers, separate cells in a text that has no tabs. */
  lists?: boolean;
}

export interface BlockCell {
  /** The cell's text, trimmed. It is empty for a blank cell. */
  text: string;
  /**
   * The numbers that the text may mean: none for a word, and one for a number. A text such as
   * `1,234` has two, with a point and with a comma as the decimal mark, unless another number in
   * the block shows which mark is used.
   */
  readings: number[];
}
