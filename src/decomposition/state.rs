//! The state of a run of the decomposition, and the rule that chooses its next step.
//!
//! Steps come in *cycles*, each a pass over the pairs of limits. A cycle takes pair steps or, under
//! the *strongest-pair rule* (`Pairs::Best`), pool steps. If it lowers the bound too little, a
//! chain step follows. The *gap* is the bound less the best total. By default, the run ends once
//! the gap is under one *unit*, the greatest common divisor of the gains. A *cell* is one item in
//! one limit, which is a one in the matrix.

use super::chain::{ChainStepper, WholePrices};
use super::cycle::Cycle;
use super::model::{GivenSplit, Model};
use super::options::StopRule;
use super::pair::Pair;
use super::pool::Pool;
use super::pool_step::PoolMove;
use super::selection::Selection;
use super::shares::ShareTable;
use super::strongest::PoolCycle;
use crate::answer::{Outcome, Stop, Watch};
use crate::network::Blocked;

/// The threshold of slow progress. A cycle *crawls* if it lowers the bound by less than the gap
/// divided by this number.
pub(super) const CRAWL_DIVISOR: i128 = 20;
/// The threshold of `StopRule::Limit`, which runs on until the gap is under one unit divided by
/// this number.
const SETTLED_DIVISOR: i128 = 1 << 16;
/// The greatest size of a problem, in cells plus items, for which a selection is built from the
/// shares after every step. In a larger problem, the steps must first have touched as many cells as
/// that size, or a cycle or a chain step must have ended.
const MAX_SIZE_FOR_SELECTION_EVERY_STEP: usize = 10_000;

/// What a step did.
pub(super) enum Event {
    Pair {
        pair: Pair,
        /// The shares that the two limits had.
        before: [Vec<i128>; 2],
        /// Whether the split came from the run's options.
        given: bool,
    },
    Pool(PoolMove),
    Chain(ChainMove),
    Done(Outcome),
}

/// What a chain step did.
pub(super) struct ChainMove {
    /// Whether the cycle before the step gained nothing at all, as opposed to too little. For a
    /// cycle of pool steps, it is whether none of the steps that were passed over would have gained
    /// anything.
    pub stalled: bool,
    /// The shares and prices before the step.
    pub before: ShareTable,
    /// The prices of `before`, rounded to whole units.
    pub rounded: Vec<i128>,
    /// The prices after the chains moved.
    pub prices: Vec<i128>,
}

impl ChainMove {
    /// The prices that the move is shown as starting from. Rounding changes nearly every price a
    /// little, so it is shown only where no chain moved.
    pub fn prices_moved_from(&self) -> &[i128] {
        if self.rounded == self.prices {
            &self.before.price
        } else {
            &self.rounded
        }
    }
}

/// All that changes during a run.
#[derive(Clone)]
pub(super) struct State {
    /// The number of pair, pool and chain steps taken.
    pub steps: usize,
    pub shares: ShareTable,
    pub cycle: Cycle,
    /// The best selection found so far. `None` if the problem is infeasible.
    pub best: Option<Selection>,
    /// The answer, once it is known. For an infeasible or unbounded problem that is at the start.
    pub outcome: Option<Outcome>,
    /// How many cells the steps have touched since a selection was last built.
    touched_since_selection: usize,
    /// How many chains of limits the next chain step may move, after pair steps. The number doubles
    /// each time, so a run has few chain steps however large it is.
    max_chains: usize,
    /// The prices and reduced costs on which pool steps work. They are computed from the shares
    /// when first needed.
    pool: Option<Pool>,
    /// The progress of the current cycle of pool steps.
    pool_cycle: PoolCycle,
    /// What the strongest-pair rule keeps from one chain step to the next.
    chains: ChainStepper,
}

impl State {
    /// The state before the first step.
    pub fn new(model: &Model, watch: &mut Watch) -> Result<Self, Stop> {
        let mut shares = ShareTable::first(model);
        let (best, outcome) = match Selection::form(model, &shares, watch)? {
            Ok(best) => {
                let unbounded = model.problem.unbounded_item.map(|_| Outcome::Stopped {
                    x: Some(best.x.clone()),
                    bound: None,
                });
                (Some(best), unbounded)
            }
            Err(Blocked(arcs)) => (
                None,
                Some(Outcome::Infeasible {
                    ray: model.network.ray(&arcs),
                }),
            ),
        };
        // With the user's own split, ties are broken towards the best selection. A learner who has
        // brought the bound down to the best total then sees all the limits agree.
        if let (Some(best), Some(_)) = (&best, &model.own_split) {
            let preferred = model.by_cell(&best.x);
            for limit in 0..model.rows.len() {
                shares.break_ties(model, limit, &preferred[model.rows.cells(limit)]);
            }
        }
        // The page's links point to a run's steps, which depend on the chains found. So each chain
        // is searched for afresh.
        let restarts_search = true;
        Ok(Self {
            steps: 0,
            cycle: Cycle::first(&shares),
            shares,
            best,
            outcome,
            touched_since_selection: 0,
            max_chains: 1,
            pool: None,
            pool_cycle: PoolCycle::default(),
            chains: ChainStepper::new(&model.problem, restarts_search),
        })
    }

