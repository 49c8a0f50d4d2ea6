//! A first selection, made in one pass: meet the mins as cheaply as looks possible, then take what
//! still fits and drop what can be spared. It may fail where a max stands in the way of a min.
//!
//! An item's *margin* is its reduced cost: its gain less the prices of its limits. *Work* is an
//! estimate of running time, in about nanoseconds.

use super::context::Context;
use super::part::Part;
use crate::answer::Stop;

/// The work of weighing one entry of a candidate item.
const WORK_PER_ENTRY: u64 = 4;

/// Completes `x`, which breaks no max, and offers the result to `context` as an incumbent. The mins
/// are met first, by the items' gains alone. The `margins` then give the order in which items are
/// added or dropped. If a min cannot be met, nothing is offered.
pub(super) fn complete(
    part: &Part,
    x: Vec<i64>,
    margins: &[i64],
    context: &mut Context,
) -> Result<(), Stop> {
    let used = part.used(&x);
    let mut partial = PartialSelection { part, x, used };
    for limit in 0..part.limits() {
        while partial.used[limit] < part.min[limit] {
            let Some(item) = partial.cheapest_cover(limit) else {
                return Ok(());
            };
            partial.add(item, partial.copies_without_overshoot(item));
            let items = part.rows.get(limit);
            let entries: usize = items.map(|(j, _)| part.columns.lists.get(j).len()).sum();
            context.spend(WORK_PER_ENTRY * entries as u64)?;
        }
    }

    // Items are ranked by their margin for each unit of weight. The sign is reversed for items
    // of negative gain, so that those most worth dropping come early too.
    let priority = |item: usize| {
        let total_weight: f64 = part
            .columns
            .get(item)
            .map(|(_, weight)| weight as f64)
            .sum();
        (margins[item] * part.gains[item].signum()) as f64 / total_weight.max(1.0)
    };
    let mut order: Vec<(f64, usize)> = (0..part.items()).map(|j| (priority(j), j)).collect();
    order.sort_by(|a, b| b.0.total_cmp(&a.0));
    for (_, item) in order {
        if part.gains[item] > 0 {
            partial.add(item, partial.copies_that_fit(item));
        } else {
            partial.add(item, -partial.copies_to_spare(item));
        }
    }
    context.offer(part, partial.x);
    Ok(())
}

/// A selection that breaks no max, with each limit's count.
struct PartialSelection<'p> {
    part: &'p Part,
    x: Vec<i64>,
    used: Vec<i64>,
}

impl PartialSelection<'_> {
    fn add(&mut self, item: usize, copies: i64) {
        let copies = self.x[item] + copies;
        self.part.set(item, copies, &mut self.x, &mut self.used);
    }

    /// How many more copies break no max.
    fn copies_that_fit(&self, item: usize) -> i64 {
        let limits = self.part.columns.get(item);
        let fitting = limits.map(|(i, weight)| (self.part.max[i] - self.used[i]) / weight);
        fitting.fold(self.part.copies[item] - self.x[item], i64::min)
    }

    /// How many copies can go without breaking a min.
    fn copies_to_spare(&self, item: usize) -> i64 {
        let limits = self.part.columns.get(item);
        let spare = limits.map(|(i, weight)| (self.used[i] - self.part.min[i]) / weight);
        spare.fold(self.x[item], i64::min)
    }

    /// How many more copies fit without overshooting any min that is still unmet. It is at least
    /// one.
    fn copies_without_overshoot(&self, item: usize) -> i64 {
        let useful = self
            .shortfalls(item)
            .map(|(shortfall, weight)| 1.max(shortfall / weight));
        useful.fold(self.copies_that_fit(item), i64::min)
    }

    /// For each of the item's limits that is below its min: by how much, and the item's weight.
    fn shortfalls(&self, item: usize) -> impl Iterator<Item = (i64, i64)> {
        let limits = self.part.columns.get(item);
        limits
            .map(|(i, weight)| (self.part.min[i] - self.used[i], weight))
            .filter(|&(shortfall, _)| shortfall > 0)
    }

    /// Of the limit's items that fit, the one with the best gain for the shortfall that it covers.
    fn cheapest_cover(&self, limit: usize) -> Option<usize> {
        let gain_per_cover = |item: usize| {
            let covered = self
                .shortfalls(item)
                .map(|(shortfall, weight)| shortfall.min(weight) as f64);
            self.part.gains[item] as f64 / covered.sum::<f64>()
        };
        let items = self.part.rows.get(limit).map(|(item, _)| item);
        items
            .filter(|&item| self.copies_that_fit(item) > 0)
            .map(|item| (gain_per_cover(item), item))
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, item)| item)
    }
}
