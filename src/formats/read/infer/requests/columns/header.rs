//! Finds the header of a table of requests, and reads its headings. A header may take two rows.
//!
//! A heading is *known* if its words name a role, such as the start or the value of a request. It
//! is *strict* if it has a meaning and no unknown words.

use crate::formats::read::options::{Column, ReadOptions};
use crate::formats::read::sheet::{Grid, Row};
use crate::formats::read::values::headings::{Meaning, count_senses, known_headings};
use crate::formats::read::values::{Moment, is_number, same_text, split_range};
use std::ops::RangeInclusive;

/// How many rows are searched for the header. A title and remarks may stand above it.
const SEARCHED_ROWS: usize = 50;
/// How many cells of a row are searched for headings.
const SEARCHED_CELLS: usize = 300;
/// The most columns that are read: as many as a spreadsheet has.
const MAX_COLUMNS: usize = 16_384;
/// The fewest known headings that make a row the header. A row that looks like data needs more.
const MIN_KNOWN_HEADINGS: usize = 2;

/// The header of a table of requests.
pub struct Header<'a> {
    /// The header's rows, the upper one first. It is empty if the table has no header.
    pub rows: Vec<Row<'a>>,
    /// The index of the first row below the header.
    pub first_row: usize,
    /// The number of columns in the table.
    pub width: usize,
}

impl<'a> Header<'a> {
    /// The header that the user names, or else the row with the most known headings, or else the
    /// row of words above the data. It is `None` if the grid has no table, or no row on the line
    /// that the user names.
    pub fn find(grid: &'a Grid, options: &ReadOptions) -> Option<Self> {
        match options.header {
            // The option is a line from 1, or 0 to say that there is no header.
            Some(0) => Some(Self::without_header(grid, 0)),
            Some(line) => {
                let index = grid.rows().position(|row| row.line == line)?;
                Some(Self::of_rows(grid, index..=index))
            }
            None => Self::by_headings(grid, options).or_else(|| Self::above_data(grid)),
        }
    }

    /// The header at the row with the most known headings; `None` if no row has enough.
    fn by_headings(grid: &'a Grid, options: &ReadOptions) -> Option<Self> {
        let has_heading = |row: Row, heading: &str| {
            let mut cells = row.cells().take(SEARCHED_CELLS);
            cells.any(|cell| same_text(cell.text, heading.trim()))
        };
        let given_heading_count = |row: Row| {
            let is_in_row = |column: &Column| match column {
                Column::Heading(heading) => has_heading(row, heading),
                _ => false,
            };
            options
                .columns
                .iter()
                .filter(|(_, column)| is_in_row(column))
                .count()
        };
        // Guests may be called May and rooms Standard, so a row with a date is no header, whatever
        // its words. One heading that the user has named is enough, unless the row looks like data.
        let score = |row: Row| {
            if has_date(row) {
                return 0;
            }
            known_headings(row.cells().map(|cell| cell.text))
                + MIN_KNOWN_HEADINGS * given_heading_count(row)
        };
        let rows = grid.rows().take(SEARCHED_ROWS).enumerate();
        let scores = rows.map(|(index, row)| (index, score(row)));
        // Of equal rows, the first is taken.
        let (index, score) = scores.rev().max_by_key(|&(_, score)| score)?;
        let min_score = MIN_KNOWN_HEADINGS + usize::from(is_data(grid.row(index)));
        (score >= min_score).then(|| Self::around(grid, index))
    }

    /// The header at the row of words above the first full row of data. If no row of words stands
    /// there, the table has no header. `None` if there is no such row of data.
    fn above_data(grid: &'a Grid) -> Option<Self> {
        let rows = || grid.rows().take(SEARCHED_ROWS);
        let max_cells = rows()
            .map(|row| row.cells().len())
            .max()
            .filter(|&cells| cells > 1)?;
        // A row counts as full if it has more than half as many cells as the fullest.
        let first = rows().position(|row| is_data(row) && 2 * row.cells().len() > max_cells)?;
        Some(match first.checked_sub(1) {
            Some(above) if is_words(grid.row(above)) => Self::around(grid, above),
            _ => Self::without_header(grid, first),
        })
    }

    /// The empty header of a table whose data starts at the row with this index.
    fn without_header(grid: &'a Grid, first_row: usize) -> Self {
        Self {
            rows: Vec::new(),
            first_row,
            width: grid
                .rows()
                .map(Row::width)
                .max()
                .unwrap_or(0)
                .min(MAX_COLUMNS),
        }
    }

    fn of_rows(grid: &'a Grid, indices: RangeInclusive<usize>) -> Self {
        let first_row = indices.end() + 1;
        let rows: Vec<Row> = indices.map(|index| grid.row(index)).collect();
        let width = rows.iter().map(|row| row.width()).max().unwrap_or(0);
        Self {
            rows,
            first_row,
            width: width.min(MAX_COLUMNS),
        }
    }

