//! The proof of an optimum, shown as shares: each item's value is split according to the run's
//! final prices.

use super::model::Model;
use super::shares::ShareTable;
use super::state::State;
use crate::answer::Outcome;
use crate::network;
use crate::problem::ItemId;

/// The shares on which every limit agrees with the optimal selection.
pub(super) struct Proof {
    /// The shares. Every limit takes its part of the optimal selection, and the bound equals that
    /// selection's total.
    pub table: ShareTable,
    /// The items whose copies differ between optimal selections.
    pub tied: Vec<ItemId>,
}

impl Proof {
    /// Builds the proof from a run's final prices. `None` unless the run has ended with an optimum.
    pub fn of(model: &Model, state: &State) -> Option<Self> {
        let Some(Outcome::Optimal { x, prices }) = &state.outcome else {
            return None;
        };
        let share_prices: Vec<i128> = prices.iter().map(|&price| model.share_of(price)).collect();
        let mut table = ShareTable::from_prices(model, &share_prices, true);
        // A limit's part of the optimum is one of its best choices, but with tied shares the limit
        // may have made another. So the choices are overwritten with the optimum.
        table.taken = model.by_cell(x);
        table.price = share_prices;

        // The optimal selections are those within the bounds that the prices allow.
        let optimal_bounds = model.network.optimal_bounds(&model.problem, prices, 0);
        let amounts = network::amounts(&model.problem, x);
        let is_movable = model.network.movable(&optimal_bounds, &amounts);
        let tied = (0..x.len())
            .filter(|&item| is_movable[item])
            .map(ItemId::at);
        Some(Self {
            table,
            tied: tied.collect(),
        })
    }
}
