//! Makes a set of promised jobs that cannot all be kept small enough to read.
//!
//! Each *trial* is a short search that asks whether the promises still conflict without some of the
//! jobs. *Work* is an estimate of running time, in about nanoseconds.

use super::engine::{self, Aim, Halt};
use super::instance::{Instance, NONE, sort_by};
use super::meter::Meter;
use crate::answer::Watch;

/// The budget of work for one trial: about 0.1 s. If a trial is undecided by then, the jobs that it
/// left out stay in the conflict.
const TRIAL_WORK: u64 = 100_000_000;
/// The work of setting up a trial, for each job and resource of the whole problem.
const SETUP_WORK: u64 = 10;
/// The work of all trials together: about 3 s.
const MAX_WORK: u64 = 3_000_000_000;

/// Returns a subset of `conflict` that still cannot be kept, in rising order. This is a deletion
/// filter: runs of jobs, ever shorter, are dropped wherever the rest still cannot be kept. Unless
/// the work or the time runs out, the result is minimal.
pub(super) fn narrow(instance: &Instance, mut conflict: Vec<u32>, watch: &mut Watch) -> Vec<u32> {
    // Jobs that clash are near each other in time, so this order lets long runs be dropped.
    sort_by(&mut conflict, &|job| (instance.jobs[job].from, 0));
    let no_plan = vec![NONE; instance.jobs.len()];
    let setup_work = SETUP_WORK * (instance.jobs.len() + instance.resources.len()) as u64;
    let mut work = 0;
    let mut run_length = conflict.len();
    while run_length > 1 {
        run_length = run_length.min(conflict.len()).div_ceil(2);
        let mut start = 0;
        while start < conflict.len() && work < MAX_WORK && watch.check().is_ok() {
            let end = conflict.len().min(start + run_length);
            let remaining = [&conflict[..start], &conflict[end..]].concat();
            let meter = &mut Meter::new(watch, TRIAL_WORK);
            match engine::solve(instance, &remaining, Aim::Promises, &no_plan, meter) {
                Err(Halt::Infeasible) => conflict = remaining,
                _ => start = end,
            }
            work += setup_work + meter.work;
        }
    }
    conflict.sort_unstable();
    conflict
}
