//! Fixes the items that need no search, and splits the rest into parts that share no limit.

use super::part::{Infeasible, Part};
use super::presolve::presolve;
use crate::problem::UNLIMITED;

/// A problem after presolve: its fixed items, and its independent parts.
pub(super) struct Split {
    /// The copies of the fixed items, and 0 for the others.
    pub x: Vec<i64>,
    /// Each part, with its items' indices in the whole.
    pub parts: Vec<(Part, Vec<usize>)>,
}

/// Presolves the problem, and finds the connected components of what is left.
pub(super) fn split(whole: &Part) -> Result<Split, Infeasible> {
    if (0..whole.limits()).any(|i| whole.rows.lists.get(i).is_empty() && whole.min[i] > 0) {
        return Err(Infeasible);
    }
    let mut x = vec![0; whole.items()];
    let all = whole.wholly_free(0..whole.items());
    let whole = presolve(whole.restricted(&all, &x, &vec![0; whole.limits()]))?;

    // An item with a positive gain and under no max gets all its copies. Presolve has already
    // removed the copies of an item with a negative gain that no min needs.
    for (j, copies) in x.iter_mut().enumerate() {
        let is_under_no_max = whole.columns.get(j).all(|(i, _)| whole.max[i] == UNLIMITED);
        if whole.gains[j] > 0 && is_under_no_max {
            *copies = whole.copies[j];
        }
    }
    let used = whole.used(&x);

    let is_fixed = |j: usize| x[j] == whole.copies[j];
    let is_met = |i: usize| whole.max[i] == UNLIMITED && used[i] >= whole.min[i];
    let mut search = ComponentSearch {
        is_item_seen: (0..whole.items()).map(is_fixed).collect(),
        is_limit_seen: (0..whole.limits()).map(is_met).collect(),
    };
    let mut parts = Vec::new();
    for first in 0..whole.items() {
        if !search.is_item_seen[first] {
            let items = search.component(&whole, first);
            let free = whole.wholly_free(items.iter().copied());
            parts.push((presolve(whole.restricted(&free, &x, &used))?, items));
        }
    }
    Ok(Split { x, parts })
}

/// A breadth-first search through items and the limits that they share.
struct ComponentSearch {
    is_item_seen: Vec<bool>,
    is_limit_seen: Vec<bool>,
}

impl ComponentSearch {
    /// The items that unseen limits connect to `first`, in rising order.
    fn component(&mut self, whole: &Part, first: usize) -> Vec<usize> {
        self.is_item_seen[first] = true;
        let mut items = vec![first];
        let mut next = 0;
        while let Some(&item) = items.get(next) {
            next += 1;
            for (limit, _) in whole.columns.get(item) {
                if self.is_limit_seen[limit] {
                    continue;
                }
                self.is_limit_seen[limit] = true;
                for (other, _) in whole.rows.get(limit) {
                    if !self.is_item_seen[other] {
                        self.is_item_seen[other] = true;
                        items.push(other);
                    }
                }
            }
        }
        items.sort_unstable();
        items
    }
}
