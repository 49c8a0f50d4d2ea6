//! The pool step, computed on prices alone. It is our addition to the published method: a pair step
//! to which the other limits lend their margins.
//!
//! A limit's *margin* on an item is its share less its price. An item in many limits has its margin
//! scattered over them all, so a pair alone can move only a sliver of it. Once the margins are
//! pooled, the pair sees the item's gain less the other limits' prices. That needs no shares, only
//! prices, and lowers the Lagrangian bound
//!
//! L(prices) = Σ price × (the limit's max or min) + each item's best gain at those prices
//!
//! as far as two prices can. A step takes O(w log w) time for w items in the two limits.
//!
//! In the code below, an item's margin is that pooled sum: its gain less all its limits' prices.

use super::base::Base;
use super::knapsack::{Offer, times_copies};
use super::two_limits::TwoLimits;
use crate::network;
use crate::problem::{Problem, UNLIMITED};

/// The limits of a pool step: one, or two with the lower index first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Limits {
    pub first: usize,
    pub second: Option<usize>,
}

impl Limits {
    pub fn single(limit: usize) -> Self {
        Self {
            first: limit,
            second: None,
        }
    }

    pub fn pair(one: usize, other: usize) -> Self {
        Self {
            first: one.min(other),
            second: Some(one.max(other)),
        }
    }

    pub fn contains(self, limit: usize) -> bool {
        self.first == limit || self.second == Some(limit)
    }

    pub fn iter(self) -> impl Iterator<Item = usize> + Clone {
        std::iter::once(self.first).chain(self.second)
    }

    /// The items that only the first holds, those that only the second holds, and those of both.
    pub fn groups(self, base: &Base) -> [Vec<u32>; 3] {
        let mut only_first = base.items_of(self.first);
        let Some(second) = self.second else {
            return [only_first, Vec::new(), Vec::new()];
        };
        let incidence = &base.problem.incidence;
        let mut only_second = base.items_of(second);
        only_second.retain(|&item| !incidence.holds(self.first, item as usize));
        let mut shared = Vec::with_capacity(only_first.len());
        only_first.retain(|&item| {
            let is_shared = incidence.holds(second, item as usize);
            if is_shared {
                shared.push(item);
            }
            !is_shared
        });
        [only_first, only_second, shared]
    }

    /// Each limit's min and max. A missing second limit gets the range from 0 to unlimited.
    pub fn sides(self, problem: &Problem) -> [(i64, i64); 2] {
        let sides_of = |limit: usize| (problem.min[limit], problem.max[limit]);
        [
            sides_of(self.first),
            self.second.map_or((0, UNLIMITED), sides_of),
        ]
    }
}

/// A pool step that could be taken.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub limits: Limits,
    /// The prices that the step would give its limits.
    pub prices: [i128; 2],
    /// How much the step would lower the bound L.
    pub gain: i128,
}

/// The limits' prices, and what they leave of each item's gain. Both are fixed-point numbers over
/// the denominator of the shares.
#[derive(Clone)]
pub(super) struct Pool {
    pub prices: Vec<i128>,
    /// Each item's gain less its limits' prices: its reduced cost.
    pub margins: Vec<i128>,
}

impl Pool {
    pub fn new(base: &Base, prices: Vec<i128>) -> Self {
        let mut margins = network::margins(&base.problem, &prices, |gain| base.share_of(gain));
        margins.truncate(base.problem.item_count());
        Self { prices, margins }
    }

    /// The Lagrangian bound L at these prices.
    pub fn bound(&self, base: &Base) -> i128 {
        let charges = (0..self.prices.len()).map(|limit| self.charge(base, limit));
        let earnings = (0..self.margins.len()).map(|item| self.earning(base, item));
        charges.chain(earnings).sum()
    }

    /// A limit's term of L: its price times its max, or times its min if the price is not positive.
    fn charge(&self, base: &Base, limit: usize) -> i128 {
        let Problem { min, max, .. } = &base.problem;
        let price = self.prices[limit];
        times_copies(price, if price > 0 { max[limit] } else { min[limit] })
    }

    /// An item's best gain at these prices.
    fn earning(&self, base: &Base, item: usize) -> i128 {
        times_copies(self.margins[item].max(0), base.problem.copies[item])
    }

