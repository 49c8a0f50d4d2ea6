//! What a chosen copy counts for in a limit: 1, its item's size, or the limit's own weight for it.

use super::{Incidence, MAX_TOTAL, Problem, UNLIMITED};
use std::borrow::Cow;

/// The sizes and weights of a problem. By default every copy counts for 1.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Weights {
    /// Each item's size. The list is empty if no item was given one.
    pub sizes: Vec<i64>,
    /// A pair (limit, weights) for each limit that has weights of its own, sorted by limit. The
    /// weights are in the rising order of the limit's items.
    pub own: Vec<(usize, Vec<i64>)>,
}

/// A limit that counts two of its items differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Unequal {
    pub limit: usize,
    pub items: [usize; 2],
    pub weights: [i64; 2],
}

impl Weights {
    pub fn size(&self, item: usize) -> i64 {
        self.sizes.get(item).map_or(1, |&size| size)
    }

    /// The limit's own weights, if it has any.
    pub fn own(&self, limit: usize) -> Option<&[i64]> {
        self.own
            .binary_search_by_key(&limit, |&(limit, _)| limit)
            .ok()
            .map(|k| &self.own[k].1[..])
    }

    /// Whether every count stays below 2^53. An item with no copies counts once, as it does in the
    /// check on the total of the values.
    pub fn fit(&self, incidence: &Incidence, copies: &[i64]) -> bool {
        let fits = |terms: &mut dyn Iterator<Item = (usize, &i64)>| {
            let add = |sum: i64, (j, weight): (usize, &i64)| {
                sum.saturating_add(weight.saturating_mul(copies[j].max(1)))
            };
            terms.fold(0, add) < MAX_TOTAL
        };
        fits(&mut self.sizes.iter().enumerate())
            && self
                .own
                .iter()
                .all(|(i, weights)| fits(&mut incidence.row(*i).into_iter().zip(weights)))
    }

    /// For each item, the pair (required, allowed): the most copies that it would take to meet one
    /// of its limits' mins alone, and the most copies that all their maxes allow (or `UNLIMITED`).
    pub fn reach(
        &self,
        incidence: &Incidence,
        min: &[i64],
        max: &[i64],
        items: usize,
    ) -> Vec<(i64, i64)> {
        // The limits that count items by their sizes are handled together, and those with weights
        // of their own afterwards. The mins are negated, so that `min_by_item` finds the largest.
        let mut negated_min: Vec<i64> = min.iter().map(|min| -min).collect();
        let mut sized_max = max.to_vec();
        for &(i, _) in &self.own {
            negated_min[i] = 0;
            sized_max[i] = UNLIMITED;
        }
        let sides = incidence
            .min_by_item(&sized_max, items)
            .into_iter()
            .zip(incidence.min_by_item(&negated_min, items));
        let mut reach: Vec<_> = sides
            .zip(0..)
            .map(|((max, negated_min), j)| in_copies(0.max(-negated_min), max, self.size(j)))
            .collect();
        for (i, weights) in &self.own {
            for (j, &weight) in incidence.row(*i).into_iter().zip(weights) {
                let (required, allowed) = in_copies(min[*i], max[*i], weight);
                let (required_so_far, allowed_so_far) = reach[j];
                reach[j] = (required_so_far.max(required), allowed_so_far.min(allowed));
            }
        }
        reach
    }
}

/// The fewest and the most copies of one weight that keep to a min and a max.
pub(super) fn in_copies(min: i64, max: i64, weight: i64) -> (i64, i64) {
    (
        (min + weight - 1) / weight,
        if max == UNLIMITED {
            UNLIMITED
        } else {
            max / weight
        },
    )
}

impl Problem {
    /// What each chosen copy of the item at `index` (from 0) counts for, in a limit with no weights
    /// of its own.
    pub fn size(&self, index: usize) -> u64 {
        self.weights.size(index) as u64
    }

