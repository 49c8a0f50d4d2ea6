//! A linear model as a file states it. `reduce` converts it to a problem of items and limits, or
//! refuses it.

use super::names::NameMap;
use super::origin::Origin;
use crate::problem::{Error, Goal, MAX_ENTRIES, MAX_ITEMS, MAX_LIMITS, Result, text};

/// The magnitude from which a bound or a right-hand side counts as infinite, as in most solvers.
const INFINITE_BOUND: f64 = 1e20;

/// A variable's index, and its coefficient.
pub type Term = (usize, f64);

/// A mixed-integer linear program. Its names point into the text that it was read from.
#[derive(Default)]
pub struct Model<'a> {
    pub title: Option<&'a str>,
    /// The goal; `None` if the file does not state it.
    pub goal: Option<Goal>,
    /// The objective's constant term.
    pub constant: f64,
    pub variables: Vec<Variable<'a>>,
    pub(super) rows: Vec<Constraint<'a>>,
    /// The index of each variable that was added by its name.
    pub(super) variable_indices: NameMap<'a, usize>,
    /// The number of terms in all rows.
    term_count: usize,
}

/// A variable of a model. Its bounds `lower` and `upper` may be infinite.
#[derive(Clone)]
pub struct Variable<'a> {
    /// The name is empty if the file gives none.
    pub name: &'a str,
    /// Its coefficient in the objective.
    pub value: f64,
    pub lower: f64,
    pub upper: f64,
    pub is_integer: bool,
    /// Where its bounds were last set, or else where it first appears.
    pub origin: Origin,
}

/// A row: `lower ≤ the sum of the terms ≤ upper`. These two numbers are called its sides.
pub struct Constraint<'a> {
    /// The name is empty if the file gives none.
    pub name: &'a str,
    /// The terms of the sum. A variable may appear in several, until `Model::normalize` combines
    /// them.
    pub(super) terms: Vec<Term>,
    pub lower: f64,
    pub upper: f64,
    pub(super) origin: Origin,
}

/// The relation between the left and the right side of a constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    AtMost,
    AtLeast,
    Equal,
}

impl Sense {
    /// Parses a relation such as `<=` at the start of `text`, and returns it with the rest of the
    /// text. A strict `<` or `>` reads as `<=` or `>=`, as in every LP dialect.
    pub fn parse_prefix(text: &str) -> Option<(Self, &str)> {
        const SIGNS: [(Sense, &[&str]); 3] = [
            (Sense::AtMost, &["<=", "=<", "<", "≤", "⩽", "≦"]),
            (Sense::AtLeast, &[">=", "=>", ">", "≥", "⩾", "≧"]),
            (Sense::Equal, &["==", "="]),
        ];
        SIGNS.iter().find_map(|&(sense, signs)| {
            let rest = signs.iter().find_map(|sign| text.strip_prefix(sign))?;
            Some((sense, rest))
        })
    }

    /// Whether `text` is a relation such as `<=`, and nothing more.
    pub fn is_sign(text: &str) -> bool {
        Self::parse_prefix(text).is_some_and(|(_, rest)| rest.is_empty())
    }

    /// The same relation, with its two sides swapped.
    pub(super) fn mirrored(self) -> Self {
        match self {
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Equal => Self::Equal,
        }
    }

    /// Sets `lower`, `upper` or both to `number`, as this relation asks. A magnitude of
    /// [`INFINITE_BOUND`] or more becomes infinite.
    pub fn apply(self, number: f64, lower: &mut f64, upper: &mut f64) {
        let number = if number.abs() >= INFINITE_BOUND {
            f64::INFINITY.copysign(number)
        } else {
            number
        };
        if self != Self::AtMost {
            *lower = number;
        }
        if self != Self::AtLeast {
            *upper = number;
        }
    }
}

/// The bounds that a file has stated for one variable; `None` where it has stated none. This serves
/// the formats in which a later bound adds to the earlier ones, and does not replace them.
#[derive(Clone, Copy, Default)]
pub struct StatedBounds {
    pub lower: Option<f64>,
    pub upper: Option<f64>,
}

