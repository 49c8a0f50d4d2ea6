//! The linear program that a model of Excel's Solver states. It is built from the settings of
//! Solver's dialog and the formulas in the cells.

use super::formula::Expression;
use super::labels::{distinct_names, labels};
use super::messages;
use super::reference::{Address, Range};
use super::settings::{Condition, Settings};
use super::value::{Array, LinearForm, Scalar};
use super::workbook::Workbook;
use crate::formats::read::linear::{Model, Sense, StatedBounds, Variable};
use crate::formats::read::values::shown_digits;
use crate::problem::Result;
use std::collections::HashMap;
use std::rc::Rc;

/// The most variables in a model. Excel's own Solver takes 200, and add-ins that share its format
/// some tens of thousands.
const MAX_VARIABLES: u64 = 200_000;
/// The most cells that the constraints may compare, all together. It leaves room for two bounds on
/// each variable.
const MAX_COMPARED_CELLS: u64 = 500_000;
/// The relative amount by which a saved answer may miss a constraint or a whole number. It is ten
/// times Solver's own default precision.
const FEASIBILITY_TOLERANCE: f64 = 1e-5;

/// A Solver model as variables, an objective and linear constraints.
pub struct Program {
    variables: Vec<CellVariable>,
    objective: Rc<LinearForm>,
    rows: Vec<Row>,
}

/// A variable, which is one of the cells that Solver may change.
struct CellVariable {
    cell: Address,
    name: String,
    bounds: StatedBounds,
    is_integer: bool,
}

/// A linear constraint: `form` is at most, equal to or at least 0, as `sense` says. `cell` holds
/// its left side.
struct Row {
    cell: Address,
    name: String,
    form: LinearForm,
    sense: Sense,
}

impl Program {
    /// Builds the program by evaluating the `objective` cell and both sides of every constraint.
    pub fn read(workbook: &mut Workbook, settings: &Settings, objective: Address) -> Result<Self> {
        let variables = add_variables(workbook, &settings.variables)?;
        let variable_indices: HashMap<Address, usize> = variables
            .iter()
            .enumerate()
            .map(|(variable_index, variable)| (variable.cell, variable_index))
            .collect();
        let mut program = Self {
            variables,
            objective: read_objective(workbook, objective)?,
            rows: Vec::new(),
        };
        let mut compared_cells = 0;
        for constraint in &settings.constraints {
            let cells = constraint.cells;
            workbook.charge_cells(cells.len())?;
            let is_binary = match &constraint.condition {
                Condition::Compare(sense, right_side) => {
                    compared_cells += cells.len();
                    if compared_cells > MAX_COMPARED_CELLS {
                        return Err(messages::too_many_constraints(MAX_COMPARED_CELLS));
                    }
                    program.add_comparison(
                        workbook,
                        cells,
                        *sense,
                        right_side,
                        &variable_indices,
                    )?;
                    continue;
                }
                Condition::AllDifferent => return Err(messages::all_different(cells.corner)),
                Condition::Integer => false,
                Condition::Binary => true,
            };
            program.make_integer(cells, is_binary, &variable_indices)?;
        }
        let default_lower = if settings.is_non_negative {
            0.0
        } else {
            f64::NEG_INFINITY
        };
        for variable in &mut program.variables {
            variable.bounds.lower.get_or_insert(default_lower);
        }
        program.make_row_names_distinct();
        Ok(program)
    }

    /// Makes the variables in these cells integers, and bounds binary ones by 0 and 1.
    fn make_integer(
        &mut self,
        cells: Range,
        is_binary: bool,
        variable_indices: &HashMap<Address, usize>,
    ) -> Result<()> {
        for cell in cells.cells() {
            let &index = variable_indices
                .get(&cell)
                .ok_or_else(|| messages::not_a_variable(cell))?;
            let variable = &mut self.variables[index];
            variable.is_integer = true;
            if is_binary {
                variable.bounds.tighten(Sense::AtLeast, 0.0);
                variable.bounds.tighten(Sense::AtMost, 1.0);
            }
        }
        Ok(())
    }

    fn make_row_names_distinct(&mut self) {
        let labelled: Vec<_> = self
            .rows
            .iter()
            .map(|row| (row.cell, row.name.clone()))
            .collect();
        for (row, name) in self.rows.iter_mut().zip(distinct_names(&labelled)) {
            row.name = name;
        }
    }

    /// Adds a constraint that compares each of `cells` with `right_side`. A variable that is
    /// compared with a constant gets a bound, and any other cell gets a row.
    fn add_comparison(
        &mut self,
        workbook: &mut Workbook,
        cells: Range,
        sense: Sense,
        right_side: &Expression,
        variable_indices: &HashMap<Address, usize>,
    ) -> Result<()> {
        let left = workbook.evaluate(&Expression::Range(cells), cells.corner)?;
        let right = workbook.evaluate(right_side, cells.corner)?;
        if left.values.len() as u64 != cells.len() {
            return Err(messages::unequal_sides(cells.corner));
        }
        let labelled = cells.cells().zip(labels(workbook, cells));
        for (index, (cell, name)) in labelled.enumerate() {
            let left_form = linear_form_of(workbook, &left.values[index], cell)?;
            let right_scalar =
                right_value(&right, index, &left).ok_or_else(|| messages::unequal_sides(cell))?;
            let right_form = right_scalar
                .to_form()
                .ok_or_else(|| messages::bad_right_side(cell))?;
            workbook.charge_cells(right_form.terms.len() as u64)?;
            match variable_indices.get(&cell) {
                Some(&variable_index) if right_form.terms.is_empty() => {
                    self.variables[variable_index]
                        .bounds
                        .tighten(sense, shown_digits(right_form.constant));
                }
                _ => self.rows.push(Row {
                    cell,
                    name,
                    form: LinearForm::combination([(1.0, &*left_form), (-1.0, &*right_form)]),
                    sense,
                }),
            }
        }
        Ok(())
    }

