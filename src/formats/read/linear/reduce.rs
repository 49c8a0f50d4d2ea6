//! Converts a linear model to a problem with the same optimum. If that is impossible, the error
//! names the row (constraint) or the variable that prevents it.
//!
//! A problem's numbers are whole, so a continuous variable is accepted only where some optimum
//! makes it whole anyway. That holds if the continuous variables have coefficients of 1, their
//! columns are totally unimodular, and all other numbers are whole: whatever the integers are set
//! to, what is left is then a linear program with whole vertices. The convex matrices, which the
//! fast engine takes, are totally unimodular.

use super::errors::may_be_fractional;
use super::integer_model::{IntegerModel, LowerBounds};
use super::model::{Model, Variable};
use super::rows::integer_bounds;
use crate::matrix::layout;
use crate::problem::{Code, Error, Goal, Limit, Problem, Result, Text, excerpt, text};
use std::collections::BTreeSet;

/// One way to state a model as a problem.
struct Formulation {
    problem: Problem,
    /// Whether the problem's matrix is convex and has no weights.
    is_convex: bool,
    /// The notes that tell the user how the model was changed.
    notes: Vec<Text>,
}

impl Model<'_> {
    /// The problem with the same optimum under `goal`. What had to be changed is added to `notes`.
    pub fn reduce(mut self, goal: Goal, notes: &mut Vec<Text>) -> Result<Problem> {
        self.normalize();
        let model = IntegerModel {
            goal,
            constant: self.constant,
            variables: &self.variables,
            rows: self.integer_rows(notes)?,
            bounds: self
                .variables
                .iter()
                .map(integer_bounds)
                .collect::<Result<_>>()?,
        };
        let mut formulation = formulate_most_precisely(&model)?;
        if !formulation.is_convex {
            check_continuous_variables(&model)?;
        }
        notes.append(&mut formulation.notes);
        Ok(match self.title {
            Some(title) => formulation.problem.with_title(title),
            None => formulation.problem,
        })
    }
}

/// Formulates the model so that its totals are as exact as possible. The bounds stay as they were
/// written, unless tighter ones keep the totals from overflowing, or let the values keep more
/// decimal places.
fn formulate_most_precisely(model: &IntegerModel) -> Result<Formulation> {
    let as_written = formulate(model, Vec::new());
    if as_written
        .as_ref()
        .is_ok_and(|formulation| formulation.problem.warnings.is_empty())
    {
        return as_written;
    }
    let mut notes = Vec::new();
    let tightened_model = model.clone().with_tight_bounds(&mut notes);
    let tightened = formulate(&tightened_model, notes);
    // The scale is the power of ten that makes the values whole, so a larger one keeps more decimal
    // places. A failure counts as 0.
    let scale = |formulation: &Result<Formulation>| {
        formulation
            .as_ref()
            .map_or(0, |formulation| formulation.problem.scale)
    };
    if scale(&tightened) > scale(&as_written) {
        tightened
    } else {
        as_written
    }
}

/// States the model as a problem. The first attempt is literal: each row and each lower bound
/// becomes a limit, which the user will recognise. But repeated rows and limits on one item can
/// spoil a convex matrix, so a formulation without them is used if only that one is convex.
fn formulate(model: &IntegerModel, notes: Vec<Text>) -> Result<Formulation> {
    let mut literal_notes = notes.clone();
    let literal = model.to_problem(LowerBounds::AsLimits, &mut literal_notes)?;
    let is_weighted = model.rows.iter().any(|row| row.weights.is_some());
    let is_convex = !is_weighted && layout(&literal).is_some();
    if !is_weighted && !is_convex {
        let mut notes = notes;
        let merged = model.clone().with_merged_rows(&mut notes);
        let problem = merged.to_problem(LowerBounds::AsItems, &mut notes)?;
        if layout(&problem).is_some() {
            return Ok(Formulation {
                problem,
                is_convex: true,
                notes,
            });
        }
    }
    Ok(Formulation {
        problem: literal,
        is_convex,
        notes: literal_notes,
    })
}

/// Refuses the model unless the columns of its continuous variables form a convex matrix by
/// themselves, as those of slack and surplus variables do.
fn check_continuous_variables(model: &IntegerModel) -> Result<()> {
    let continuous: Vec<usize> = (0..model.variables.len())
        .filter(|&index| model.variables[index].is_continuous())
        .collect();
    // The distinct rows of their submatrix, as lists of item numbers from 1.
    let mut rows = BTreeSet::new();
    for row in &model.rows {
        let item_numbers: Vec<usize> = row
            .variables
            .iter()
            .filter_map(|index| Some(continuous.binary_search(index).ok()? + 1))
            .collect();
        if item_numbers.len() > 1 {
            rows.insert(item_numbers);
        }
    }
    let Some(first_row) = rows.first() else {
        return Ok(());
    };
    let example = &model.variables[continuous[first_row[0] - 1]];
    let limits = rows.into_iter().map(|row| Limit::at_most(1).items(row));
    let submatrix = Problem::new(Goal::Max, continuous.iter().map(|_| 0.0), limits)?;
    match layout(&submatrix) {
        Some(_) => Ok(()),
        None => Err(not_convex(example, continuous.len())),
    }
}

fn not_convex(example: &Variable, count: usize) -> Error {
    let name = excerpt(example.name);
    let cause = text!(
        "“{name}” is a continuous variable, and the matrix of the continuous variables ({count} in \
         all) is not convex.",
        "переменная «{name}» непрерывна, а матрица непрерывных переменных (всего их {count}) не \
         выпукла."
    );
    may_be_fractional(Code::NotConvex, example.origin, cause)
}