impl StatedBounds {
    /// Adds the bound `variable sense number`, keeping any tighter one.
    pub fn tighten(&mut self, sense: Sense, number: f64) {
        let mut lower = f64::NEG_INFINITY;
        let mut upper = f64::INFINITY;
        sense.apply(number, &mut lower, &mut upper);
        if sense != Sense::AtMost {
            self.lower = Some(self.lower.map_or(lower, |earlier| earlier.max(lower)));
        }
        if sense != Sense::AtLeast {
            self.upper = Some(self.upper.map_or(upper, |earlier| earlier.min(upper)));
        }
    }

    /// Replaces the variable's default bounds with those that were stated.
    pub fn apply_to(self, variable: &mut Variable) {
        variable.lower = self.lower.unwrap_or(variable.lower);
        variable.upper = self.upper.unwrap_or(variable.upper);
    }
}

impl<'a> Variable<'a> {
    /// A continuous variable from 0 to infinity, with a coefficient of 0 in the objective.
    pub fn new(name: &'a str, origin: Origin) -> Self {
        Self {
            name,
            value: 0.0,
            lower: 0.0,
            upper: f64::INFINITY,
            is_integer: false,
            origin,
        }
    }

    /// Makes it an integer from 0 to 1. Tighter bounds stay.
    pub fn make_binary(&mut self) {
        self.is_integer = true;
        self.lower = self.lower.max(0.0);
        self.upper = self.upper.min(1.0);
    }

    /// Whether its bounds leave it exactly one value.
    pub(super) fn is_fixed(&self) -> bool {
        self.lower == self.upper && self.lower.is_finite()
    }

    /// Whether it may take a value that is not whole.
    pub(super) fn is_continuous(&self) -> bool {
        !self.is_integer && !self.is_fixed()
    }
}

impl<'a> Model<'a> {
    /// The index of the variable of this name, which is added if it is new.
    pub(super) fn variable(&mut self, name: &'a str, line: usize) -> Result<usize> {
        let next_index = self.variables.len();
        let index = self.variable_indices.get_or_insert(name, next_index);
        if index == next_index {
            check_size(index, MAX_ITEMS)?;
            self.variables.push(Variable::new(name, Origin::line(line)));
        }
        Ok(index)
    }

    /// Adds a row with no terms and infinite sides, and returns its index.
    pub fn add_row(&mut self, name: &'a str, origin: Origin) -> Result<usize> {
        check_size(self.rows.len(), MAX_LIMITS)?;
        self.rows.push(Constraint {
            name,
            terms: Vec::new(),
            lower: f64::NEG_INFINITY,
            upper: f64::INFINITY,
            origin,
        });
        Ok(self.rows.len() - 1)
    }

    /// Adds a term to a row. It fails if the model already has the maximum number of terms.
    pub fn add_term(&mut self, row: usize, variable: usize, coefficient: f64) -> Result<()> {
        check_size(self.term_count, MAX_ENTRIES)?;
        self.term_count += 1;
        self.rows[row].terms.push((variable, coefficient));
        Ok(())
    }

    /// Replaces a row's lower side, its upper side or both, as `sense` says.
    pub fn set_side(&mut self, row: usize, sense: Sense, number: f64) {
        let row = &mut self.rows[row];
        sense.apply(number, &mut row.lower, &mut row.upper);
    }

    /// Replaces a variable's lower bound, its upper bound or both, and records the line that does
    /// so.
    pub(super) fn set_bound(&mut self, variable: usize, sense: Sense, number: f64, line: usize) {
        let variable = &mut self.variables[variable];
        sense.apply(number, &mut variable.lower, &mut variable.upper);
        variable.origin = Origin::line(line);
    }
}

/// Refuses to add one more to `count` if that would pass `max`.
fn check_size(count: usize, max: usize) -> Result<()> {
    if count < max {
        return Ok(());
    }
    Err(Error::too_large(text!(
        "A model may have at most {MAX_ITEMS} variables, {MAX_LIMITS} rows and {MAX_ENTRIES} \
         coefficients. Split it into parts.",
        "В модели может быть не больше {MAX_ITEMS} переменных, {MAX_LIMITS} строк и \
         {MAX_ENTRIES} коэффициентов. Разбейте её на части."
    )))
}
