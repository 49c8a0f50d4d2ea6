//! The public descriptions of a run's steps and states.
//!
//! Every `i128` here is a numerator over the run's denominator. Shares, prices and bounds have the
//! sign of the user's values. A limit's *margin* on an item is its share less its price. The *gap*
//! is the distance between the bound and the best total.

use crate::answer::Solution;
use crate::problem::{ItemId, LimitId};
use serde::Serialize;

/// What one step did.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Step {
    /// The kind of step, with the details of that kind.
    #[serde(flatten)]
    pub kind: StepKind,
    /// The step's number, from 1.
    pub number: usize,
    /// The number, from 1, of the step's cycle, which is one pass over the pairs of limits. A chain
    /// step belongs to the cycle that it ends.
    pub cycle: usize,
    /// The pair, the one or two limits of a pool step, or the limits whose shares a chain step
    /// changed.
    pub limits: Vec<LimitId>,
    /// The bound after the step: the sum of the one-limit optima, plus the most that the items in
    /// no limit can earn. It never worsens.
    pub bound: f64,
    /// The best feasible total so far.
    pub best: Option<f64>,
    /// The denominator of the exact numbers. It is the same all through a run.
    pub denominator: i128,
    /// The bound, exactly.
    pub exact_bound: i128,
    /// How much this step tightened the bound.
    pub gain: i128,
}

/// The kinds of step.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum StepKind {
    /// Two limits re-split their shared items, and no other share changes.
    Pair(PairStep),
    /// One or two limits choose with the other limits' margins lent to them. This is an addition to
    /// the published method.
    Pool(PoolStep),
    /// The prices of several limits move together. This is an addition to the published method.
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
    /// The copies of each of `items` in the two-limit problem's solution.
    pub x: Vec<u64>,
    /// The two-limit problem's optimum.
    pub optimum: i128,
    /// The two limits' prices in that solution.
    pub prices: [i128; 2],
    /// The items that both limits hold.
    pub shared: Vec<ItemId>,
    /// The shared items on which the two limits disagreed before the step.
    pub disputed: Vec<ItemId>,
    /// Whether the split came from [`RunOptions::split`](crate::RunOptions::split).
    pub given: bool,
    /// The two limits' shares, before and after.
    pub changes: Vec<Change>,
}

/// A pool step: a pair's problem with the other limits' margins added, its solution, and the new
/// shares.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PoolStep {
    /// The one or two limits that chose. They are serialised as the `limits` of the [`Step`].
    #[serde(skip)]
    pub(super) limits: Vec<LimitId>,
    /// Their items, in rising order.
    pub items: Vec<ItemId>,
    /// What the other limits lent on each of `items`: their shares less their prices.
    pub lent: Vec<i128>,
    /// The coefficient of each of `items` in the pair's problem: the pair's own shares, plus what
    /// was lent.
    pub merged: Vec<i128>,
    /// The copies of each of `items` in the solution of the pair's problem.
    pub x: Vec<u64>,
    /// The optimum of the pair's problem.
    pub optimum: i128,
    /// The price of each of the step's limits before.
    pub prices_before: Vec<i128>,
    /// The price of each of the step's limits in the pair's solution.
    pub prices: Vec<i128>,
    /// The other limits that hold any of `items`.
    pub lenders: Vec<LimitId>,
    /// The `items` on which any of their limits disagreed before the step.
    pub disputed: Vec<ItemId>,
    /// The shares of the step's limits, then of the lenders.
    pub changes: Vec<Change>,
}

/// A chain step: several prices move, and every item is split again according to the new prices.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ChainStep {
    /// Why pair steps were not enough.
    pub cause: Cause,
    /// The limits whose prices rose. If a chain moved, this list and `fall` leave out the changes
    /// that come only from rounding `prices_before` to whole units.
    pub rise: Vec<LimitId>,
    /// The limits whose prices fell. Both lists are empty if the step only split the items again at
    /// the same prices.
    pub fall: Vec<LimitId>,
    /// Every limit's price before.
    pub prices_before: Vec<i128>,
    /// Every limit's price after the step. These are whole multiples of [`RunState::unit`].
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
    /// The denominator of all the shares.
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
    /// The number of steps taken. At 0, the shares are the starting ones: the equal split, unless
    /// the user gave others.
    pub step: usize,
    /// The denominator of the exact numbers.
    pub denominator: i128,
    /// The bound, as [`Step::bound`] defines it.
    pub bound: f64,
    /// The bound, exactly.
    pub exact_bound: i128,
    /// The greatest common divisor of the values. A gap under it proves that `best` is optimal.
    pub unit: f64,
    /// The best feasible total so far.
    pub best: Option<f64>,
    /// The selection with that total.
    pub x: Option<Vec<u64>>,
    /// For each item, whether its limits take it, leave it or disagree.
    pub items: Vec<Verdict>,
    /// Each limit as a knapsack of its own.
    pub limits: Vec<LimitState>,
}

/// The proof of an optimum, shown as shares: every item is split according to the optimal prices.
/// Each limit's greatest shares are then its part of one optimal selection, and the bound equals
/// that selection's total.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Settled {
    /// The shares, and all that follows from them.
    #[serde(flatten)]
    pub state: RunState,
    /// The items whose copies differ between optimal selections. Their shares equal their limits'
    /// prices.
    pub tied: Vec<ItemId>,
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
    /// The total copies that it takes.
    pub count: u64,
    /// The threshold between the shares it takes and those it leaves.
    pub price: i128,
    /// The total of the shares it takes.
    pub optimum: i128,
}
