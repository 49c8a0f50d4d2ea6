//! A selection as CSV that is safe to open in a spreadsheet.

use crate::formats::cap::{MOST_FILE_BYTES, too_large};
use crate::formats::read::Reading;
use crate::formats::read::sheet::{Row, is_number};
use crate::formats::read::tables::Table;
use crate::problem::{Error, Problem, Result, text};
use csv::WriterBuilder;
use std::borrow::Cow;

const CHOSEN: &str = "chosen";

/// The selection `x` as CSV, with each item's number, name and value, and the copies chosen.
///
/// A name that a spreadsheet would run as a formula gets an apostrophe before it. Excel needs a byte-order mark before
/// this text to see that it is UTF-8.
///
/// # Errors
/// [`Code::Invalid`](crate::Code::Invalid) unless `x` has one count for each item.
pub fn write_selection(problem: &Problem, x: &[u64]) -> Result<String> {
    check_length(x, problem.item_count())?;
    let header = ["item", "name", "value", CHOSEN].map(str::to_owned);
    let row = |(j, count): (usize, &u64)| {
        let name = problem.item_name(j).unwrap_or_default().to_owned();
        [(j + 1).to_string(), name, (problem.value(j) + 0.0).to_string(), count.to_string()]
    };
    csv(b',', std::iter::once(header).chain(x.iter().enumerate().map(row)))
}

impl Reading {
    /// As [`write_selection`], but a table of requests comes back with its own columns.
    ///
    /// # Errors
    /// [`Code::Invalid`](crate::Code::Invalid) unless `x` has one count for each item.
    pub fn write_selection(&self, x: &[u64]) -> Result<String> {
        match &self.requests {
            Some(table) => requests(table, x),
            None => write_selection(&self.problem, x),
        }
    }
}

/// The user's own columns, with their delimiter, and the copies chosen in place of any earlier choice.
fn requests(Table { grid, rows }: &Table, x: &[u64]) -> Result<String> {
    check_length(x, rows.requests.len())?;
    let header = rows.header.map(|place| grid.row(place));
    let width = rows.requests.iter().map(|&place| grid.row(place)).chain(header).map(Row::width).max().unwrap_or(0);
    if width.saturating_mul(x.len()) > MOST_FILE_BYTES {
        return Err(too_large());
    }
    let columns: Vec<usize> =
        (0..width).filter(|&column| header.is_none_or(|row| row.get(column).text != CHOSEN)).collect();
    let record = |row: Row, last: String| {
        columns.iter().map(|&column| row.get(column).text.to_owned()).chain([last]).collect::<Vec<_>>()
    };
    let body = rows.requests.iter().zip(x).map(|(&place, count)| record(grid.row(place), count.to_string()));
    // Excel does not split a file named .csv at tabs or bars.
    let delimiter = grid.delimiter.filter(|&delimiter| delimiter == b';').unwrap_or(b',');
    csv(delimiter, header.map(|row| record(row, CHOSEN.to_owned())).into_iter().chain(body))
}

fn csv(delimiter: u8, records: impl Iterator<Item = impl IntoIterator<Item = String>>) -> Result<String> {
    let failed = || Error::internal("a file could not be written");
    let mut writer = WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
    for record in records {
        writer.write_record(record.into_iter().map(|cell| as_text(&cell).into_owned())).map_err(|_| failed())?;
    }
    writer.into_inner().ok().and_then(|bytes| String::from_utf8(bytes).ok()).ok_or_else(failed)
}

/// Puts an apostrophe before what a spreadsheet would take for a formula. A spreadsheet that expects another delimiter
/// starts a cell after a semicolon, a comma or a tab too.
fn as_text(cell: &str) -> Cow<'_, str> {
    const BREAKS: [char; 5] = [';', ',', '\t', '\n', '\r'];
    let is_formula = |part: &str| part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
    if is_number(cell) || !cell.split(BREAKS).any(is_formula) {
        return cell.into();
    }
    cell.split_inclusive(BREAKS)
        .flat_map(|part| [if is_formula(part) { "'" } else { "" }, part])
        .collect::<String>()
        .into()
}

fn check_length(x: &[u64], items: usize) -> Result<()> {
    if x.len() == items {
        return Ok(());
    }
    let text = text!(
        "The selection has {given} counts, but the problem has {items} items.",
        "В выборе чисел: {given}, а предметов в задаче: {items}.",
        given = x.len()
    );
    Err(Error::invalid(text).at("x"))
}
