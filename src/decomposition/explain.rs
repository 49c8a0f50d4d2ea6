//! Steps and states as data, in the user's sign. Every `i128` here is a numerator over the run's denominator.

use super::model::Model;
use super::pair::{Member, Pair};
use super::shares::ShareTable;
use super::state::State;
use crate::answer::Solution;
use crate::problem::{ItemId, LimitId};
use serde::Serialize;

/// What one step did.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Step {
    /// The kind of step, with what explains it.
    #[serde(flatten)]
    pub kind: StepKind,
    /// Steps count from 1.
    pub number: usize,
    /// Cycles count from 1. A chain step belongs to the cycle that it ends.
    pub cycle: usize,
    /// The pair, or the limits whose shares a chain step changed.
    pub limits: Vec<LimitId>,
    /// The sum of the one-limit optima, plus the best of the items in no limit. It never worsens.
    pub bound: f64,
    /// The best feasible total so far.
    pub best: Option<f64>,
    /// What the exact numbers are over. It is the same all through a run.
    pub denominator: i128,
    /// The bound, exactly.
    pub exact_bound: i128,
    /// How much this step tightened the bound.
    pub gain: i128,
}

/// The three kinds of step.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum StepKind {
    /// Two limits re-split their shared items, and no other share changes.
    Pair(PairStep),
    /// The prices of several limits move together. This is our addition to the paper's method.
    Chain(ChainStep),
    /// The run has ended.
    Done {
        /// Its answer.
        solution: Solution,
    },
}

/// A two-limit problem, its solution and its split.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PairStep {
    /// The items of either limit, in rising order.
    pub items: Vec<ItemId>,
    /// The two-limit problem's coefficient of each of `items`.
    pub merged: Vec<i128>,
    /// Its solution, for each of `items`.
    pub x: Vec<u64>,
    /// Its optimum.
    pub optimum: i128,
    /// The two limits' prices in it.
    pub prices: [i128; 2],
    /// The items that both limits hold.
    pub shared: Vec<ItemId>,
    /// The shared items on which the two limits disagreed before the step.
    pub disputed: Vec<ItemId>,
    /// Whether the split came from [`RunOptions::split`](crate::RunOptions::split).
    pub given: bool,
    /// The two limits' shares.
    pub changes: Vec<Change>,
}

/// A move of several prices, and the split round them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ChainStep {
    /// Why pair steps were not enough.
    pub cause: Cause,
    /// The limits whose prices rose.
    pub rise: Vec<LimitId>,
    /// The limits whose prices fell. Both lists are empty where the shares only fall in line with the prices.
    pub fall: Vec<LimitId>,
    /// Every limit's price before.
    pub prices_before: Vec<i128>,
    /// Every limit's price after: the whole prices round which the shares were split.
    pub prices_after: Vec<i128>,
    /// The shares of each limit that changed.
    pub changes: Vec<Change>,
}

/// Why a chain step was taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Cause {
    /// No pair could lower the bound.
    Stall,
    /// A whole cycle closed less than a twentieth of the gap.
    Crawl,
}

/// One limit's shares of all its items, before and after a step.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The limit.
    pub limit: LimitId,
    /// Its items.
    pub items: Vec<ItemId>,
    /// Its share of each before.
    pub before: Vec<i128>,
    /// Its share of each after.
    pub after: Vec<i128>,
}

/// Every limit's exact share of each of its items' values.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Shares {
    /// What the shares are over.
    pub denominator: i128,
    /// One entry for each limit.
    pub limits: Vec<LimitShares>,
}

/// One limit's shares.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LimitShares {
    /// Its items, in rising order.
    pub items: Vec<ItemId>,
    /// Its share of each.
    pub shares: Vec<i128>,
}

/// Where a run stands.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RunState {
    /// The number of steps taken; 0 is the equal split.
    pub step: usize,
    /// What the exact numbers are over.
    pub denominator: i128,
    /// As in [`Step`].
    pub bound: f64,
    /// The bound, exactly.
    pub exact_bound: i128,
    /// The greatest common divisor of the values. A gap under it proves that `best` is optimal.
    pub unit: f64,
    /// The best feasible total so far.
    pub best: Option<f64>,
    /// The selection with that total.
    pub x: Option<Vec<u64>>,
    /// What the limits think of each item.
    pub items: Vec<Verdict>,
    /// Each limit as a knapsack of its own.
    pub limits: Vec<LimitState>,
}

/// What an item's limits, each on its own, do with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// All take the same copies of it.
    Taken,
    /// All leave it.
    Left,
    /// They disagree.
    Disputed,
}

/// A limit as a knapsack of its own, on its shares.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LimitState {
    /// Its items, in rising order.
    pub items: Vec<ItemId>,
    /// Its share of each.
    pub shares: Vec<i128>,
    /// The copies that it takes of each.
    pub taken: Vec<u64>,
    /// Their sum.
    pub count: u64,
    /// The threshold between the shares it takes and those it leaves.
    pub price: i128,
    /// The total of the shares it takes.
    pub optimum: i128,
}

/// Puts a state, and the step that led to it, in the user's terms.
#[derive(Clone, Copy)]
pub(super) struct Explainer<'a> {
    pub model: &'a Model,
    pub state: &'a State,
}

