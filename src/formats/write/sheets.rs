//! Writes plain tables as CSV or as a workbook. In both, a cell of text is never run as a formula.

use super::selection::csv;
use super::table::{Table, Value};
use super::xlsx;
use crate::formats::choice::words;
use crate::problem::Result;
use serde::Deserialize;

/// The first character of a CSV file, by which Excel knows that it is UTF-8.
const BYTE_ORDER_MARK: char = '\u{feff}';

words! {
    /// A kind of spreadsheet file.
    SheetFormat at "format" {
        /// UTF-8 with a byte-order mark, as Excel needs it. It holds one sheet.
        Csv = "csv",
        /// A workbook.
        Xlsx = "xlsx",
    }
}

/// A cell of a [`Sheet`].
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum SheetCell {
    /// Text, which is never run as a formula. In a workbook, a day such as `2026-07-01` becomes a
    /// date.
    Text(String),
    /// A finite number.
    Number(f64),
}

impl From<&str> for SheetCell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for SheetCell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<f64> for SheetCell {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

/// A table with a name.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sheet {
    name: String,
    rows: Vec<Vec<SheetCell>>,
}

impl Sheet {
    /// Makes a sheet whose first row is its header.
    pub fn new(name: impl Into<String>, rows: Vec<Vec<SheetCell>>) -> Self {
        Self {
            name: name.into(),
            rows,
        }
    }

    fn cell(&self, row: usize, column: usize) -> Value<'_> {
        match self.rows[row].get(column) {
            Some(SheetCell::Text(text)) => text.as_str().into(),
            Some(SheetCell::Number(number)) => Value::Number(*number),
            None => "".into(),
        }
    }
}

/// The sheets as a workbook, or the first of them as CSV.
///
/// # Errors
/// [`Code::TooLarge`](crate::Code::TooLarge) past what a workbook holds;
/// [`Code::Invalid`](crate::Code::Invalid) for a name that a sheet cannot have.
pub fn write_sheets(sheets: &[Sheet], format: SheetFormat) -> Result<Vec<u8>> {
    write_sheets_with_backup(sheets, format, None)
}

/// As [`write_sheets`]. A workbook also keeps `backup` in a hidden sheet; CSV has no place for it.
pub(crate) fn write_sheets_with_backup(
    sheets: &[Sheet],
    format: SheetFormat,
    backup: Option<&str>,
) -> Result<Vec<u8>> {
    // A workbook must have a visible sheet.
    let blank = [Sheet::new("Sheet1", Vec::new())];
    let sheets = if sheets.is_empty() { &blank } else { sheets };
    let mut tables = Vec::new();
    for sheet in sheets {
        tables.push(Table {
            name: &sheet.name,
            height: sheet.rows.len(),
            width: sheet.rows.iter().map(Vec::len).max().unwrap_or(0),
            cell: Box::new(|row, column| sheet.cell(row, column)),
            has_semicolons: false,
        });
    }
    write_tables(&tables, format, backup)
}

/// As [`write_sheets_with_backup`], for one or more tables whose cells are made on demand.
pub(super) fn write_tables(
    tables: &[Table],
    format: SheetFormat,
    backup: Option<&str>,
) -> Result<Vec<u8>> {
    if format == SheetFormat::Xlsx {
        return xlsx::write(tables, backup);
    }
    let table = &tables[0];
    let record = |row| {
        (0..table.width)
            .map(|column| (table.cell)(row, column).spelled(table.has_semicolons))
            .collect()
    };
    let delimiter = if table.has_semicolons { b';' } else { b',' };
    let mut text = csv(delimiter, (0..table.height).map(record))?;
    text.insert(0, BYTE_ORDER_MARK);
    Ok(text.into_bytes())
}
