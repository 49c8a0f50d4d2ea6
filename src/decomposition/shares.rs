//! The table of every limit's shares, with the knapsack that each limit solves on its own shares.
//!
//! A *cell* is one item in one limit, and `model.rs` numbers the cells. Shares, prices and the
//! bound are fixed-point numbers, as `base.rs` describes.

use super::knapsack::{Offer, Ranking};
use super::model::Model;

/// The shares, and each limit's solution of its own knapsack.
#[derive(Clone)]
pub(super) struct ShareTable {
    /// Each cell's share.
    pub share: Vec<i128>,
    /// The copies that each cell's limit takes of its item.
    pub taken: Vec<i64>,
    /// Each limit's total of the shares that it takes.
    pub optimum: Vec<i128>,
    /// Each limit's threshold between the shares that it takes and those that it leaves.
    pub price: Vec<i128>,
    /// The sum of the limits' optima, plus the most that the items in no limit can earn.
    pub bound: i128,
}

impl ShareTable {
    /// The shares with which a run starts: the user's own, or else each gain split equally among
    /// the item's limits.
    pub fn first(model: &Model) -> Self {
        let Some(shares) = &model.own_split else {
            return Self::from_prices(model, &vec![0; model.rows.len()], false);
        };
        let mut table = Self::unsolved(model);
        table.share.clone_from(shares);
        table.solve_all(model);
        table
    }

    /// [Splits](Self::split_item) every item according to the prices, and solves every limit. The
    /// bound is then at most the Lagrangian bound of the prices.
    pub fn from_prices(model: &Model, prices: &[i128], keeps_signs: bool) -> Self {
        let mut table = Self::unsolved(model);
        for (item, cells) in model.columns.iter().enumerate() {
            if !cells.is_empty() {
                table.split_item(model, item, prices, keeps_signs);
            }
        }
        table.solve_all(model);
        table
    }

    /// A table of zero shares, whose bound counts only the items in no limit.
    fn unsolved(model: &Model) -> Self {
        let problem = &model.problem;
        let mut bound = 0;
        for (item, cells) in model.columns.iter().enumerate() {
            if cells.is_empty() {
                let gain = model.share_of(problem.gains[item].max(0));
                bound += gain * i128::from(problem.copies[item]);
            }
        }
        Self {
            share: vec![0; model.ones()],
            taken: vec![0; model.ones()],
            optimum: vec![0; model.rows.len()],
            price: vec![0; model.rows.len()],
            bound,
        }
    }

    fn solve_all(&mut self, model: &Model) {
        for limit in 0..model.rows.len() {
            self.solve(model, limit);
        }
    }

    /// Gives each of an item's limits its price, and an equal part of what is left of the item's
    /// gain, so that all its shares lie on one side of their prices. With `keeps_signs`, a limit
    /// whose share would pass 0 stops there, and the others make up for it, where that can be done.
    pub fn split_item(&mut self, model: &Model, item: usize, prices: &[i128], keeps_signs: bool) {
        let cells = model.cells_of(item);
        let count = model.columns.get(item).len() as i128;
        let gain = model.share_of(model.problem.gains[item]);
        let price = |cell: usize| prices[model.limit(cell)];
        let margin = gain - cells.clone().map(price).sum::<i128>();

        // The shares move from their prices towards 0 if the gain and every price have this sign.
        let sign = -margin.signum();
        let moves_towards_zero =
            || sign != 0 && gain * sign >= 0 && cells.clone().all(|cell| price(cell) * sign >= 0);
        if keeps_signs && moves_towards_zero() {
            let size = |cell: usize| (price(cell) * sign, cell as i64);
            let mut by_size: Vec<(i128, i64)> = cells.map(size).collect();
            by_size.sort_unstable();
            let mut shortfall = margin.abs();
            for (index, (size, cell)) in (0..).zip(by_size) {
                let given_up = size.min(shortfall / (count - index));
                self.share[cell as usize] = sign * (size - given_up);
                shortfall -= given_up;
            }
            return;
        }
        let part = margin.div_euclid(count);
        let remainder = margin.rem_euclid(count);
        for (index, cell) in (0..).zip(cells) {
            self.share[cell] = price(cell) + part + i128::from(index < remainder);
        }
    }

