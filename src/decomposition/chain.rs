//! The chain step, our way out of a stall.
//!
//! 1. Read each limit's price off its shares, and round the prices to whole units. Neither raises the bound.
//! 2. The prices settle every item but the tied ones, and which limits must be full. Whether the tied items can be
//!    chosen to fit is a question for `Network::repair`. If they can, that is an optimum and the prices prove it.
//! 3. If not, the cut or cycle that blocks them is a chain of limits whose prices should rise and fall together. Move
//!    them as far as the bound keeps falling. It falls by at least one unit.

use super::model::Model;
use super::shares::ShareTable;
use crate::answer::{Stop, Watch};
use crate::network::{self, Blocked, Bounds, Walk};

/// Whole prices, kept as the margin of each arc in units of value.
pub(super) struct WholePrices<'a> {
    model: &'a Model,
    margins: Vec<i128>,
}

impl<'a> WholePrices<'a> {
    /// Prices whose bound is no higher than that of the shares.
    pub fn read(model: &'a Model, table: &ShareTable) -> Self {
        let mut margins = network::margins(&model.problem, &table.price, |gain| model.share_of(gain));
        model.network.round(&mut margins, model.unit());
        Self { model, margins }
    }

    /// Each limit's price, where one unit of value is `unit`.
    pub fn times(&self, unit: i128) -> Vec<i128> {
        self.margins[self.model.problem.item_count()..].iter().map(|price| price * unit).collect()
    }

    /// Moves at most `most` chains, starting the search for a fit from the selection `near`.
    /// Returns an optimal selection if the prices end as its proof.
    pub fn improve(&mut self, near: &[i64], most: usize, watch: &mut Watch) -> Result<Option<Vec<i64>>, Stop> {
        let network = &self.model.network;
        let mut amounts = network::amounts(&self.model.problem, near);
        let mut bounds: Vec<Bounds> = network.bounds.iter().zip(&self.margins).map(|(b, &m)| b.under(m)).collect();
        let mut moves = 0;
        while let Err(Blocked(chain)) = network.repair(&bounds, &mut amounts, watch)? {
            if moves == most {
                return Ok(None);
            }
            moves += 1;
            let distance = self.best_distance(&chain);
            for walk in chain {
                self.margins[walk.arc()] += distance * i128::from(walk.sign());
                bounds[walk.arc()] = network.bounds[walk.arc()].under(self.margins[walk.arc()]);
            }
        }
        amounts.truncate(near.len());
        Ok(Some(amounts))
    }

    /// How far to move a chain: to the first new tie past which the bound would stop falling.
    fn best_distance(&self, chain: &[Walk]) -> i128 {
        let (mut slope, mut ties) = (0, Vec::new());
        for walk in chain {
            let (Bounds { low, high }, sign) = (self.model.network.bounds[walk.arc()], walk.sign());
            let (early, late) = if walk.along() { (low, high) } else { (high, low) };
            let to_tie = -i128::from(sign) * self.margins[walk.arc()];
            slope += i128::from(sign * if to_tie > 0 { early } else { late });
            ties.extend((to_tie > 0).then_some((to_tie, high - low)));
        }
        ties.sort_unstable();
        let levels_off = |&(_, rise): &(i128, i64)| {
            slope += i128::from(rise);
            slope >= 0
        };
        // The problem is feasible, so the bound cannot fall for ever.
        ties.into_iter().find(levels_off).map_or(0, |(distance, _)| distance)
    }
}
