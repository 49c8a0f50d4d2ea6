//! Finds the parts of a matrix in a sheet: its limits, their labels, and the items' columns.
//!
//! A limit is a row with a *sign* (<=, >= or =) and a right-hand side. The *body* is the range of
//! columns between the limits' labels and the signs. Columns count from 0.

use super::signed_row::{SignedRow, is_numeric, is_words};
use super::unsigned_rows::UnsignedRows;
use crate::formats::read::findings::Findings;
use crate::formats::read::infer::goal::GoalCells;
use crate::formats::read::infer::labels::names_values;
use crate::formats::read::linear::Sense;
use crate::formats::read::location::unreadable;
use crate::formats::read::sheet::{Cell, Grid, Row};
use crate::formats::read::values::is_number;
use crate::problem::{Error, Result, text};
use std::collections::HashSet;
use std::ops::Range;

/// The most cells in a row that states the goal in a word, as `Total profit | max | 13` does.
const MAX_STATEMENT_CELLS: usize = 3;

/// The rows and columns of a matrix, grouped by what they hold.
pub struct MatrixParts<'a> {
    pub limits: Vec<SignedRow<'a>>,
    /// The rows that have no sign.
    pub rows: UnsignedRows<'a>,
    /// The column of the limits' names.
    pub label_column: Option<usize>,
    /// The items' columns, in rising order. Any columns of the rows' sums are among them until
    /// `sums::remove_sum_columns` removes them.
    pub item_columns: Vec<usize>,
}

impl<'a> MatrixParts<'a> {
    pub fn find(grid: &'a Grid, findings: &mut Findings) -> Result<Self> {
        let mut limits = Vec::new();
        let mut unsigned = Vec::new();
        for row in grid.rows() {
            match SignedRow::of(row) {
                Some(limit) => limits.push(limit),
                None => unsigned.push(row),
            }
        }
        let sign_column = sign_column(grid, &limits)?;
        let (label_column, first_column) = label_column(&limits, &unsigned, sign_column)?;
        let body = first_column..sign_column;
        let rows = UnsignedRows::classify(&unsigned, &limits, &body, findings)?;
        let mut parts = Self {
            item_columns: filled_columns(&limits, &rows, &body),
            limits,
            rows,
            label_column,
        };
        parts.take_numbers_as_labels();
        Ok(parts)
    }

    /// Takes the first item column as the limits' labels if it only numbers them: it is blank in
    /// the row of values, and has a different number in each limit. One of the numbers must be
    /// above 1, since a 0 and a 1 may well be coefficients.
    fn take_numbers_as_labels(&mut self) {
        if let [first, _, ..] = self.item_columns[..]
            && self.rows.values.get(first).is_blank()
            && self.limits.len() > 1
            && are_distinct(&self.limits, first)
            && self
                .limits
                .iter()
                .any(|limit| limit.coefficient(first) > Some(1.0))
        {
            self.label_column = self.label_column.or(Some(first));
            self.item_columns.remove(0);
        }
    }

    /// Refuses a strict inequality, and a limit that goes on after its right-hand side.
    pub fn check_limits(&self) -> Result<()> {
        let is_unheaded = |cell: Cell| {
            self.rows
                .names
                .is_none_or(|names| names.get(cell.column).is_blank())
        };
        for SignedRow { row, sign, rhs, .. } in &self.limits {
            // The sign's cell may hold the right-hand side too, as in `< 5`.
            let operator = sign.text.trim_end_matches(|c| !"<>=".contains(c));
            if matches!(operator, "<" | ">") {
                return Err(strict_inequality(*sign));
            }
            let is_literal_after_rhs = |cell: &Cell| cell.column > rhs.column && !cell.formula;
            for cell in row.cells().filter(is_literal_after_rhs) {
                if Sense::parse_prefix(cell.text).is_some()
                    || (is_number(cell.text) && is_unheaded(cell))
                {
                    return Err(cell_after_rhs(cell));
                }
            }
        }
        Ok(())
    }

    /// The cells of text that may state whether the total is maximised or minimised.
    pub fn goal_cells(&self) -> GoalCells<'a> {
        let UnsignedRows {
            names,
            values,
            copies,
            earlier_answer,
            remarks,
        } = &self.rows;
        let first_item = self.item_columns.first().copied().unwrap_or(0);
        let corner = names
            .map(Row::first)
            .filter(|corner| corner.column < first_item);
        let is_statement = |row: &&Row| {
            row.cells().len() <= MAX_STATEMENT_CELLS
                && (!row.cells().any(is_numeric) || row.cells().any(|cell| names_values(cell.text)))
        };
        let statements = remarks
            .iter()
            .filter(is_statement)
            .flat_map(|row| row.cells());
        let labels = values.cells().chain(corner).chain(statements);

        let beside_items = [names, copies, earlier_answer]
            .into_iter()
            .flatten()
            .flat_map(|row| row.cells())
            .filter(|cell| self.item_columns.binary_search(&cell.column).is_err());
        let after_limits = self.limits.iter().flat_map(|limit| {
            limit
                .row
                .cells()
                .filter(|cell| cell.column > limit.rhs.column)
        });
        let in_remarks = remarks.iter().flat_map(|row| row.cells());
        let remarks = beside_items.chain(after_limits).chain(in_remarks);
        GoalCells {
            labels: labels.filter(|&cell| is_words(cell)).collect(),
            remarks: remarks.filter(|&cell| is_words(cell)).collect(),
        }
    }
}

