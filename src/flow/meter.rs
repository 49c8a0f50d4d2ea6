//! Counts the engine's work, to look at the clock seldom and to hold a strategy to a budget.
//!
//! A unit of work is about one edge read. Budgets count work rather than time, so every run gives
//! the same answer. A *strategy* is one of the algorithms that the engine may try on a problem.

use crate::answer::{Report, Stop, Watch};

/// The work between two checks of the time limit: about half a millisecond's worth.
const WORK_BETWEEN_CHECKS: u64 = 100_000;

/// The fraction of its budget that a strategy may spend before it shows any progress.
const HEAD_START: f64 = 0.1;
/// The work between two updates of the report, as a multiple of the work of one update. It keeps
/// the updates' cost to a few per cent.
const WORK_PER_REPORT: u64 = 16;

/// The work that the engine has done, and the budget of its current strategy.
pub(super) struct Meter<'a, 'w> {
    /// The time limit, and the listener for progress.
    watch: &'a mut Watch<'w>,
    /// The number of steps so far: pivots, augmenting paths, and cost scaling's pushes along a
    /// path.
    pub steps: u64,
    /// The units of work done so far.
    pub work: u64,
    /// The value of `work` at which the time limit is next checked.
    next_check: u64,
    /// The value of `work` from which the report may next be updated.
    next_report: u64,
    /// The value of `work` past which the current strategy must stop.
    max_work: u64,
    /// The value of `work` when the current strategy began, and its whole budget. `None` if it has
    /// no budget.
    allowance: Option<(u64, u64)>,
    /// Whether the watch has said to stop.
    is_stopped: bool,
}

impl<'a, 'w> Meter<'a, 'w> {
    pub fn new(watch: &'a mut Watch<'w>) -> Self {
        Self {
            watch,
            steps: 0,
            work: 0,
            next_check: 0,
            next_report: 0,
            max_work: u64::MAX,
            allowance: None,
            is_stopped: false,
        }
    }

    /// Counts work. Returns `Stop` if the watch has said to stop, or the budget is spent.
    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), Stop> {
        self.work += work as u64;
        if self.work >= self.next_check {
            self.publish();
            self.is_stopped = self.watch.check().is_err();
            self.next_check = self.work + WORK_BETWEEN_CHECKS;
        }
        if self.is_stopped || self.work > self.max_work {
            Err(Stop)
        } else {
            Ok(())
        }
    }

    /// Runs a strategy, which is told to stop once it has done `work`.
    pub fn within<T>(&mut self, work: u64, strategy: impl FnOnce(&mut Self) -> T) -> T {
        self.allowance = Some((self.work, work));
        self.pace(1.0);
        let result = strategy(self);
        self.max_work = u64::MAX;
        self.allowance = None;
        self.watch.report.fraction = None;
        result
    }

    /// Limits the current strategy to a fraction of its budget: `progress`, the fraction of the
    /// problem that it has got through, plus `HEAD_START`. So a strategy that falls behind stops
    /// early.
    pub fn pace(&mut self, progress: f64) {
        if let Some((began, work)) = self.allowance {
            self.max_work =
                began.saturating_add((work as f64 * f64::min(progress + HEAD_START, 1.0)) as u64);
        }
    }

    /// Whether the watch, rather than a budget, has said to stop.
    pub fn is_stopped(&self) -> bool {
        self.is_stopped
    }

    /// Updates the report of progress, if anyone listens. `work` is the cost of `update`: the more
    /// it costs, the more calls are skipped.
    pub fn report(&mut self, work: usize, update: impl FnOnce(&mut Report)) {
        if self.work >= self.next_report && self.watch.wants_report() {
            self.next_report = self.work + WORK_PER_REPORT * work as u64;
            update(&mut self.watch.report);
        }
    }

    /// Runs `task` with reports switched off. It is for solving an auxiliary problem, whose totals
    /// would mislead a listener.
    pub fn unreported<T>(&mut self, task: impl FnOnce(&mut Self) -> T) -> T {
        let next_report = std::mem::replace(&mut self.next_report, u64::MAX);
        let result = task(self);
        self.next_report = next_report;
        result
    }

    /// Passes the count of steps on to the watch.
    pub fn publish(&mut self) {
        self.watch.steps = Some(self.steps);
    }
}
