//! Drops the *dominated* limits of the column form: those that a neighbour makes needless.
//!
//! In the [column form](super::columns), each item lies in a range of limits. Limit `i` lies
//! between the nodes `i` and `i + 1`, and an item is given by the nodes at the two ends of its
//! range.
//!
//! If no item ends with a limit, the next limit holds all of its items. If the limit also has no
//! `min`, and its `max` is no lower than the next one's, it can never bind. The same goes for a
//! limit at which no item starts, and the limit before it. Where bookings start and end at
//! arbitrary times, most limits are dominated.

use super::columns::Columns;
use super::numbers::StrategyResult;

/// Solves the problem without its dominated limits, by `solve`, and gives those a price of 0.
pub(super) fn solve_without(
    form: Columns,
    solve: &mut dyn FnMut(Columns) -> StrategyResult,
) -> StrategyResult {
    let numbers = form.numbers;
    let limits = numbers.min.len();
    let kept = undominated(form);
    // Each node's number once the other limits are gone: how many kept limits come before it.
    let mut new_nodes = vec![0; limits + 1];
    for &i in &kept {
        new_nodes[i + 1] = 1;
    }
    for i in 0..limits {
        new_nodes[i + 1] += new_nodes[i];
    }
    let items: Vec<_> = form
        .items
        .iter()
        .map(|ends| ends.map(|node| new_nodes[node as usize]))
        .collect();
    let of_kept = |sides: &[i64]| kept.iter().map(|&i| sides[i]).collect();
    let mut found = solve(Columns {
        numbers: &numbers.with_limits(of_kept(&numbers.min), of_kept(&numbers.max)),
        items: &items,
        limit_spans: None,
    });
    let (StrategyResult::Optimum { prices, .. }
    | StrategyResult::Stopped { prices, .. }
    | StrategyResult::Conflict { ray: prices }) = &mut found;
    let kept_prices = std::mem::replace(prices, vec![0; limits]);
    for (i, price) in kept.into_iter().zip(kept_prices) {
        prices[i] = price;
    }
    found
}

/// The limits that must be kept, in rising order.
fn undominated(Columns { numbers, items, .. }: Columns) -> Vec<usize> {
    let limits = numbers.min.len();
    let mut has_start = vec![false; limits + 1];
    let mut has_end = vec![false; limits + 1];
    for &[from, to] in items {
        has_start[from as usize] = true;
        has_end[to as usize] = true;
    }
    let is_no_tighter =
        |i: usize, other: usize| numbers.min[i] == 0 && numbers.max[i] >= numbers.max[other];
    let mut kept = Vec::new();
    // Whether an item has started, and whether one has ended, since the last limit that is kept.
    let mut has_started = false;
    let mut has_ended = false;
    for i in 0..limits {
        has_started |= has_start[i];
        has_ended |= has_end[i];
        match kept.last_mut() {
            Some(&mut last) if !has_started && is_no_tighter(i, last) => continue,
            Some(last) if !has_ended && is_no_tighter(*last, i) => *last = i,
            _ => kept.push(i),
        }
        has_started = false;
        has_ended = false;
    }
    kept
}
