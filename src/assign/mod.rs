//! Named rooms and people: gives each job to at most one resource, for the greatest total value.
//! The field calls this operational fixed job scheduling. It is our extension of the paper, and
//! `docs/assign.md` gives the whole picture.
//!
//! A guest house has two rooms. The Attic closes on night 3, and Ada already holds the Garden room:
//!
//! ```
//! use ladder_knapsack::assign::{AssignOptions, AssignStatus, Job, Resource, assign};
//!
//! let rooms = [Resource::new().name("Attic").closed(3, 3), Resource::new().name("Garden")];
//! let stays = [
//!     Job::new(1, 1).value(80.0).name("Ada").allowed([2]).promised(true),
//!     Job::new(1, 3).value(300.0),
//!     Job::new(1, 2).value(150.0),
//!     Job::new(2, 3).value(170.0),
//! ];
//! let plan = assign(&stays, &rooms, AssignOptions::default())?;
//! assert_eq!(plan.status, AssignStatus::Optimal);
//! assert_eq!(plan.objective, Some(400.0));
//! assert_eq!(plan.assigned, [Some(2), None, Some(1), Some(2)]);
//! # Ok::<(), ladder_knapsack::Error>(())
//! ```

// Where to start reading: `assign_in` below, then `engine`, which names the other files in the
// order in which it uses them.

mod answer;
mod bits;
mod conflict;
mod counting;
mod engine;
mod input;
mod instance;
mod lanes;
mod listed;
mod meter;
mod negotiation;
mod part;
mod schedule;
mod split;
mod stability;
mod subgradient;
#[cfg(test)]
mod tests;
mod timetable;

pub use answer::{AssignMethod, AssignStatus, Assignment};
pub use input::{Job, Resource, Span};
#[cfg(feature = "wasm")]
pub(crate) use {
    answer::progress_report,
    input::{MAX_JOBS, MAX_RESOURCES, check_listed},
};

use crate::answer::{Progress, Watch};
use crate::problem::{Error, Result};
use crate::solve::{SolveOptions, Solver};
use answer::UncheckedAnswer;
use engine::{Aim, Halt};
use instance::{Instance, NONE};
use meter::Meter;
use std::ops::ControlFlow;
use std::time::Duration;
use timetable::Timetable;

/// How to assign. By default there is no time limit and no earlier plan.
#[derive(Default)]
pub struct AssignOptions<'a> {
    solving: SolveOptions<'a>,
    initial: Option<Vec<Option<usize>>>,
}

impl<'a> AssignOptions<'a> {
    /// Gives an earlier [`Assignment::assigned`], with an entry for each job. It need not be valid
    /// any more. If it is valid and still optimal it is returned unchanged. Otherwise as few jobs
    /// move as is practical.
    pub fn initial(mut self, assigned: &[Option<usize>]) -> Self {
        self.initial = Some(assigned.to_vec());
        self
    }

    /// Ends the search with [`AssignStatus::Stopped`] once `limit` has passed.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.solving = self.solving.time_limit(limit);
        self
    }

    /// Calls `listener` about ten times a second. It stops the search by returning `Break`.
    pub fn on_progress(mut self, listener: impl FnMut(Progress) -> ControlFlow<()> + 'a) -> Self {
        self.solving = self.solving.on_progress(listener);
        self
    }
}

/// Gives each job to at most one resource, for the greatest total value, and checks the plan
/// exactly against every rule before it returns.
///
/// The problem is NP-hard unless the resources are alike and have no caps, so give a large one a
/// time limit.
///
/// # Errors
/// [`Code::Invalid`](crate::Code::Invalid) with the path of the first wrong field, or
/// [`Code::TooLarge`](crate::Code::TooLarge).
pub fn assign(
    jobs: &[Job],
    resources: &[Resource],
    options: AssignOptions<'_>,
) -> std::result::Result<Assignment, Error> {
    let initial = options.initial.as_deref();
    options
        .solving
        .with_solver(|solver| assign_in(solver, jobs, resources, initial))
}

/// As [`assign`], under the clock and the listener of a call that is under way.
pub(crate) fn assign_in(
    solver: &mut Solver,
    jobs: &[Job],
    resources: &[Resource],
    initial: Option<&[Option<usize>]>,
) -> Result<Assignment> {
    input::validate(jobs, resources, initial)?;
    let values = input::exact_values(jobs)?;
    let instance = Instance::new(jobs, resources, &values.gains, initial);
    // The time that is left is not divided: this solve may use all of it.
    let time_parts = 1;
    let found = solver.watched(&values, time_parts, |watch| solve(&instance, watch))?;
    Assignment::checked(jobs, resources, &values, found)
}

/// Finds a plan in three stages. It places the promised jobs, which must get a resource; then looks
/// for the greatest total; and last undoes needless moves from the earlier plan.
fn solve(instance: &Instance, watch: &mut Watch) -> Result<UncheckedAnswer> {
    // `instance.homes` is the earlier plan that the user gave, and `earlier` is its valid part.
    let earlier = Timetable::repaired(instance, &instance.homes);
    let promised = instance.promised_jobs();
    let mut start = earlier.resource_of.clone();
    if promised.iter().any(|&job| start[job as usize] == NONE) {
        let meter = &mut Meter::new(watch, u64::MAX);
        let promises_plan = match engine::solve(instance, &promised, Aim::Promises, &start, meter) {
            Ok(solved) => solved.plan,
            Err(Halt::Infeasible) => {
                return Ok(UncheckedAnswer::Conflict(conflict::narrow(
                    instance, promised, watch,
                )));
            }
            Err(Halt::Stopped) => None,
            Err(Halt::Failed(error)) => return Err(error),
        };
        let Some(promises_plan) = promises_plan else {
            return Ok(UncheckedAnswer::Nothing);
        };
        let mut timetable = Timetable::repaired(instance, &promises_plan);
        timetable.adopt(&instance.homes);
        start = timetable.resource_of;
    }

    let meter = &mut Meter::new(watch, u64::MAX);
    let solved = match engine::solve(instance, &instance.useful_jobs(), Aim::Total, &start, meter) {
        Ok(solved) => solved,
        Err(Halt::Failed(error)) => return Err(error),
        Err(_) => return Err(Error::internal("a plan that keeps the promises was lost")),
    };
    let best = solved.plan.unwrap_or(start);
    let is_earlier_as_good = instance.has_initial
        && earlier.resource_of == instance.homes
        && instance.keeps_promises(&instance.homes)
        && instance.total(&instance.homes) >= instance.total(&best);
    let plan = if is_earlier_as_good {
        earlier.resource_of
    } else {
        stability::settle(instance, &best, watch)
    };
    Ok(UncheckedAnswer::Plan {
        plan,
        bound: solved.bound,
        method: solved.method,
    })
}
