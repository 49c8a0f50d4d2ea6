//! A *part*, which is what the search works on: some of the items with the rest held fixed, and the
//! limits that can still bind them.
//!
//! A limit's *count* is the sum of weight × copies over its items, and its *sides* are its min and
//! its max. A selection `x` gives each item's copies.

use crate::problem::{Lists, Problem, UNLIMITED, gcd};

/// A sparse matrix, by rows or by columns: lists whose entries each have a weight.
#[derive(Default)]
pub(super) struct Weighted {
    pub lists: Lists,
    /// One for each of the lists' entries.
    weights: Vec<i64>,
}

impl Weighted {
    /// The entries of a list, each with its weight.
    pub fn get(&self, list: usize) -> impl Iterator<Item = (usize, i64)> + Clone {
        let weights = &self.weights[self.lists.cells(list)];
        let entries = self.lists.get(list).iter().zip(weights);
        entries.map(|(&entry, &weight)| (entry as usize, weight))
    }

    /// For each list, the weight that all its entries share, or 1 if it is empty. `None` if some
    /// list has two different weights.
    pub fn common_weights(&self) -> Option<Vec<i64>> {
        let common = |list: usize| match &self.weights[self.lists.cells(list)] {
            [] => Some(1),
            [first, rest @ ..] => rest.iter().all(|weight| weight == first).then_some(*first),
        };
        (0..self.lists.len()).map(common).collect()
    }

    /// The greatest weight, and at least 1.
    pub fn max_weight(&self) -> i64 {
        self.weights.iter().copied().fold(1, i64::max)
    }

    /// Sets every weight to 1.
    pub fn clear_weights(&mut self) {
        self.weights.fill(1);
    }

    /// Adds a list of entries with their weights.
    pub fn push(&mut self, entries: impl Iterator<Item = (u32, i64)> + Clone) {
        self.weights
            .extend(entries.clone().map(|(_, weight)| weight));
        self.lists.push(entries.map(|(entry, _)| entry));
    }

    /// The same matrix the other way round. All entries are below `count`. Each new list is in
    /// rising order.
    pub fn transposed(&self, count: usize) -> Self {
        let cells = Lists::grouped(count, self.lists.entries().iter().copied().zip(0..));
        let weight = |&cell: &u32| self.weights[cell as usize];
        Self {
            lists: self.lists.transposed(count),
            weights: cells.entries().iter().map(weight).collect(),
        }
    }
}

/// An item that is left free, from `low` to `high` copies.
#[derive(Clone, Copy)]
pub(super) struct FreeItem {
    pub item: usize,
    pub low: i64,
    pub high: i64,
}

/// No selection keeps to the limits.
pub(super) struct Infeasible;

/// A problem in whole numbers, with its matrix listed both ways. It maximises.
pub(super) struct Part {
    pub gains: Vec<i64>,
    /// Each item may have from 0 to this many copies.
    pub copies: Vec<i64>,
    /// Each limit's least count.
    pub min: Vec<i64>,
    /// Each limit's greatest count, or `UNLIMITED` where that cannot bind.
    pub max: Vec<i64>,
    /// Each limit's items.
    pub rows: Weighted,
    /// Each item's limits.
    pub columns: Weighted,
}

impl Part {
    /// The whole problem as one part.
    pub fn whole(problem: &Problem) -> Self {
        let lists = problem.incidence.rows(problem.limit_count());
        let rows = Weighted {
            weights: problem.weights_of(&lists),
            lists,
        };
        Self {
            gains: problem.gains.clone(),
            copies: problem.copies.clone(),
            min: problem.min.clone(),
            max: problem.max.clone(),
            columns: rows.transposed(problem.item_count()),
            rows,
        }
    }

    pub fn items(&self) -> usize {
        self.copies.len()
    }

    pub fn limits(&self) -> usize {
        self.min.len()
    }

