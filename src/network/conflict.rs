//! Makes a conflict, which is a set of limits that cannot all be kept, small enough to read. A
//! deletion filter drops each limit in turn, and leaves it out if the rest still conflict. The
//! result is an irreducible infeasible set.

use super::{Blocked, Bounds, Network};
use crate::answer::{Outcome, Watch};
use crate::matrix::Layout;
use crate::problem::Problem;

/// The greatest size, in items plus limits, of a problem whose conflict is narrowed. The filter may
/// run a feasibility search on the whole network for each limit of the conflict, and up to this
/// size that is instant.
const MAX_ARCS: usize = 5_000;
/// The most limits that a conflict may have and still be narrowed, since each costs one search.
const MAX_CONFLICT_LIMITS: usize = 200;

/// Drops limits from an infeasible outcome's conflict until each remaining one is needed. The
/// conflict is the limits with a non-zero weight in the outcome's Farkas `ray`. Any other outcome,
/// or one that is too large, is returned unchanged.
pub(crate) fn narrow(
    problem: &Problem,
    layout: &Layout,
    outcome: Outcome,
    watch: &mut Watch,
) -> Outcome {
    let item_count = problem.item_count();
    let limit_count = problem.limit_count();
    let is_small = |ray: &[i64]| {
        let in_conflict = ray.iter().filter(|&&weight| weight != 0).count();
        item_count + limit_count <= MAX_ARCS && in_conflict <= MAX_CONFLICT_LIMITS
    };
    let mut ray = match outcome {
        Outcome::Infeasible { ray } if is_small(&ray) => ray,
        _ => return outcome,
    };
    let network = Network::new(problem, layout);
    let mut amounts = vec![0; item_count + limit_count];
    for dropped in 0..limit_count {
        if ray[dropped] == 0 {
            continue;
        }
        // Free this limit, and every limit outside the conflict. If the rest are still infeasible,
        // they give a smaller conflict.
        let mut bounds = network.bounds.clone();
        for limit in (0..limit_count).filter(|&limit| limit == dropped || ray[limit] == 0) {
            bounds[item_count + limit] = Bounds::NONE;
        }
        if let Ok(Err(Blocked(arcs))) = network.repair(&bounds, &mut amounts, watch) {
            ray = network.ray(&arcs);
        }
    }
    Outcome::Infeasible { ray }
}
