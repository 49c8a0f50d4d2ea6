//! A run's state, and the rule that chooses its next step.

use super::chain::WholePrices;
use super::cycle::Cycle;
use super::model::{Given, Model};
use super::options::StopRule;
use super::pair::Pair;
use super::selection::Selection;
use super::shares::ShareTable;
use crate::answer::{Outcome, Stop, Watch};
use crate::network::Blocked;

/// A cycle crawls if it closes less than one part in this many of the gap between the bound and the best total.
const CRAWL: i128 = 20;
/// Shares have settled once the gap is under one part in this many of a unit.
const SETTLED: i128 = 1 << 16;
/// Up to this many cells and items, a selection is formed after every step. Past it, forming is spaced out so that it
/// costs no more than the steps do.
const SMALL: usize = 10_000;

/// What a step did.
pub(super) enum Event {
    Pair { pair: Pair, before: [Vec<i128>; 2], given: bool },
    Chain { stalled: bool, before: ShareTable, rounded: Vec<i128>, prices: Vec<i128> },
    Done(Outcome),
}

#[derive(Clone)]
pub(super) struct State {
    /// The pair and chain steps taken.
    pub steps: usize,
    pub shares: ShareTable,
    pub cycle: Cycle,
    /// `None` if the problem is infeasible.
    pub best: Option<Selection>,
    /// Known at the start for an infeasible or unbounded problem.
    outcome: Option<Outcome>,
    /// Cells that steps have touched since a selection was last formed.
    unformed: usize,
    /// How many chains the next chain step may move. It doubles, so a run has few chain steps however large it is.
    chain_moves: usize,
}

impl State {
    /// The equal split.
    pub fn new(model: &Model, watch: &mut Watch) -> Result<Self, Stop> {
        let shares = ShareTable::around(model, &vec![0; model.rows.len()]);
        let (best, outcome) = match Selection::form(model, &shares, watch)? {
            Ok(best) => {
                let endless = model.problem.endless.map(|_| Outcome::Stopped { x: Some(best.x.clone()), bound: None });
                (Some(best), endless)
            }
            Err(Blocked(walks)) => (None, Some(Outcome::Infeasible { ray: model.network.ray(&walks) })),
        };
        Ok(Self { steps: 0, cycle: Cycle::first(&shares), shares, best, outcome, unformed: 0, chain_moves: 1 })
    }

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
            if let Some(pair) = self.cycle.next_pair(model, &self.shares, watch)? {
                let before = self.shares_of(model, &pair);
                pair.split(model, &mut self.shares);
                return self.after_pair(model, pair, before, false, watch);
            }
            self.form(model, watch)?;
            let gain = self.cycle.opening_bound - self.shares.bound;
            if gain * CRAWL >= self.gap(model) {
                self.cycle.begin_next(&self.shares);
            } else if let Some(event) = self.chain_step(model, gain == 0, watch)? {
                return Ok(event);
            }
        }
        Ok(Event::Done(self.prove(model)))
    }

    /// The bound less the best total.
    fn gap(&self, model: &Model) -> i128 {
        self.shares.bound - model.share_of(self.best.as_ref().map_or(0, |best| best.total))
    }

    /// The paper's stop: totals are multiples of the unit, so none fits in a smaller gap.
    fn is_finished(&self, model: &Model) -> bool {
        let closeness = if model.stop == StopRule::Proof { 1 } else { SETTLED };
        self.gap(model) <= (model.unit() - 1) / closeness
    }

    /// Whole prices have a whole bound, no higher than the shares'. So close to the best total, it can only equal it.
    fn prove(&mut self, model: &Model) -> Outcome {
        let prices = WholePrices::read(model, &self.shares).times(model.divisor.into());
        let x = self.best.as_ref().map(|best| best.x.clone()).unwrap_or_default();
        self.outcome
            .insert(Outcome::Optimal { x, prices: prices.into_iter().map(|price| price as i64).collect() })
            .clone()
    }

    fn shares_of(&self, model: &Model, pair: &Pair) -> [Vec<i128>; 2] {
        pair.limits.map(|limit| self.shares.share[model.rows.cells(limit)].to_vec())
    }

    fn given_step(&mut self, model: &Model, given: &Given, watch: &mut Watch) -> Result<Event, Stop> {
        let limits_of = |given: &Given| [given.limit.min(given.other), given.limit.max(given.other)];
        let limits = limits_of(given);
        if model.given[..self.steps].last().is_some_and(|last| limits_of(last) >= limits) {
            self.cycle.begin_next(&self.shares);
        }
        let pair = Pair::solve(model, &self.shares, limits);
        let before = self.shares_of(model, &pair);
        let share = |cell: usize| given.shares[cell - model.rows.cells(given.limit).start];
        pair.split_by(
            model,
            &mut self.shares,
            |[a, b], merged| if given.limit == limits[0] { share(a) } else { merged - share(b) },
        );
        // Given cycles need not visit every pair, so none may be taken for idle after them.
        (0..model.rows.len()).for_each(|limit| self.cycle.note_change(limit));
        self.after_pair(model, pair, before, true, watch)
    }

    fn after_pair(
        &mut self,
        model: &Model,
        pair: Pair,
        before: [Vec<i128>; 2],
        given: bool,
        watch: &mut Watch,
    ) -> Result<Event, Stop> {
        self.steps += 1;
        pair.limits.iter().for_each(|&limit| self.cycle.note_change(limit));
        self.unformed += pair.members.len();
        let size = model.ones() + model.problem.item_count();
        if size <= SMALL || self.unformed >= size {
            self.form(model, watch)?;
        }
        Ok(Event::Pair { pair, before, given })
    }

    /// `None` if the tied items gave an optimum that finishes the run as the shares stand.
    fn chain_step(&mut self, model: &Model, stalled: bool, watch: &mut Watch) -> Result<Option<Event>, Stop> {
        let mut whole = WholePrices::read(model, &self.shares);
        let rounded = whole.times(model.unit());
        let near = self.best.as_ref().map_or(&[][..], |best| &best.x);
        if let Some(x) = whole.improve(near, self.chain_moves, watch)? {
            self.best = Some(Selection { total: model.problem.total(&x), x });
        }
        if self.is_finished(model) {
            return Ok(None);
        }
        let prices = whole.times(model.unit());
        let before = std::mem::replace(&mut self.shares, ShareTable::around(model, &prices));
        self.steps += 1;
        self.chain_moves = self.chain_moves.saturating_mul(2);
        (0..model.rows.len()).for_each(|limit| self.cycle.note_change(limit));
        self.cycle.begin_next(&self.shares);
        self.unformed = model.ones();
        self.form(model, watch)?;
        Ok(Some(Event::Chain { stalled, before, rounded, prices }))
    }

    /// Forms a selection if the shares have changed, and keeps it if it is the best so far.
    fn form(&mut self, model: &Model, watch: &mut Watch) -> Result<(), Stop> {
        if std::mem::take(&mut self.unformed) > 0
            && let Ok(formed) = Selection::form(model, &self.shares, watch)?
            && self.best.as_ref().is_none_or(|best| formed.total > best.total)
        {
            self.best = Some(formed);
        }
        Ok(())
    }
}
