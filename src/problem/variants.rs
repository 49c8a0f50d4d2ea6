//! Problems that differ a little from a given one: some items held, or some limits moved.
//!
//! To *hold* an item is to narrow the range of its chosen copies. A limit's *sides* are its min and
//! max, and to *loosen* it is to raise its max or, if it has none, to lower its min.

use super::{Error, MAX_TOTAL, Problem, Result, UNLIMITED, text};
use std::borrow::Cow;

/// A restriction of one item to between `low` and `high` chosen copies, within the range that the
/// problem allows it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hold {
    pub item: usize,
    pub low: i64,
    pub high: i64,
}

impl Hold {
    pub fn exactly(item: usize, copies: i64) -> Self {
        Self {
            item,
            low: copies,
            high: copies,
        }
    }

    /// The hold that allows an item all that the problem does.
    pub fn free(problem: &Problem, item: usize) -> Self {
        Self {
            item,
            low: 0,
            high: problem.copies[item],
        }
    }

    /// An item's hold among `holds`, which are sorted by item.
    pub fn find(holds: &[Self], item: usize) -> Option<Self> {
        let place = holds.binary_search_by_key(&item, |hold| hold.item).ok()?;
        Some(holds[place])
    }

    /// Clamps `x` to the holds, and subtracts each `low`, to give a selection for
    /// [`Problem::holding`].
    pub fn selection_under(holds: &[Self], x: &[i64]) -> Vec<i64> {
        let mut x = x.to_vec();
        for &Self { item, low, high } in holds {
            x[item] = x[item].clamp(low, high) - low;
        }
        x
    }
}

/// A new min and max for a limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sides {
    pub limit: usize,
    pub min: i64,
    pub max: i64,
}

impl Problem {
    /// The problem that remains once each held item's `low` copies are taken out of its copies and
    /// its limits. The error lists the limits whose max those copies alone exceed.
    pub(crate) fn holding(&self, holds: &[Hold]) -> std::result::Result<Self, Vec<usize>> {
        let mut remainder = self.clone();
        let mut taken = vec![0; self.item_count()];
        for &Hold { item, low, high } in holds {
            taken[item] = low;
            remainder.copies[item] = high - low;
            if self.is_unlimited(item) {
                remainder.unlimited[item] = false;
            }
        }
        remainder.unbounded_item = self.unbounded_item_besides(holds);
        for (i, used) in self.used(&taken).into_iter().enumerate() {
            remainder.min[i] = 0.max(self.min[i] - used);
            if self.max[i] < UNLIMITED {
                remainder.max[i] -= used;
            }
        }
        let overfull: Vec<usize> = (0..self.limit_count())
            .filter(|&i| remainder.max[i] < 0)
            .collect();
        if overfull.is_empty() {
            Ok(remainder)
        } else {
            Err(overfull)
        }
    }

    /// An item that makes the problem unbounded, other than the held ones.
    pub(crate) fn unbounded_item_besides(&self, holds: &[Hold]) -> Option<usize> {
        // Holds cannot make a bounded problem unbounded.
        self.unbounded_item?;
        let mut is_free = self.unlimited.clone();
        for hold in holds {
            is_free[hold.item] = false;
        }
        let reach = self
            .weights
            .reach(&self.incidence, &self.min, &self.max, self.item_count());
        let has_no_max = |j: usize| {
            let (_, allowed_copies) = reach[j];
            allowed_copies == UNLIMITED
        };
        (0..self.item_count()).find(|&j| is_free[j] && self.gains[j] > 0 && has_no_max(j))
    }

    /// A limit's sides with its max higher by `amount` or, if it has none, its min lower. `None` if
    /// they then cross.
    fn loosened_sides(&self, limit: usize, amount: i64) -> Option<Sides> {
        let amount = amount.clamp(-MAX_TOTAL, MAX_TOTAL);
        let mut min = self.min[limit];
        let mut max = self.max[limit];
        if max < UNLIMITED {
            max += amount;
        } else {
            min = 0.max(min - amount);
        }
        (min <= max).then_some(Sides { limit, min, max })
    }

    /// The result of `loosened_sides` for each of `limits`, in rising order. It is `None` if any
    /// limit's min would pass its max.
    pub(crate) fn loosened_sides_of(&self, limits: &[usize], amount: i64) -> Option<Vec<Sides>> {
        let mut limits = limits.to_vec();
        limits.sort_unstable();
        limits
            .into_iter()
            .map(|limit| self.loosened_sides(limit, amount))
            .collect()
    }

    /// The result of `loosened_sides` for one limit, restated as the fewest and the most copies
    /// that it allows when each copy counts for `weight`.
    pub(crate) fn loosened_in_copies(
        &self,
        limit: usize,
        amount: i64,
        weight: i64,
    ) -> Option<(i64, i64)> {
        let sides = self.loosened_sides(limit, amount)?;
        Some(super::weights::in_copies(sides.min, sides.max, weight))
    }

    /// The problem with new sides, which have moved by `amount`.
    pub(crate) fn loosened(&self, sides: &[Sides], amount: i64) -> Result<Cow<'_, Self>> {
        if sides.is_empty() {
            return Ok(Cow::Borrowed(self));
        }
        let mut moved = self.clone();
        for &Sides { limit, min, max } in sides {
            moved.min[limit] = min;
            moved.max[limit] = max;
        }
        // Unlimited items must still have more copies than any answer needs.
        let extra_copies = amount.unsigned_abs().min(MAX_TOTAL as u64) as i64;
        for j in (0..self.item_count()).filter(|&j| self.is_unlimited(j)) {
            moved.copies[j] += extra_copies;
        }
        let item_totals = moved
            .gains
            .iter()
            .zip(&moved.copies)
            .map(|(gain, copies)| gain.abs().max(1).saturating_mul(*copies));
        let sides = moved
            .min
            .iter()
            .chain(moved.max.iter().filter(|&&max| max < UNLIMITED));
        let max_total = item_totals.fold(0, i64::saturating_add);
        let largest_number = sides.copied().fold(max_total, i64::max);
        if largest_number < MAX_TOTAL && moved.weights.fit(&moved.incidence, &moved.copies) {
            return Ok(Cow::Owned(moved));
        }
        Err(Error::too_large(text!(
            "A change of {by} takes the counts or the totals past 2^53. Ask about a smaller one.",
            "При изменении на {by} количества или суммы превысят 2^53. Задайте изменение поменьше.",
            by = amount
        )))
    }

    /// How much better one total of gains is than another, in the user's unit.
    pub(crate) fn excess(&self, better: Option<i64>, worse: Option<i64>) -> Option<f64> {
        better
            .zip(worse)
            .map(|(better, worse)| (better - worse) as f64 / self.scale as f64)
    }
}
