//! Infers how a request's value, size and copies are written, and checks the values' currency.
//!
//! The size is how much of the capacity a request takes, and the copies are how often it may be
//! chosen.

use super::columns::{Columns, Field};
use super::timing::{ask_unit, unit_of};
use super::unused::distinct_in_column;
use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::{Findings, ReadResult, Refusal};
use crate::formats::read::infer::numbers;
use crate::formats::read::options::{ReadOptions, Role};
use crate::formats::read::sheet::{Cell, CommonCurrency, Grid, NumberFormat};
use crate::formats::read::spec::clock::Scale;
use crate::formats::read::spec::requests::{Copies, Size, Timing, Worth};
use crate::formats::read::values::headings::Sense;
use crate::formats::read::values::headings::lexicon::{ROOM, ROOMS};
use crate::formats::read::values::{currency_named, same_text};
use crate::problem::{Text, excerpt, text};

/// The roles whose cells are numbers.
const NUMERIC_ROLES: [Role; 5] = [
    Role::Value,
    Role::Rate,
    Role::Length,
    Role::Size,
    Role::Copies,
];

/// The cells in these rows and columns, row by row.
fn cells_of<'a>(
    grid: &'a Grid,
    rows: &'a [usize],
    columns: &'a [usize],
) -> impl Iterator<Item = Cell<'a>> {
    let rows = if columns.is_empty() { &[] } else { rows };
    rows.iter().flat_map(move |&index| {
        let row = grid.row(index);
        columns.iter().map(move |&column| row.get(column))
    })
}

/// Infers the decimal mark of the columns that are read as numbers, and any unknown currency that
/// is written before the values.
pub fn number_format(
    grid: &Grid,
    rows: &[usize],
    columns: &Columns,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<NumberFormat> {
    let value = columns.mapping_or_alternative(Role::Value);
    let prefix = value.and_then(|value| columns.fields[value.set.first()].prefix.clone());
    if let Some(prefix) = &prefix {
        let statement = prefix_is_currency(prefix);
        findings.decide(Decision::by_convention(Topic::Currency, statement));
    }
    let given = NumberFormat {
        decimal: options.decimal,
        prefix,
    };
    let numeric = columns.with_roles(&NUMERIC_ROLES);
    numbers::number_format(grid, cells_of(grid, rows, &numeric), given, findings)
}

/// How a request's value is found: it is 1, a total, or a rate times the request's length. If a
/// rate needs a unit of time and has none, the user is asked.
pub fn worth(
    grid: &Grid,
    rows: &[usize],
    columns: &Columns,
    timing: Option<&Timing>,
    options: &ReadOptions,
) -> ReadResult<Worth> {
    let Some(mapping) = columns.mapping_or_alternative(Role::Value) else {
        return Ok(Worth::One);
    };
    let set = mapping.set.clone();
    if mapping.role == Role::Value {
        return Ok(Worth::Total(set));
    }
    let scale = timing.map_or(Scale::Numbers, |timing| timing.clock.scale);
    match scale.ticks_in(unit_of(columns, Role::Rate, options)) {
        Some(ticks) => Ok(Worth::Rate(set, ticks)),
        None => Err(ask_unit(set.cell(grid.row(rows[0])))),
    }
}

/// The columns that say how much of the capacity a request takes, if there are any.
pub fn size(columns: &Columns) -> Option<Size> {
    let set = &columns.mapping(Role::Size)?.set;
    Some(Size {
        columns: set.clone(),
        is_whole: columns.fields[set.first()].mentions(ROOM | ROOMS),
    })
}

/// How many copies each request has: from a column, or the same for all.
pub fn copies(columns: &Columns, options: &ReadOptions) -> Copies {
    match columns.mapping(Role::Copies) {
        Some(mapping) => Copies::Each(mapping.set.clone()),
        None => Copies::Same(options.copies_of_all().unwrap_or(1.0)),
    }
}

/// Refuses values in several currencies, whether those stand beside the numbers or in a column.
pub fn check_currency(
    grid: &Grid,
    rows: &[usize],
    columns: &Columns,
    findings: &mut Findings,
) -> ReadResult<()> {
    let values = columns.with_roles(&[Role::Value, Role::Rate]);
    if values.is_empty() {
        return Ok(());
    }
    let mut currency = CommonCurrency::default();
    if let Some(field) = columns
        .unused()
        .find(|field| field.surely_means(Sense::Currency))
        && let Some(cell) = common_currency(grid, rows, columns, field)?
        && let Some(known) = currency_named(cell.text)
    {
        currency.agree(cell, known, cell.text)?;
    }
    Ok(numbers::one_currency(
        cells_of(grid, rows, &values),
        currency,
        findings,
    )?)
}

/// The first filled cell in a column of currencies; `None` if the column is empty. If another cell
/// names a different currency, the user is asked which rows to keep.
fn common_currency<'a>(
    grid: &'a Grid,
    rows: &[usize],
    columns: &Columns,
    field: &Field,
) -> ReadResult<Option<Cell<'a>>> {
    let mut cells = rows
        .iter()
        .map(|&index| grid.row(index).get_merged(field.column))
        .filter(|cell| !cell.is_blank());
    let Some(first) = cells.next() else {
        return Ok(None);
    };
    let first_currency = currency_named(first.text);
    let agrees = |cell: &Cell| {
        let shared_currency = || first_currency?.narrowed_by(currency_named(cell.text)?);
        same_text(cell.text, first.text) || shared_currency().is_some()
    };
    let Some(other) = cells.find(|cell| !agrees(cell)) else {
        return Ok(Some(first));
    };
    let currencies = distinct_in_column(grid, rows, field.column).unwrap_or_default();
    let answers = currencies.iter().map(|currency| {
        let name = currency.value.as_str();
        let label = text!("Only {name}", "Только {name}");
        columns.filter_answer(label, "only", field, &[name])
    });
    Err(Refusal::question(
        other.error(another_currency(first)),
        answers,
    ))
}

fn another_currency(first: Cell) -> Text {
    text!(
        "is another currency than “{first}” above. Convert the values to one currency, or keep the \
         rows of one.",
        "— другая валюта, чем «{first}» выше. Переведите всё в одну валюту или оставьте строки с \
         одной.",
        first = excerpt(first.text)
    )
}

fn prefix_is_currency(prefix: &str) -> Text {
    text!(
        "“{prefix}” before the values is taken to be their currency.",
        "«{prefix}» перед ценностями считается их валютой."
    )
}
