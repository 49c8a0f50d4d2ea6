//! The frames that animate one step of a run. A step is divided into stages called *beats*, and a
//! frame is a complete picture of the run at the end of one beat.

use super::step::RunState;
use crate::problem::{ItemId, LimitId};
use serde::Serialize;

/// The run at the end of one beat of a step. Every `i128` is a numerator over the state's
/// denominator, and all but `gain` have the sign of the user's values.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Frame {
    /// What has just happened.
    pub beat: Beat,
    /// The shares and choices at this moment. A limit with several equally good choices shows the
    /// one that its last step made, while [`inspect`](crate::inspect) may show another. Only the
    /// closing frames have a selection `x`.
    pub state: RunState,
    /// The id of each entry of the state's `limits`. If whole frames were asked for, it lists every
    /// limit, in order.
    pub rows: Vec<LimitId>,
    /// The one or two limits that choose together in a pair step or a pool step.
    pub acting: Vec<LimitId>,
    /// The limits that the step may change. In the opening frame, those that the first step may
    /// change, if whole frames were asked for.
    pub touched: Vec<LimitId>,
    /// The item that the animation follows. Of the step's items on which limits disagree, or of all
    /// its items if there are none such, it is the one whose shares move most. The opening frame
    /// has the first step's item, if whole frames were asked for.
    pub item: Option<ItemId>,
    /// How far the bound has tightened since the step began.
    pub gain: i128,
    /// The acting limits as one problem. Only a pair step or a pool step has it, after its first
    /// frame.
    pub joint: Option<Joint>,
    /// The limits whose prices rise in a chain step.
    pub rise: Vec<LimitId>,
    /// The limits whose prices fall in a chain step.
    pub fall: Vec<LimitId>,
    /// In the proof, the items whose copies differ between optimal selections.
    pub tied: Vec<ItemId>,
}

/// The stages of a step. The numbers give their order within each kind of step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Beat {
    /// The split that the run starts from.
    Start,
    /// The run as the last step left it. Every step's frames begin with this.
    Before,
    /// Pair step, 1: two limits add up their shares.
    Merge,
    /// Pair step, 2: they take the best that both allow.
    Choose,
    /// Pair step, 3: they split the shared items again, by the solver's rule.
    Split,
    /// Pair step, 3: they split the shared items as the run's options say.
    Given,
    /// Pool step, 1: the other limits lend their margins, which are their shares less their prices.
    Gather,
    /// Pool step, 2: the acting limits choose, and so set their prices.
    Reprice,
    /// Pool step, 3: each of their items is split again, so that every limit gets its price and a
    /// part of the rest.
    Return,
    /// Chain step, 1: no pair could tighten the bound, so the prices are read.
    Stall,
    /// Chain step, 1: pairs tightened the bound too slowly, so the prices are read.
    Crawl,
    /// Chain step, 2: the prices move.
    Move,
    /// Chain step, 3: every item is split again, so that each limit gets its price and a part of
    /// the rest.
    Deal,
    /// The end, 1: the best total is within a unit (the values' greatest common divisor) of the
    /// bound.
    Stop,
    /// The end, 2: the items are split according to the prices that prove the optimum. Shares whose
    /// bound is already the optimum stay as they are.
    Proof,
}

/// The acting limits of a frame, taken together.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Joint {
    /// Their items, in rising order.
    pub items: Vec<ItemId>,
    /// For each of `items`, the sum of the acting limits' shares.
    pub merged: Vec<i128>,
    /// In a pool step, what the other limits lend on each of `items`. Otherwise it is empty.
    pub lent: Vec<i128>,
    /// The total of the shares that they take.
    pub total: i128,
    /// In a pair step, the ranges that the pair's choice leaves for its prices p and q, each as its
    /// least and greatest, with `None` for no end. There are five: p by the first limit's own
    /// items, q by the second's, p + q by the shared items, and then p and q by all three.
    pub ranges: Vec<[Option<i128>; 2]>,
}