    pub fn variable_count(&self) -> usize {
        self.variables.len()
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn has_integers(&self) -> bool {
        self.variables.iter().any(|variable| variable.is_integer)
    }

    /// Makes every variable continuous. A binary one keeps its bounds.
    pub fn relax(&mut self) {
        for variable in &mut self.variables {
            variable.is_integer = false;
        }
    }

    /// The program in the form that LP files are read into, with its numbers rounded to the digits
    /// that a spreadsheet keeps.
    pub fn to_model(&self) -> Result<Model<'_>> {
        let mut model = Model::default();
        for source in &self.variables {
            let mut variable = Variable::new(&source.name, source.cell.origin());
            variable.is_integer = source.is_integer;
            source.bounds.apply_to(&mut variable);
            model.variables.push(variable);
        }
        model.constant = shown_digits(self.objective.constant);
        for &(variable_index, value) in &self.objective.terms {
            model.variables[variable_index].value = shown_digits(value);
        }
        for constraint in &self.rows {
            let row = model.add_row(&constraint.name, constraint.cell.origin())?;
            for &(variable_index, coefficient) in &constraint.form.terms {
                model.add_term(row, variable_index, shown_digits(coefficient))?;
            }
            model.set_side(
                row,
                constraint.sense,
                shown_digits(-constraint.form.constant),
            );
        }
        Ok(model)
    }

    /// The objective where the variables have these values.
    pub fn objective_at(&self, values: &[f64]) -> f64 {
        shown_digits(self.objective.value_at(values))
    }

    /// The cell of the first variable whose value here is out of bounds, or is not whole though it
    /// must be. Failing that, the cell of the first constraint that these values break.
    pub fn first_violated_cell(&self, values: &[f64]) -> Option<Address> {
        let tolerance_at = |scale: f64| FEASIBILITY_TOLERANCE * scale.abs().max(1.0);
        let is_invalid = |&(variable, &value): &(&CellVariable, &f64)| {
            let bounds = &variable.bounds;
            let is_too_low = bounds
                .lower
                .is_some_and(|lower| value < lower - tolerance_at(lower));
            let is_too_high = bounds
                .upper
                .is_some_and(|upper| value > upper + tolerance_at(upper));
            let is_fractional = (value - value.round()).abs() > FEASIBILITY_TOLERANCE;
            is_too_low || is_too_high || (variable.is_integer && is_fractional)
        };
        let is_violated = |row: &&Row| {
            let excess = row.form.value_at(values);
            let tolerance = tolerance_at(row.form.constant);
            (row.sense != Sense::AtLeast && excess > tolerance)
                || (row.sense != Sense::AtMost && excess < -tolerance)
        };
        let variable = self.variables.iter().zip(values).find(is_invalid);
        let cell = variable.map(|(variable, _)| variable.cell);
        cell.or_else(|| self.rows.iter().find(is_violated).map(|row| row.cell))
    }
}

/// Makes a variable of each cell of these areas, which may overlap.
fn add_variables(workbook: &mut Workbook, areas: &[Range]) -> Result<Vec<CellVariable>> {
    if areas.iter().map(|area| area.len()).sum::<u64>() > MAX_VARIABLES {
        return Err(messages::too_many_variables(MAX_VARIABLES));
    }
    let mut labelled = Vec::new();
    for &area in areas {
        for (cell, label) in area.cells().zip(labels(workbook, area)) {
            if workbook.add_variable(cell) {
                labelled.push((cell, label));
            }
        }
    }
    let named = labelled.iter().zip(distinct_names(&labelled));
    let variable = |(&(cell, _), name): (&(Address, String), String)| CellVariable {
        cell,
        name,
        bounds: StatedBounds::default(),
        is_integer: false,
    };
    Ok(named.map(variable).collect())
}

fn read_objective(workbook: &mut Workbook, cell: Address) -> Result<Rc<LinearForm>> {
    let reference = Expression::Range(Range {
        corner: cell,
        rows: 1,
        columns: 1,
    });
    match workbook.evaluate(&reference, cell)?.get(0, 0) {
        Scalar::Linear(form) => Ok(form.clone()),
        Scalar::Error => Err(messages::not_a_number(workbook.location(cell))),
        Scalar::Blank => Err(messages::empty_objective(cell)),
        _ => Err(messages::constant_objective(cell)),
    }
}

/// The `value` of a cell as a linear form, or an error that names the cell if it is not numeric.
fn linear_form_of(workbook: &Workbook, value: &Scalar, cell: Address) -> Result<Rc<LinearForm>> {
    value
        .to_form()
        .ok_or_else(|| messages::not_a_number(workbook.location(cell)))
}

/// The right side for the left side's cell with this index. Solver takes one value for all cells,
/// or one for each, and then only the counts must agree: a row may be compared with a column.
/// `None` if the counts differ.
fn right_value<'a>(right: &'a Array, index: usize, left: &Array) -> Option<&'a Scalar> {
    match &right.values[..] {
        [only] => Some(only),
        values if values.len() == left.values.len() => values.get(index),
        _ => None,
    }
}
