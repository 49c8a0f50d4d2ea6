//! What can be said when a solve stops early: a bound, and a selection that keeps to the limits. Time is near linear.

use super::greedy::trim;
use crate::answer::{Outcome, certificate};
use crate::problem::{Incidence, MOST_TOTAL, Problem, UNLIMITED};

/// Makes the best of a selection and prices that may be far from right.
pub(super) fn salvage(problem: &Problem, mut x: Vec<i64>, prices: &[i64]) -> Outcome {
    x.iter_mut().zip(&problem.copies).for_each(|(x, &copies)| *x = (*x).clamp(0, copies));
    if let Incidence::Rows(spans) = &problem.incidence {
        trim(&mut x, spans, &problem.max);
    }
    let selections = [x, vec![0; problem.item_count()], problem.copies.clone()];
    let feasible = selections.into_iter().filter(|x| certificate::check_feasible(problem, x).is_ok());
    let unpriced = problem.gains.iter().zip(&problem.copies).map(|(gain, copies)| gain.max(&0) * copies).sum();
    let bound = bound(problem, prices).map_or(unpriced, |bound| bound.min(unpriced));
    Outcome::Stopped { x: feasible.max_by_key(|x| problem.total(x)), bound: Some(bound) }
}

/// Any prices give a bound: what the limits are worth at them, plus what the items gain beyond them.
fn bound(problem: &Problem, prices: &[i64]) -> Option<i64> {
    let usable = |(&price, &max): (&i64, &i64)| price.clamp(-MOST_TOTAL, if max == UNLIMITED { 0 } else { MOST_TOTAL });
    let prices: Vec<i128> = prices.iter().zip(&problem.max).map(usable).map(i128::from).collect();
    let charges = problem.incidence.sum_by_item(&prices, problem.item_count());
    let side = |i: usize| i128::from(if prices[i] > 0 { problem.max[i] } else { problem.min[i] });
    let limits = (0..prices.len()).map(|i| prices[i].checked_mul(side(i)));
    let items = (0..charges.len())
        .map(|j| (i128::from(problem.gains[j]) - charges[j]).max(0).checked_mul(problem.copies[j].into()));
    let total = limits.chain(items).try_fold(0i128, |sum, term| sum.checked_add(term?))?;
    i64::try_from(total).ok().filter(|&total| total > -MOST_TOTAL)
}
