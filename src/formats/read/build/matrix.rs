//! Builds a problem from a matrix, which has a column for each item and a row for each limit. The
//! cells go into a linear [`Model`], which is reduced to a problem as that of an LP file is.

use super::copies::copies_in;
use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::{Built, Findings, ReadResult};
use crate::formats::read::linear::{Model, Origin, Variable};
use crate::formats::read::location::{Location, Tally};
use crate::formats::read::sheet::{Cell, Grid, Row};
use crate::formats::read::spec::matrix::{Copies, MatrixSpec, is_tick};
use crate::formats::read::values::is_dash;
use crate::problem::{Problem, Result, Text, text};

/// Reads the problem that a specification describes.
pub fn build(grid: &Grid, spec: &MatrixSpec) -> ReadResult<Built<Problem>> {
    let mut findings = Findings::default();
    let mut model = Model::default();
    add_items(&mut model, grid, spec, &mut findings)?;
    add_limits(&mut model, grid, spec, &mut findings)?;
    let value = model.reduce(spec.goal, &mut findings.notes)?;
    Ok(Built { value, findings })
}

fn add_items<'a>(
    model: &mut Model<'a>,
    grid: &'a Grid,
    spec: &MatrixSpec,
    findings: &mut Findings,
) -> Result<()> {
    let names = spec.name_line.and_then(|line| grid.on_line(line));
    let values = filled_row(grid, spec.value_line)?;
    let mut blank_values = Tally::default();
    for &column in &spec.item_columns {
        let cell = values.unmerged(column)?;
        if cell.is_blank() {
            blank_values.add(cell.line);
        }
        let is_zero = cell.is_blank() || is_dash(cell.text);
        let value = if is_zero {
            0.0
        } else {
            spec.numbers.read(cell)?
        };
        let upper = match spec.copies {
            Copies::Same(copies) => copies,
            Copies::OnLine(line) => match filled_row(grid, line)?.get_merged(column) {
                cell if cell.is_blank() => 1.0,
                cell => copies_in(cell, &spec.numbers)?,
            },
        };
        let name = names.map_or("", |names| names.get(column).text);
        model.variables.push(Variable {
            value,
            upper,
            is_integer: true,
            ..Variable::new(name, Origin::line(values.line))
        });
    }
    findings.note(blank_values.note(unvalued_items()));
    Ok(())
}

fn add_limits<'a>(
    model: &mut Model<'a>,
    grid: &'a Grid,
    spec: &MatrixSpec,
    findings: &mut Findings,
) -> Result<()> {
    let mut merged_tally = Tally::default();
    for limit in &spec.limits {
        let row = filled_row(grid, limit.line)?;
        let name = spec.label_column.map_or("", |column| row.get(column).text);
        let index = model.add_row(name, Origin::line(row.line))?;
        model.set_side(index, limit.sense, spec.numbers.read(limit.rhs(row))?);
        for (item, cell) in row.merged_among(&spec.item_columns) {
            let coefficient = coefficient(cell, spec)?;
            if coefficient != 0.0 {
                model.add_term(index, item, coefficient)?;
            }
            // A cell from another position is a merged one that covers this position.
            if cell.line != row.line || cell.column != spec.item_columns[item] {
                merged_tally.add(row.line);
            }
        }
    }
    let note = merged_tally.note(merged_cells());
    findings.decide(note.map(|note| Decision::by_convention(Topic::Cells, note)));
    Ok(())
}

fn coefficient(cell: Cell, spec: &MatrixSpec) -> Result<f64> {
    if is_tick(cell) {
        Ok(1.0)
    } else if is_dash(cell.text) {
        Ok(0.0)
    } else {
        spec.numbers.read(cell)
    }
}

/// The row on a line of the file. It is an error if that line is blank.
fn filled_row(grid: &Grid, line: usize) -> Result<Row<'_>> {
    grid.on_line(line).ok_or_else(|| {
        let fault = text!(
            "this row of the matrix is empty.",
            "эта строка матрицы пуста."
        );
        Location::line(line).error(fault)
    })
}

fn unvalued_items() -> Text {
    text!(
        "Items with no value, kept as worth 0",
        "Предметов без ценности (оставлены с ценностью 0)"
    )
}

fn merged_cells() -> Text {
    text!(
        "Cells under a merged one, taken to hold its number too",
        "Ячеек под объединённой (в них взято её число)"
    )
}
