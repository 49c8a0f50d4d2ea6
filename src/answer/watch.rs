//! The time limit, progress and cancelling of a long solve.

use crate::problem::{Error, Problem};
use std::ops::ControlFlow;

const SECONDS_BETWEEN_REPORTS: f64 = 0.1;

/// How a solve is going.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Progress {
    /// Since the solve began.
    pub seconds: f64,
    /// The part of the work that is done, from 0 to 1, where the method can tell.
    pub fraction: Option<f64>,
    /// No selection is better than this.
    pub bound: Option<f64>,
    /// The best feasible total so far.
    pub best: Option<f64>,
}

/// What a method knows of its progress, in gains.
#[derive(Clone, Copy, Default)]
pub(crate) struct Report {
    pub fraction: Option<f64>,
    pub bound: Option<i64>,
    pub best: Option<i64>,
}

/// The solve must end now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stop;

impl Stop {
    /// The error for a stop under the default watch, which never makes one.
    pub fn unasked(self) -> Error {
        Error::internal("a stop that nobody asked for")
    }
}

type Listener<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

/// Goes with a method through its work. The default one never stops it, and never reads a clock.
#[derive(Default)]
pub(crate) struct Watch<'a> {
    timer: Option<Timer<'a>>,
    /// The method keeps this up to date.
    pub report: Report,
    /// The method counts its steps here, if it can.
    pub steps: Option<u64>,
}

struct Timer<'a> {
    problem: &'a Problem,
    /// Seconds since the solve began.
    clock: &'a dyn Fn() -> f64,
    deadline: f64,
    listener: Option<Listener<'a>>,
    next_report: f64,
}

impl<'a> Watch<'a> {
    pub fn new(
        problem: &'a Problem,
        clock: &'a dyn Fn() -> f64,
        time_limit: Option<f64>,
        listener: Option<Listener<'a>>,
    ) -> Self {
        let timed = time_limit.is_some() || listener.is_some();
        let deadline = time_limit.unwrap_or(f64::INFINITY);
        Self {
            timer: timed.then_some(Timer { problem, clock, deadline, listener, next_report: 0.0 }),
            ..Self::default()
        }
    }

    /// Whether anyone reads the report.
    pub fn has_listener(&self) -> bool {
        self.timer.as_ref().is_some_and(|timer| timer.listener.is_some())
    }

    /// Call this every millisecond or so of work. Once it has said `Stop`, it always does.
    pub fn check(&mut self) -> Result<(), Stop> {
        let Some(timer) = &mut self.timer else { return Ok(()) };
        let seconds = (timer.clock)();
        if seconds >= timer.deadline {
            return Err(Stop);
        }
        if let Some(listener) = timer.listener.as_mut().filter(|_| seconds >= timer.next_report) {
            timer.next_report = seconds + SECONDS_BETWEEN_REPORTS;
            let total = |gain: Option<i64>| gain.map(|gain| timer.problem.in_user_terms(gain));
            let Report { fraction, bound, best } = self.report;
            if listener(Progress { seconds, fraction, bound: total(bound), best: total(best) }).is_break() {
                timer.deadline = f64::NEG_INFINITY;
                return Err(Stop);
            }
        }
        Ok(())
    }
}
