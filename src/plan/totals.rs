//! Computes the best total at several capacities, which helps to decide how many rooms to have.

use super::baseline::Baseline;
use super::question::{Question, Reply};
use super::{Pins, indices};
use crate::problem::{Problem, Result};
use crate::solve::{SolveOptions, Solver};
use serde::Serialize;

/// The best total with some limits moved together.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Total {
    /// How much looser each limit was.
    pub change: i64,
    /// The best total, or `None` if no selection keeps to the limits.
    pub total: Option<f64>,
    /// How much better that is than the total with no change.
    pub gain: Option<f64>,
    /// False if the time ran out. The total is then only the best found, and `None` means that none
    /// was.
    pub proved: bool,
}

/// For each of `changes`, the best total with every one of `limits` (numbered from 1) looser by
/// that amount: its `max` higher or, if it has none, its `min` lower. Most changes take a solve of
/// their own, and the time limit is shared among them.
///
/// # Errors
/// As [`sensitivity`](crate::sensitivity); [`Code::TooLarge`](crate::Code::TooLarge) if a change
/// takes the problem past the limits of size.
pub fn totals(
    problem: &Problem,
    limits: &[usize],
    changes: &[i64],
    pins: &Pins,
    options: SolveOptions<'_>,
) -> Result<Vec<Total>> {
    options.with_solver(|solver| totals_in(solver, problem, limits, changes, pins))
}

/// Does the work of [`totals`] with an existing solver, and so within its time limit.
pub(crate) fn totals_in(
    solver: &mut Solver,
    problem: &Problem,
    limits: &[usize],
    changes: &[i64],
    pins: &Pins,
) -> Result<Vec<Total>> {
    let limits = indices(limits, problem.limit_count(), "limits")?;
    let mut baseline = Baseline::new(problem, pins.holds(problem)?, solver, changes.len())?;
    baseline.check_bounded()?;
    let questions: Vec<Question> = changes
        .iter()
        .map(|&change| Question::Limits(&limits, change))
        .collect();
    let replies = baseline.ask(&questions, solver)?;
    let total = |(&change, reply): (&i64, Reply)| Total {
        change,
        total: reply.total.map(|total| problem.in_user_terms(total)),
        gain: problem.excess(reply.total, baseline.total),
        proved: baseline.is_proved() && !reply.is_unproved,
    };
    Ok(changes.iter().zip(replies).map(total).collect())
}

#[cfg(all(feature = "wasm", feature = "simplex"))]
impl Total {
    /// The answer when the time ran out while the problem was being read.
    pub(crate) fn stopped_before_start(change: i64) -> Self {
        Self {
            change,
            total: None,
            gain: None,
            proved: false,
        }
    }
}
