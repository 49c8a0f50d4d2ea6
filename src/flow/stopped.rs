//! Makes the outcome of a solve that stopped early: a bound and, if one is found, a selection that
//! keeps to the limits. Time is near linear.

use super::greedy::trim;
use crate::answer::{Outcome, certificate};
use crate::problem::{Incidence, Problem};

/// Turns a selection and prices that may be far from right into an outcome. Its bound is the one
/// that the prices give. Its selection is the best feasible one of three, if any is feasible: `x`,
/// nothing, and everything. Where the problem gives its limits as ranges of items, `x` is first cut
/// down to fit each `max`.
pub(super) fn salvage(problem: &Problem, mut x: Vec<i64>, prices: &[i64]) -> Outcome {
    for (x, &copies) in x.iter_mut().zip(&problem.copies) {
        *x = (*x).clamp(0, copies);
    }
    if let Incidence::Rows(spans) = &problem.incidence {
        trim(&mut x, spans, &problem.max);
    }
    let selections = [x, vec![0; problem.item_count()], problem.copies.clone()];
    let feasible = selections
        .into_iter()
        .filter(|x| certificate::check_feasible(problem, x).is_ok());
    let prices: Vec<i128> = prices.iter().map(|&price| price.into()).collect();
    let bound = certificate::bound_from_prices(problem, &prices, 1);
    Outcome::Stopped {
        x: feasible.max_by_key(|x| problem.total(x)),
        bound: Some(bound),
    }
}
