//! The knapsack with two limits, which the pair step and the pool step both solve.
//!
//! An item's *share* is the part of its value that a limit counts (see docs/method.md).
//!
//! An item is *shared* if both limits hold it, and a limit's *own* if only that limit does. If k
//! shared copies are taken, they should be the k with the greatest shares, and each limit then
//! fills up from its own items as if alone. The total is concave in k, so a binary search finds the
//! optimum. It takes O(w log w) time for w items in the two limits.

use super::knapsack::{Offer, PriceRange, Ranking};

/// The solution of a knapsack with two limits.
pub(super) struct TwoLimits {
    /// The greatest total of shares that the two limits allow.
    pub optimum: i128,
    /// The two limits' prices, each from the middle of its optimal range.
    pub prices: [i128; 2],
    /// The prices that the first limit's own items allow, those that the second's allow, and the
    /// sums of the two that the shared items allow.
    pub ranges: [PriceRange; 3],
}

impl TwoLimits {
    /// Solves the knapsack. `offers` are the items of the first limit alone, of the second alone,
    /// and of both. `min_max` has each limit's min and max, which must be feasible together.
    /// `record` is called with each offer's slot and the copies taken of it.
    pub fn solve(
        offers: [Vec<Offer>; 3],
        min_max: [(i64, i64); 2],
        mut record: impl FnMut(usize, i64),
    ) -> Self {
        let [first, second, shared] = offers.map(Ranking::new);
        let limits = [(first, min_max[0]), (second, min_max[1])]
            .map(|(own, (min, max))| PairLimit { own, min, max });
        let k = best_shared_count(&shared, &limits);
        let mut optimum = shared.take(k, &mut record);
        for limit in &limits {
            optimum += limit.own.take(limit.count(k), &mut record);
        }
        let ranges = [limits[0].prices(k), limits[1].prices(k), shared.prices(k)];
        Self {
            optimum,
            prices: middle_prices(ranges),
            ranges,
        }
    }
}

/// One limit of the pair, with the items that only it holds.
struct PairLimit {
    own: Ranking,
    min: i64,
    max: i64,
}

impl PairLimit {
    /// How many copies of its own items the limit takes beside `k` shared copies.
    fn count(&self, k: i64) -> i64 {
        self.own.best_count(self.min - k, self.max - k)
    }

    /// The share that the limit gives up when the shared copies go from `k` to `k + 1`.
    fn displaced(&self, k: i64) -> i128 {
        let count = self.count(k + 1);
        if count < self.count(k) {
            self.own.share_after(count).unwrap_or(0)
        } else {
            0
        }
    }

    /// The prices that agree with the limit's choice of its own items, beside `k` shared copies.
    fn prices(&self, k: i64) -> PriceRange {
        self.own
            .prices(self.count(k))
            .allowed_by_limit(k + self.count(k), self.min, self.max)
    }
}

/// The least k past which one more shared copy gains nothing.
fn best_shared_count(shared: &Ranking, limits: &[PairLimit; 2]) -> i64 {
    let mut low = limits
        .iter()
        .map(|limit| limit.min - limit.own.copies())
        .fold(0, i64::max);
    let mut high = limits
        .iter()
        .map(|limit| limit.max)
        .fold(shared.copies(), i64::min);
    while low < high {
        let k = low.midpoint(high);
        let displaced_shares = limits.iter().map(|limit| limit.displaced(k)).sum();
        if shared.share_after(k) > Some(displaced_shares) {
            low = k + 1;
        } else {
            high = k;
        }
    }
    low
}

/// The ranges of the two prices, when each must be in its own range and their sum in the third.
pub(super) fn narrowed([first, second, sum]: [PriceRange; 3]) -> [PriceRange; 2] {
    [
        first.intersection(sum.minus(second)),
        second.intersection(sum.minus(first)),
    ]
}

/// The middles of the [`narrowed`] ranges.
fn middle_prices(ranges: [PriceRange; 3]) -> [i128; 2] {
    let [_, second, sum] = ranges;
    let [p, q] = narrowed(ranges).map(PriceRange::middle);
    // The two middles add up to a price in `sum`, except after rounding or with an open-ended
    // range. So q is clamped to what p leaves for it.
    [
        p,
        second
            .intersection(sum.minus(PriceRange::exactly(p)))
            .clamp(q),
    ]
}