/// The column that holds the signs. It is an error if there are none, or if they are not all in one
/// column.
fn sign_column(grid: &Grid, limits: &[SignedRow]) -> Result<usize> {
    let column = limits.first().ok_or_else(no_signs)?.sign.column;
    if let Some(limit) = limits.iter().find(|limit| limit.sign.column != column) {
        return Err(misplaced_sign(limit.sign));
    }
    // A row with several signs and fewer than two numbers puts limits on the columns above it,
    // which a matrix cannot have.
    for row in grid.rows() {
        if let Some(second_sign) = row.cells().filter(|cell| Sense::is_sign(cell.text)).nth(1)
            && row.cells().filter(|&cell| is_numeric(cell)).count() < 2
        {
            return Err(row_of_signs(second_sign));
        }
    }
    Ok(column)
}

/// The column of the limits' names, if they have any, and the first column that may be an item's.
fn label_column(
    limits: &[SignedRow],
    unsigned: &[Row],
    sign_column: usize,
) -> Result<(Option<usize>, usize)> {
    // The row with the most numbers is likely that of the values, and shows where the items start.
    let number_count = |row: &&Row| {
        row.cells()
            .filter(|&cell| cell.column < sign_column && is_numeric(cell))
            .count()
    };
    let values = unsigned.iter().rev().max_by_key(number_count);
    let first_number_column = values
        .and_then(|row| row.cells().find(|&cell| is_numeric(cell)))
        .map_or(0, |cell| cell.column.min(sign_column));

    let mut word_columns = Vec::new();
    for limit in limits {
        let first_filled = limit.row.first().column;
        let may_be_label = |column| {
            column < first_number_column || (column == first_filled && column < sign_column)
        };
        let labels = limit
            .row
            .cells()
            .filter(|&cell| may_be_label(cell.column) && is_words(cell));
        word_columns.extend(labels.map(|cell| cell.column));
    }
    if let Some(&first) = word_columns.iter().min() {
        let last = word_columns
            .iter()
            .filter(|&&column| column < first_number_column)
            .max();
        return Ok((Some(first), last.unwrap_or(&first) + 1));
    }

    // The limits may be labelled by numbers, under the label of the values.
    let value_label = values.and_then(|row| {
        row.cells()
            .rfind(|&cell| cell.column < first_number_column && is_words(cell))
    });
    let (Some(values), Some(label)) = (values, value_label) else {
        return Ok((None, 0));
    };
    let has_labels = limits
        .iter()
        .any(|limit| !limit.row.get(label.column).is_blank());
    // The cells under that label are coefficients, and not labels, if they are not distinct, or if
    // the label has pushed the last value into the column of the signs.
    if has_labels && (!are_distinct(limits, label.column) || is_numeric(values.get(sign_column))) {
        return Err(unlabelled_limits(label));
    }
    Ok((Some(label.column), label.column + 1))
}

/// The columns of `body` that have a coefficient or a value, or that have a name while their value
/// is a cell merged from another column.
fn filled_columns(limits: &[SignedRow], rows: &UnsignedRows, body: &Range<usize>) -> Vec<usize> {
    let filled = limits
        .iter()
        .map(|limit| limit.row)
        .chain([rows.values])
        .flat_map(Row::cells);
    let names_of_merged_values = rows
        .names
        .into_iter()
        .flat_map(Row::cells)
        .filter(|name| rows.values.get_merged(name.column).column != name.column);
    let mut columns: Vec<usize> = filled
        .chain(names_of_merged_values)
        .map(|cell| cell.column)
        .filter(|column| body.contains(column))
        .collect();
    columns.sort_unstable();
    columns.dedup();
    columns
}

/// Whether every limit has something in this column, and no two have the same.
fn are_distinct(limits: &[SignedRow], column: usize) -> bool {
    let texts: HashSet<&str> = limits
        .iter()
        .map(|limit| limit.row.get(column).text)
        .collect();
    texts.len() == limits.len() && !texts.contains("")
}

fn no_signs() -> Error {
    let fault = text!(
        "No row has a sign (<=, >= or =) and a right-hand side, so this is not a matrix.",
        "Ни в одной строке нет знака (<=, >= или =) и правой части, так что это не матрица."
    );
    unreadable(fault).at("layout")
}

fn misplaced_sign(sign: Cell) -> Error {
    sign.error(text!(
        "is not in the column of the other signs. Look for a missing or extra cell in this row.",
        "стоит не в том столбце, что остальные знаки. Проверьте, нет ли в строке лишней или \
         пропущенной ячейки."
    ))
}

fn row_of_signs(sign: Cell) -> Error {
    let fault = text!(
        "is one of a row of signs, so this sheet has limits on its columns too. Write each limit \
         as a row, or name the cells and the layout of the table.",
        "стоит в строке из знаков, то есть на листе есть ограничения и по столбцам. Запишите \
         каждое ограничение строкой или укажите ячейки и вид таблицы."
    );
    sign.error(fault).at("cells")
}

fn unlabelled_limits(label: Cell) -> Error {
    label.error(text!(
        "labels the values, but the limits have no labels under it. Give each one, or leave its \
         first cell empty.",
        "подписывает ценности, но у ограничений под ним нет подписей. Подпишите каждое или \
         оставьте его первую ячейку пустой."
    ))
}

fn strict_inequality(sign: Cell) -> Error {
    sign.error(text!(
        "is a strict inequality. Write <= or >=.",
        "— строгое неравенство. Запишите <= или >=."
    ))
}

fn cell_after_rhs(cell: Cell) -> Error {
    cell.error(text!(
        "stands after the right-hand side. Give each side a row of its own, and any other column a \
         heading.",
        "стоит после правой части. Запишите каждую границу отдельной строкой, а прочие столбцы \
         озаглавьте."
    ))
}
