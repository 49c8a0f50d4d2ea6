//! The input of every strategy ([`Numbers`]) and its result ([`StrategyResult`]), with helpers that
//! convert between the user's order and the order of the nodes along the *line*, which is the row
//! in which the nodes of the [flow network](super) stand.

use crate::matrix::Order;
use crate::problem::Span;
use std::borrow::Cow;

/// The nodes that an edge runs from and to.
pub(super) type Ends = [u32; 2];

/// The problem's numbers, with the items and the limits in the order of the line.
pub(super) struct Numbers<'a> {
    pub gains: Cow<'a, [i64]>,
    pub copies: Cow<'a, [i64]>,
    pub min: Cow<'a, [i64]>,
    pub max: Cow<'a, [i64]>,
    /// The sum of |gain|, which no sum of gains round a cycle exceeds.
    pub gain_sum: i64,
}

/// The result of a strategy, in the order of its `Numbers`. `x` is the selection: the chosen copies
/// of each item. `prices` has a price for each limit.
pub(super) enum StrategyResult {
    Optimum {
        x: Vec<i64>,
        prices: Vec<i64>,
    },
    /// The problem is infeasible. `ray` proves it, with a weight for each limit.
    Conflict {
        ray: Vec<i64>,
    },
    /// The strategy ran out of time or budget, or gave up. The selection keeps to the copies, but
    /// perhaps not to the limits.
    Stopped {
        x: Vec<i64>,
        prices: Vec<i64>,
    },
}

impl Numbers<'_> {
    /// The same items under other limits.
    pub fn with_limits<'b>(&'b self, min: Cow<'b, [i64]>, max: Cow<'b, [i64]>) -> Numbers<'b> {
        Numbers {
            gains: self.gains[..].into(),
            copies: self.copies[..].into(),
            min,
            max,
            gain_sum: self.gain_sum,
        }
    }

    /// The number of items and limits, by which the size of the problem is measured.
    pub fn edges(&self) -> usize {
        self.gains.len() + self.min.len()
    }

    /// The selection that takes all copies of every item with a positive gain, whatever the limits.
    pub fn greedy(&self) -> impl ExactSizeIterator<Item = i64> {
        self.gains
            .iter()
            .zip(&*self.copies)
            .map(|(&gain, &copies)| copies * i64::from(gain > 0))
    }

    /// Whether all items gain the same.
    pub fn are_gains_equal(&self) -> bool {
        self.gains.windows(2).all(|pair| pair[0] == pair[1])
    }
}

impl StrategyResult {
    /// Puts the result back in the user's order, which undoes [`arranged`].
    pub fn restored(self, item_order: &Order, limit_order: &Order) -> Self {
        let restore = |numbers: Vec<i64>, order: &Order| match order {
            Some(order) => restore(&numbers, order),
            None => numbers,
        };
        match self {
            Self::Optimum { x, prices } => Self::Optimum {
                x: restore(x, item_order),
                prices: restore(prices, limit_order),
            },
            Self::Stopped { x, prices } => Self::Stopped {
                x: restore(x, item_order),
                prices: restore(prices, limit_order),
            },
            Self::Conflict { ray } => Self::Conflict {
                ray: restore(ray, limit_order),
            },
        }
    }
}

/// Puts numbers that stand in `order` back in the user's order.
pub(super) fn restore(numbers: &[i64], order: &[u32]) -> Vec<i64> {
    let mut restored = vec![0; numbers.len()];
    for (&index, &number) in order.iter().zip(numbers) {
        restored[index as usize] = number;
    }
    restored
}

/// Puts numbers that stand in the user's order into `order`.
pub(super) fn arranged<'a>(numbers: &'a [i64], order: &Order) -> Cow<'a, [i64]> {
    order.as_ref().map_or(numbers.into(), |order| {
        order.iter().map(|&index| numbers[index as usize]).collect()
    })
}

/// Each range as an edge from the node at its start to the node at its end.
pub(super) fn ends(spans: impl IntoIterator<Item = Span>) -> Vec<Ends> {
    spans
        .into_iter()
        .map(|span| [span.start, span.end])
        .collect()
}

/// How much `sums` rises along an edge, modulo 2^64.
#[inline(always)]
pub(super) fn rise(sums: &[i64], [from, to]: Ends) -> i64 {
    sums[to as usize].wrapping_sub(sums[from as usize])
}
