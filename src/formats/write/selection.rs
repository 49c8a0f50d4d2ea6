//! A selection as CSV that is safe to open in a spreadsheet.

use crate::formats::cap::{MOST_FILE_BYTES, too_large};
use crate::formats::read::Reading;
use crate::formats::read::table::Table;
use crate::formats::read::values::is_number;
use crate::problem::{Error, Problem, Result, text};
use csv::WriterBuilder;
use std::borrow::Cow;

/// The heading of the column of chosen copies.
const CHOSEN: &str = "chosen";

/// The selection `x` as CSV, with each item's number, name, value and any size, and the copies
/// chosen.
///
/// A name that a spreadsheet would run as a formula gets an apostrophe before it. Excel needs a
/// byte-order mark before this text to see that it is UTF-8.
///
/// # Errors
/// [`Code::Invalid`](crate::Code::Invalid) unless `x` has one count for each item.
pub fn write_selection(problem: &Problem, x: &[u64]) -> Result<String> {
    check_length(x, problem.item_count())?;
    let has_sizes = (0..x.len()).any(|j| problem.size(j) != 1);
    let header = ["item", "name", "value"]
        .into_iter()
        .chain(has_sizes.then_some("size"))
        .chain([CHOSEN]);
    let row = |(j, count): (usize, &u64)| {
        // Adding zero to the value turns -0 into 0.
        let description = [
            (j + 1).to_string(),
            problem.item_name(j).unwrap_or_default().to_owned(),
            (problem.value(j) + 0.0).to_string(),
        ];
        description
            .into_iter()
            .chain(has_sizes.then(|| problem.size(j).to_string()))
            .chain([count.to_string()])
            .collect::<Vec<_>>()
    };
    csv(
        b',',
        std::iter::once(header.map(str::to_owned).collect()).chain(x.iter().enumerate().map(row)),
    )
}

impl Reading {
    /// As [`write_selection`], but a table of requests comes back with its own columns.
    ///
    /// # Errors
    /// [`Code::Invalid`](crate::Code::Invalid) unless `x` has one count for each item.
    pub fn write_selection(&self, x: &[u64]) -> Result<String> {
        match &self.requests {
            Some(table) => write_requests(table, x),
            None => write_selection(&self.problem, x),
        }
    }
}

/// Writes a table of requests back as CSV, with the copies that `x` chooses of each row.
fn write_requests(table: &Table, x: &[u64]) -> Result<String> {
    check_length(x, table.rows.places.len())?;
    let width = table.rows().map(|row| row.width()).max().unwrap_or(0);
    own_columns(
        &table.rows.headings,
        width,
        |j, column| table.grid.row(table.rows.places[j]).get_merged(column).text,
        table.delimiter(),
        x,
    )
}

/// Writes the user's own columns as CSV, and then a column of the copies chosen. An earlier column
/// with that heading is dropped. `cell` gives the text for an item and a column, both from 0.
pub(super) fn own_columns<'a>(
    header: &'a [String],
    width: usize,
    cell: impl Fn(usize, usize) -> &'a str,
    delimiter: u8,
    x: &[u64],
) -> Result<String> {
    let width = width.max(header.len());
    if width.saturating_mul(x.len()) > MOST_FILE_BYTES {
        return Err(too_large());
    }
    let heading = |column: usize| header.get(column).map_or("", String::as_str);
    let columns: Vec<usize> = (0..width)
        .filter(|&column| heading(column) != CHOSEN)
        .collect();
    let header = (!header.is_empty()).then(|| {
        columns
            .iter()
            .map(|&column| heading(column))
            .chain([CHOSEN])
            .map(Cow::from)
            .collect()
    });
    let row = |(j, count): (usize, &u64)| {
        columns
            .iter()
            .map(|&column| cell(j, column).into())
            .chain([count.to_string().into()])
            .collect::<Vec<Cow<str>>>()
    };
    csv(
        delimiter,
        header.into_iter().chain(x.iter().enumerate().map(row)),
    )
}

/// Writes records as delimited text, in which no cell can run as a formula.
pub(super) fn csv(
    delimiter: u8,
    records: impl Iterator<Item = Vec<impl AsRef<str>>>,
) -> Result<String> {
    let failed = || Error::internal("a file could not be written");
    let mut writer = WriterBuilder::new()
        .delimiter(delimiter)
        .from_writer(Vec::new());
    for record in records {
        for cell in &record {
            let field = escape_formulas(cell.as_ref());
            writer.write_field(field.as_bytes()).map_err(|_| failed())?;
        }
        writer.write_record(None::<&[u8]>).map_err(|_| failed())?;
        if writer.get_ref().len() > 2 * MOST_FILE_BYTES {
            return Err(too_large());
        }
    }
    writer
        .into_inner()
        .ok()
        .and_then(|bytes| String::from_utf8(bytes).ok())
        .ok_or_else(failed)
}

/// Puts an apostrophe before what a spreadsheet would take for a formula, unless the whole cell is
/// a number, such as `-5`. A spreadsheet that expects another delimiter starts a cell after a
/// semicolon, a comma or a tab too.
fn escape_formulas(cell: &str) -> Cow<'_, str> {
    const CELL_SEPARATORS: [char; 5] = [';', ',', '\t', '\n', '\r'];
    let is_formula = |part: &str| {
        part.trim_start_matches([' ', '"'])
            .starts_with(['=', '+', '-', '@'])
    };
    if !cell.split(CELL_SEPARATORS).any(is_formula) || is_number(cell) {
        return cell.into();
    }
    cell.split_inclusive(CELL_SEPARATORS)
        .flat_map(|part| [if is_formula(part) { "'" } else { "" }, part])
        .collect::<String>()
        .into()
}

/// Refuses a selection `x` that does not have exactly one count for each item.
pub(super) fn check_length(x: &[u64], items: usize) -> Result<()> {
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
