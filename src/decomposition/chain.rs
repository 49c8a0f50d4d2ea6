//! The chain step, which lowers the bound when pair steps or pool steps gain nothing, or too
//! little. A *chain* is a set of limits whose prices move together. Prices here are whole numbers
//! of *units*, where the unit is the greatest common divisor of the gains. An item is *tied* if its
//! gain equals the sum of its limits' prices. `network/mod.rs` defines an arc's *amount* and
//! *margin*, and the *flow* and *tension* forms.
//!
//! 1. Read each limit's price off its shares, and round the prices to whole units. Neither raises
//!    the bound.
//! 2. The prices settle every item but the tied ones, and which limits must be full. Whether the
//!    tied items can be chosen to fit is a question for `Network::repair`. If they can, that is an
//!    optimum and the prices prove it.
//! 3. If not, the cut or cycle that blocks them is a chain of limits whose prices should rise and
//!    fall together. Move them as far as the bound keeps falling. It falls by at least one unit.

use super::base::Base;
use crate::answer::{Outcome, Stop, Watch};
use crate::network::{self, Blocked, Bounds, ResidualArc, TensionSearch};
use crate::problem::Problem;

/// Prices that are whole numbers of units.
pub(super) struct WholePrices<'a> {
    base: &'a Base,
    /// Each arc's margin, in units: the items' reduced costs, and then the limits' prices.
    margins: Vec<i128>,
}

impl<'a> WholePrices<'a> {
    /// Rounds fixed-point `prices` to whole units, in a way that does not raise their bound.
    pub fn round(base: &'a Base, prices: &[i128]) -> Self {
        let mut margins = network::margins(&base.problem, prices, |gain| base.share_of(gain));
        base.network.round(&mut margins, base.unit());
        Self { base, margins }
    }

    /// The outcome that gives `x` as optimal, with these prices as its certificate.
    pub fn proof_of(&self, x: Vec<i64>) -> Outcome {
        Outcome::Optimal {
            x,
            prices: self
                .scaled_prices(self.base.divisor.into())
                .into_iter()
                .map(|price| price as i64)
                .collect(),
        }
    }

    /// Each limit's price, multiplied by `unit`.
    pub fn scaled_prices(&self, unit: i128) -> Vec<i128> {
        self.margins[self.base.problem.item_count()..]
            .iter()
            .map(|price| price * unit)
            .collect()
    }

    /// Moves at most `max_chains` chains. The search for a selection that agrees with the prices
    /// starts from `start_x`. Returns that selection, which is optimal, or `None` if the moves ran
    /// out.
    pub fn improve(
        &mut self,
        start_x: &[i64],
        max_chains: usize,
        watch: &mut Watch,
    ) -> Result<Option<Vec<i64>>, Stop> {
        let network = &self.base.network;
        let mut amounts = network::amounts(&self.base.problem, start_x);
        let mut bounds = self.bounds();
        let mut moves = 0;
        while let Err(Blocked(chain)) = network.repair(&bounds, &mut amounts, watch)? {
            if moves == max_chains {
                return Ok(None);
            }
            moves += 1;
            self.move_chain(&chain, &mut bounds);
        }
        amounts.truncate(start_x.len());
        Ok(Some(amounts))
    }

    /// Does what [`Self::improve`] does, for the tension form, in one search that resumes after
    /// each move. That is several times quicker than starting again, but finds other chains.
    fn improve_in_one_search(
        &mut self,
        start_x: &[i64],
        max_chains: usize,
        watch: &mut Watch,
    ) -> Result<Option<Vec<i64>>, Stop> {
        let mut bounds = self.bounds();
        let mut x = self.nearest_agreeing(start_x);
        let mut search = TensionSearch::new(&self.base.network, &x);
        let mut next_chain = search.run(&bounds, watch)?;
        let mut moves = 0;
        while let Some(chain) = next_chain {
            if moves == max_chains {
                return Ok(None);
            }
            moves += 1;
            self.move_chain(&chain, &mut bounds);
            next_chain = search.forget(&chain);
            if next_chain.is_none() {
                next_chain = search.run(&bounds, watch)?;
            }
        }
        search.read_tensions(&bounds, &mut x);
        Ok(Some(x))
    }

