//! A small table as a rectangular array of cells, and the kind of thing that a row or a column of
//! it holds. The readers of demand tables and of shifts work on it.

use super::filter::{FilterTable, no_such_column};
use crate::formats::read::findings::Findings;
use crate::formats::read::options::{PeriodKind, ReadOptions};
use crate::formats::read::sheet::{Cell, Grid, Row};
use crate::formats::read::spec::demand::is_nothing;
use crate::formats::read::values::headings::roster_words::DAY_PARTS;
use crate::formats::read::values::{
    Moment, RowFilter, TOTALS, bare_time, day, day_and_time, is_number, mentions, same_text, time,
    time_range,
};
use crate::problem::{Result, excerpt};
use crate::roster::{MAX_PERIODS, too_many_periods};
use std::collections::BTreeSet;

/// The most cells in a dense table, blank ones included. It leaves room for the most periods, with
/// other columns beside them and rows that are to be skipped.
const MAX_CELLS: usize = 100 * MAX_PERIODS;
/// How many filled cells of a row or a column are looked at to decide what it holds.
const SAMPLED_CELLS: usize = 200;
/// How many rows are searched for a header. A title and remarks may stand above it.
pub const SEARCHED_ROWS: usize = 12;

/// A table whose rows are equally long. Columns with nothing in them are left out, so a cell's
/// *place* in its row may differ from its column in the sheet.
#[derive(Clone)]
pub struct DenseTable<'a> {
    pub rows: Vec<Vec<Cell<'a>>>,
    /// For each place, the column number (from 1) by which the user names it.
    pub column_numbers: Vec<usize>,
}

impl<'a> DenseTable<'a> {
    /// A whole grid, without its titles and closing remarks. It is an error if the table has more
    /// than `MAX_CELLS` cells.
    pub fn whole(grid: &'a Grid) -> Result<Self> {
        Self::top(grid, grid.len()).ok_or_else(too_many_periods)
    }

    /// The first `count` rows of a grid, without titles and closing remarks; `None` if they have
    /// more than `MAX_CELLS` cells.
    pub fn top(grid: &'a Grid, count: usize) -> Option<Self> {
        let mut rows: Vec<Row> = grid.rows().take(count).collect();
        // Drop the titles above the table and the remarks below it, which are rows of one cell. A
        // period whose number was left blank is such a row too, so below only words are dropped.
        if let Some(first) = rows.iter().position(|row| row.cells().len() > 1) {
            rows.drain(..first);
            let is_remark = |row: &mut Row| {
                row.cells().len() == 1 && CellKind::of_cell(row.first().text) == CellKind::Words
            };
            while rows.pop_if(is_remark).is_some() {}
        }
        let columns: BTreeSet<usize> = rows
            .iter()
            .flat_map(|row| row.cells())
            .map(|cell| cell.column)
            .collect();
        if rows.len().saturating_mul(columns.len()) > MAX_CELLS {
            return None;
        }
        let cells = |row: Row<'a>| {
            columns
                .iter()
                .map(|&column| row.get_merged(column))
                .collect()
        };
        Some(Self {
            rows: rows.into_iter().map(cells).collect(),
            column_numbers: columns.iter().map(|column| column + 1).collect(),
        })
    }

    pub fn width(&self) -> usize {
        self.column_numbers.len()
    }

    /// The cells at one place of every row.
    pub fn column(&self, place: usize) -> impl Iterator<Item = Cell<'a>> + Clone {
        self.rows.iter().map(move |row| row[place])
    }

    /// The table with its rows as columns. The cells keep their positions in the sheet.
    pub fn transposed(&self) -> Self {
        Self {
            rows: (0..self.width())
                .map(|place| self.column(place).collect())
                .collect(),
            column_numbers: (1..=self.rows.len()).collect(),
        }
    }

    /// The index of the first row that lies below a line of the sheet.
    pub fn first_below(&self, line: usize) -> usize {
        self.rows
            .partition_point(|row| row.iter().all(|cell| cell.line <= line))
    }
}

