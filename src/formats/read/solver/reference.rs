//! Addresses of cells and of rectangles of cells.

use crate::formats::read::linear::{Origin, cell_name};
use crate::formats::read::sheet::workbook::formulas::Position;
use crate::formats::read::values::same_text;

/// The number of rows in a sheet of Excel.
pub const SHEET_ROWS: u32 = 1 << 20;
/// The number of columns in a sheet of Excel.
pub const SHEET_COLUMNS: u32 = 1 << 14;
/// The most letters in a column's name: the last is `XFD`.
const MAX_COLUMN_LETTERS: usize = 3;
/// The number of letters from A to Z, which are the digits of a column's name.
const ALPHABET_SIZE: i64 = 26;

/// One cell of a workbook. All three numbers count from 0.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Address {
    pub sheet: usize,
    pub row: u32,
    pub column: u32,
}

/// A rectangle of cells on one sheet.
#[derive(Clone, Copy)]
pub struct Range {
    /// Its upper left cell.
    pub corner: Address,
    pub rows: u32,
    pub columns: u32,
}

impl Address {
    /// The cell's name without its sheet, such as `B7`.
    pub fn name(self) -> String {
        cell_name(self.row as usize + 1, self.column)
    }

    /// The cell as the place that an error about a linear model points to.
    pub fn origin(self) -> Origin {
        Origin::cell(self.row, self.column)
    }

    /// The row and the column, without the sheet.
    pub fn position(self) -> Position {
        (self.row, self.column)
    }

    /// The cell so many rows down and columns to the right.
    pub fn offset(self, rows: u32, columns: u32) -> Self {
        Self {
            row: self.row + rows,
            column: self.column + columns,
            ..self
        }
    }
}

impl Range {
    /// The number of cells.
    pub fn len(self) -> u64 {
        u64::from(self.rows) * u64::from(self.columns)
    }

    /// Its cells, row by row.
    pub fn cells(self) -> impl Iterator<Item = Address> {
        (0..self.rows).flat_map(move |row| {
            (0..self.columns).map(move |column| self.corner.offset(row, column))
        })
    }

    /// Parses `B2`, `$B$2:D7`, `B:D` or `2:7` on a sheet. The parts that have no `$` are moved by
    /// `shift`, in rows and columns, and wrap round the sheet's edge as they do in Excel.
    pub fn parse(text: &str, sheet: usize, shift: (i64, i64)) -> Option<Self> {
        let (first, last) = text.split_once(':').unwrap_or((text, text));
        let has_colon = text.contains(':');
        let (top, left, bottom, right) =
            match (parse_corner(first, shift)?, parse_corner(last, shift)?) {
                ((Some(top), Some(left)), (Some(bottom), Some(right))) => {
                    (top, left, bottom, right)
                }
                ((None, Some(left)), (None, Some(right))) if has_colon => {
                    (0, left, SHEET_ROWS - 1, right)
                }
                ((Some(top), None), (Some(bottom), None)) if has_colon => {
                    (top, 0, bottom, SHEET_COLUMNS - 1)
                }
                _ => return None,
            };
        Some(Self {
            corner: Address {
                sheet,
                row: top.min(bottom),
                column: left.min(right),
            },
            rows: top.abs_diff(bottom) + 1,
            columns: left.abs_diff(right) + 1,
        })
    }
}

/// Parses one end of a range, such as `$B2`, into its row and its column, each from 0. A whole
/// column has no row, and a whole row no column. A part with no `$` moves `down` or `across`.
fn parse_corner(text: &str, (down, across): (i64, i64)) -> Option<(Option<u32>, Option<u32>)> {
    let digits = text.trim_start_matches(|c: char| !c.is_ascii_digit());
    let before_digits = &text[..text.len() - digits.len()];
    let (column_part, is_row_absolute) = match before_digits.strip_suffix('$') {
        Some(rest) if !digits.is_empty() => (rest, true),
        _ => (before_digits, false),
    };
    let letters = column_part.strip_prefix('$').unwrap_or(column_part);
    if letters.len() > MAX_COLUMN_LETTERS || !letters.bytes().all(|b| b.is_ascii_alphabetic()) {
        return None;
    }
    let mut row = None;
    if !digits.is_empty() {
        let number = digits.parse::<u32>().ok()?.into();
        row = Some(shifted_index(number, is_row_absolute, down, SHEET_ROWS)?);
    }
    let mut column = None;
    if !letters.is_empty() {
        let digit = |letter: u8| i64::from(letter.to_ascii_uppercase() - b'A') + 1;
        let number = letters
            .bytes()
            .fold(0, |number, letter| ALPHABET_SIZE * number + digit(letter));
        column = Some(shifted_index(
            number,
            column_part.starts_with('$'),
            across,
            SHEET_COLUMNS,
        )?);
    }
    Some((row, column))
}

/// Turns the number of a row or a column, from 1, into an index from 0. Unless the reference is
/// absolute, it moves by `shift`, and wraps round at `count`. `None` if the number is off the
/// sheet.
fn shifted_index(number: i64, is_absolute: bool, shift: i64, count: u32) -> Option<u32> {
    let count = i64::from(count);
    let index = number - 1 + if is_absolute { 0 } else { shift };
    (1..=count)
        .contains(&number)
        .then_some(index.rem_euclid(count) as u32)
}

/// The index of the sheet with this name, ignoring case.
pub fn sheet_index(sheets: &[&str], name: &str) -> Option<usize> {
    sheets.iter().position(|sheet| same_text(sheet, name))
}