    /// The amounts that these prices allow on each arc.
    fn bounds(&self) -> Vec<Bounds> {
        let arcs = self.base.network.bounds.iter().zip(&self.margins);
        arcs.map(|(bounds, &margin)| bounds.allowed_by_margin(margin))
            .collect()
    }

    /// A copy of `x` in which each item that is not tied has the copies that these prices demand.
    fn nearest_agreeing(&self, x: &[i64]) -> Vec<i64> {
        let items = x.iter().zip(self.bounds());
        items
            .map(|(&copies, Bounds { low, high })| copies.clamp(low, high))
            .collect()
    }

    /// Moves a chain's prices as far as the bound falls, and brings `bounds` up to date.
    fn move_chain(&mut self, chain: &[ResidualArc], bounds: &mut [Bounds]) {
        let distance = self.best_distance(chain);
        for arc in chain {
            let index = arc.index();
            self.margins[index] += distance * i128::from(arc.sign());
            bounds[index] = self.base.network.bounds[index].allowed_by_margin(self.margins[index]);
        }
    }

    /// How far to move a chain: to the first new tie past which the bound would stop falling.
    fn best_distance(&self, chain: &[ResidualArc]) -> i128 {
        // The bound is convex and piecewise linear in the distance. Its slope rises at each tie.
        let mut slope = 0;
        let mut ties = Vec::new();
        for arc in chain {
            let Bounds { low, high } = self.base.network.bounds[arc.index()];
            let sign = arc.sign();
            let [before_tie, after_tie] = if sign > 0 { [low, high] } else { [high, low] };
            let distance_to_tie = -i128::from(sign) * self.margins[arc.index()];
            if distance_to_tie > 0 {
                slope += i128::from(sign * before_tie);
                ties.push((distance_to_tie, high - low));
            } else {
                slope += i128::from(sign * after_tie);
            }
        }
        ties.sort_unstable();
        for (distance, slope_rise) in ties {
            slope += i128::from(slope_rise);
            if slope >= 0 {
                return distance;
            }
        }
        // Not reached: the problem is feasible, so the bound cannot fall for ever.
        0
    }
}

/// With `Pairs::Best`, the first chain step may move one chain, and one more for every this many
/// limits.
const LIMITS_PER_FIRST_CHAIN: usize = 16;
/// The factor by which the number of chains allowed grows with each chain step, so that a run needs
/// few such steps.
const CHAIN_GROWTH: usize = 4;

/// Takes the chain steps of a run with `Pairs::Best`, and keeps what one step leaves for the next.
#[derive(Clone)]
pub(super) struct ChainStepper {
    /// How many chains the next step may move.
    max_chains: usize,
    /// In the flow form, the items' copies where the last step stopped. The next step starts from
    /// them.
    last_x: Option<Vec<i64>>,
    /// Whether each chain of the tension form is searched for afresh. A [`Run`](super::Run) must,
    /// since the page's saved addresses refer to its steps by number, and the steps depend on which
    /// chains are found.
    restarts_search: bool,
}

impl ChainStepper {
    pub fn new(problem: &Problem, restarts_search: bool) -> Self {
        Self {
            max_chains: 1 + problem.limit_count() / LIMITS_PER_FIRST_CHAIN,
            last_x: None,
            restarts_search,
        }
    }

    /// Takes one chain step, and returns what [`WholePrices::improve`] does. `best` is the best
    /// selection so far. In the flow form, each chain costs only the work near it.
    pub fn step(
        &mut self,
        whole_prices: &mut WholePrices,
        best: &[i64],
        watch: &mut Watch,
    ) -> Result<Option<Vec<i64>>, Stop> {
        let Base {
            problem, network, ..
        } = whole_prices.base;
        let max_chains = self.max_chains;
        self.max_chains = max_chains.saturating_mul(CHAIN_GROWTH);
        if !network.is_flow() {
            return if self.restarts_search {
                whole_prices.improve(best, max_chains, watch)
            } else {
                whole_prices.improve_in_one_search(best, max_chains, watch)
            };
        }
        let x = whole_prices.nearest_agreeing(self.last_x.as_deref().unwrap_or(best));
        let mut amounts = network::amounts(problem, &x);
        let is_optimal =
            network.descend(&mut whole_prices.margins, &mut amounts, max_chains, watch)?;
        amounts.truncate(best.len());
        if is_optimal {
            return Ok(Some(amounts));
        }
        self.last_x = Some(amounts);
        Ok(None)
    }
}
