//! Narrows an infeasible problem down to a *conflict*: a few limits that cannot hold together.
//!
//! Each *trial* is a short search of the problem with some of its limits lifted. A *round* is
//! one turn of each of the search's strategies: see the [parent module](super).

use super::part::Part;
use super::task::search;
use crate::answer::Watch;
use crate::problem::UNLIMITED;

/// The most items, limits and entries that all the trials together may look at.
const MAX_TOTAL_SIZE: u64 = 2_000_000;
/// The most trials, however small the problem is.
const MAX_TRIALS: u64 = 400;
/// The base budget of one trial search, in about nanoseconds.
const TRIAL_WORK: u64 = 8_000_000;
/// The further budget for each item, limit and entry. With the base it makes about one round of the
/// search.
const TRIAL_WORK_PER_SIZE: u64 = 1_000;

/// Some limits of an infeasible problem that cannot hold together. This is a deletion filter: runs
/// of limits, ever shorter, are dropped wherever a short search shows that the rest still cannot
/// hold. The trials are limited, so the result may have more limits than it needs.
pub(super) fn narrow(mut whole: Part, watch: &mut Watch) -> Vec<usize> {
    whole.gains.fill(0);
    let budget = TRIAL_WORK + TRIAL_WORK_PER_SIZE * whole.size();
    let mut trials_left = MAX_TRIALS.min(MAX_TOTAL_SIZE / whole.size());
    let mut conflict: Vec<usize> = (0..whole.limits()).collect();
    let mut run_length = conflict.len();
    while run_length > 1 {
        run_length = run_length.div_ceil(2);
        let mut start = 0;
        while start < conflict.len() && trials_left > 0 && watch.check().is_ok() {
            trials_left -= 1;
            let run = start..conflict.len().min(start + run_length);
            let saved_min = whole.min.clone();
            let saved_max = whole.max.clone();
            for &limit in &conflict[run.clone()] {
                whole.min[limit] = 0;
                whole.max[limit] = UNLIMITED;
            }
            let trial = watch.on_subproblem(|watch| search(&whole, None, budget, watch));
            let is_still_infeasible = trial.is_err();
            if is_still_infeasible {
                conflict.drain(run);
            } else {
                whole.min = saved_min;
                whole.max = saved_max;
                start = run.end;
            }
        }
    }
    conflict
}
