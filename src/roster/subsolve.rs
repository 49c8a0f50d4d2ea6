//! Runs one stage of a roster's solve within a part of the call's time limit. The stage gets the
//! default method options, and not the user's. The *listener* is the caller's progress callback,
//! which may ask to stop.

use crate::answer::Progress;
use crate::solve::{MethodOptions, Solver};

/// Does some work in a `share`, from 0 to 1, of the time that is left. The listener can still stop
/// the work, but is sent no totals or bounds, since they need not be those of the user's problem.
pub fn within_time_share<T>(
    solver: &mut Solver,
    share: f64,
    work: impl FnOnce(&mut Solver) -> T,
) -> T {
    let time_limit = solver.time_limit.map(|limit| {
        let now = (solver.clock)();
        now + (limit - now) * share
    });
    with_time_limit(solver, time_limit, work)
}

/// As [`within_time_share`], but the work gets `seconds` or half of the time that is left,
/// whichever is less.
pub fn within_seconds<T>(
    solver: &mut Solver,
    seconds: f64,
    work: impl FnOnce(&mut Solver) -> T,
) -> T {
    let now = (solver.clock)();
    let left = solver.time_limit.map_or(f64::INFINITY, |limit| limit - now);
    with_time_limit(solver, Some(now + seconds.min(left / 2.0)), work)
}

/// Does some work under another time limit, in seconds on the solver's clock. If the listener stops
/// it, the outer call stops too.
fn with_time_limit<T>(
    solver: &mut Solver,
    time_limit: Option<f64>,
    work: impl FnOnce(&mut Solver) -> T,
) -> T {
    let clock = solver.clock;
    let mut is_cancelled = false;
    let mut listener = solver.listener.as_mut().map(|listener| {
        |progress: Progress, _| {
            let only_time = Progress {
                fraction: None,
                bound: None,
                best: None,
                gap: None,
                ..progress
            };
            let reply = listener(only_time, None);
            is_cancelled |= reply.is_break();
            reply
        }
    });
    let listener = listener.as_mut().map(|listener| listener as _);
    let mut inner = Solver::new(MethodOptions::default(), clock, time_limit, listener);
    inner.next_report = solver.next_report;
    let result = work(&mut inner);
    solver.next_report = inner.next_report;
    if is_cancelled {
        solver.time_limit = Some(0.0);
    }
    result
}

/// Whether the time limit has passed.
pub fn is_out_of_time(solver: &Solver) -> bool {
    (solver.time_limit).is_some_and(|limit| (solver.clock)() >= limit)
}
