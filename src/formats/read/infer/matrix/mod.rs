//! Infers how to read a matrix as it is typed for a spreadsheet solver: item names, a row of
//! values, and a row for each limit, which ends in a sign (<=, >= or =) and a right-hand side.

mod copies;
mod parts;
mod signed_row;
mod sums;
mod unsigned_rows;

use super::goal::{self, UsualGoal};
use super::labels::COSTS;
use super::numbers::{number_format, one_currency};
use super::tableau;
use crate::formats::read::findings::{Findings, Inferred, ReadResult, Refusal};
use crate::formats::read::linear::Sense;
use crate::formats::read::location::Location;
use crate::formats::read::options::ReadOptions;
use crate::formats::read::preview::counted;
use crate::formats::read::sheet::{Cell, CommonCurrency, Grid, NumberFormat};
use crate::formats::read::spec::matrix::MatrixSpec;
use crate::formats::read::values::{any_number, mentions};
use crate::problem::{Error, Goal, Result, Text, excerpt, text};
use parts::MatrixParts;
use signed_row::SignedRow;

/// How many rows are searched for a limit, when the layout is not known.
const SEARCHED_ROWS: usize = 50;

/// How strongly a grid looks like a matrix.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    /// None of the searched rows has a sign and a right-hand side.
    None,
    /// Some row has both, but in a form that other tables may have too, such as `= 5`.
    Possible,
    /// Some row can be nothing but a limit.
    Certain,
}

/// How strongly the first rows of a grid look like the limits of a matrix.
pub fn likeness(grid: &Grid) -> Likeness {
    let limits = grid.rows().take(SEARCHED_ROWS).filter_map(SignedRow::of);
    let strength = |limit: SignedRow| {
        if limit.is_unmistakable() {
            Likeness::Certain
        } else {
            Likeness::Possible
        }
    };
    limits.map(strength).max().unwrap_or(Likeness::None)
}

/// The likeliest specification of a matrix that agrees with the options.
pub fn infer(grid: &Grid, options: &ReadOptions) -> Inferred<MatrixSpec> {
    Inferred::run(|findings| {
        // A sheet with signs that is no matrix may be an assignment, laid out for a solver.
        let mut parts = MatrixParts::find(grid, findings)
            .map_err(|error| Refusal::question(error, tableau::assignment_answer(grid)))?;
        sums::remove_sum_columns(&mut parts, findings)?;
        findings.clauses.insert(0, headline(&parts));
        parts.check_limits()?;
        let numbers = settle_numbers(grid, &parts, options, findings)?;
        let goal = goal::settle(&parts.goal_cells(), usual_goal(&parts), options, findings)?;
        Ok(MatrixSpec {
            copies: copies::settle(&parts, options, findings)?,
            name_line: parts.rows.names.map(|row| row.line),
            value_line: parts.rows.values.line,
            label_column: parts.label_column,
            limits: parts.limits.iter().map(|limit| limit.to_spec()).collect(),
            item_columns: parts.item_columns,
            goal,
            numbers,
        })
    })
}

/// Infers the format of the matrix's numbers, and refuses values in several currencies.
fn settle_numbers(
    grid: &Grid,
    parts: &MatrixParts,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<NumberFormat> {
    let columns = &parts.item_columns;
    let values = || {
        parts
            .rows
            .values
            .merged_among(columns)
            .map(|(_, cell)| cell)
    };
    let copies = parts
        .rows
        .copies
        .into_iter()
        .flat_map(|row| row.merged_among(columns));
    let in_limits = parts.limits.iter().flat_map(|limit| {
        let coefficients = limit.row.merged_among(columns).map(|(_, cell)| cell);
        coefficients.chain([limit.rhs])
    });
    one_currency(values(), CommonCurrency::default(), findings)?;
    let given = NumberFormat {
        decimal: options.decimal,
        ..NumberFormat::default()
    };
    let cells = values()
        .chain(copies.map(|(_, cell)| cell))
        .chain(in_limits);
    number_format(grid, cells, given, findings)
}

/// The goal of a matrix that states none: costs are minimised, and other values maximised. It is an
/// error if no limit would then restrain the total, as when values are maximised, every limit is a
/// lower one and no number is negative.
fn usual_goal(parts: &MatrixParts) -> Result<UsualGoal> {
    let label = parts.rows.values.first();
    let (goal, unbinding_sense, note) = if mentions(label.text, COSTS) {
        (Goal::Min, Sense::AtMost, minimised_as_costs(label.text))
    } else {
        (Goal::Max, Sense::AtLeast, maximised_by_convention())
    };
    let is_negative = |cell: Cell| any_number(cell.text).is_some_and(|number| number < 0.0);
    let mut rows = parts
        .limits
        .iter()
        .map(|limit| limit.row)
        .chain([parts.rows.values]);
    let is_unrestrained = parts
        .limits
        .iter()
        .all(|limit| limit.sense == unbinding_sense)
        && !rows.any(|row| row.cells().any(is_negative));
    if is_unrestrained {
        return Err(goal_in_doubt(label.line));
    }
    Ok(UsualGoal {
        goal,
        note: Some(note),
    })
}

fn headline(parts: &MatrixParts) -> Text {
    let items = counted(parts.item_columns.len(), "item", "предметов");
    let limits = counted(parts.limits.len(), "limit", "ограничений");
    let line = parts.rows.values.line;
    Text {
        en: format!(
            "A matrix of {} and {}, with values on line {line}",
            items.en, limits.en
        ),
        ru: format!(
            "Матрица ({}, {}), ценности в строке {line}",
            items.ru, limits.ru
        ),
    }
}

fn minimised_as_costs(label: &str) -> Text {
    let label = excerpt(label);
    text!(
        "The table names no goal. Its values are labelled “{label}”, so their total is minimised.",
        "В таблице не указана цель. Ценности подписаны «{label}», поэтому их сумма минимизируется."
    )
}

fn maximised_by_convention() -> Text {
    text!(
        "The table names no goal, so the total is maximised.",
        "В таблице не указана цель, поэтому сумма максимизируется."
    )
}

fn goal_in_doubt(line: usize) -> Error {
    Location::line(line).error(text!(
        "the table names no goal, and its values and its signs speak for different ones. Say \
         whether the total is to be the greatest or the least.",
        "в таблице не указана цель, а ценности и знаки говорят о разных. Укажите, какая сумма \
         нужна: наибольшая или наименьшая."
    ))
}
