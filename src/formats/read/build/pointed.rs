//! Builds a problem from a matrix whose cells the user has selected. The cells go into a linear
//! [`Model`], which is reduced to a problem as that of an LP file is.

use crate::formats::read::findings::{Built, Findings};
use crate::formats::read::linear::{Model, Origin, Sense, Variable};
use crate::formats::read::sheet::{Cell, Grid, Position};
use crate::formats::read::spec::matrix::is_tick;
use crate::formats::read::spec::pointed::{PointedMatrixSpec, Side};
use crate::formats::read::values::is_dash;
use crate::problem::{Problem, Result};

/// Reads the problem that a specification describes.
pub fn build(grid: &Grid, spec: &PointedMatrixSpec) -> Result<Built<Problem>> {
    let name_at =
        |position: Option<Position>| position.map_or("", |position| grid.cell(position).text);
    let mut model = Model::default();
    for item in &spec.items {
        model.variables.push(Variable {
            value: spec.numbers.read(grid.cell(item.value))?,
            upper: spec.copies,
            is_integer: true,
            ..Variable::new(name_at(item.name), Origin::line(item.value.line))
        });
    }
    for limit in &spec.limits {
        let (right_side, line) = match limit.side {
            Side::Given(capacity) => (capacity as f64, limit.weights[0].line),
            Side::Cell(position) => {
                let cell = grid.cell(position);
                let text =
                    Sense::parse_prefix(cell.text).map_or(cell.text, |(_, number)| number.trim());
                (spec.numbers.read(Cell { text, ..cell })?, position.line)
            }
        };
        let row = model.add_row(name_at(limit.name), Origin::line(line))?;
        model.set_side(row, limit.sense, right_side);
        for (item, &position) in limit.weights.iter().enumerate() {
            let weight = match grid.cell(position) {
                cell if cell.is_blank() || is_dash(cell.text) => 0.0,
                cell if is_tick(cell) => 1.0,
                cell => spec.numbers.read(cell)?,
            };
            if weight != 0.0 {
                model.add_term(row, item, weight)?;
            }
        }
    }
    let mut findings = Findings::default();
    // Weights are seldom all alike, so the default method is `auto`, which falls back on the search
    // where the problem needs it.
    let value = model.reduce(spec.goal, &mut findings.notes)?.with_auto();
    Ok(Built { value, findings })
}
