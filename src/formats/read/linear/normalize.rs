//! Undoes what other programs do to a row (a constraint) to fit it into their file format. The
//! model stays equivalent.
//!
//! A two-sided row is `low ≤ sum ≤ high`. Some programs write it as an equation with an extra
//! bounded variable, the *range variable*. Others write it as two one-sided rows, its *halves*.

use super::model::{Constraint, Model, Variable};
use crate::sort::CompactSort;

/// The prefixes of the names that GLPK and Gurobi give to range variables.
const RANGE_PREFIXES: [&str; 2] = ["~r_", "Rg"];
/// The suffixes that HiGHS and our own writer give to the names of the lower and the upper half.
const HALF_SUFFIXES: [(&str, &str); 2] = [("lo", "up"), ("_min", "_max")];

impl Model<'_> {
    /// Combines repeated terms, removes range variables, and joins halves that follow each other.
    pub(super) fn normalize(&mut self) {
        for row in &mut self.rows {
            row.combine_terms();
        }
        self.remove_range_variables();
        self.rows
            .dedup_by(|second, first| first.absorb_half(second));
    }

    /// Turns each equation with a range variable back into a two-sided row. GLPK and Gurobi write
    /// such equations in LP files.
    fn remove_range_variables(&mut self) {
        if !self.variables.iter().any(Variable::may_be_range_variable) {
            return;
        }
        let mut row_counts = vec![0_usize; self.variables.len()];
        for &(index, _) in self.rows.iter().flat_map(|row| &row.terms) {
            row_counts[index] += 1;
        }
        let mut is_removed = vec![false; self.variables.len()];
        for row in &mut self.rows {
            let is_equation = row.lower == row.upper && row.lower.is_finite();
            let range_term = row.terms.iter().position(|&(index, _)| {
                row_counts[index] == 1 && self.variables[index].may_be_range_variable()
            });
            let Some(position) = range_term.filter(|_| is_equation) else {
                continue;
            };
            let (index, coefficient) = row.terms.remove(position);
            let sum_at_lower = row.lower - coefficient * self.variables[index].lower;
            let sum_at_upper = row.lower - coefficient * self.variables[index].upper;
            row.lower = sum_at_lower.min(sum_at_upper);
            row.upper = sum_at_lower.max(sum_at_upper);
            is_removed[index] = true;
        }
        self.remove_variables(&is_removed);
    }

    /// Removes the variables that `is_removed` marks, and renumbers the others. The marked ones
    /// must be in no row.
    fn remove_variables(&mut self, is_removed: &[bool]) {
        let mut new_indices = Vec::with_capacity(is_removed.len());
        for (variable, &is_removed) in std::mem::take(&mut self.variables)
            .into_iter()
            .zip(is_removed)
        {
            new_indices.push(self.variables.len());
            if !is_removed {
                self.variables.push(variable);
            }
        }
        for (index, _) in self.rows.iter_mut().flat_map(|row| &mut row.terms) {
            *index = new_indices[*index];
        }
    }
}

impl Variable<'_> {
    /// Whether it has the name, the bounds and the zero value of a range variable.
    fn may_be_range_variable(&self) -> bool {
        let is_bounded =
            self.lower.is_finite() && self.upper.is_finite() && self.lower <= self.upper;
        is_bounded
            && self.value == 0.0
            && !self.is_integer
            && RANGE_PREFIXES
                .iter()
                .any(|prefix| self.name.starts_with(prefix))
    }
}

impl Constraint<'_> {
    /// Leaves one term for each variable, in the variables' order, and none that is zero.
    fn combine_terms(&mut self) {
        self.terms.compact_sort_by_key(|&(index, _)| index);
        self.terms.dedup_by(
            |(variable, coefficient), (kept_variable, kept_coefficient)| {
                let is_same_variable = variable == kept_variable;
                if is_same_variable {
                    *kept_coefficient += *coefficient;
                }
                is_same_variable
            },
        );
        self.terms.retain(|&(_, coefficient)| coefficient != 0.0);
    }

    /// Merges the next row into this one if they are the halves of one two-sided row, and returns
    /// whether it did. HiGHS and our own writer split such rows in LP files.
    fn absorb_half(&mut self, next: &Self) -> bool {
        let are_halves = |low: &Self, high: &Self| {
            low.upper == f64::INFINITY && high.lower == f64::NEG_INFINITY && low.lower <= high.upper
        };
        let is_half = (are_halves(self, next) || are_halves(next, self))
            && !self.terms.is_empty()
            && self.terms == next.terms;
        if !is_half {
            return false;
        }
        self.lower = self.lower.max(next.lower);
        self.upper = self.upper.min(next.upper);
        let common_stem = HALF_SUFFIXES.into_iter().find_map(|(low, high)| {
            let stem = self.name.strip_suffix(low)?;
            (next.name.strip_suffix(high) == Some(stem)).then_some(stem)
        });
        self.name = common_stem.unwrap_or(self.name);
        true
    }
}
