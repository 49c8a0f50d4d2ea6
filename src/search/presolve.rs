//! Presolve: makes a part smaller and tighter without changing its items or its best total.
//!
//! A *part* is an independent piece of the problem: see [`Part`]. A limit's *sides* are its min and
//! its max, and its *supply* is its count with every copy taken.

use super::part::{Infeasible, Part, Weighted};
use crate::problem::{UNLIMITED, gcd};

/// A limit that can bind, with its sides tightened.
struct Limit {
    /// Its index in the part.
    index: usize,
    min: i64,
    max: i64,
}

/// Cuts the copies to what can fit or be needed, rounds the sides to what the weights can make, and
/// drops the limits that cannot bind. Cutting a selection to the new copies makes it no worse.
///
/// Each limit's items must be in rising order.
pub(super) fn presolve(mut part: Part) -> Result<Part, Infeasible> {
    if part.max.iter().any(|&max| max < 0) {
        return Err(Infeasible);
    }
    for item in 0..part.items() {
        part.copies[item] = useful_copies(&part, item);
    }
    let limits = binding_limits(&part)?;
    let mut rows = Weighted::default();
    for limit in &limits {
        rows.push(entries_with_copies(&part, limit.index).map(|(j, weight)| (j as u32, weight)));
    }
    part.min = limits.iter().map(|limit| limit.min).collect();
    part.max = limits.iter().map(|limit| limit.max).collect();

    // If the weights are equal within each limit, all can be divided out, and the part may then be
    // convex.
    if let Some(weights) = rows.common_weights() {
        rows.clear_weights();
        for (i, weight) in weights.into_iter().enumerate() {
            part.min[i] /= weight;
            if part.max[i] < UNLIMITED {
                part.max[i] /= weight;
            }
        }
    }
    part.columns = rows.transposed(part.items());
    part.rows = rows;
    Ok(part)
}

/// The most copies of an item that are worth considering: those that fit under every max. If its
/// gain is not positive, they are also no more than some min could need.
fn useful_copies(part: &Part, item: usize) -> i64 {
    let mut fitting = part.copies[item];
    let mut needed = 0;
    for (i, weight) in part.columns.get(item) {
        fitting = fitting.min(part.max[i] / weight);
        needed = needed.max((part.min[i] + weight - 1) / weight);
    }
    if part.gains[item] > 0 {
        fitting
    } else {
        fitting.min(needed)
    }
}

/// A limit's items that have copies, with their weights.
fn entries_with_copies(part: &Part, limit: usize) -> impl Iterator<Item = (usize, i64)> + Clone {
    part.rows.get(limit).filter(|&(j, _)| part.copies[j] > 0)
}

/// The limits that some selection breaks, less those that a neighbour implies. Only neighbours are
/// compared, which takes linear time and finds the usual case: the periods of a line.
fn binding_limits(part: &Part) -> Result<Vec<Limit>, Infeasible> {
    let mut limits: Vec<Limit> = Vec::new();
    for (index, supply) in part.used(&part.copies).into_iter().enumerate() {
        let weights = entries_with_copies(part, index).map(|(_, weight)| weight);
        let divisor = weights
            .fold(0, |divisor, weight| gcd(weight, divisor))
            .max(1);
        let min = (part.min[index].max(0) + divisor - 1) / divisor * divisor;
        let max = part.max[index].min(supply) / divisor * divisor;
        if min > max {
            return Err(Infeasible);
        }
        if min == 0 && max == supply {
            continue;
        }
        let max = if max < supply { max } else { UNLIMITED };
        let limit = Limit { index, min, max };
        while limits
            .last()
            .is_some_and(|last| implies(part, &limit, last))
        {
            limits.pop();
        }
        if !limits
            .last()
            .is_some_and(|last| implies(part, last, &limit))
        {
            limits.push(limit);
        }
    }
    Ok(limits)
}

/// Whether every selection that keeps to `strong` keeps to `weak`.
fn implies(part: &Part, strong: &Limit, weak: &Limit) -> bool {
    let implies_min = || strong.min >= weak.min && counts_no_more(part, strong.index, weak.index);
    let implies_max = || strong.max <= weak.max && counts_no_more(part, weak.index, strong.index);
    (weak.min == 0 || implies_min()) && (weak.max == UNLIMITED || implies_max())
}

/// Whether each item of the limit `lesser` is in the limit `greater` with at least that weight.
fn counts_no_more(part: &Part, lesser: usize, greater: usize) -> bool {
    let mut others = part.rows.get(greater);
    entries_with_copies(part, lesser).all(|(item, weight)| {
        let other = others.find(|&(other, _)| other >= item);
        other.is_some_and(|(other, other_weight)| other == item && other_weight >= weight)
    })
}
