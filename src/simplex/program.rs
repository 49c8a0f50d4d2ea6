//! A linear program for the microlp library. It is solved in short slices of time, so that the time
//! limit or a progress listener can stop it in between.

use crate::answer::Watch;
use microlp::{ComparisonOp, OptimizationDirection, SolveOutcome, Variable};
use std::time::Duration;

/// How long the library runs between two checks of the time limit. It reads its clock every 1,000
/// pivots, so a slice may run that much over.
const SLICE: Duration = Duration::from_millis(20);

/// Why a program gave no optimal vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Halt {
    Infeasible,
    Unbounded,
    /// The time limit or a progress listener stopped the solve.
    Stopped,
    /// Floating point did not give an answer that holds exactly, or the library failed in some
    /// other way.
    Inexact,
}

/// A linear program that maximises. The bounds of its rows and variables may be infinite.
pub(super) struct Program {
    model: microlp::Problem,
    variables: Vec<Variable>,
}

impl Program {
    pub fn new() -> Self {
        Self {
            model: microlp::Problem::new(OptimizationDirection::Maximize),
            variables: Vec::new(),
        }
    }

    /// Adds a variable with its objective coefficient and its lower and upper bounds. Variables are
    /// indexed from 0, in the order in which they are added.
    pub fn add_variable(&mut self, gain: f64, bounds: (f64, f64)) {
        self.variables.push(self.model.add_var(gain, bounds));
    }

    /// Adds the constraint low ≤ Σ coefficient × variable ≤ high. Each term is a variable's index
    /// and its coefficient.
    pub fn add_row(
        &mut self,
        terms: &mut dyn Iterator<Item = (u32, f64)>,
        (low, high): (f64, f64),
    ) {
        let terms: Vec<_> = terms
            .map(|(index, coefficient)| (self.variables[index as usize], coefficient))
            .collect();
        if low == high {
            return self.model.add_constraint(&terms, ComparisonOp::Eq, low);
        }
        for (relation, side) in [(ComparisonOp::Ge, low), (ComparisonOp::Le, high)] {
            if side.is_finite() {
                self.model.add_constraint(&terms, relation, side);
            }
        }
    }

    /// Solves the program, and returns each variable's value at an optimal vertex. The pivots are
    /// added to the watch's steps.
    pub fn vertex(mut self, watch: &mut Watch) -> Result<Vec<f64>, Halt> {
        let steps_before = watch.steps.unwrap_or(0);
        watch.check().map_err(|_| Halt::Stopped)?;
        self.model.set_time_limit(SLICE);
        let mut outcome = self.model.solve()?;
        let mut resume_options = outcome.last_resume_options();
        loop {
            let steps = steps_before + outcome.stats().lp_iterations;
            // On a slow machine a slice may pass without a pivot, and the library then counts at
            // most the one that it began. The slices are lengthened so that the solve makes
            // progress.
            let has_stalled = steps <= watch.steps.unwrap_or(0) + 1;
            watch.steps = Some(steps);
            if has_stalled {
                resume_options.time_limit = resume_options.time_limit.map(|limit| limit + SLICE);
            }
            if let SolveOutcome::Solution(solution) = outcome {
                return Ok(self
                    .variables
                    .iter()
                    .map(|&variable| solution.var_value(variable))
                    .collect());
            }
            watch.check().map_err(|_| Halt::Stopped)?;
            outcome = outcome.resume_with(resume_options.clone())?;
        }
    }

    /// Solves the program for an optimal vertex that must be whole. A fraction gives
    /// `Halt::Inexact`, and is never rounded away.
    pub fn whole_vertex(self, watch: &mut Watch) -> Result<Vec<i64>, Halt> {
        self.vertex(watch)?
            .into_iter()
            .map(|number| as_whole(number).ok_or(Halt::Inexact))
            .collect()
    }
}

/// Rounds a number that is whole but for the noise of floating point. `None` for a true fraction.
pub(super) fn as_whole(number: f64) -> Option<i64> {
    /// The greatest distance from a whole number that is put down to rounding.
    const TOLERANCE: f64 = 1e-6;
    ((number - number.round()).abs() <= TOLERANCE).then_some(number.round() as i64)
}

impl From<microlp::Error> for Halt {
    fn from(error: microlp::Error) -> Self {
        match error {
            microlp::Error::Infeasible => Self::Infeasible,
            microlp::Error::Unbounded => Self::Unbounded,
            _ => Self::Inexact,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fractional_vertex_is_refused() {
        let mut program = Program::new();
        program.add_variable(1.0, (0.0, 1.0));
        program.add_row(&mut [(0, 2.0)].into_iter(), (0.0, 1.0));
        assert_eq!(
            program.whole_vertex(&mut Watch::default()),
            Err(Halt::Inexact)
        );
    }
}