    /// The header at the row with this index, joined with the row above or below if together they
    /// name more roles. A row of units below it is joined even if it adds no role.
    fn around(grid: &'a Grid, index: usize) -> Self {
        let adjoins_next = |upper: usize| grid.row(upper).line + 1 == grid.row(upper + 1).line;
        let may_join_below =
            index + 2 < grid.len() && adjoins_next(index) && !has_digit(grid.row(index + 1));
        if may_join_below && is_row_of_units(grid.row(index + 1), grid.row(index)) {
            return Self::of_rows(grid, index..=index + 1);
        }
        let above = index
            .checked_sub(1)
            .filter(|&upper| adjoins_next(upper) && is_words(grid.row(upper)));
        let upper_rows_of_pairs = above.into_iter().chain(may_join_below.then_some(index));
        let mut best = Self::of_rows(grid, index..=index);
        for upper in upper_rows_of_pairs.rev() {
            let pair = Self::of_rows(grid, upper..=upper + 1);
            if pair.role_count() > best.role_count() {
                best = pair;
            }
        }
        best
    }

    /// The most fields that a line of text below the header may have. A workbook's rows have no
    /// such limit, since a cell beside the table cannot push the others out of their columns.
    pub fn max_fields(&self) -> usize {
        self.rows
            .iter()
            .map(|row| row.fields())
            .max()
            .unwrap_or(usize::MAX)
    }

    /// A column's heading and its meaning. Under a header of two rows, the heading is both texts
    /// joined if they make sense together, or if the lower one is not strict and stands right under
    /// the upper. Otherwise it is the lower one or, if that is blank, the upper.
    pub fn heading(&self, column: usize) -> (String, Meaning) {
        let read = |heading: &str| (heading.to_owned(), Meaning::of(heading));
        let [upper, lower] = self.rows[..] else {
            return read(self.rows.first().map_or("", |row| row.get(column).text));
        };
        let lower_text = lower.get(column).text;
        if lower_text.is_empty() {
            return read(upper.get(column).text);
        }
        // An upper heading stands over the columns to its right too, as far as they have lower
        // ones.
        let mut leftwards = (0..=column)
            .rev()
            .take(SEARCHED_CELLS)
            .take_while(|&column| !lower.get(column).is_blank());
        let upper_cell = leftwards
            .find_map(|column| Some(upper.get_merged(column)).filter(|cell| !cell.is_blank()));
        let Some(upper_cell) = upper_cell else {
            return read(lower_text);
        };
        let (joined, joined_meaning) = read(&format!("{} {lower_text}", upper_cell.text));
        let (alone, alone_meaning) = read(lower_text);
        let is_directly_above = upper_cell.column == column;
        if joined_meaning.is_strict()
            || (!alone_meaning.is_strict() && is_directly_above)
            || joined_meaning.is_irrelevant()
        {
            (joined, joined_meaning)
        } else {
            (alone, alone_meaning)
        }
    }

    /// How many different roles the headings name.
    fn role_count(&self) -> usize {
        let headings = (0..self.width.min(SEARCHED_CELLS)).map(|column| self.heading(column));
        count_senses(headings.map(|(_, meaning)| meaning))
    }
}

/// Whether a row holds units for the header above it, such as “per night” under “Price”.
fn is_row_of_units(row: Row, header: Row) -> bool {
    let mut cells = row.cells().take(SEARCHED_CELLS);
    let is_understood = cells.all(|cell| !Meaning::of(cell.text).keywords.has_unknown);
    let repeats = row
        .cells()
        .map(|cell| cell.text)
        .eq(header.cells().map(|cell| cell.text));
    is_understood && row.last().column > header.first().column && !repeats
}

fn has_digit(row: Row) -> bool {
    row.cells()
        .any(|cell| cell.text.contains(|c: char| c.is_ascii_digit()))
}

/// Whether a row has a date of its own. A chart of occupancy may follow the headings, with a date
/// over each column, and those do not count.
fn has_date(row: Row) -> bool {
    /// The fewest dates over a chart.
    const MIN_CHART_DATES: usize = 4;
    /// The first column in which a chart may begin, from 0.
    const MIN_CHART_COLUMN: usize = 2;
    let dated = row.cells().take(SEARCHED_CELLS).filter(|cell| {
        let date = Moment::parse(cell.text).and_then(Moment::date);
        date.is_some_and(|date| !date.is_weekday())
    });
    let columns: Vec<usize> = dated.map(|cell| cell.column).collect();
    let is_chart = columns.len() >= MIN_CHART_DATES && columns[0] >= MIN_CHART_COLUMN;
    !columns.is_empty() && !is_chart
}

/// Whether a row holds a number, a date or a time.
fn is_data(row: Row) -> bool {
    has_digit(row)
        && row.cells().take(SEARCHED_CELLS).any(|cell| {
            is_number(cell.text)
                || Moment::parse(cell.text).is_some()
                || split_range(cell.text).is_some()
        })
}

/// Whether a row holds several cells and no data.
fn is_words(row: Row) -> bool {
    row.cells().len() > 1 && !is_data(row)
}
