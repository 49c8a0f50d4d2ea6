//! Reads a cell that says how often an item may be chosen.

use crate::formats::read::sheet::{Cell, NumberFormat};
use crate::formats::read::values::mentions;
use crate::problem::Result;

/// The words for no limit on the copies, separated by spaces. A final `*` matches any ending.
const UNLIMITED: &str =
    "unlimited inf infinity неогранич* unbegrenzt ilimitad* illimite* illimitat*";

/// The number of copies in a cell, which is infinite if they are unlimited.
pub fn copies_in(cell: Cell, numbers: &NumberFormat) -> Result<f64> {
    let is_word = !cell.text.starts_with(|c: char| c.is_ascii_digit());
    if is_word && (cell.text == "∞" || mentions(cell.text, UNLIMITED)) {
        Ok(f64::INFINITY)
    } else {
        Ok(numbers.count(cell)? as f64)
    }
}
