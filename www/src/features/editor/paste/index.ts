// Pasting a block of cells from a spreadsheet. The Rust file reader splits the text into cells and
// parses their numbers. The code in this folder decides where they go in the form, asks the user
// about any that are ambiguous, and makes the edit.
export { pasteIntoSheet } from "./sheet";
export { pasteIntoTableau } from "./tableau";