    /// Sets a limit's price, and updates the margins of its items.
    pub fn set_price(&mut self, base: &Base, limit: usize, price: i128) {
        let rise = price - self.prices[limit];
        if rise == 0 {
            return;
        }
        self.prices[limit] = price;
        for item in base.items_of(limit) {
            self.margins[item as usize] -= rise;
        }
    }

    /// Gives the step's limits their new prices.
    pub fn apply(&mut self, base: &Base, step: &Candidate) {
        for (limit, price) in step.limits.iter().zip(step.prices) {
            self.set_price(base, limit, price);
        }
    }

    /// The sum of these limits' prices on an item of each of their three [groups](Limits::groups).
    /// Adding the item's margin gives its value in the pair's knapsack.
    pub fn own_prices(&self, Limits { first, second }: Limits) -> [i128; 3] {
        let first = self.prices[first];
        let second = second.map_or(0, |second| self.prices[second]);
        [first, second, first + second]
    }

    /// Works out the pool step of these limits, without taking it.
    pub fn evaluate(&self, base: &Base, limits: Limits) -> Candidate {
        let sides = limits.sides(&base.problem);
        // With no min to meet, an item with no positive value in the pair's knapsack affects
        // neither the optimum nor the prices. Most items are like that, and leaving them out saves
        // most of the sorting.
        let has_min = sides.iter().any(|&(min, _)| min > 0);
        // The terms of L that the step can change, at the current prices.
        let mut terms_before: i128 = limits.iter().map(|limit| self.charge(base, limit)).sum();
        let mut offers = [const { Vec::new() }; 3];
        let own_prices = self.own_prices(limits);
        for (group, items) in limits.groups(base).iter().enumerate() {
            offers[group].reserve(items.len());
            for &item in items {
                let slot = item as usize;
                let margin = self.margins[slot];
                let share = margin + own_prices[group];
                if share <= 0 && !has_min {
                    continue;
                }
                let copies = base.problem.copies[slot];
                terms_before += times_copies(margin.max(0), copies);
                offers[group].push(Offer {
                    share,
                    copies,
                    slot,
                });
            }
        }
        let solved = TwoLimits::solve(offers, sides, |_, _| {});
        Candidate {
            limits,
            prices: solved.prices,
            gain: terms_before - solved.optimum,
        }
    }

    /// How many copies separate a limit's count from the counts that its price allows. Items with a
    /// positive margin count as taken, those with a negative one as left, and those with none as
    /// whichever helps. Only a limit with a violation can lower L alone.
    pub fn violation(&self, base: &Base, limit: usize) -> i64 {
        let mut min_count = 0;
        let mut max_count = 0;
        for item in base.items_of(limit) {
            let margin = self.margins[item as usize];
            let copies = base.problem.copies[item as usize];
            min_count += i64::from(margin > 0) * copies;
            max_count += i64::from(margin >= 0) * copies;
        }
        self.distance_from_allowed(&base.problem, limit, min_count, max_count)
    }

    /// Every limit's [violation](Self::violation). Running sums make this far quicker than asking
    /// for each.
    pub fn violations(&self, base: &Base) -> Vec<i64> {
        let problem = &base.problem;
        let counts_with_margin = |min_margin: i128| {
            let items = self.margins.iter().zip(&problem.copies);
            let x = items.map(|(&margin, &copies)| i64::from(margin >= min_margin) * copies);
            problem.used(&x.collect::<Vec<_>>())
        };
        let min_count = counts_with_margin(1);
        let max_count = counts_with_margin(0);
        (0..self.prices.len())
            .map(|limit| {
                self.distance_from_allowed(problem, limit, min_count[limit], max_count[limit])
            })
            .collect()
    }

    /// How far the counts from `min_count` to `max_count` are from those that the limit's price
    /// allows.
    fn distance_from_allowed(
        &self,
        problem: &Problem,
        limit: usize,
        min_count: i64,
        max_count: i64,
    ) -> i64 {
        let Problem { min, max, .. } = problem;
        let price = self.prices[limit];
        let low = if price > 0 { max[limit] } else { min[limit] };
        let high = if price < 0 { min[limit] } else { max[limit] };
        (min_count - high).max(low - max_count).max(0)
    }
}
