//! The bound that a price on each limit gives: the Lagrangian bound.

use crate::problem::Problem;
use serde::Serialize;

/// A bound, with the terms that add up to it.
#[derive(Serialize)]
pub(crate) struct PriceBound {
    /// What each limit charges for its capacity: its `max` times its price.
    rents: Vec<f64>,
    /// For each item, what its copies are worth above the prices of its limits, or 0.
    surpluses: Vec<f64>,
    /// The sum of all the rents and surpluses.
    bound: f64,
}

/// The bound for a problem like the lesson's: the goal is the greatest total, every limit has a
/// `max`, and no price is negative. The sums are exact for whole numbers, halves and quarters.
pub(crate) fn price_bound(problem: &Problem, prices: &[f64]) -> PriceBound {
    let mut margins: Vec<f64> = (0..problem.item_count())
        .map(|item| problem.value(item))
        .collect();
    let mut rents = Vec::new();
    for (limit, price) in prices.iter().enumerate() {
        rents.push(price * problem.max[limit] as f64);
        for item in problem.incidence.row(limit) {
            margins[item] -= price;
        }
    }
    let surplus = |(margin, &copies): (&f64, &i64)| margin.max(0.0) * copies as f64;
    let surpluses: Vec<f64> = margins.iter().zip(&problem.copies).map(surplus).collect();
    PriceBound {
        bound: rents.iter().chain(&surpluses).sum(),
        rents,
        surpluses,
    }
}
