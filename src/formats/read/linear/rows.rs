//! Converts a model's rows and bounds to whole numbers. A *row* is a constraint
//! `lower ≤ sum ≤ upper`, and those two numbers are its *sides*.
//!
//! A row whose coefficients are all equal is divided by that coefficient. Unequal coefficients of
//! one sign are scaled to whole *weights*, and a row with both signs is refused. The sides are
//! rounded inwards if all the row's variables are integers. A continuous variable must have a
//! weight of 1, and its row must have whole sides.

use super::errors::{may_be_fractional, unsupported};
use super::fraction::{Fraction, whole_multiples};
use super::integer_model::{IntegerRow, Interval};
use super::model::{Constraint, Model, Term, Variable};
use crate::formats::read::location::Tally;
use crate::problem::{Code, Error, Result, Text, excerpt, text};

/// The distance within which a side counts as a whole number, so that 0.3 / 0.1 is 3.
const INTEGRALITY_TOLERANCE: f64 = 1e-9;
/// The relative difference within which two coefficients are equal, so that 0.1 + 0.2 is 0.3.
const FLOAT_NOISE: f64 = 8.0 * f64::EPSILON;

/// The rows that were changed, counted for the notes.
#[derive(Default)]
struct Changes {
    /// The rows in which a long decimal was read as a fraction.
    restored: Tally,
    /// The rows that were multiplied, to make their coefficients whole.
    scaled: Tally,
    /// The rows in which a side was rounded inwards.
    rounded: Tally,
}

