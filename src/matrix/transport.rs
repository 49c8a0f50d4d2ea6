//! The transportation structure: two groups of limits, with each item in at most one limit of each.
//!
//! An item in two limits is an edge between them, and the groups are a two-colouring of that graph.
//! Linear in items + limits + listed entries.

use super::{Layout, NO_LIMIT, Route};
use crate::problem::{Incidence, Lists, Problem};

/// The two groups of limits, and each item's route between them.
pub(super) struct Transport {
    pub is_supplier: Vec<bool>,
    /// Whether the routes close a cycle through more than two limits. If so, no order makes the
    /// matrix convex.
    pub has_cycle: bool,
    /// The limits that hold each item, padded to two with `NO_LIMIT`.
    ends: Vec<[u32; 2]>,
}

impl Transport {
    /// Finds the two groups, or returns `None` if this is not a transportation problem.
    pub fn of(problem: &Problem) -> Option<Self> {
        if problem.incidence.ones() > 2 * problem.item_count() as u64 {
            return None;
        }
        match &problem.incidence {
            Incidence::Listed(rows) => Self::of_rows(rows, problem),
            ranges => Self::of_rows(&ranges.rows(problem.limit_count()), problem),
        }
    }

    fn of_rows(rows: &Lists, problem: &Problem) -> Option<Self> {
        let mut ends = vec![[NO_LIMIT; 2]; problem.item_count()];
        for (row, limit) in rows.iter().zip(0..) {
            for &item in row {
                *ends[item as usize]
                    .iter_mut()
                    .find(|end| **end == NO_LIMIT)? = limit;
            }
        }
        let mut transport = Self {
            is_supplier: vec![true; rows.len()],
            has_cycle: false,
            ends,
        };
        // Each limit's parent in the breadth-first search, or `NO_LIMIT` until it is reached.
        let mut reached_from = vec![NO_LIMIT; rows.len()];
        // The limits in the order in which they are reached, so each connected part is a run.
        let mut reached = Vec::with_capacity(rows.len());
        for first in 0..rows.len() {
            if reached_from[first] == NO_LIMIT {
                let part = reached.len();
                transport.colour(rows, first, &mut reached_from, &mut reached);
                transport.choose_suppliers(&reached[part..], &problem.min);
            }
        }
        let Self {
            is_supplier,
            has_cycle,
            ends,
        } = &mut transport;
        for &[one, other] in ends.iter().filter(|ends| ends[1] != NO_LIMIT) {
            if is_supplier[one as usize] == is_supplier[other as usize] {
                return None;
            }
            *has_cycle = *has_cycle
                || reached_from[one as usize] != other && reached_from[other as usize] != one;
        }
        Some(transport)
    }

    /// Colours the limits connected with `first`, each unlike the one it is reached from, and adds
    /// them to `reached`.
    fn colour(
        &mut self,
        rows: &Lists,
        first: usize,
        reached_from: &mut [u32],
        reached: &mut Vec<usize>,
    ) {
        let mut queue_head = reached.len();
        reached_from[first] = first as u32;
        reached.push(first);
        // The loop ends as soon as every limit is reached. Where each supplier has a route to each
        // consumer, that takes only two limits.
        while queue_head < reached.len() && reached.len() < rows.len() {
            let limit = reached[queue_head];
            queue_head += 1;
            for &item in rows.get(limit) {
                let [one, other] = self.ends[item as usize];
                // Of the item's two limits, the one that is not `limit`.
                let neighbour = (one ^ other) as usize ^ limit;
                if other != NO_LIMIT && reached_from[neighbour] == NO_LIMIT {
                    reached_from[neighbour] = limit as u32;
                    self.is_supplier[neighbour] = !self.is_supplier[limit];
                    reached.push(neighbour);
                }
            }
        }
    }

    /// Decides which group of a connected part supplies. It is the group of the first limit, unless
    /// only that group has a `min` to meet.
    fn choose_suppliers(&mut self, part: &[usize], min: &[i64]) {
        let has_demands = |group: bool| {
            part.iter()
                .any(|&limit| self.is_supplier[limit] == group && min[limit] > 0)
        };
        if has_demands(true) && !has_demands(false) {
            for &limit in part {
                self.is_supplier[limit] = !self.is_supplier[limit];
            }
        }
    }

    pub fn into_layout(self) -> Layout<'static> {
        let route = |[one, other]: [u32; 2]| match self.is_supplier.get(one as usize) {
            Some(true) => Route {
                supplier: one,
                consumer: other,
            },
            _ => Route {
                supplier: other,
                consumer: one,
            },
        };
        Layout::Transport {
            routes: self.ends.into_iter().map(route).collect(),
            is_supplier: self.is_supplier,
        }
    }
}
