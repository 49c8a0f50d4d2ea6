//! Builds a feasible selection from the shares, greedily. If all the limits agree on every item, it
//! is the selection that they agree on.

use super::base::Base;
use super::model::Model;
use super::shares::ShareTable;
use crate::answer::{Stop, Watch};
use crate::matrix::NO_LIMIT;
use crate::network::{self, Blocked};

/// How many items are tried between two checks of the time limit.
const ITEMS_BETWEEN_CHECKS: usize = 1_000;
/// When a full limit blocks an item that is in at least this many limits, all the items of the full
/// limit are marked as blocked. For items in fewer limits, checking each is cheaper than marking.
const MIN_LIMITS_TO_MARK: usize = 32;

/// A feasible selection and its total.
#[derive(Clone)]
pub(super) struct Selection {
    /// The copies of each item.
    pub x: Vec<i64>,
    /// The selection's total, in gains.
    pub total: i64,
}

impl Selection {
    /// Builds a selection from the limits' own choices. Each item starts with the least profitable
    /// of the counts that its limits take, and the result is then [completed](Self::complete).
    pub fn form(
        model: &Model,
        table: &ShareTable,
        watch: &mut Watch,
    ) -> Result<Result<Self, Blocked>, Stop> {
        let problem = &model.problem;
        let starting_copies = |item: usize| {
            let (min_count, max_count) = table.taken_range(model, item);
            if problem.gains[item] < 0 {
                max_count
            } else {
                min_count
            }
        };
        let x = (0..problem.item_count()).map(starting_copies).collect();
        Self::complete(model, x, &table.price, watch)
    }

    /// Repairs any limit that `x` breaks, and then improves greedily: item by item, starting with
    /// the one whose change earns most at the `prices`. `Blocked` means that the problem has no
    /// feasible selection.
    pub fn complete(
        base: &Base,
        x: Vec<i64>,
        prices: &[i128],
        watch: &mut Watch,
    ) -> Result<Result<Self, Blocked>, Stop> {
        let Base {
            problem, network, ..
        } = base;
        let item_count = x.len();
        let mut amounts = network::amounts(problem, &x);
        if let Err(blocked) = network.repair(&network.bounds, &mut amounts, watch)? {
            return Ok(Err(blocked));
        }
        // The amounts are each item's copies, followed by each limit's count.
        let mut used = amounts.split_off(item_count);
        let mut x = amounts;

        // An item improves the total by gaining copies (+1) or, if its gain is negative, by losing
        // them (−1). `max_change` is how many copies it can still gain or lose.
        let direction_of = |item: usize| problem.gains[item].signum();
        let max_change = |item: usize, x: &[i64]| match direction_of(item) {
            1 => problem.copies[item] - x[item],
            -1 => x[item],
            _ => 0,
        };
        let margins = network::margins(problem, prices, |gain| base.share_of(gain));
        let mut queue: Vec<(i128, i64)> = (0..item_count)
            .filter(|&item| max_change(item, &x) > 0)
            .map(|item| (-margins[item] * i128::from(direction_of(item)), item as i64))
            .collect();
        queue.sort_unstable();

        // For each item, one of its limits that was full when last seen. While that limit stays
        // full, the item's other limits need not be checked.
        let mut blocker = vec![NO_LIMIT; item_count];
        let mut limits = Vec::new();
        for (tried, &(_, item)) in queue.iter().enumerate() {
            if (tried + 1).is_multiple_of(ITEMS_BETWEEN_CHECKS) {
                watch.check()?;
            }
            let item = item as usize;
            let direction = direction_of(item);
            let slack = |limit: u32, used: &[i64]| {
                let limit = limit as usize;
                if direction > 0 {
                    problem.max[limit] - used[limit]
                } else {
                    used[limit] - problem.min[limit]
                }
            };
            if blocker[item] != NO_LIMIT && slack(blocker[item], &used) == 0 {
                continue;
            }
            base.limits_of(item, &mut limits);
            let slacks = limits.iter().map(|&limit| slack(limit, &used));
            let copies = slacks.fold(max_change(item, &x), i64::min);
            if copies != 0 {
                x[item] += direction * copies;
                for &limit in &limits {
                    used[limit as usize] += direction * copies;
                }
            } else if limits.len() >= MIN_LIMITS_TO_MARK
                && let Some(&full_limit) = limits.iter().rfind(|&&limit| slack(limit, &used) == 0)
            {
                for other in base.items_of(full_limit as usize) {
                    blocker[other as usize] = full_limit;
                }
            }
        }
        Ok(Ok(Self {
            total: problem.total(&x),
            x,
        }))
    }
}