impl<'a> Model<'a> {
    /// Converts every row, and adds to `notes` what was changed.
    pub(super) fn integer_rows(&self, notes: &mut Vec<Text>) -> Result<Vec<IntegerRow<'a>>> {
        let mut changes = Changes::default();
        let has_fixed_variables = self.variables.iter().any(Variable::is_fixed);
        let mut rows = Vec::with_capacity(self.rows.len());
        for row in &self.rows {
            rows.push(if has_fixed_variables {
                let (terms, fixed_sum) = self.without_fixed_variables(row);
                self.integer_row(row, &terms, fixed_sum, &mut changes)?
            } else {
                self.integer_row(row, &row.terms, 0.0, &mut changes)?
            });
        }
        notes.extend(changes.notes());
        Ok(rows)
    }

    /// Converts one row, with `terms` in place of its own, and `fixed_sum` taken off its sides.
    fn integer_row(
        &self,
        row: &Constraint<'a>,
        terms: &[Term],
        fixed_sum: f64,
        changes: &mut Changes,
    ) -> Result<IntegerRow<'a>> {
        let first = terms.first().copied().unwrap_or((0, 1.0));
        let (_, first_coefficient) = first;
        let is_negative = first_coefficient < 0.0;
        if let Some(&opposite_term) = terms
            .iter()
            .find(|&&(_, coefficient)| (coefficient < 0.0) != is_negative)
        {
            return Err(self.mixed_signs(row, first, opposite_term));
        }
        let first_continuous = || {
            let mut variables = terms.iter().map(|&(index, _)| index);
            variables.find(|&index| self.variables[index].is_continuous())
        };
        let is_uniform = terms.iter().all(|(_, coefficient)| {
            (coefficient - first_coefficient).abs() <= FLOAT_NOISE * first_coefficient.abs()
        });

        let mut weights = None;
        let mut sides = [row.lower, row.upper];
        if is_uniform {
            sides = sides.map(|side| snap_to_whole((side - fixed_sum) / first_coefficient));
        } else {
            let (whole_weights, factor) =
                row.whole_weights(terms, first_continuous().is_some(), changes)?;
            self.check_continuous_weights(row, terms, &whole_weights)?;
            sides = sides.map(|side| {
                snap_to_whole(
                    (restore_fraction(side) - fixed_sum) * factor.copysign(first_coefficient),
                )
            });
            weights = Some(whole_weights);
        }
        if sides.iter().any(|side| side.is_nan()) || !first_coefficient.is_finite() {
            return Err(row.overflow());
        }
        // Dividing by a negative number swaps the lower and the upper side.
        if is_negative {
            sides.reverse();
        }
        if let Some(&side) = sides
            .iter()
            .find(|&&side| side > 0.0 && is_fractional(side))
        {
            if let Some(index) = first_continuous() {
                return Err(self.fractional_side(row, index, side));
            }
            changes.rounded.add(row.origin.line);
        }
        let [low, high] = sides;
        Ok(IntegerRow {
            name: row.name,
            line: row.origin.line,
            variables: terms.iter().map(|&(index, _)| index).collect(),
            weights,
            sides: Interval::inside(low, high),
        })
    }

    /// The row's terms without those of fixed variables, and what the latter add up to.
    ///
    /// A variable that is fixed at 0 stays if it has the row's usual coefficient, which is that of
    /// the first variable that is not fixed. Removing it would leave a gap in a range of
    /// consecutive items.
    fn without_fixed_variables(&self, row: &Constraint) -> (Vec<Term>, f64) {
        let first_free = row
            .terms
            .iter()
            .find(|&&(index, _)| !self.variables[index].is_fixed());
        let usual_coefficient = first_free
            .or(row.terms.first())
            .map(|&(_, coefficient)| coefficient);
        let mut terms = Vec::new();
        let mut fixed_sum = 0.0;
        for &(index, coefficient) in &row.terms {
            let variable = &self.variables[index];
            if !variable.is_fixed()
                || (variable.lower == 0.0 && usual_coefficient == Some(coefficient))
            {
                terms.push((index, coefficient));
            } else {
                fixed_sum += restore_fraction(coefficient) * variable.lower;
            }
        }
        (terms, fixed_sum)
    }

    /// Refuses a continuous variable with a weight above 1.
    fn check_continuous_weights(
        &self,
        row: &Constraint,
        terms: &[Term],
        weights: &[u64],
    ) -> Result<()> {
        let is_weighted_continuous = |&position: &usize| {
            let (index, _) = terms[position];
            weights[position] > 1 && self.variables[index].is_continuous()
        };
        let Some(offending) = (0..terms.len()).find(is_weighted_continuous) else {
            return Ok(());
        };
        // The message names a second term, whose weight is no multiple of the offending one. There
        // is such a term, since the weights have no common divisor.
        let other = weights
            .iter()
            .position(|weight| weight % weights[offending] != 0);
        Err(self.weighted_continuous(row, terms[offending], terms[other.unwrap_or(offending)]))
    }

    /// A variable's name for a message.
    fn display_name(&self, index: usize) -> String {
        match self.variables[index].name {
            "" => format!("x{}", index + 1),
            name => excerpt(name),
        }
    }

    fn mixed_signs(
        &self,
        row: &Constraint,
        (index, coefficient): Term,
        (other_index, other_coefficient): Term,
    ) -> Error {
        let name = self.display_name(index);
        let other = self.display_name(other_index);
        let cause = text!(
            "the coefficients have both signs: {coefficient} for {name} and {other_coefficient} \
             for {other}.",
            "коэффициенты разных знаков: {coefficient} при {name} и {other_coefficient} при \
             {other}."
        );
        unsupported(row.origin, row.with_row_name(cause))
    }

    fn fractional_side(&self, row: &Constraint, index: usize, side: f64) -> Error {
        let name = self.display_name(index);
        let cause = text!(
            "the continuous variable {name} stands under a fractional side, {side}.",
            "непрерывная переменная {name} стоит под дробной границей {side}."
        );
        may_be_fractional(Code::Unreadable, row.origin, row.with_row_name(cause))
    }

    fn weighted_continuous(
        &self,
        row: &Constraint,
        (index, coefficient): Term,
        (other_index, other_coefficient): Term,
    ) -> Error {
        let name = self.display_name(index);
        let other = self.display_name(other_index);
        let cause = text!(
            "the continuous variable {name} has the coefficient {coefficient}, beside \
             {other_coefficient} for {other}.",
            "у непрерывной переменной {name} коэффициент {coefficient}, а при {other} стоит \
             {other_coefficient}."
        );
        may_be_fractional(Code::Unreadable, row.origin, row.with_row_name(cause))
    }
}

