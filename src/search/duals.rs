//! The best prices of a part whose linear relaxation is not a network flow: the optimum of the dual
//! linear program. The microlp library reports no duals, so the dual is solved as a program of its
//! own. Floating point only chooses the prices: their bound is exact.
//!
//! A *part* is an independent piece of the problem: see [`Part`]. *Work* is an estimate of running
//! time, in about nanoseconds.

use super::context::Context;
use super::part::Part;
use super::prices::Prices;
use super::tree::TIME_SLICE;
use crate::answer::Stop;
use crate::problem::UNLIMITED;
use microlp::{ComparisonOp, OptimizationDirection, SolveOutcome, Variable};

/// An estimate of the work of [`solve`]: one pivot for each item, where a pivot visits the whole
/// part.
pub(super) fn work(part: &Part) -> u64 {
    2 * part.items() as u64 * part.size()
}

/// Solves the dual program for the prices. `None` if the library finds no optimum, as when the part
/// is infeasible, or if the prices are too large to work with.
pub(super) fn solve(part: &Part, context: &mut Context) -> Result<Option<Prices>, Stop> {
    // The program counts in units of the gains' greatest common divisor.
    let unit = part.unit() as f64;
    let mut program = microlp::Problem::new(OptimizationDirection::Minimize);
    let mut add_price_variables = |limit: usize| {
        let mut sides = Vec::new();
        if part.max[limit] < UNLIMITED {
            sides.push(program.add_var(part.max[limit] as f64, (0.0, f64::INFINITY)));
        }
        if part.min[limit] > 0 {
            sides.push(program.add_var(part.min[limit] as f64, (f64::NEG_INFINITY, 0.0)));
        }
        sides
    };
    // A limit's price is the sum of a variable for each of its sides. An item's *surplus* is what
    // one copy gains beyond the prices of its limits, or 0.
    let price_variables: Vec<Vec<Variable>> =
        (0..part.limits()).map(&mut add_price_variables).collect();
    for item in 0..part.items() {
        let surplus = program.add_var(part.copies[item] as f64, (0.0, f64::INFINITY));
        let mut terms = vec![(surplus, 1.0)];
        for (limit, weight) in part.columns.get(item) {
            terms.extend(
                price_variables[limit]
                    .iter()
                    .map(|&side| (side, weight as f64)),
            );
        }
        program.add_constraint(&terms, ComparisonOp::Ge, part.gains[item] as f64 / unit);
    }

    let mut options = microlp::SolveOptions::default();
    options.time_limit = Some(TIME_SLICE);
    let mut outcome = program.solve_with(options);
    let mut time_slice = TIME_SLICE;
    while let Ok(interrupted @ SolveOutcome::Interrupted(_)) = outcome {
        context.check()?;
        // The library repeats a step that was cut short, so the slices grow until any step fits.
        time_slice += time_slice / 8;
        let mut options = microlp::ResumeOptions::default();
        options.time_limit = Some(time_slice);
        outcome = interrupted.resume_with(options);
    }
    context.spend(work(part))?;
    let Ok(SolveOutcome::Solution(solution)) = outcome else {
        return Ok(None);
    };
    let price = |sides: &Vec<Variable>| {
        unit * sides
            .iter()
            .map(|&side| solution.var_value(side))
            .sum::<f64>()
    };
    Ok(Prices::rounded(
        part,
        &price_variables.iter().map(price).collect::<Vec<_>>(),
    ))
}