/// The rows of a list, and the headings above them.
pub struct List<'a> {
    /// For each place, its heading. All are blank if the list has no header.
    pub header: Vec<Cell<'a>>,
    pub body: DenseTable<'a>,
}

impl<'a> List<'a> {
    /// The list of the rows from index `first` on, without totals and repeats of the header. With
    /// `has_header`, the row before `first` is the header.
    pub fn below(mut table: DenseTable<'a>, first: usize, has_header: bool) -> Self {
        let blank = vec![Cell::default(); table.width()];
        let above = table.rows.drain(..first).next_back();
        let header = above.filter(|_| has_header).unwrap_or(blank);
        let repeats_header = |row: &[Cell]| {
            row.iter()
                .zip(&header)
                .all(|(cell, heading)| cell.text == heading.text)
        };
        table
            .rows
            .retain(|row| !is_total(row) && !repeats_header(row));
        Self {
            header,
            body: table,
        }
    }

    /// The place whose heading is `name`, or else whose column number is.
    pub fn named(&self, name: &str) -> Result<usize> {
        let name = name.trim();
        let numbers = &self.body.column_numbers;
        (self.header.iter())
            .position(|heading| !name.is_empty() && same_text(heading.text, name))
            .or_else(|| {
                numbers
                    .iter()
                    .position(|&number| name.parse() == Ok(number))
            })
            .ok_or_else(|| no_such_column(name, numbers.last().copied().unwrap_or(0)))
    }

    /// What messages call a place: its heading, or else its column number.
    pub fn name(&self, place: usize) -> String {
        match self.header[place].text {
            "" => format!("#{}", self.body.column_numbers[place]),
            heading => excerpt(heading),
        }
    }

    /// Removes the rows that the options `skip` and `only` leave out, and returns the parsed
    /// filter.
    pub fn filter(&mut self, options: &ReadOptions, findings: &mut Findings) -> Result<RowFilter> {
        let filter = RowFilter::parse(&options.skip, &options.only, &|name| self.named(name))?;
        let mut kept: Vec<usize> = (0..self.body.rows.len()).collect();
        let table = FilterTable {
            cell: &|row, place| self.body.rows[row][place].text,
            name: &|place| self.name(place),
        };
        table.retain(&mut kept, &filter, options, findings)?;
        let rows = &mut self.body.rows;
        *rows = kept
            .into_iter()
            .map(|row| std::mem::take(&mut rows[row]))
            .collect();
        Ok(filter)
    }

    /// Whether the cells at a place count the rows, from 0 or 1.
    pub fn counts_rows(&self, place: usize) -> bool {
        let counts_from = |first: usize| {
            let mut numbered = (first..).zip(self.body.column(place));
            numbered.all(|(number, cell)| cell.text.parse() == Ok(number))
        };
        counts_from(0) || counts_from(1)
    }
}

/// Whether cells are a row of sums, or the heading of a column of them.
pub fn is_total(cells: &[Cell]) -> bool {
    let first = cells.iter().find(|cell| !cell.is_blank());
    first.is_some_and(|cell| mentions(cell.text, TOTALS))
}

/// The kind of thing that a cell holds, or that most of the cells in a row or a column hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKind {
    Nothing,
    Numbers,
    Weekdays,
    Dates,
    /// Times of day, or ranges of them.
    Times,
    DaysWithTimes,
    /// Morning, evening and the like.
    DayParts,
    Words,
}

impl CellKind {
    pub fn of_cell(text: &str) -> Self {
        match day(text) {
            _ if text.is_empty() => Self::Nothing,
            Some(date) if date.is_weekday() => Self::Weekdays,
            Some(_) => Self::Dates,
            None if is_number(text) => Self::Numbers,
            None if time(text, false).is_some() || time_range(text).is_some() => Self::Times,
            None if day_and_time(text).is_some() => Self::DaysWithTimes,
            None if mentions(text, DAY_PARTS) && !text.contains(|c: char| c.is_ascii_digit()) => {
                Self::DayParts
            }
            None => Self::Words,
        }
    }