impl Constraint<'_> {
    /// The terms' whole weights, and the positive factor that gives them. With `must_be_coprime`,
    /// the weights have no common divisor.
    fn whole_weights(
        &self,
        terms: &[Term],
        must_be_coprime: bool,
        changes: &mut Changes,
    ) -> Result<(Vec<u64>, f64)> {
        let fractions: Vec<Fraction> = terms
            .iter()
            .map(|&(_, coefficient)| Fraction::from_decimal(coefficient.abs()))
            .collect::<Option<_>>()
            .ok_or_else(|| self.too_many_digits())?;
        let (weights, factor) =
            whole_multiples(&fractions, must_be_coprime).ok_or_else(|| self.too_many_digits())?;
        if fractions.iter().any(|fraction| fraction.is_restored) {
            changes.restored.add(self.origin.line);
        }
        if factor != 1.0 {
            changes.scaled.add(self.origin.line);
        }
        Ok((weights, factor))
    }

    /// Prefixes a message with the name of this row.
    fn with_row_name(&self, fault: Text) -> Text {
        let Text { en, ru } = fault;
        let name = excerpt(self.name);
        if name.is_empty() {
            text!("in this row {en}", "в этой строке {ru}")
        } else {
            text!("in the row “{name}” {en}", "в строке «{name}» {ru}")
        }
    }

    fn overflow(&self) -> Error {
        let cause = text!("the numbers are too large.", "слишком большие числа.");
        unsupported(self.origin, self.with_row_name(cause))
    }

    fn too_many_digits(&self) -> Error {
        self.origin.error(self.with_row_name(text!(
            "the coefficients need more than 14 digits as whole numbers. Round them to fewer \
             digits.",
            "коэффициенты в целых числах занимают больше 14 цифр. Округлите их."
        )))
    }
}

impl Changes {
    fn notes(self) -> impl Iterator<Item = Text> {
        let restored = self.restored.note(text!(
            "Rows in which a long decimal was read as the fraction that it stands for, as \
             0.333333333 for 1/3",
            "Строк, где длинная десятичная дробь прочитана как обыкновенная, например 0,333333333 \
             как 1/3"
        ));
        let scaled = self.scaled.note(text!(
            "Rows scaled, with their sides, to whole weights",
            "Строк, приведённых вместе с границами к целым весам"
        ));
        let rounded = self.rounded.note(text!(
            "Rows whose sides were rounded, as whole variables allow",
            "Строк, границы которых округлены, как позволяют целые переменные"
        ));
        [restored, scaled, rounded].into_iter().flatten()
    }
}

/// The whole numbers that a variable may take. It is an error if the variable may be negative, or
/// is continuous and has a fractional bound.
pub(super) fn integer_bounds(variable: &Variable) -> Result<Interval> {
    let lower = snap_to_whole(variable.lower);
    let upper = snap_to_whole(variable.upper);
    let min_value = if variable.is_integer {
        lower.ceil()
    } else {
        lower
    };
    if min_value < 0.0 {
        return Err(may_be_negative(variable));
    }
    if !variable.is_integer
        && lower <= upper
        && let Some(bound) = [lower, upper]
            .into_iter()
            .find(|&bound| is_fractional(bound))
    {
        return Err(fractional_bound(variable, bound));
    }
    Ok(Interval::inside(lower, upper))
}

fn may_be_negative(variable: &Variable) -> Error {
    let name = excerpt(variable.name);
    let cause = text!(
        "the variable “{name}” may be negative.",
        "переменная «{name}» может быть отрицательной."
    );
    unsupported(variable.origin, cause)
}

fn fractional_bound(variable: &Variable, bound: f64) -> Error {
    let name = excerpt(variable.name);
    let cause = text!(
        "the continuous variable “{name}” has a fractional bound, {bound}.",
        "у непрерывной переменной «{name}» дробная граница {bound}."
    );
    may_be_fractional(Code::Unreadable, variable.origin, cause)
}

/// The repeating fraction that `number` was truncated from, such as 1/3 for 0.333333333, or else
/// the number itself.
fn restore_fraction(number: f64) -> f64 {
    match Fraction::from_decimal(number.abs()) {
        Some(fraction) if fraction.is_restored => fraction.value().copysign(number),
        _ => number,
    }
}

/// The nearest whole number if `number` differs from it only by rounding errors, and otherwise
/// `number` itself.
fn snap_to_whole(number: f64) -> f64 {
    let whole = number.round();
    if (number - whole).abs() <= INTEGRALITY_TOLERANCE + FLOAT_NOISE * whole.abs() {
        whole
    } else {
        number
    }
}

fn is_fractional(number: f64) -> bool {
    number != number.floor()
}
