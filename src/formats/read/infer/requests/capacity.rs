//! Finds a capacity that a table of requests itself holds: in a column of its own, or beside a
//! label.
//!
//! A *plain knapsack* is such a table with no starts, and so with no periods.

use super::columns::{Columns, Field, Kind};
use crate::formats::read::decision::{Answer, Decision, Topic};
use crate::formats::read::findings::Findings;
use crate::formats::read::options::{Capacity, Column, ReadOptions, Role};
use crate::formats::read::sheet::{Cell, Grid, NumberFormat, Row};
use crate::formats::read::values::headings::{Meaning, Sense};
use crate::formats::read::values::is_number;
use crate::problem::{Error, Result, excerpt, text};
use std::collections::BTreeMap;

/// How many rows at the top of a sheet, and at its bottom, are searched for a labelled capacity.
const SEARCHED_ROWS: usize = 20;
/// How many cells of such a row are searched.
const SEARCHED_CELLS: usize = 30;

/// The cell of the number that follows a label such as “Capacity”. Only a plain knapsack is
/// searched.
pub fn labelled_cell<'a>(grid: &'a Grid, columns: &Columns) -> Option<Cell<'a>> {
    if columns.mapping(Role::Start).is_some() {
        return None;
    }
    let in_row = |row: Row<'a>| {
        let cells = row.cells().take(SEARCHED_CELLS);
        let (_, number) = cells.clone().zip(cells.skip(1)).find(|(label, number)| {
            let meaning = Meaning::of(label.text);
            meaning.sense == Some(Sense::Capacity) && meaning.is_strict() && is_number(number.text)
        })?;
        // An item may be called “cap”, but then it has a value as well as a size.
        let is_item = row.cells().len() > 2 && columns.role_of(number.column).is_some();
        (!is_item).then_some(number)
    };
    let last_rows = grid.rows().rev().take(SEARCHED_ROWS);
    grid.rows()
        .take(SEARCHED_ROWS)
        .chain(last_rows)
        .find_map(in_row)
}

/// The first unused column of numbers whose heading means a capacity.
fn headed_field<'c>(columns: &'c Columns) -> Option<&'c Field> {
    let mut unused = columns.unused();
    unused.find(|field| field.surely_means(Sense::Capacity) && field.contents.kind == Kind::Number)
}

/// The answer that would take the capacity from an unused column with such a heading.
pub fn column_suggestion(columns: &Columns) -> Option<Answer> {
    let field = headed_field(columns)?;
    let name = field.name();
    let label = text!("“{name}” is the capacity", "«{name}» — вместимость");
    Some(Answer::new(
        label,
        "capacityColumn",
        columns.option_value(field),
    ))
}

/// The capacity that the table holds, if any. It comes from the column that the user names. Failing
/// that, a plain knapsack takes it from a column headed as a capacity, or from `labelled_cell`.
///
/// In a table of bookings, a column with that heading may as well count a room's seats, so it is
/// only suggested: see [`column_suggestion`].
pub fn in_table(
    grid: &Grid,
    rows: &[usize],
    columns: &mut Columns,
    labelled_cell: Option<Cell>,
    numbers: &NumberFormat,
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Option<Capacity>> {
    let at_option = |error: Error| error.at("capacityColumn");
    let column = match &options.capacity_column {
        Some(Column::None) => return Ok(None),
        Some(Column::Heading(name)) => Some(columns.named(name).map_err(at_option)?),
        Some(Column::Number(number)) => Some(columns.numbered(*number).map_err(at_option)?),
        None if columns.mapping(Role::Start).is_some() => None,
        None => headed_field(columns).map(|field| field.column),
    };
    let (capacity, statement) = if let Some(column) = column {
        columns.capacity_column = Some(column);
        let name = columns.fields[column].name();
        let statement = text!(
            "The capacity is read from “{name}”.",
            "Вместимость взята из «{name}»."
        );
        (in_column(grid, rows, columns, column, numbers)?, statement)
    } else if let Some(cell) = labelled_cell {
        let line = cell.line;
        let statement = text!(
            "The capacity is read from line {line}.",
            "Вместимость взята из строки {line}."
        );
        (
            Some(Capacity::Same(read_capacity(cell, numbers)?)),
            statement,
        )
    } else {
        return Ok(None);
    };
    if let Some(Capacity::Same(capacity)) = capacity {
        findings.mention(text!("a capacity of {capacity}", "вместимость {capacity}"));
    }
    let decision = if options.capacity_column.is_some() {
        Decision::by_option(Topic::Column, statement)
    } else {
        Decision::by_evidence(
            Topic::Column,
            statement,
            text!("Its label says so.", "Так он подписан."),
        )
    };
    findings.decide(
        capacity
            .is_some()
            .then(|| decision.overridden_by("capacity")),
    );
    Ok(capacity)
}

/// The capacity in a column, where it is written once or repeated. If the requests are grouped
/// (`Role::By`), each group has its own. It is an error if two cells of a group differ.
fn in_column(
    grid: &Grid,
    rows: &[usize],
    columns: &Columns,
    column: usize,
    numbers: &NumberFormat,
) -> Result<Option<Capacity>> {
    let group = columns.mapping(Role::By).map(|mapping| &mapping.set);
    // For each group's name in lower case: its capacity, and the first cell that gave it.
    let mut capacities: BTreeMap<String, (u64, Cell)> = BTreeMap::new();
    let mut buffer = String::new();
    for row in rows.iter().map(|&index| grid.row(index)) {
        let cell = row.get_merged(column);
        if cell.is_blank() {
            continue;
        }
        let capacity = read_capacity(cell, numbers)?;
        let name = group.map_or("", |group| group.text(row, &mut buffer));
        let &mut (first_capacity, first_cell) = capacities
            .entry(name.to_lowercase())
            .or_insert((capacity, cell));
        if first_capacity != capacity {
            return Err(another_capacity(cell, first_cell));
        }
    }
    let mut by_group = capacities
        .into_iter()
        .map(|(name, (capacity, _))| (name, capacity));
    Ok(match group {
        Some(_) => Some(Capacity::From(by_group.collect())),
        None => by_group
            .next()
            .map(|(_, capacity)| Capacity::Same(capacity)),
    })
}

/// Reads a capacity from a cell. An error points to the `capacity` option, which would replace the
/// cell.
fn read_capacity(cell: Cell, numbers: &NumberFormat) -> Result<u64> {
    numbers.count(cell).map_err(|error| error.at("capacity"))
}

fn another_capacity(cell: Cell, first: Cell) -> Error {
    let fault = text!(
        "is another capacity than “{first}” on line {line}. Keep one, or give each kind of request \
         its own.",
        "— другая вместимость, чем «{first}» в строке {line}. Оставьте одну или задайте свою для \
         каждого вида заявок.",
        first = excerpt(first.text),
        line = first.line
    );
    cell.error(fault).at("capacity")
}
