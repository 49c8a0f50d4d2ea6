//! The value of a cell while a Solver model's variables are unknown: a constant, or a linear form
//! in the variables.

use crate::formats::read::linear::Term;
use crate::formats::read::sheet::workbook::formulas::Saved;
use crate::sort::CompactSort;
use std::rc::Rc;

/// The size of a sum, relative to its terms, below which it counts as zero. It clears what rounding
/// leaves of 0.3 − 0.1 − 0.2, which would otherwise be a coefficient of the wrong sign.
const CANCELLATION_TOLERANCE: f64 = 1e-13;

/// A constant plus multiples of variables.
#[derive(Clone, Default)]
pub struct LinearForm {
    pub constant: f64,
    /// Pairs of a variable's index and its coefficient. They are sorted by variable, no variable
    /// comes twice, and no coefficient is 0.
    pub terms: Vec<Term>,
}

/// The value of one cell.
#[derive(Clone)]
pub enum Scalar {
    Blank,
    Number(f64),
    Text(Rc<str>),
    Boolean(bool),
    /// A value that depends on the variables. The form has at least one term.
    Linear(Rc<LinearForm>),
    /// A constant that we cannot compute, since it needs a function such as `VLOOKUP`. The result
    /// that the workbook saved for the cell is used instead.
    Uncomputed,
    /// An error value, such as `#DIV/0!`.
    Error,
}

impl LinearForm {
    /// The form that is just the variable with this index.
    pub fn variable(index: usize) -> Self {
        Self {
            constant: 0.0,
            terms: vec![(index, 1.0)],
        }
    }

    /// The sum of these forms, each multiplied by its factor.
    pub fn combination<'a>(parts: impl IntoIterator<Item = (f64, &'a Self)>) -> Self {
        let mut sum = Self::default();
        for (factor, part) in parts {
            sum.constant = add_with_cancellation(sum.constant, factor * part.constant);
            sum.terms.extend(
                part.terms
                    .iter()
                    .map(|&(variable, coefficient)| (variable, factor * coefficient)),
            );
        }
        sum.terms.compact_sort_by_key(|&(variable, _)| variable);
        // Merges the terms of each variable into the first of them.
        sum.terms.dedup_by(
            |(variable, coefficient), (kept_variable, kept_coefficient)| {
                let is_same_variable = variable == kept_variable;
                if is_same_variable {
                    *kept_coefficient = add_with_cancellation(*kept_coefficient, *coefficient);
                }
                is_same_variable
            },
        );
        sum.terms.retain(|&(_, coefficient)| coefficient != 0.0);
        sum
    }

    /// Its value where the variables have these values.
    pub fn value_at(&self, values: &[f64]) -> f64 {
        let terms = self
            .terms
            .iter()
            .map(|&(variable, coefficient)| coefficient * values[variable]);
        self.constant + terms.sum::<f64>()
    }
}

/// Adds two numbers, and gives exactly 0 if they cancel within [`CANCELLATION_TOLERANCE`].
fn add_with_cancellation(one: f64, other: f64) -> f64 {
    let sum = one + other;
    if sum.abs() < CANCELLATION_TOLERANCE * one.abs() {
        0.0
    } else {
        sum
    }
}

impl Scalar {
    pub fn from_saved(saved: &Saved) -> Self {
        match saved {
            Saved::Blank => Self::Blank,
            Saved::Number(number) => Self::Number(*number),
            Saved::Text(text) => Self::Text(text.clone()),
            Saved::Boolean(truth) => Self::Boolean(*truth),
            Saved::Error => Self::Error,
        }
    }

    /// The value of a form: a plain number if it has no terms, and an error if any part of it is
    /// not finite.
    pub fn from_form(form: LinearForm) -> Self {
        let is_finite = form.constant.is_finite()
            && form
                .terms
                .iter()
                .all(|(_, coefficient)| coefficient.is_finite());
        if !is_finite {
            Self::Error
        } else if form.terms.is_empty() {
            Self::Number(form.constant)
        } else {
            Self::Linear(Rc::new(form))
        }
    }

    pub fn has_variables(&self) -> bool {
        matches!(self, Self::Linear(_))
    }

    /// The number that arithmetic takes this value for. A blank and false are 0, true is 1, and a
    /// text is parsed. `None` if it is not a known constant, or is a text that is no number.
    pub fn to_number(&self) -> Option<f64> {
        match self {
            Self::Blank => Some(0.0),
            Self::Number(number) => Some(*number),
            Self::Boolean(truth) => Some(u8::from(*truth).into()),
            Self::Text(text) => text
                .trim()
                .parse()
                .ok()
                .filter(|number: &f64| number.is_finite()),
            Self::Linear(_) | Self::Uncomputed | Self::Error => None,
        }
    }

    /// The value as a linear form. A constant is converted as in [`to_number`](Self::to_number).
    pub fn to_form(&self) -> Option<Rc<LinearForm>> {
        match self {
            Self::Linear(form) => Some(form.clone()),
            _ => self.to_number().map(|constant| {
                Rc::new(LinearForm {
                    constant,
                    terms: Vec::new(),
                })
            }),
        }
    }

    /// The number of variables that it depends on.
    pub fn term_count(&self) -> u64 {
        match self {
            Self::Linear(form) => form.terms.len() as u64,
            _ => 0,
        }
    }
}

/// A rectangle of values. A single value is an array with one row and one column.
#[derive(Clone)]
pub struct Array {
    pub rows: u32,
    pub columns: u32,
    /// The values, row by row.
    pub values: Vec<Scalar>,
}

impl Array {
    pub fn single(value: Scalar) -> Self {
        Self {
            rows: 1,
            columns: 1,
            values: vec![value],
        }
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (u32, u32) {
        (self.rows, self.columns)
    }

    /// The value in this row and column. As in a spreadsheet, a single row or column repeats
    /// without end, and anything else past the edge is an error.
    pub fn get(&self, row: u32, column: u32) -> &Scalar {
        let row = if self.rows == 1 { 0 } else { row };
        let column = if self.columns == 1 { 0 } else { column };
        if row >= self.rows || column >= self.columns {
            return &Scalar::Error;
        }
        &self.values[row as usize * self.columns as usize + column as usize]
    }
}
