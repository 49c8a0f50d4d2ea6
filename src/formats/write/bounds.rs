//! The bounds of items and limits, as LP and MPS state them.

use crate::problem::{Problem, UNLIMITED};

/// The bounds that a limit puts on its count, which is the weighted sum of its items. They are the
/// right-hand sides of its row.
#[derive(Clone, Copy)]
pub(super) enum Sides {
    Exactly(i64),
    AtLeast(i64),
    /// The count has only an upper bound. A `min` of 0 is left out, since no count is negative.
    AtMost(i64),
    Between(i64, i64),
}

/// The upper bound of the item with this index, if it has one.
pub(super) fn upper_bound(problem: &Problem, item: usize) -> Option<i64> {
    (!problem.is_unlimited(item)).then(|| problem.copies[item])
}

/// The sides of the limit with this index.
pub(super) fn sides(problem: &Problem, limit: usize) -> Sides {
    match (problem.min[limit], problem.max[limit]) {
        (min, UNLIMITED) => Sides::AtLeast(min),
        (0, max) => Sides::AtMost(max),
        (min, max) if min == max => Sides::Exactly(min),
        (min, max) => Sides::Between(min, max),
    }
}
