//! The pool step of a run that keeps shares. `pool.rs` works out the step's new prices, and this
//! file updates the shares to match. A limit's *margin* on an item is its share less its price.
//! The *pair* is the step's own limits, though a step may have only one. A *cell* is one item in
//! one limit.
//!
//! 1. *Gather.* The other limits lend the pair their margins on the pair's items.
//! 2. *Choose.* The pair solves that two-limit knapsack, and takes its prices from it.
//! 3. *Hand back.* Each of those items is split again: every limit gets its price, and a part of
//!    what is left. Each limit touched is solved again. Its price moves only if it is no longer a
//!    *threshold*, which separates the shares that the limit takes from those that it leaves.
//!
//! Every price is a threshold of its limit's shares before and after, so the bound falls by at
//! least the step's gain.

use super::knapsack::Offer;
use super::model::Model;
use super::pool::{Candidate, Limits, Pool};
use super::shares::ShareTable;
use super::two_limits::TwoLimits;
use crate::sort::sort_by;

/// An item of the step's limits.
pub(super) struct PooledItem {
    pub item: usize,
    /// The sum of the other limits' margins on the item.
    pub lent: i128,
    /// The item's value in the pair's knapsack: the pair's own shares of it, plus `lent`.
    pub merged: i128,
    /// Whether any of its limits disagreed on it before the step.
    pub disputed: bool,
    /// Its copies in the pair's solution.
    pub x: i64,
}

/// A pool step that has been taken.
pub(super) struct PoolMove {
    pub step: Candidate,
    /// The items of the step's limits, in rising order.
    pub members: Vec<PooledItem>,
    /// The optimum of the pair's problem.
    pub optimum: i128,
    /// The prices that the step's limits had.
    pub prices_before: Vec<i128>,
    /// Each limit that the step touched, with the shares that it had. The step's own limits come
    /// first, and then the other limits that lent to them.
    pub before: Vec<(usize, Vec<i128>)>,
}

impl PoolMove {
    /// Takes the step: updates the prices in `pool` and the shares in `table`.
    pub fn take(model: &Model, pool: &mut Pool, table: &mut ShareTable, step: Candidate) -> Self {
        let limits = step.limits;
        let own_prices = pool.own_prices(limits);
        let mut members = Vec::new();
        let mut offers = [const { Vec::new() }; 3];
        let mut is_lender = vec![false; table.price.len()];
        for (item, group) in items_in_order(model, limits) {
            // `pool.margins` holds each item's gain less the prices of all its limits.
            let merged = pool.margins[item] + own_prices[group];
            let mut lent = merged;
            for cell in model.cells_of(item) {
                if limits.contains(model.limit(cell)) {
                    lent -= table.share[cell];
                } else {
                    is_lender[model.limit(cell)] = true;
                }
            }
            offers[group].push(Offer {
                share: merged,
                copies: model.problem.copies[item],
                slot: members.len(),
            });
            let (min_count, max_count) = table.taken_range(model, item);
            members.push(PooledItem {
                item,
                lent,
                merged,
                disputed: min_count < max_count,
                x: 0,
            });
        }
        let sides = limits.sides(&model.problem);
        let solved = TwoLimits::solve(offers, sides, |slot, copies| members[slot].x = copies);

        let lenders = (0..is_lender.len()).filter(|&limit| is_lender[limit]);
        let with_shares = |limit: usize| (limit, table.share[model.rows.cells(limit)].to_vec());
        let before: Vec<_> = limits.iter().chain(lenders).map(with_shares).collect();
        let prices_before = limits.iter().map(|limit| pool.prices[limit]).collect();

        pool.apply(model, &step);
        // Where it can be avoided, the new split takes no share past 0.
        let keeps_signs = true;
        for member in &members {
            table.split_item(model, member.item, &pool.prices, keeps_signs);
        }
        for &(limit, _) in &before {
            table.solve_preferring(model, limit, Some(pool.prices[limit]));
            pool.set_price(model, limit, table.price[limit]);
        }
        Self {
            step,
            members,
            optimum: solved.optimum,
            prices_before,
            before,
        }
    }
}

/// The limits' items in rising order, each with the index of its [group](Limits::groups).
fn items_in_order(model: &Model, limits: Limits) -> Vec<(usize, usize)> {
    let mut items = Vec::new();
    for (group, members) in limits.groups(model).iter().enumerate() {
        items.extend(members.iter().map(|&item| (item as usize, group)));
    }
    let mut order: Vec<u32> = (0..items.len() as u32).collect();
    sort_by(&mut order, &|index| (items[index].0 as u32, 0));
    order.iter().map(|&index| items[index as usize]).collect()
}
