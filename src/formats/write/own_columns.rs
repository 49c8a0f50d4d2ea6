//! The user's own columns in an exported plan, and which of them a workbook stores as numbers.
//!
//! Text stays text. `3,4` may be two tables and `4.10` a reference, so a column becomes numbers
//! only if it was read as numbers, or if every cell of it would show exactly as it was typed.

use super::sheets::SheetFormat;
use super::source::{MAX_CELLS, SourceRows};
use super::table::{Table, Value};
use crate::formats::cap::too_large;
use crate::problem::Result;
use std::ops::Range;

/// The most digits of a cell that is stored as a number, where a decimal mark counts as one. A
/// longer one is a card's or a booking's code, which a spreadsheet would round.
const MAX_DIGITS: usize = 15;
/// The roles of the columns that the reader takes as numbers.
const NUMERIC_ROLES: [&str; 5] = ["value", "rate", "length", "size", "copies"];

/// The columns of the user's table that are copied into the export.
pub(super) struct OwnColumns<'a> {
    source: &'a SourceRows<'a>,
    /// The columns that are written: each one's index in the source, and whether it holds numbers.
    columns: Vec<(usize, bool)>,
}

impl<'a> OwnColumns<'a> {
    /// Takes all the columns of `source` except those that are `left_out`. Fails if the table has
    /// too many cells for a file.
    pub fn new(
        source: &'a SourceRows,
        left_out: Range<usize>,
        format: SheetFormat,
    ) -> Result<Self> {
        let width = source.width();
        if width.saturating_mul(source.rows.len()) > MAX_CELLS {
            return Err(too_large());
        }
        let is_numeric = |column: usize| {
            let was_read_as_numbers = source
                .role(column)
                .is_some_and(|role| NUMERIC_ROLES.contains(&role));
            let mut cells = (0..source.rows.len()).map(|row| source.cell(row, column));
            was_read_as_numbers || cells.all(|cell| cell.is_empty() || shows_as_typed(cell))
        };
        let columns = (0..width)
            .filter(|column| !left_out.contains(column))
            .map(|column| (column, format == SheetFormat::Xlsx && is_numeric(column)))
            .collect();
        Ok(Self { source, columns })
    }

    /// The columns as an unnamed table: the headings, and then a row for each item.
    pub fn into_table(self) -> Table<'a> {
        let Self { source, columns } = self;
        let width = columns.len();
        let cell = move |row: usize, index: usize| {
            let (column, is_numeric) = columns[index];
            let Some(item) = row.checked_sub(1) else {
                return source.heading(column).into();
            };
            let text = source.cell(item, column);
            let number = is_numeric.then(|| plain_number(text)).flatten();
            number.map_or(text.into(), Value::Number)
        };
        Table {
            name: "",
            height: source.rows.len() + 1,
            width,
            cell: Box::new(cell),
            has_semicolons: source.delimiter == ';',
        }
    }
}

/// Whether the text is a number that a spreadsheet would show with these very characters.
fn shows_as_typed(text: &str) -> bool {
    let loses_zero = text == "-0" || (text.contains('.') && text.ends_with('0'));
    !text.contains(',') && !loses_zero && plain_number(text).is_some()
}

/// Parses text that can only be a number. Returns `None` for a code such as `007`, and for `1,234`
/// or `1.234`, whose mark may separate thousands.
fn plain_number(text: &str) -> Option<f64> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let (whole, decimals) = digits.split_once(['.', ',']).unwrap_or((digits, "0"));
    let are_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let is_plain = are_digits(whole) && are_digits(decimals) && digits.len() <= MAX_DIGITS;
    let may_be_thousands = decimals.len() == 3 && whole.len() <= 3;
    let is_doubtful = whole != "0" && (whole.starts_with('0') || may_be_thousands);
    if !is_plain || is_doubtful {
        None
    } else if text.contains(',') {
        text.replace(',', ".").parse().ok()
    } else {
        text.parse().ok()
    }
}
