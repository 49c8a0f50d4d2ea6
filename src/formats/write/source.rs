//! Keeps the rows of a table of requests as plain data, so that they can be written back beside a
//! plan when the file itself is no longer at hand.

#[cfg(feature = "wasm")]
use super::selection::{check_length, own_columns};
use crate::formats::cap::{MOST_FILE_BYTES, too_large};
use crate::formats::read::sheet::Row;
use crate::formats::read::{Reading, Role};
use crate::problem::Result;
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

/// The most cells of a user's table that are kept or written back. It is the cap on a file's size,
/// at four bytes for each cell.
pub(super) const MAX_CELLS: usize = MOST_FILE_BYTES / 4;

/// The user's own rows of a table of requests. JavaScript's type for it is in
/// `wasm/types/files.d.ts`.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SourceRows<'a> {
    /// The headings. The list is empty if the table has no header.
    pub(crate) header: Vec<String>,
    /// The cells of each item's row. A row may be shorter than the header, and `None` is an empty
    /// one.
    pub(crate) rows: Vec<Option<Vec<Cow<'a, str>>>>,
    /// The line of the file that each item came from. The list is empty if that is not known.
    #[serde(default)]
    lines: Vec<usize>,
    /// The role that the reader gave each column, if any.
    #[serde(default)]
    roles: Vec<Option<String>>,
    /// The table's delimiter. The rows are written as CSV with semicolons if it is a semicolon, and
    /// with commas otherwise.
    pub(super) delimiter: char,
}

impl<'a> SourceRows<'a> {
    /// Makes rows that came from no file, and so have no line numbers.
    pub(crate) fn new(
        header: Vec<String>,
        rows: Vec<Option<Vec<Cow<'a, str>>>>,
        roles: Vec<Option<String>>,
        delimiter: char,
    ) -> Self {
        Self {
            header,
            rows,
            lines: Vec::new(),
            roles,
            delimiter,
        }
    }

    /// The rows of the table that was read, or `None` if it was not a table of requests. Fails if
    /// it has more than [`MAX_CELLS`] cells.
    pub fn of(reading: &'a Reading) -> Result<Option<Self>> {
        let Some(table) = &reading.requests else {
            return Ok(None);
        };
        let width = |row: Row| row.width().max(table.rows.headings.len());
        let cell_count = table
            .rows()
            .fold(0, |cells: usize, row| cells.saturating_add(width(row)));
        if cell_count > MAX_CELLS {
            return Err(too_large());
        }
        Ok(Some(Self {
            header: table.rows.headings.clone(),
            rows: table
                .rows()
                .map(|row| {
                    Some(
                        (0..width(row))
                            .map(|column| row.get_merged(column).text.into())
                            .collect(),
                    )
                })
                .collect(),
            lines: table.rows().map(|row| row.line).collect(),
            roles: table
                .rows
                .roles
                .iter()
                .map(|role| role.as_ref().map(Role::to_string))
                .collect(),
            delimiter: table.delimiter().into(),
        }))
    }

    /// The number of columns, in the header or in the longest row.
    pub(crate) fn width(&self) -> usize {
        let lengths = self.rows.iter().flatten().map(Vec::len);
        lengths.fold(self.header.len(), usize::max)
    }

    /// A column's heading. It is empty where the table has none.
    pub(crate) fn heading(&self, column: usize) -> &str {
        self.header.get(column).map_or("", String::as_str)
    }

    /// The role that the reader gave a column, such as `start`.
    pub(crate) fn role(&self, column: usize) -> Option<&str> {
        self.roles.get(column)?.as_deref()
    }

    /// The line of the file that an item came from, if that is known.
    pub(crate) fn line(&self, item: usize) -> Option<usize> {
        self.lines.get(item).copied()
    }

    /// An item's cell in a column. It is empty past the end of the row.
    pub(crate) fn cell(&self, item: usize, column: usize) -> &str {
        let cell = self.rows[item].as_ref().and_then(|row| row.get(column));
        cell.map_or("", Cow::as_ref)
    }

    /// The rows as CSV, with the copies that `x` chooses of each.
    #[cfg(feature = "wasm")]
    pub fn write(&self, x: &[u64]) -> Result<String> {
        check_length(x, self.rows.len())?;
        let delimiter = if self.delimiter == ';' { b';' } else { b',' };
        let cell = |item, column| self.cell(item, column);
        own_columns(&self.header, self.width(), cell, delimiter, x)
    }
}
