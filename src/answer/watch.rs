//! The time limit, progress and cancelling of a long solve.

use super::Outcome;
use super::solution::gap;
use crate::problem::{Error, Problem};
use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;

/// The least time between two reports of progress, in seconds: often enough to look alive.
const SECONDS_BETWEEN_REPORTS: f64 = 0.1;
/// How many entries of a matrix are read between two checks of the time limit: about a
/// millisecond's worth.
const ENTRIES_BETWEEN_CHECKS: usize = 1 << 16;

/// How a solve is going.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Progress {
    /// The time since the solve began, in seconds.
    pub seconds: f64,
    /// The part of the work that is done, from 0 to 1, where the method can tell.
    pub fraction: Option<f64>,
    /// No selection is better than this.
    pub bound: Option<f64>,
    /// The best feasible total so far.
    pub best: Option<f64>,
    /// The relative distance from `best` to `bound`: 0.004 is "within 0.4%".
    pub gap: Option<f64>,
}

/// What a method knows of its progress. The fields are those of [`Progress`], with totals in gains.
#[derive(Clone, Copy, Default)]
pub(crate) struct Report {
    pub fraction: Option<f64>,
    pub bound: Option<i64>,
    pub best: Option<i64>,
}

/// The signal that the solve must end, because time has run out or the listener has cancelled it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stop;

impl Stop {
    /// The internal error for a `Stop` from the default watch, which should never return one.
    pub fn into_internal_error(self) -> Error {
        Error::internal("a stop that nobody asked for")
    }
}

/// The progress callback. It also receives a search's best selection whenever that has changed, and
/// returns `Break` to cancel the solve.
pub(crate) type Listener<'a> = &'a mut dyn FnMut(Progress, Option<Outcome>) -> ControlFlow<()>;

/// The time limit and the progress reports of one method's work. The default one never stops it,
/// and never reads a clock.
#[derive(Default)]
pub(crate) struct Watch<'a> {
    timer: Option<Timer<'a>>,
    /// The figures for the next report, which the method keeps up to date.
    pub report: Report,
    /// A search leaves its best selection here when it changes, and the listener takes it.
    pub new_selection: Option<Vec<i64>>,
    /// The method counts its steps here, if it can.
    pub steps: Option<u64>,
    /// The report that is sent in place of `report` while the work is on a problem other than the
    /// user's.
    held_report: Option<Report>,
    /// Whether the listener has been called since `wants_report` was last asked.
    has_reported: bool,
}

/// The clock, deadline and listener of a watch that has a time limit or reports progress.
struct Timer<'a> {
    /// The problem, which is needed to report totals in the user's unit. It is `None` while the
    /// problem is still being read.
    problem: Option<&'a Problem>,
    /// Seconds since the solve began.
    clock: &'a dyn Fn() -> f64,
    /// The time at which the work must stop; −∞ once the listener has said so.
    deadline: f64,
    listener: Option<Listener<'a>>,
    /// The time at which the listener is next called.
    next_report: f64,
}

impl<'a> Watch<'a> {
    /// Makes a watch. `clock` and `time_limit` are in seconds since the solve began.
    pub fn new(
        problem: Option<&'a Problem>,
        clock: &'a dyn Fn() -> f64,
        time_limit: Option<f64>,
        listener: Option<Listener<'a>>,
    ) -> Self {
        let needs_timer = time_limit.is_some() || listener.is_some();
        let deadline = time_limit.unwrap_or(f64::INFINITY);
        Self {
            timer: needs_timer.then_some(Timer {
                problem,
                clock,
                deadline,
                listener,
                next_report: 0.0,
            }),
            ..Self::default()
        }
    }

    /// Continues the schedule of reports from an earlier watch of the same call. `questions_done`
    /// is the fraction of the what-if questions that has been answered, once the call has started
    /// on them. The listener then gets only that fraction.
    pub fn resume(&mut self, next_report: f64, questions_done: Option<f64>) {
        if let Some(timer) = &mut self.timer {
            timer.next_report = next_report;
        }
        if let Some(fraction) = questions_done {
            self.set_fraction(fraction);
        }
    }

