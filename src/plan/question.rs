//! A what-if question, and its answer.

use crate::problem::{Hold, ItemId, Problem};
use std::rc::Rc;

/// A change to the problem.
#[derive(Clone, Copy)]
pub(super) enum Question<'a> {
    /// One item is restricted to a range of copies.
    Item(Hold),
    /// These limits, indexed from 0, are each loosened by this amount. A negative amount tightens
    /// them.
    Limits(&'a [usize], i64),
}

impl Question<'_> {
    /// The item that is asked about, if one is.
    pub fn item(self) -> Option<usize> {
        match self {
            Self::Item(hold) => Some(hold.item),
            Self::Limits(..) => None,
        }
    }
}

/// The best selection under a change.
#[derive(Clone, Default)]
pub(super) struct Reply {
    /// Its total gain. `None` if there is no selection, or none was found.
    pub total: Option<i64>,
    /// How the items other than the one asked about differ from the baseline, which is the best
    /// selection before the change. Many replies may share one value.
    pub moves: Rc<Moves>,
    /// The gain that was lost by the last unit of the change. It is known only when the reply comes
    /// from the residual network.
    pub last_loss: Option<i64>,
    /// Whether a better total may exist, because the time ran out or the question got no solve.
    pub is_unproved: bool,
}

/// The items that a change affects.
#[derive(Default)]
pub(crate) struct Moves {
    /// Those that lose copies, in rising order.
    pub displaced: Vec<ItemId>,
    /// Those that gain copies, in rising order.
    pub admitted: Vec<ItemId>,
}

impl Moves {
    /// Sorts changed items into those that lose copies and those that gain them, leaving out the
    /// item `except`. Each of `changes` is an item and the change in its copies.
    pub(super) fn new(changes: &[(usize, i64)], except: Option<usize>) -> Self {
        let with_sign = |sign: i64| {
            let changed = changes
                .iter()
                .filter(|&&(item, change)| change.signum() == sign && Some(item) != except);
            let mut items: Vec<ItemId> = changed.map(|&(item, _)| ItemId::at(item)).collect();
            items.sort_unstable();
            items
        };
        Self {
            displaced: with_sign(-1),
            admitted: with_sign(1),
        }
    }

    /// The items, other than `except`, that lose or gain copies from one selection to another.
    pub(crate) fn between(before: &[i64], after: &[i64], except: Option<usize>) -> Self {
        Self::new(&changes_between(before, after), except)
    }
}

/// The items whose copies differ between two selections, each with the change.
pub(super) fn changes_between(before: &[i64], after: &[i64]) -> Vec<(usize, i64)> {
    let differences = after
        .iter()
        .zip(before)
        .map(|(after, before)| after - before);
    differences
        .enumerate()
        .filter(|&(_, change)| change != 0)
        .collect()
}

/// The change in the total gain. Each of `changes` is an item and the change in its copies.
pub(super) fn gain_of(problem: &Problem, changes: &[(usize, i64)]) -> i64 {
    changes
        .iter()
        .map(|&(item, change)| problem.gains[item] * change)
        .sum()
}
