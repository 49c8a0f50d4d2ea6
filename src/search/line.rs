//! The *line*: an order of a part's items in which few limits are open at once. A limit is open
//! from its first item to its last.
//!
//! A *part* is an independent piece of the problem: see [`Part`]. An item's *margin* is its reduced
//! cost: its gain less the prices of its limits. A *sweep* is a dynamic program that decides the
//! items in this order.

use super::part::Part;
use crate::matrix::{self, Layout};
use crate::problem::{Incidence, Problem};

/// Chooses the line. The candidates are the given order, the order of the items' first limits, and
/// any order that makes the matrix's nonzero pattern convex. The one with the least [`extent`]
/// wins.
pub(super) fn order(part: &Part, margins: &[i64]) -> Vec<usize> {
    let first_limit = |item: usize| part.columns.lists.get(item).first().map_or(0, |&i| i);
    let mut orders = vec![by_first_limit(&first_limit, margins)];
    let pattern = Problem::of_gains(
        part.gains.clone(),
        part.copies.clone(),
        [part.min.clone(), part.max.clone()],
        Incidence::Listed(part.rows.lists.clone()),
    );
    match matrix::layout(&pattern) {
        Some(Layout::Columns { spans, .. }) => {
            orders.push(by_first_limit(&|item| spans[item].start, margins));
        }
        Some(Layout::Rows {
            order: Some(order), ..
        }) => orders.push(order.into_iter().map(|item| item as usize).collect()),
        _ => {}
    }
    orders.push((0..part.items()).collect());
    let narrowest = orders.into_iter().min_by_key(|order| extent(part, order));
    narrowest.unwrap_or_default()
}

/// The items by their first limits. Among equals, those with the greatest absolute margins come
/// first, as they add the fewest states to a sweep.
pub(super) fn by_first_limit(first_limit: &dyn Fn(usize) -> u32, margins: &[i64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..margins.len()).collect();
    order.sort_by_cached_key(|&item| (first_limit(item), -margins[item].abs()));
    order
}

/// For each limit, the places in `order` of its first item and its last.
pub(super) fn ends(part: &Part, order: &[usize]) -> Vec<[u32; 2]> {
    let mut place_of = vec![0; order.len()];
    for (place, &item) in order.iter().enumerate() {
        place_of[item] = place as u32;
    }
    let ends = |row: &[u32]| {
        let places = row.iter().map(|&item| place_of[item as usize]);
        [places.clone().min(), places.max()].map(|place| place.unwrap_or(0))
    };
    part.rows.lists.iter().map(ends).collect()
}

/// The sum over the limits of how many items each stays open for.
pub(super) fn extent(part: &Part, order: &[usize]) -> u64 {
    let ends = ends(part, order).into_iter();
    ends.map(|[first, last]| u64::from(last - first) + 1).sum()
}