    /// From now on the listener hears this fraction, and no totals.
    pub fn set_fraction(&mut self, fraction: f64) {
        self.held_report = Some(Report {
            fraction: Some(fraction),
            ..Report::default()
        });
    }

    /// The time at which the listener is next due, for [`resume`](Self::resume).
    pub fn next_report(&self) -> f64 {
        self.timer.as_ref().map_or(0.0, |timer| timer.next_report)
    }

    /// Whether the listener has said stop.
    pub fn is_cancelled(&self) -> bool {
        self.timer
            .as_ref()
            .is_some_and(|timer| timer.deadline == f64::NEG_INFINITY)
    }

    /// Whether a listener has heard the report since this was last asked, so that a new one is of
    /// use.
    pub fn wants_report(&mut self) -> bool {
        std::mem::take(&mut self.has_reported)
    }

    /// Whether the next check will call the listener.
    #[cfg(feature = "simplex")]
    pub fn is_report_due(&self) -> bool {
        self.timer
            .as_ref()
            .is_some_and(|timer| timer.listener.is_some() && (timer.clock)() >= timer.next_report)
    }

    /// Runs `work` on a problem other than the user's. The time limit still holds, but the listener
    /// hears none of that problem's figures.
    #[cfg(feature = "simplex")]
    pub fn on_subproblem<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let report = self.report;
        let steps = self.steps;
        let held_report = self.held_report;
        self.held_report = held_report.or(Some(report));
        let result = work(self);
        self.report = report;
        self.steps = steps;
        self.held_report = held_report;
        self.new_selection = None;
        result
    }

    /// Runs `work` that has no access to a watch, and checks the time limit for it. The work is
    /// given a callback, which takes a number of matrix entries to read and returns whether to go
    /// on. Work on a small problem is never stopped.
    pub fn paced<T>(&mut self, work: impl FnOnce(&dyn Fn(usize) -> bool) -> T) -> Result<T, Stop> {
        let watch = RefCell::new(self);
        let entries_left = Cell::new(Ok(ENTRIES_BETWEEN_CHECKS));
        let should_continue = |entries: usize| {
            let Ok(left) = entries_left.get() else {
                return false;
            };
            entries_left.set(match left.checked_sub(entries) {
                Some(left) => Ok(left),
                None => watch.borrow_mut().check().map(|()| ENTRIES_BETWEEN_CHECKS),
            });
            entries_left.get().is_ok()
        };
        let result = work(&should_continue);
        entries_left.get().and(Ok(result))
    }

    /// Checks the time limit, and reports progress if that is due. Call it after every millisecond
    /// or so of work. Once it has returned `Stop`, it always does.
    pub fn check(&mut self) -> Result<(), Stop> {
        let Some(timer) = &mut self.timer else {
            return Ok(());
        };
        let seconds = (timer.clock)();
        if seconds >= timer.deadline {
            return Err(Stop);
        }
        let Some(listener) = timer
            .listener
            .as_mut()
            .filter(|_| seconds >= timer.next_report)
        else {
            return Ok(());
        };
        timer.next_report = seconds + SECONDS_BETWEEN_REPORTS;
        self.has_reported = true;

        let report = self.held_report.unwrap_or(self.report);
        let in_user_terms = |gain: Option<i64>| Some(timer.problem?.in_user_terms(gain?));
        let bound = in_user_terms(report.bound);
        let best = in_user_terms(report.best);
        let progress = Progress {
            seconds,
            fraction: report.fraction,
            bound,
            best,
            gap: gap(best, bound),
        };
        let new_selection = self
            .new_selection
            .take()
            .filter(|_| self.held_report.is_none());
        let outcome = new_selection.map(|x| Outcome::Stopped {
            x: Some(x),
            bound: report.bound,
        });
        if listener(progress, outcome).is_break() {
            timer.deadline = f64::NEG_INFINITY;
            return Err(Stop);
        }
        Ok(())
    }
}
