//! Candidate readings of a block of numbers as a matrix with no signs (<=, >= or =). The shape of
//! the block suggests which cells are the values, the weights and the capacities.
//!
//! Lines count from 1 and columns from 0.

use super::candidate::{Candidate, Fit};
use crate::formats::read::decision::Setting;
use crate::formats::read::options::{Part, TableLayout};
use crate::formats::read::sheet::{Area, Grid, Row};
use crate::formats::read::values::is_number;
use crate::problem::{Text, text};
use std::ops::RangeInclusive;

/// The most rows that a sheet may have to get these candidates. A longer sheet is taken to be a
/// list of some other kind.
const MAX_ROWS: usize = 1000;
/// The fewest items in a knapsack of just two rows, with a column for each item. Two columns could
/// as well be a list with a row for each item.
const MIN_ITEMS_ACROSS: usize = 3;

/// The place of a row's numbers, which fill neighbouring columns.
#[derive(Clone)]
struct NumberRow {
    line: usize,
    columns: RangeInclusive<usize>,
}

impl NumberRow {
    /// `None` if the row has no numbers, or has a gap between them.
    fn of(row: Row) -> Option<Self> {
        let columns: Vec<usize> = row
            .cells()
            .filter(|cell| is_number(cell.text))
            .map(|cell| cell.column)
            .collect();
        let span = *columns.first()?..=*columns.last()?;
        (span.clone().count() == columns.len()).then_some(Self {
            line: row.line,
            columns: span,
        })
    }
}

/// The rows of numbers in a sheet. The first is left out if it only numbers the columns: 1, 2, 3.
fn number_rows(grid: &Grid) -> Vec<NumberRow> {
    let counts_from_one = |row: Row| {
        let numbers = row.cells().filter(|cell| is_number(cell.text));
        (1..)
            .zip(numbers)
            .all(|(count, cell)| cell.text.parse() == Ok(count))
    };
    let mut rows = grid
        .rows()
        .filter(|&row| NumberRow::of(row).is_some())
        .peekable();
    rows.next_if(|&row| counts_from_one(row));
    rows.filter_map(NumberRow::of).collect()
}

/// The ways in which the numbers of a sheet could be a matrix with no signs.
pub fn candidates(grid: &Grid) -> Vec<Candidate> {
    if grid.len() > MAX_ROWS {
        return Vec::new();
    }
    let rows = number_rows(grid);
    let mut all = two_rows(&rows);
    all.extend(items_across(&rows));
    all.extend(items_down(&rows));
    all
}

/// Reads exactly two rows as values and weights, once in each order. The user gives the capacity.
fn two_rows(rows: &[NumberRow]) -> Vec<Candidate> {
    let [first, second] = rows else {
        return Vec::new();
    };
    if first.columns != second.columns || first.columns.clone().count() < MIN_ITEMS_ACROSS {
        return Vec::new();
    }
    let candidate = |(values, weights): (&NumberRow, &NumberRow)| {
        let parts = [
            (Part::Values, row_area(values)),
            (Part::Weights, row_area(weights)),
        ];
        let label = two_rows_label(values, weights);
        Candidate {
            takes_capacity: true,
            ..matrix_candidate(&parts, Fit::Strong, label)
        }
    };
    [(first, second), (second, first)].map(candidate).into()
}

/// Reads each column as an item. The first or the last row holds the values, and each other row
/// holds weights and ends in a capacity.
fn items_across(rows: &[NumberRow]) -> Option<Candidate> {
    let values_first_or_last = [rows.split_first()?, rows.split_last()?];
    let (values, weights) = values_first_or_last.into_iter().find(|(values, weights)| {
        let with_capacity = *values.columns.start()..=values.columns.end() + 1;
        !weights.is_empty() && weights.iter().all(|row| row.columns == with_capacity)
    })?;
    let lines = weights[0].line..=weights[weights.len() - 1].line;
    let capacity_column = values.columns.end() + 1;
    let parts = [
        (Part::Values, row_area(values)),
        (Part::Weights, area(lines.clone(), values.columns.clone())),
        (Part::Limits, area(lines, capacity_column..=capacity_column)),
    ];
    let label = items_across_label(values);
    (values.columns.clone().count() > 1).then(|| matrix_candidate(&parts, Fit::Good, label))
}

/// Reads each row but the last as an item. The last row has a capacity under every column except
/// that of the values, which is the first or the last.
fn items_down(rows: &[NumberRow]) -> Option<Candidate> {
    let (capacities, items) = rows.split_last()?;
    let item_columns = &items.first()?.columns;
    let limit_columns = &capacities.columns;
    let value_column = if *item_columns == (*limit_columns.start()..=limit_columns.end() + 1) {
        *item_columns.end()
    } else if limit_columns.start().checked_sub(1) == Some(*item_columns.start())
        && limit_columns.end() == item_columns.end()
    {
        *item_columns.start()
    } else {
        return None;
    };
    let lines = items[0].line..=items[items.len() - 1].line;
    let parts = [
        (
            Part::Values,
            area(lines.clone(), value_column..=value_column),
        ),
        (Part::Weights, area(lines, limit_columns.clone())),
        (Part::Limits, row_area(capacities)),
    ];
    let label = items_down_label(value_column, capacities);
    let is_rectangular = items.len() > 1 && items.iter().all(|row| row.columns == *item_columns);
    // With the values in the last column, a transportation tableau has the same shape.
    let fit = if value_column == *item_columns.start() {
        Fit::Strong
    } else {
        Fit::Good
    };
    is_rectangular.then(|| matrix_candidate(&parts, fit, label))
}

fn area(lines: RangeInclusive<usize>, columns: RangeInclusive<usize>) -> Area {
    Area { lines, columns }
}

fn row_area(row: &NumberRow) -> Area {
    area(row.line..=row.line, row.columns.clone())
}

/// The candidate that reads these areas as the parts of a matrix.
fn matrix_candidate(parts: &[(Part, Area)], fit: Fit, label: Text) -> Candidate {
    let setting = |(part, area): &(Part, Area)| Setting::new(format!("parts.{part}"), area);
    Candidate {
        layout: TableLayout::Matrix,
        settings: parts.iter().map(setting).collect(),
        takes_capacity: false,
        fit,
        label,
    }
}

fn two_rows_label(values: &NumberRow, weights: &NumberRow) -> Text {
    text!(
        "A knapsack: values on line {values}, and weights on line {weights}",
        "Рюкзак: ценности в строке {values}, веса в строке {weights}",
        values = values.line,
        weights = weights.line
    )
}

fn items_across_label(values: &NumberRow) -> Text {
    text!(
        "A column for each item: values on line {line}, and rows of weights that end in capacities",
        "Предметы по столбцам: ценности в строке {line}, в остальных — веса и в конце вместимость",
        line = values.line
    )
}

fn items_down_label(value_column: usize, capacities: &NumberRow) -> Text {
    text!(
        "A row for each item: values in column {column}, weights beside them, and capacities on \
         line {line}",
        "Предметы по строкам: ценности в столбце {column}, рядом веса, вместимости в строке {line}",
        column = value_column + 1,
        line = capacities.line
    )
}