    /// The best selection's total, in gains.
    pub fn best_total(&self) -> Option<i64> {
        self.best.as_ref().map(|best| best.total)
    }

    /// Takes the next step: one that the options give, the cycle's next, a chain step, or `Done`.
    pub fn advance(&mut self, model: &Model, watch: &mut Watch) -> Result<Event, Stop> {
        if let Some(outcome) = &self.outcome {
            return Ok(Event::Done(outcome.clone()));
        }
        if let Some(given) = model.given.get(self.steps) {
            return self.given_step(model, given, watch);
        }
        if self.steps > 0 && self.steps == model.given.len() {
            self.cycle.begin_next(&self.shares);
        }
        while !self.is_finished(model) {
            if let Some(event) = self.next_in_cycle(model, watch)? {
                return Ok(event);
            }
            self.update_best(model, watch)?;
            let gain = self.cycle.opening_bound - self.shares.bound;
            // A cycle of pool steps ends only when it finds no further step that gains enough.
            let uses_pool_steps = model.partners.is_some();
            let is_exhausted = gain == 0 || uses_pool_steps;
            let stalled = is_exhausted && !self.pool_cycle.has_seen_small_gain;
            self.pool_cycle = PoolCycle::default();
            if gain * CRAWL_DIVISOR >= self.gap(model) {
                self.cycle.begin_next(&self.shares);
            } else if let Some(event) = self.chain_step(model, stalled, watch)? {
                return Ok(event);
            }
        }
        Ok(Event::Done(self.prove(model)))
    }

    /// Takes the cycle's next pair step or pool step, if it has one left.
    fn next_in_cycle(&mut self, model: &Model, watch: &mut Watch) -> Result<Option<Event>, Stop> {
        // Only the strongest-pair rule has partners. Every other rule takes pair steps.
        let Some(partners) = &model.partners else {
            let Some(pair) = self.cycle.next_pair(model, &self.shares, watch)? else {
                return Ok(None);
            };
            let before = self.pair_shares(model, &pair);
            pair.split(model, &mut self.shares);
            return self
                .record_pair_step(model, pair, before, false, watch)
                .map(Some);
        };
        let gap = self.gap(model);
        let pool = self
            .pool
            .get_or_insert_with(|| Pool::new(model, self.shares.price.clone()));
        let pooling_gain = |item| self.shares.pooling_gain(model, item);
        let Some(step) = self
            .pool_cycle
            .next(model, partners, pool, gap, &pooling_gain, watch)?
        else {
            return Ok(None);
        };
        let pool_move = PoolMove::take(model, pool, &mut self.shares, step);
        self.count_step(
            model,
            pool_move
                .before
                .iter()
                .map(|(_, shares)| shares.len())
                .sum(),
            watch,
        )?;
        Ok(Some(Event::Pool(pool_move)))
    }

    /// The bound less the best total.
    fn gap(&self, model: &Model) -> i128 {
        self.shares.bound - model.share_of(self.best_total().unwrap_or(0))
    }

    /// Whether the gap is small enough to stop. Totals are multiples of the unit, so a gap under
    /// one unit leaves no room for a better total.
    fn is_finished(&self, model: &Model) -> bool {
        let unit_divisor = if model.stop == StopRule::Proof {
            1
        } else {
            SETTLED_DIVISOR
        };
        self.gap(model) <= (model.unit() - 1) / unit_divisor
    }

    /// Proves the best selection optimal by rounding the prices, and records that outcome. The
    /// rounded prices' bound is a whole number of units and no higher than the shares' bound, which
    /// is within a unit of the best total. So it equals that total.
    fn prove(&mut self, model: &Model) -> Outcome {
        let x = self
            .best
            .as_ref()
            .map(|best| best.x.clone())
            .unwrap_or_default();
        self.outcome
            .insert(WholePrices::round(model, &self.shares.price).proof_of(x))
            .clone()
    }

