//! The pair step: merge two limits, solve them together, and re-split the items they share.
//!
//! The published method (see `mod.rs`) gives no rule for the split. Our rule takes the pair's
//! prices p and q from the middle of their optimal ranges, and gives a shared item of merged share
//! w the parts p + (w − p − q)/2 and the rest. Each part then lies on the same side of its limit's
//! price as w does of p + q, so each limit alone chooses what the pair chose.

use super::knapsack::{Offer, PriceRange};
use super::model::Model;
use super::shares::ShareTable;
use super::two_limits::TwoLimits;
use std::cmp::Ordering;
use std::ops::Range;

/// An item that at least one of the pair's limits holds.
pub(super) struct Member {
    pub item: usize,
    /// The index of its share (its *cell*) in each limit. `None` where the limit does not hold it.
    pub cells: [Option<usize>; 2],
    /// The sum of the two limits' shares of it.
    pub merged: i128,
    /// Whether the two limits take different copies of it.
    pub disputed: bool,
    /// Its copies in the pair's solution.
    pub x: i64,
}

/// A two-limit problem, solved.
pub(super) struct Pair {
    pub limits: [usize; 2],
    /// The items of either limit, in rising order.
    pub members: Vec<Member>,
    /// The greatest total of merged shares that the two limits allow together.
    pub optimum: i128,
    pub prices: [i128; 2],
    /// The ranges that the optimum allows for p, for q and for p + q, as in [`TwoLimits`].
    pub ranges: [PriceRange; 3],
}

impl Pair {
    /// Solves the pair, and returns it only if re-splitting it lowers the bound.
    pub fn solve_if_improving(
        model: &Model,
        table: &ShareTable,
        limits: [usize; 2],
    ) -> Option<Self> {
        // Two limits that agree already have a common optimum.
        let disputed = cells(model, limits).any(|cells| is_disputed(table, cells));
        disputed
            .then(|| Self::solve(model, table, limits))
            .filter(|pair| pair.optimum < pair.separate_optima(table))
    }

    /// The sum of the optima that the two limits have, each on its own. A re-split should bring it
    /// down to the pair's optimum.
    pub fn separate_optima(&self, table: &ShareTable) -> i128 {
        self.limits.iter().map(|&limit| table.optimum[limit]).sum()
    }

    /// Solves the two limits together. The caller knows that they are feasible.
    pub fn solve(model: &Model, table: &ShareTable, limits: [usize; 2]) -> Self {
        let member = |cells: [Option<usize>; 2]| Member {
            item: cells[0].or(cells[1]).map_or(0, |cell| model.item(cell)),
            merged: cells
                .into_iter()
                .flatten()
                .map(|cell| table.share[cell])
                .sum(),
            disputed: is_disputed(table, cells),
            cells,
            x: 0,
        };
        let mut members: Vec<Member> = cells(model, limits).map(member).collect();
        // The items form three groups: only in the first limit, only in the second, and in both.
        let mut offers = [(); 3].map(|()| Vec::with_capacity(members.len()));
        for (slot, member) in members.iter().enumerate() {
            let group = match member.cells {
                [_, None] => 0,
                [None, _] => 1,
                _ => 2,
            };
            offers[group].push(Offer {
                share: member.merged,
                copies: model.problem.copies[member.item],
                slot,
            });
        }
        let sides = limits.map(|limit| (model.problem.min[limit], model.problem.max[limit]));
        let TwoLimits {
            optimum,
            prices,
            ranges,
        } = TwoLimits::solve(offers, sides, |slot, copies| members[slot].x = copies);
        Self {
            limits,
            members,
            optimum,
            prices,
            ranges,
        }
    }

    /// The items that both limits hold.
    pub fn shared(&self) -> impl Iterator<Item = &Member> {
        let members = self.members.iter();
        members.filter(|member| member.cells.iter().all(Option::is_some))
    }

    /// The first limit's part of a merged share, by our rule.
    fn first_part(&self, merged: i128) -> i128 {
        let [p, q] = self.prices;
        p + ((merged - p - q) >> 1)
    }

    /// Whether our rule changes any share by more than its rounding.
    pub fn moves_a_share(&self, table: &ShareTable) -> bool {
        let shared = self
            .members
            .iter()
            .filter_map(|member| Some((member.cells[0]?, member.cells[1]?, member.merged)));
        shared
            .map(|(cell, _, merged)| table.share[cell] - self.first_part(merged))
            .any(|change| change.abs() > 1)
    }

    /// Re-splits by our rule.
    pub fn split(&self, model: &Model, table: &mut ShareTable) {
        self.split_by(model, table, |_, merged| self.first_part(merged));
    }

    /// Re-splits each shared item, and solves both limits again. `first_share` gets the item's two
    /// cells and its merged share, and returns the first limit's share. The second limit gets the
    /// rest.
    pub fn split_by(
        &self,
        model: &Model,
        table: &mut ShareTable,
        first_share: impl Fn([usize; 2], i128) -> i128,
    ) {
        for member in &self.members {
            if let [Some(a), Some(b)] = member.cells {
                table.share[a] = first_share([a, b], member.merged);
                table.share[b] = member.merged - table.share[a];
            }
        }
        for limit in self.limits {
            table.solve(model, limit);
        }
    }
}

/// For each item of either limit in rising order, its cell in each.
fn cells(model: &Model, limits: [usize; 2]) -> impl Iterator<Item = [Option<usize>; 2]> {
    let [mut first, mut second] = limits.map(|limit| model.rows.cells(limit));
    let items = model.rows.entries();
    std::iter::from_fn(move || {
        let next_item = |row: &Range<usize>| {
            if row.is_empty() {
                u32::MAX
            } else {
                items[row.start]
            }
        };
        Some(match next_item(&first).cmp(&next_item(&second)) {
            Ordering::Less => [first.next(), None],
            Ordering::Greater => [None, second.next()],
            Ordering::Equal => [Some(first.next()?), second.next()],
        })
    })
}

/// Whether both limits hold an item, and take different numbers of copies of it.
fn is_disputed(table: &ShareTable, cells: [Option<usize>; 2]) -> bool {
    matches!(cells, [Some(a), Some(b)] if table.taken[a] != table.taken[b])
}