    /// How much the bound would fall if an item's margins (its shares less their limits' prices)
    /// were pooled. It is above 0 only if some are positive and some negative.
    pub fn pooling_gain(&self, model: &Model, item: usize) -> i128 {
        let margins = model
            .cells_of(item)
            .map(|cell| self.share[cell] - self.price[model.limit(cell)]);
        let separate_excess: i128 = margins.clone().map(|margin| margin.max(0)).sum();
        (separate_excess - margins.sum::<i128>().max(0)) * i128::from(model.problem.copies[item])
    }

    /// Solves a limit's own knapsack, after its shares have changed.
    pub fn solve(&mut self, model: &Model, limit: usize) {
        self.solve_preferring(model, limit, None);
    }

    /// Does what `solve` does, but the limit gets `price` if that is one of its optimal prices.
    pub fn solve_preferring(&mut self, model: &Model, limit: usize, price: Option<i128>) {
        let min = model.problem.min[limit];
        let max = model.problem.max[limit];
        let offer = |cell| Offer {
            share: self.share[cell],
            copies: model.problem.copies[model.item(cell)],
            slot: cell,
        };
        let ranking = Ranking::new(model.rows.cells(limit).map(offer).collect());
        let count = ranking.best_count(min, max);
        let optimum = ranking.take(count, |cell, copies| self.taken[cell] = copies);
        self.bound += optimum - self.optimum[limit];
        self.optimum[limit] = optimum;
        let thresholds = ranking.prices(count).allowed_by_limit(count, min, max);
        self.price[limit] = price
            .filter(|&price| thresholds.clamp(price) == price)
            .unwrap_or(thresholds.middle());
    }

    /// Whether a limit's choice is a best one at `price`: it takes all the shares above the price
    /// and none below, and a price other than 0 needs the count to be at the max (if the price is
    /// positive) or at the min (if negative).
    pub fn is_threshold(&self, model: &Model, limit: usize, price: i128) -> bool {
        let problem = &model.problem;
        let mut count = 0;
        for cell in model.rows.cells(limit) {
            let taken = self.taken[cell];
            let leaves_some = taken < problem.copies[model.item(cell)];
            if (self.share[cell] > price && leaves_some) || (self.share[cell] < price && taken > 0)
            {
                return false;
            }
            count += taken;
        }
        (price <= 0 || count == problem.max[limit]) && (price >= 0 || count == problem.min[limit])
    }

    /// Changes a limit's best choice to an equally good one that is nearer to `preferred`, which
    /// has the copies for each of its cells. Only shares that equal the price are free to change.
    pub fn break_ties(&mut self, model: &Model, limit: usize, preferred: &[i64]) {
        let price = self.price[limit];
        let cells = model.rows.cells(limit);
        let count: i64 = self.taken[cells.clone()].iter().sum();
        let tied = cells.zip(preferred);
        let tied = tied.filter(|&(cell, _)| self.share[cell] == price);
        let change = |(cell, copies): (usize, &i64)| copies - self.taken[cell];
        let preferred_count = count + tied.clone().map(change).sum::<i64>();
        let allowed_count = match price {
            0 => preferred_count.clamp(model.problem.min[limit], model.problem.max[limit]),
            _ => count,
        };
        // The preferred choice may take more or fewer copies than are allowed. That many of its
        // changes are not made.
        let mut excess = preferred_count - allowed_count;
        for (cell, copies) in tied {
            let change = copies - self.taken[cell];
            let withheld = change.clamp(excess.min(0), excess.max(0));
            self.taken[cell] += change - withheld;
            excess -= withheld;
        }
    }

    /// The fewest and the most copies of an item that any of its limits takes. For an item in no
    /// limit, both are the count that earns most.
    pub fn taken_range(&self, model: &Model, item: usize) -> (i64, i64) {
        let taken = model.cells_of(item).map(|cell| self.taken[cell]);
        let unconstrained = if model.problem.gains[item] > 0 {
            model.problem.copies[item]
        } else {
            0
        };
        (
            taken.clone().min().unwrap_or(unconstrained),
            taken.max().unwrap_or(unconstrained),
        )
    }
}
