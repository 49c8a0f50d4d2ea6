//! The linear relaxation of any problem, convex or not, in which items may be taken in part.

use super::program::{Halt, as_whole};
use super::{build_relaxation, checked_rows, too_many_digits};
use crate::answer::Watch;
use crate::problem::{ItemId, Problem, Result};
use serde::Serialize;

/// What simplex finds when parts of items may be taken. It is worked out in floating point, and is
/// not proved.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "status", rename_all = "lowercase")]
pub enum Relaxation {
    /// An optimal vertex.
    #[non_exhaustive]
    Optimal {
        /// Its total value. No whole selection is better.
        objective: f64,
        /// How much of each item it takes.
        x: Vec<f64>,
        /// The items that it takes in part.
        fractional: Vec<ItemId>,
    },
    /// The limits cannot hold even with parts of items.
    Infeasible,
    /// The total can be improved without end.
    Unbounded,
}

/// Solves the problem without asking for whole numbers, to show what a matrix that is not convex
/// can lead to.
///
/// # Errors
/// [`Code::TooLarge`](crate::Code::TooLarge) if the problem has too many items, limits or matrix
/// entries for the simplex method, or if the solve fails in floating point.
pub fn relax(problem: &Problem) -> Result<Relaxation> {
    let gain_and_copies = |item: usize| {
        let max_copies = if problem.is_unlimited(item) {
            f64::INFINITY
        } else {
            problem.copies[item] as f64
        };
        (problem.gains[item], max_copies)
    };
    let program = build_relaxation(problem, &checked_rows(problem)?, &gain_and_copies);
    let x = match program.vertex(&mut Watch::default()) {
        Ok(x) => x,
        Err(Halt::Infeasible) => return Ok(Relaxation::Infeasible),
        Err(Halt::Unbounded) => return Ok(Relaxation::Unbounded),
        Err(_) => return Err(too_many_digits()),
    };
    let fractional = (0..x.len())
        .filter(|&item| as_whole(x[item]).is_none())
        .map(ItemId::at)
        .collect();
    let x: Vec<f64> = x
        .into_iter()
        .map(|part| as_whole(part).map_or(part, |copies| copies as f64))
        .collect();
    let gain = x
        .iter()
        .zip(&problem.gains)
        .fold(0.0, |total, (part, &gain)| total + part * gain as f64);
    // Adding zero turns −0 into 0.
    let objective = gain * problem.goal().sign() as f64 / problem.scale as f64 + 0.0;
    Ok(Relaxation::Optimal {
        objective,
        x,
        fractional,
    })
}
