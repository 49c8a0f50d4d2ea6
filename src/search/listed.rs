//! The way in for other models of this crate: a problem of 0/1 items that is listed limit by limit,
//! and searched within a budget of work.

use super::part::{Part, Weighted};
use super::task::{self, SearchResult};
use crate::answer::Watch;

/// A maximisation problem under construction. The absolute values of its gains must add up to less
/// than 2^53.
#[derive(Default)]
pub(crate) struct ListedProblem {
    gains: Vec<i64>,
    /// Each limit's items, with their weights.
    rows: Weighted,
    /// Each limit's least and greatest count.
    min: Vec<i64>,
    max: Vec<i64>,
}

impl ListedProblem {
    pub fn items(&self) -> usize {
        self.gains.len()
    }

    /// Adds a 0/1 item, and returns its index.
    pub fn add_item(&mut self, gain: i64) -> u32 {
        self.gains.push(gain);
        self.gains.len() as u32 - 1
    }

    /// Adds a limit. `entries` are its items, each with its weight.
    pub fn add_limit(&mut self, entries: Vec<(u32, i64)>, min: i64, max: i64) {
        self.rows.push(entries.into_iter());
        self.min.push(min);
        self.max.push(max);
    }

    /// Searches from `initial`, and stops once its work (in about nanoseconds) has reached
    /// `budget`. Returns `None` if it proves that no selection keeps to the limits.
    pub fn search(
        self,
        initial: Option<&[i64]>,
        budget: u64,
        watch: &mut Watch,
    ) -> Option<SearchResult> {
        let whole = Part {
            columns: self.rows.transposed(self.gains.len()),
            copies: vec![1; self.gains.len()],
            gains: self.gains,
            rows: self.rows,
            min: self.min,
            max: self.max,
        };
        task::search(&whole, initial, budget, watch).ok()
    }
}
