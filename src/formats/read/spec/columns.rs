//! The column or columns that hold one field of a table of requests, such as the start or the
//! value. A field may take several columns, as when a date and its time stand apart.

use crate::formats::read::sheet::{Cell, Row};
use crate::formats::read::values::{is_dash, split_range};

/// One or more columns, and how their cells make one value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ColumnSet {
    /// The columns, numbered from 0. There is at least one.
    pub columns: Vec<usize>,
    pub joining: Joining,
}

/// How the cells of a [`ColumnSet`] make one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joining {
    /// Numbers are added. Texts, such as the year, month and day of a date, are joined by spaces.
    Plain,
    /// Numbers are multiplied.
    Product,
    /// The last column holds a time of day, and the others its date.
    DateAndTime,
    /// The value is the first half of a range such as `09:00–17:00`.
    RangeStart,
    /// The value is the second half of a range.
    RangeEnd,
}

impl ColumnSet {
    pub fn new(columns: impl Into<Vec<usize>>, joining: Joining) -> Self {
        Self {
            columns: columns.into(),
            joining,
        }
    }

    pub fn single(column: usize) -> Self {
        Self::new([column], Joining::Plain)
    }

    pub fn first(&self) -> usize {
        self.columns[0]
    }

    pub fn is_single(&self) -> bool {
        self.columns.len() == 1
    }

    /// Which half of a range the value is: 0 for the start and 1 for the end. `None` if the value
    /// is no half of a range.
    pub fn range_half(&self) -> Option<usize> {
        match self.joining {
            Joining::RangeStart => Some(0),
            Joining::RangeEnd => Some(1),
            _ => None,
        }
    }

    /// The column of the time of day, if that stands apart from the date.
    pub fn time_column(&self) -> Option<usize> {
        let last = self.columns.last().copied();
        last.filter(|_| self.joining == Joining::DateAndTime)
    }

    /// A row's cell in the first of the columns, which is the cell that an error points at. If the
    /// value is half of a range, the text is cut down to that half.
    pub fn cell<'a>(&self, row: Row<'a>) -> Cell<'a> {
        let cell = row.get_merged(self.first());
        let half = self
            .range_half()
            .and_then(|half| Some(split_range(cell.text)?[half]));
        Cell {
            text: half.unwrap_or(cell.text),
            ..cell
        }
    }

    /// Whether a row has nothing but blanks and dashes in these columns.
    pub fn is_blank(&self, row: Row) -> bool {
        self.columns
            .iter()
            .map(|&column| row.get_merged(column))
            .all(|cell| cell.is_blank() || is_dash(cell.text))
    }

    /// A row's texts with spaces between them, in `buffer` if there are several.
    pub fn text<'a>(&self, row: Row<'a>, buffer: &'a mut String) -> &'a str {
        if self.is_single() {
            self.cell(row).text
        } else {
            join(&self.columns, row, buffer)
        }
    }
}

/// Writes a row's texts in these columns to `buffer`, with spaces between them, and returns the
/// result.
pub fn join<'a>(columns: &[usize], row: Row, buffer: &'a mut String) -> &'a str {
    buffer.clear();
    for &column in columns {
        buffer.extend([row.get_merged(column).text, " "]);
    }
    buffer.trim()
}