    /// The number of items, limits and entries together. It measures the cost of one pass over the
    /// part.
    pub fn size(&self) -> u64 {
        (self.items() + self.limits() + self.rows.weights.len()) as u64
    }

    pub fn total(&self, x: &[i64]) -> i64 {
        self.gains.iter().zip(x).map(|(gain, x)| gain * x).sum()
    }

    /// The sum of |gain| × copies, where an item with no copies counts as having one. It bounds the
    /// absolute value of every total.
    pub fn max_abs_total(&self) -> i64 {
        let items = self.gains.iter().zip(&self.copies);
        items
            .map(|(gain, copies)| gain.abs() * copies.max(&1))
            .sum()
    }

    /// The greatest common divisor of the gains. Every total is a multiple of it.
    pub fn unit(&self) -> i64 {
        let abs_gains = self.gains.iter().map(|gain| gain.abs());
        abs_gains.fold(0, gcd).max(1)
    }

    /// Each limit's count of the selection.
    pub fn used(&self, x: &[i64]) -> Vec<i64> {
        (0..self.limits())
            .map(|i| self.rows.get(i).map(|(j, weight)| weight * x[j]).sum())
            .collect()
    }

    /// Whether the selection keeps to the copies and to every limit.
    pub fn allows(&self, x: &[i64]) -> bool {
        let is_within_copies = |(x, copies): (&i64, &i64)| (0..=*copies).contains(x);
        let is_within_limit = |(i, used): (usize, i64)| (self.min[i]..=self.max[i]).contains(&used);
        x.iter().zip(&self.copies).all(is_within_copies)
            && self.used(x).into_iter().enumerate().all(is_within_limit)
    }

    /// Gives an item `copies` in the selection `x`, and keeps its counts `used` in step.
    pub fn set(&self, item: usize, copies: i64, x: &mut [i64], used: &mut [i64]) {
        let change = copies - x[item];
        x[item] = copies;
        for (i, weight) in self.columns.get(item) {
            used[i] += change * weight;
        }
    }

    /// These items, each free over all its copies.
    pub fn wholly_free(&self, items: impl IntoIterator<Item = usize>) -> Vec<FreeItem> {
        let free = |item| FreeItem {
            item,
            low: 0,
            high: self.copies[item],
        };
        items.into_iter().map(free).collect()
    }

    /// The problem of the `free` items, with every other held as it is in `x`, whose counts are
    /// `used`.
    ///
    /// Item k of the result is `free[k]`, and counts from its `low`. Limits that hold no free item
    /// are left out. The work is in proportion to the free items' entries.
    pub fn restricted(&self, free: &[FreeItem], x: &[i64], used: &[i64]) -> Self {
        let limits_of = |free: &FreeItem| self.columns.lists.get(free.item);
        let mut touched: Vec<u32> = free.iter().flat_map(limits_of).copied().collect();
        touched.sort_unstable();
        touched.dedup();

        // Each touched limit's count when the free items are at their lows.
        let mut held: Vec<i64> = touched.iter().map(|&i| used[i as usize]).collect();
        let mut columns = Weighted::default();
        let mut column = Vec::new();
        for &FreeItem { item, low, .. } in free {
            column.clear();
            for (limit, weight) in self.columns.get(item) {
                let place = touched.partition_point(|&other| (other as usize) < limit);
                held[place] += weight * (low - x[item]);
                column.push((place as u32, weight));
            }
            columns.push(column.iter().copied());
        }
        let sides_less_held = |sides: &[i64]| {
            let side = |(&limit, held): (&u32, &i64)| match sides[limit as usize] {
                UNLIMITED => UNLIMITED,
                side => side - held,
            };
            touched.iter().zip(&held).map(side).collect()
        };
        Self {
            gains: free.iter().map(|free| self.gains[free.item]).collect(),
            copies: free.iter().map(|free| free.high - free.low).collect(),
            min: sides_less_held(&self.min),
            max: sides_less_held(&self.max),
            rows: columns.transposed(touched.len()),
            columns,
        }
    }
}
