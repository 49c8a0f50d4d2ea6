//! The greedy pass for the row form, where each limit is a range of items. It takes items from left
//! to right, as far as each limit's `max` allows. Time is O(items + limits · log limits).
//!
//! The pass takes the most copies that any selection can, so it is optimal where all items gain the
//! same.

use super::numbers::{Numbers, StrategyResult};
use crate::problem::{Lists, Span};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// In the result of [`trim`]: no limit cut this item.
const UNCUT: u32 = u32::MAX;

/// Whether all items gain the same, which is more than nothing, and no limit has a `min`.
pub(super) fn applies(numbers: &Numbers) -> bool {
    numbers.gains.first().is_some_and(|&gain| gain > 0)
        && numbers.are_gains_equal()
        && numbers.min.iter().all(|&min| min == 0)
}

/// The optimum and its prices, for a problem to which this method [`applies`].
pub(super) fn solve(numbers: &Numbers, spans: &[Span]) -> StrategyResult {
    let mut x = numbers.copies.to_vec();
    let cut_by = trim(&mut x, spans, &numbers.max);
    // Going back from the end, a price is put on the limit that cut the last item not yet covered.
    // These limits are full, cover every item that is not used up, and overlap only on unchosen
    // items.
    let mut prices = vec![0; spans.len()];
    let mut uncovered = x.len();
    while uncovered > 0 {
        let limit = cut_by[uncovered - 1];
        if limit == UNCUT {
            uncovered -= 1;
        } else {
            prices[limit as usize] = numbers.gains[0];
            uncovered = spans[limit as usize].start as usize;
        }
    }
    StrategyResult::Optimum { x, prices }
}

/// Cuts each item down to what the limits over it still allow. Returns for each the limit that cut
/// it, or `UNCUT`.
pub(super) fn trim(x: &mut [i64], spans: &[Span], max: &[i64]) -> Vec<u32> {
    let by_start = Lists::grouped(
        x.len() + 1,
        spans.iter().zip(0..).map(|(span, i)| (span.start, i)),
    );
    // The limits that have begun, as (the most that `sum` may reach within the limit, the limit).
    // The tightest is on top.
    let mut begun = BinaryHeap::<Reverse<(i64, u32)>>::new();
    let mut sum = 0i64;
    let mut cut_by = vec![UNCUT; x.len()];
    for (j, copies) in x.iter_mut().enumerate() {
        for &i in by_start.get(j) {
            begun.push(Reverse((sum.saturating_add(max[i as usize]), i)));
        }
        while begun
            .peek()
            .is_some_and(|&Reverse((_, i))| spans[i as usize].end as usize <= j)
        {
            begun.pop();
        }
        if let Some(&Reverse((max_sum, limit))) = begun.peek()
            && max_sum < sum + *copies
        {
            *copies = max_sum - sum;
            cut_by[j] = limit;
        }
        sum += *copies;
    }
    cut_by
}