    /// What most of the filled cells hold. A majority is enough, so that a typo in one cell does
    /// not change the reading, and is later reported at that cell.
    pub fn of<'a>(cells: impl Iterator<Item = Cell<'a>>) -> Self {
        let filled = cells.filter(|&cell| !is_nothing(cell)).take(SAMPLED_CELLS);
        Self::of_texts(&filled.map(|cell| cell.text).collect::<Vec<_>>())
    }

    fn of_texts(texts: &[&str]) -> Self {
        let cell_kinds: Vec<Self> = texts.iter().map(|text| Self::of_cell(text)).collect();
        let count = |kind| {
            cell_kinds
                .iter()
                .filter(|&&cell_kind| cell_kind == kind)
                .count()
        };
        // A workbook spells midnight as a date alone.
        let timed_count = count(Self::DaysWithTimes);
        if timed_count > 0 && 2 * (timed_count + count(Self::Dates)) > cell_kinds.len() {
            return Self::DaysWithTimes;
        }
        let kinds = [
            Self::Numbers,
            Self::Weekdays,
            Self::Dates,
            Self::Times,
            Self::DayParts,
        ];
        match kinds
            .into_iter()
            .find(|&kind| 2 * count(kind) > cell_kinds.len())
        {
            Some(Self::Dates) if are_months(texts) => Self::Words,
            Some(kind) => kind,
            None if cell_kinds.is_empty() => Self::Nothing,
            None => Self::Words,
        }
    }

    /// What the cells hold if they are all a spreadsheet's serial numbers of dates, such as 46204.
    /// `None` if they are not, or if the user has said that the periods are numbered.
    pub fn as_serial_dates(cells: &[Cell], options: &ReadOptions) -> Option<Self> {
        let filled = cells.iter().filter(|cell| !cell.is_blank());
        let moments: Vec<Moment> = filled
            .map(|cell| Moment::from_serial(cell.text))
            .collect::<Option<_>>()?;
        let has_times = moments.iter().any(|moment| moment.time().is_some());
        let holds = if has_times {
            Self::DaysWithTimes
        } else {
            Self::Dates
        };
        (!moments.is_empty() && options.periods != Some(PeriodKind::Numbers)).then_some(holds)
    }

    pub fn is_days(self) -> bool {
        matches!(self, Self::Weekdays | Self::Dates)
    }

    /// Whether it is days, times of day, or both.
    pub fn is_calendar(self) -> bool {
        self.is_days() || matches!(self, Self::Times | Self::DaysWithTimes)
    }
}

/// Whether texts such as `Jan-26` and `Feb-26` are months with their years, and not days with none.
/// They are if most neighbours differ only in their letters.
fn are_months(texts: &[&str]) -> bool {
    let digits = |text: &str| text.replace(|c: char| !c.is_ascii_digit(), "");
    let changes = || texts.windows(2).filter(|pair| pair[0] != pair[1]);
    let in_one_year = changes().filter(|pair| digits(pair[0]) == digits(pair[1]));
    day(texts[0]).is_some_and(|date| !date.has_year())
        && 2 * in_one_year.count() > changes().count()
}

/// Whether a row has a number in it.
pub fn has_number(row: &[Cell]) -> bool {
    row.iter()
        .any(|cell| CellKind::of_cell(cell.text) == CellKind::Numbers)
}

/// Whether all the filled cells can be times of day written as numbers, such as `9` or `0930`. A
/// spreadsheet's fraction 0.25 is not taken as 00:25.
pub fn are_hours<'a>(mut cells: impl Iterator<Item = Cell<'a>>) -> bool {
    cells.all(|cell| {
        let is_fraction = cell.text.starts_with("0.") && cell.text != "0.00";
        cell.is_blank() || (bare_time(cell.text).is_some() && !is_fraction)
    })
}
