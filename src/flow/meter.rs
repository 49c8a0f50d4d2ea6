//! Counts the engine's work, to look at the clock seldom and to hold a strategy to a budget.
//!
//! A unit of work is about one edge read. Budgets count work rather than time, so every run gives the same answer.

use crate::answer::{Report, Stop, Watch};

/// About half a millisecond.
const WORK_BETWEEN_CHECKS: u64 = 100_000;

pub(super) struct Meter<'a, 'w> {
    watch: &'a mut Watch<'w>,
    /// Pivots and paths.
    pub steps: u64,
    pub work: u64,
    next_check: u64,
    budget: u64,
    stopped: bool,
}

impl<'a, 'w> Meter<'a, 'w> {
    pub fn new(watch: &'a mut Watch<'w>) -> Self {
        Self { watch, steps: 0, work: 0, next_check: 0, budget: u64::MAX, stopped: false }
    }

    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), Stop> {
        self.work += work as u64;
        if self.work >= self.next_check {
            self.publish();
            self.stopped = self.watch.check().is_err();
            self.next_check = self.work + WORK_BETWEEN_CHECKS;
        }
        if self.stopped || self.work > self.budget { Err(Stop) } else { Ok(()) }
    }

    /// Runs a strategy, which is told to stop once it has done `work`.
    pub fn within<T>(&mut self, work: u64, strategy: impl FnOnce(&mut Self) -> T) -> T {
        self.budget = self.work.saturating_add(work);
        let result = strategy(self);
        self.budget = u64::MAX;
        result
    }

    /// Whether the watch, rather than a budget, has said to stop.
    pub fn is_stopped(&self) -> bool {
        self.stopped
    }

    /// Updates the report of progress, if anyone listens.
    pub fn report(&mut self, update: impl FnOnce(&mut Report)) {
        if self.watch.has_listener() {
            update(&mut self.watch.report);
        }
    }

    pub fn publish(&mut self) {
        self.watch.steps = Some(self.steps);
    }
}
