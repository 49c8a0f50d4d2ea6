// Pasting a block of cells from a spreadsheet. The Rust file reader splits the text into cells and
// parses their numbers. The code in this folder only decides where they go in the form.
export { pasteIntoSheet } from "./sheet";
export { pasteIntoTableau } from "./tableau";