    /// Whether any item has a size, or any limit weights.
    pub(crate) fn is_weighted(&self) -> bool {
        self.weights != Weights::default()
    }

    /// The weight of each entry of `rows`, which are those of the incidence.
    #[cfg(feature = "simplex")]
    pub(crate) fn weights_of(&self, rows: &super::Lists) -> Vec<i64> {
        let mut weights: Vec<i64> = rows
            .entries()
            .iter()
            .map(|&j| self.weights.size(j as usize))
            .collect();
        for (i, own) in &self.weights.own {
            weights[rows.cells(*i)].copy_from_slice(own);
        }
        weights
    }

    /// Each limit's count of a selection within the copies.
    pub(crate) fn used(&self, x: &[i64]) -> Vec<i64> {
        let Weights { sizes, own } = &self.weights;
        let sized: Cow<[i64]> = if sizes.is_empty() {
            x.into()
        } else {
            x.iter().zip(sizes).map(|(x, size)| x * size).collect()
        };
        let mut used = self.incidence.sum_by_limit(&sized, self.limit_count());
        for (i, weights) in own {
            used[*i] = self
                .incidence
                .row(*i)
                .into_iter()
                .zip(weights)
                .map(|(j, weight)| x[j] * weight)
                .sum();
        }
        used
    }

    /// The same problem with limits that count copies, if each limit gives all its items one
    /// weight: 3x + 3y ≤ 7 is x + y ≤ 2.
    pub(crate) fn in_copies(&self) -> Result<Cow<'_, Self>, Unequal> {
        if !self.is_weighted() {
            return Ok(Cow::Borrowed(self));
        }
        let common = self.common_weights()?;
        let mut unweighted = Self {
            weights: Weights::default(),
            ..self.clone()
        };
        let supply = unweighted.used(&self.copies);
        for (i, weight) in common.into_iter().enumerate() {
            let (min, max) = in_copies(self.min[i], self.max[i], weight);
            // If no multiple of the weight lies between the min and the max, the limit must stay
            // infeasible. So it gets a min above all the copies that it holds.
            (unweighted.min[i], unweighted.max[i]) = if min <= max {
                (min, max)
            } else {
                (supply[i] + 1, UNLIMITED)
            };
        }
        Ok(Cow::Owned(unweighted))
    }

    /// The weight that each limit gives all its items. Linear in items + limits + listed entries.
    pub(crate) fn common_weights(&self) -> Result<Vec<i64>, Unequal> {
        // Numbers are all equal just when the mean of their squares is the square of their mean.
        let [counts, sums, squares] = [0, 1, 2].map(|power| {
            let powers: Vec<_> = (0..self.item_count())
                .map(|j| i128::from(self.weights.size(j)).pow(power))
                .collect();
            self.incidence.sum_by_limit(&powers, self.limit_count())
        });
        let common = |limit: usize| {
            let own = self.weights.own(limit);
            let mean = sums[limit].checked_div(counts[limit]).unwrap_or(1);
            if own.is_none()
                && mean * counts[limit] == sums[limit]
                && mean * sums[limit] == squares[limit]
            {
                return Ok(mean as i64);
            }
            let row = self.incidence.row(limit);
            let weight = |k: usize| own.map_or_else(|| self.weights.size(row[k]), |own| own[k]);
            match (1..row.len()).find(|&k| weight(k) != weight(0)) {
                Some(k) => Err(Unequal {
                    limit,
                    items: [row[0], row[k]],
                    weights: [weight(0), weight(k)],
                }),
                None => Ok(if row.is_empty() { 1 } else { weight(0) }),
            }
        };
        (0..self.limit_count()).map(common).collect()
    }

    /// The weight of an item in a limit that holds it.
    pub(crate) fn weight(&self, limit: usize, item: usize) -> i64 {
        let own = self
            .weights
            .own(limit)
            .zip(self.incidence.place(limit, item));
        own.map_or_else(|| self.weights.size(item), |(own, k)| own[k])
    }
}