    fn pair_shares(&self, model: &Model, pair: &Pair) -> [Vec<i128>; 2] {
        pair.limits
            .map(|limit| self.shares.share[model.rows.cells(limit)].to_vec())
    }

    /// Takes a pair step whose split the run's options give.
    fn given_step(
        &mut self,
        model: &Model,
        given: &GivenSplit,
        watch: &mut Watch,
    ) -> Result<Event, Stop> {
        let limits_of =
            |given: &GivenSplit| [given.limit.min(given.other), given.limit.max(given.other)];
        let limits = limits_of(given);
        // A cycle visits pairs in rising order, so a pair that breaks the order begins a new cycle.
        if model.given[..self.steps]
            .last()
            .is_some_and(|last| limits_of(last) >= limits)
        {
            self.cycle.begin_next(&self.shares);
        }
        let pair = Pair::solve(model, &self.shares, limits);
        let before = self.pair_shares(model, &pair);
        let share = |cell: usize| given.shares[cell - model.rows.cells(given.limit).start];
        pair.split_by(model, &mut self.shares, |[a, b], merged| {
            if given.limit == limits[0] {
                share(a)
            } else {
                merged - share(b)
            }
        });
        // Given cycles need not visit every pair, so afterwards every pair must be tried again.
        self.cycle.note_all_changed();
        self.record_pair_step(model, pair, before, true, watch)
    }

    /// Records a pair step that has just changed the shares, and returns its event.
    fn record_pair_step(
        &mut self,
        model: &Model,
        pair: Pair,
        before: [Vec<i128>; 2],
        given: bool,
        watch: &mut Watch,
    ) -> Result<Event, Stop> {
        for limit in pair.limits {
            self.cycle.note_change(limit);
        }
        self.count_step(model, pair.members.len(), watch)?;
        Ok(Event::Pair {
            pair,
            before,
            given,
        })
    }

    /// Counts a step that touched `touched_cells` cells, and builds a selection if one is due.
    fn count_step(
        &mut self,
        model: &Model,
        touched_cells: usize,
        watch: &mut Watch,
    ) -> Result<(), Stop> {
        self.steps += 1;
        self.touched_since_selection += touched_cells;
        let size = model.ones() + model.problem.item_count();
        if size <= MAX_SIZE_FOR_SELECTION_EVERY_STEP || self.touched_since_selection >= size {
            self.update_best(model, watch)
        } else {
            Ok(())
        }
    }

    /// Takes a chain step. Returns `None` if it found an optimum that the present shares already
    /// prove.
    fn chain_step(
        &mut self,
        model: &Model,
        stalled: bool,
        watch: &mut Watch,
    ) -> Result<Option<Event>, Stop> {
        let mut whole_prices = WholePrices::round(model, &self.shares.price);
        let rounded = whole_prices.scaled_prices(model.unit());
        let best_x = self.best.as_ref().map_or(&[][..], |best| &best.x);
        let uses_pool_steps = model.partners.is_some();
        let optimum = if uses_pool_steps {
            self.chains.step(&mut whole_prices, best_x, watch)
        } else {
            whole_prices.improve(best_x, self.max_chains, watch)
        };
        if let Some(x) = optimum? {
            self.best = Some(Selection {
                total: model.problem.total(&x),
                x,
            });
        }
        if self.is_finished(model) {
            return Ok(None);
        }
        let prices = whole_prices.scaled_prices(model.unit());
        let before = std::mem::replace(
            &mut self.shares,
            ShareTable::from_prices(model, &prices, uses_pool_steps),
        );
        self.pool = None;
        self.steps += 1;
        self.max_chains = self.max_chains.saturating_mul(2);
        self.cycle.note_all_changed();
        self.cycle.begin_next(&self.shares);
        // The step has touched every cell.
        self.touched_since_selection = model.ones();
        self.update_best(model, watch)?;
        Ok(Some(Event::Chain(ChainMove {
            stalled,
            before,
            rounded,
            prices,
        })))
    }

    /// Builds a selection if the shares have changed, and keeps it if it is the best so far.
    fn update_best(&mut self, model: &Model, watch: &mut Watch) -> Result<(), Stop> {
        if self.touched_since_selection == 0 {
            return Ok(());
        }
        self.touched_since_selection = 0;
        if let Ok(formed) = Selection::form(model, &self.shares, watch)?
            && self.best_total().is_none_or(|best| formed.total > best)
        {
            self.best = Some(formed);
        }
        Ok(())
    }
}