impl Explainer<'_> {
    pub fn step(self, kind: StepKind, number: usize, bound_before: i128) -> Step {
        let changed = |changes: &[Change]| changes.iter().map(|change| change.limit).collect();
        let (limits, cycle) = match &kind {
            StepKind::Pair(pair) => (changed(&pair.changes), self.state.cycle.number),
            StepKind::Chain(chain) => (changed(&chain.changes), self.state.cycle.number - 1),
            StepKind::Done { .. } => (Vec::new(), self.state.cycle.number),
        };
        Step {
            kind,
            number,
            cycle,
            limits,
            bound: self.bound(),
            best: self.best(),
            denominator: self.model.denominator(),
            exact_bound: self.model.signed(self.state.shares.bound),
            gain: bound_before - self.state.shares.bound,
        }
    }

    pub fn pair(self, pair: &Pair, before: &[Vec<i128>; 2], given: bool) -> StepKind {
        let items = |chosen: fn(&Member) -> bool| {
            pair.members.iter().filter(|member| chosen(member)).map(|member| ItemId::at(member.item)).collect()
        };
        StepKind::Pair(PairStep {
            items: items(|_| true),
            merged: pair.members.iter().map(|member| self.model.signed(member.merged)).collect(),
            x: pair.members.iter().map(|member| member.x as u64).collect(),
            optimum: self.model.signed(pair.optimum),
            prices: pair.prices.map(|price| self.model.signed(price)),
            shared: items(|member| member.cells.iter().all(Option::is_some)),
            disputed: items(|member| member.disputed),
            given,
            changes: pair.limits.iter().zip(before).map(|(&limit, before)| self.change(limit, before)).collect(),
        })
    }

    pub fn chain(self, stalled: bool, before: &ShareTable, rounded: &[i128], prices: &[i128]) -> StepKind {
        // Rounding moves nearly every price a little, so it is named only where no chain moved.
        let from = if rounded == prices { &before.price } else { rounded };
        let limits = 0..prices.len();
        let moved = |way: i128| {
            limits
                .clone()
                .filter(|&i| self.model.signed(prices[i] - from[i]).signum() == way)
                .map(LimitId::at)
                .collect()
        };
        let old = |limit: usize| &before.share[self.model.rows.cells(limit)];
        StepKind::Chain(ChainStep {
            cause: if stalled { Cause::Stall } else { Cause::Crawl },
            rise: moved(1),
            fall: moved(-1),
            prices_before: self.signed(&before.price),
            prices_after: self.signed(prices),
            changes: limits.clone().filter(|&i| old(i) != self.now(i)).map(|i| self.change(i, old(i))).collect(),
        })
    }

    pub fn shares(self) -> Shares {
        let limit = |limit| LimitShares { items: self.items(limit), shares: self.signed(self.now(limit)) };
        Shares { denominator: self.model.denominator(), limits: (0..self.model.rows.len()).map(limit).collect() }
    }

    pub fn state(self, step: usize) -> RunState {
        let (model, table) = (self.model, &self.state.shares);
        let counts = |counts: &[i64]| counts.iter().map(|&count| count as u64).collect::<Vec<_>>();
        let verdict = |item: usize| match table.opinions(model, item) {
            (fewest, most) if fewest < most => Verdict::Disputed,
            (0, _) => Verdict::Left,
            _ => Verdict::Taken,
        };
        let limit = |limit: usize| {
            let taken = counts(&table.taken[model.rows.cells(limit)]);
            LimitState {
                items: self.items(limit),
                shares: self.signed(self.now(limit)),
                count: taken.iter().sum(),
                taken,
                price: model.signed(table.price[limit]),
                optimum: model.signed(table.optimum[limit]),
            }
        };
        RunState {
            step,
            denominator: model.denominator(),
            bound: self.bound(),
            exact_bound: model.signed(table.bound),
            unit: model.problem.in_user_terms(model.divisor).abs(),
            best: self.best(),
            x: self.state.best.as_ref().map(|best| counts(&best.x)),
            items: (0..model.columns.len()).map(verdict).collect(),
            limits: (0..model.rows.len()).map(limit).collect(),
        }
    }

    fn change(self, limit: usize, before: &[i128]) -> Change {
        let (items, before, after) = (self.items(limit), self.signed(before), self.signed(self.now(limit)));
        Change { limit: LimitId::at(limit), items, before, after }
    }

    fn items(self, limit: usize) -> Vec<ItemId> {
        self.model.rows.get(limit).iter().map(|&item| ItemId(item)).collect()
    }

    fn now(&self, limit: usize) -> &[i128] {
        &self.state.shares.share[self.model.rows.cells(limit)]
    }

    fn signed(self, shares: &[i128]) -> Vec<i128> {
        shares.iter().map(|&share| self.model.signed(share)).collect()
    }

    /// The whole gains are set aside first, so that a bound that has met the best total shows as the same number.
    fn bound(self) -> f64 {
        let (bound, parts) = (self.model.signed(self.state.shares.bound), self.model.parts);
        (bound.div_euclid(parts) as f64 + bound.rem_euclid(parts) as f64 / parts as f64)
            / self.model.problem.scale as f64
    }

    fn best(self) -> Option<f64> {
        self.state.best.as_ref().map(|best| self.model.problem.in_user_terms(best.total))
    }
}
