//! Converts the internal state of a run, and what a step did, into the public types of `step.rs`.
//! Indices become ids, and shares get the user's sign: they are negated if the goal is the least
//! total.

use super::model::Model;
use super::pair::Pair;
use super::pool_step::PoolMove;
use super::shares::ShareTable;
use super::state::{ChainMove, State};
use super::step::{
    Cause, ChainStep, Change, LimitShares, LimitState, PairStep, PoolStep, RunState, Shares, Step,
    StepKind, Verdict,
};
use super::two_limits;
use crate::problem::{Goal, ItemId, LimitId};

/// Puts a state, and the step that led to it, in the user's terms.
#[derive(Clone, Copy)]
pub(super) struct Explainer<'a> {
    pub model: &'a Model,
    pub state: &'a State,
}

impl Explainer<'_> {
    /// Wraps `kind` with the figures that every step has. `number` counts steps from 1.
    pub fn step(self, kind: StepKind, number: usize, bound_before: i128) -> Step {
        let changed = |changes: &[Change]| changes.iter().map(|change| change.limit).collect();
        // A cycle is one pass over the pairs of limits. A chain step belongs to the cycle that it
        // ends, but the state has already begun the next one.
        let (limits, cycle) = match &kind {
            StepKind::Pair(pair) => (changed(&pair.changes), self.state.cycle.number),
            StepKind::Pool(pool) => (pool.limits.clone(), self.state.cycle.number),
            StepKind::Chain(chain) => (changed(&chain.changes), self.state.cycle.number - 1),
            StepKind::Done { .. } => (Vec::new(), self.state.cycle.number),
        };
        Step {
            kind,
            number,
            cycle,
            limits,
            bound: self.bound_as_float(self.state.shares.bound),
            best: self.best_total(),
            denominator: self.model.denominator(),
            exact_bound: self.model.signed(self.state.shares.bound),
            gain: bound_before - self.state.shares.bound,
        }
    }

    /// Describes a pair step. `before` holds the two limits' shares before it, and `given` says
    /// whether the run's options gave its split.
    pub fn pair(self, pair: &Pair, before: &[Vec<i128>; 2], given: bool) -> StepKind {
        let disputed = pair.shared().filter(|member| member.disputed);
        StepKind::Pair(PairStep {
            items: pair
                .members
                .iter()
                .map(|member| ItemId::at(member.item))
                .collect(),
            merged: pair
                .members
                .iter()
                .map(|member| self.model.signed(member.merged))
                .collect(),
            x: pair.members.iter().map(|member| member.x as u64).collect(),
            optimum: self.model.signed(pair.optimum),
            prices: pair.prices.map(|price| self.model.signed(price)),
            shared: pair
                .shared()
                .map(|member| ItemId::at(member.item))
                .collect(),
            disputed: disputed.map(|member| ItemId::at(member.item)).collect(),
            given,
            changes: pair
                .limits
                .iter()
                .zip(before)
                .map(|(&limit, before)| self.change(limit, before))
                .collect(),
        })
    }

    /// Describes a pool step, in which the other limits of each item *lend* the step's limits their
    /// shares less their prices.
    pub fn pool(self, pool_move: &PoolMove) -> StepKind {
        let PoolMove {
            step,
            members,
            before,
            ..
        } = pool_move;
        // `before` lists the step's own limits first, and then the other limits that lent to them.
        let own_limit_count = step.limits.iter().count();
        let signed = |share| self.model.signed(share);
        let limits = |entries: &[(usize, Vec<i128>)]| {
            entries
                .iter()
                .map(|&(limit, _)| LimitId::at(limit))
                .collect()
        };
        StepKind::Pool(PoolStep {
            limits: limits(&before[..own_limit_count]),
            items: members
                .iter()
                .map(|member| ItemId::at(member.item))
                .collect(),
            lent: members.iter().map(|member| signed(member.lent)).collect(),
            merged: members.iter().map(|member| signed(member.merged)).collect(),
            x: members.iter().map(|member| member.x as u64).collect(),
            optimum: signed(pool_move.optimum),
            prices_before: self.signed(&pool_move.prices_before),
            prices: self.signed(&step.prices[..own_limit_count]),
            lenders: limits(&before[own_limit_count..]),
            disputed: members
                .iter()
                .filter(|member| member.disputed)
                .map(|member| ItemId::at(member.item))
                .collect(),
            changes: before
                .iter()
                .map(|(limit, before)| self.change(*limit, before))
                .collect(),
        })
    }

    /// Describes a chain step.
    pub fn chain(self, chain: &ChainMove) -> StepKind {
        let [rise, fall] = self.rise_and_fall(chain);
        let old_shares = |limit: usize| &chain.before.share[self.model.rows.cells(limit)];
        let changed = (0..self.model.rows.len())
            .filter(|&limit| old_shares(limit) != self.current_shares(limit));
        StepKind::Chain(ChainStep {
            cause: if chain.stalled {
                Cause::Stall
            } else {
                Cause::Crawl
            },
            rise,
            fall,
            prices_before: self.signed(&chain.before.price),
            prices_after: self.signed(&chain.prices),
            changes: changed
                .map(|limit| self.change(limit, old_shares(limit)))
                .collect(),
        })
    }

    /// The limits whose prices a chain step raised, and those whose prices it lowered.
    pub fn rise_and_fall(self, chain: &ChainMove) -> [Vec<LimitId>; 2] {
        let mut rise = Vec::new();
        let mut fall = Vec::new();
        for (limit, old_price) in chain.prices_moved_from().iter().enumerate() {
            match self.model.signed(chain.prices[limit] - old_price) {
                1.. => rise.push(LimitId::at(limit)),
                ..0 => fall.push(LimitId::at(limit)),
                0 => {}
            }
        }
        [rise, fall]
    }

    /// The ranges of a pair's prices, as [`Joint::ranges`](super::Joint::ranges) has them.
    pub fn ranges(self, pair: &Pair) -> Vec<[Option<i128>; 2]> {
        let ranges = pair.ranges.into_iter();
        let ranges = ranges.chain(two_limits::narrowed(pair.ranges));
        let in_user_sign = |[low, high]: [Option<i128>; 2]| match self.model.problem.goal() {
            Goal::Max => [low, high],
            Goal::Min => [high.map(|price| -price), low.map(|price| -price)],
        };
        ranges.map(|range| in_user_sign(range.ends())).collect()
    }

    /// Every limit's current shares.
    pub fn shares(self) -> Shares {
        let limit = |limit| LimitShares {
            items: self.items(limit),
            shares: self.signed(self.current_shares(limit)),
        };
        Shares {
            denominator: self.model.denominator(),
            limits: (0..self.model.rows.len()).map(limit).collect(),
        }
    }

    /// The state that `table` describes after `step` steps, with every limit, every item's verdict
    /// and the run's best selection.
    pub fn full_state(self, step: usize, table: &ShareTable) -> RunState {
        let rows: Vec<usize> = (0..self.model.rows.len()).collect();
        RunState {
            x: self.best_selection(),
            ..self.state(step, table, &rows, true)
        }
    }

    /// The state that `table` describes after `step` steps, for the limits in `rows` only. It says
    /// whether each item is taken, left or disputed only `with_verdicts`, and never has the
    /// selection `x`.
    pub fn state(
        self,
        step: usize,
        table: &ShareTable,
        rows: &[usize],
        with_verdicts: bool,
    ) -> RunState {
        let model = self.model;
        let verdict = |item: usize| match table.taken_range(model, item) {
            (min_count, max_count) if min_count < max_count => Verdict::Disputed,
            (0, _) => Verdict::Left,
            _ => Verdict::Taken,
        };
        let row = |&limit: &usize| {
            let taken = to_unsigned(&table.taken[model.rows.cells(limit)]);
            LimitState {
                items: self.items(limit),
                shares: self.signed(&table.share[model.rows.cells(limit)]),
                count: taken.iter().sum(),
                taken,
                price: model.signed(table.price[limit]),
                optimum: model.signed(table.optimum[limit]),
            }
        };
        let verdict_count = if with_verdicts {
            model.columns.len()
        } else {
            0
        };
        RunState {
            step,
            denominator: model.denominator(),
            bound: self.bound_as_float(table.bound),
            exact_bound: model.signed(table.bound),
            unit: model.problem.in_user_terms(model.divisor).abs(),
            best: self.best_total(),
            x: None,
            items: (0..verdict_count).map(verdict).collect(),
            limits: rows.iter().map(row).collect(),
        }
    }

    pub fn best_selection(self) -> Option<Vec<u64>> {
        self.state.best.as_ref().map(|best| to_unsigned(&best.x))
    }

    fn change(self, limit: usize, before: &[i128]) -> Change {
        Change {
            limit: LimitId::at(limit),
            items: self.items(limit),
            before: self.signed(before),
            after: self.signed(self.current_shares(limit)),
        }
    }

    fn items(self, limit: usize) -> Vec<ItemId> {
        self.model
            .rows
            .get(limit)
            .iter()
            .map(|&item| ItemId(item))
            .collect()
    }

    fn current_shares(&self, limit: usize) -> &[i128] {
        &self.state.shares.share[self.model.rows.cells(limit)]
    }

    fn signed(self, shares: &[i128]) -> Vec<i128> {
        shares
            .iter()
            .map(|&share| self.model.signed(share))
            .collect()
    }

    /// Converts a fixed-point bound to a float in the user's terms. Its whole part is converted
    /// separately, so that a bound that has met the best total shows as the same number.
    fn bound_as_float(self, bound: i128) -> f64 {
        let bound = self.model.signed(bound);
        let parts = self.model.parts_per_gain;
        (bound.div_euclid(parts) as f64 + bound.rem_euclid(parts) as f64 / parts as f64)
            / self.model.problem.scale as f64
    }

    /// The best total so far, in the user's terms.
    fn best_total(self) -> Option<f64> {
        let total = self.state.best_total()?;
        Some(self.model.problem.in_user_terms(total))
    }
}

pub(super) fn limit_ids(limits: &[usize]) -> Vec<LimitId> {
    limits.iter().map(|&limit| LimitId::at(limit)).collect()
}

fn to_unsigned(copies: &[i64]) -> Vec<u64> {
    copies.iter().map(|&count| count as u64).collect()
}
