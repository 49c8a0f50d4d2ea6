//! A solution as a planner reads it: who is in which room, how full the rooms are, and what the
//! *pins* cost. A pin is the user's decision to promise an item, or to strike it out.

use super::baseline::Baseline;
use super::question::Moves;
use super::{Pins, lanes};
use crate::answer::Solution;
use crate::problem::{Incidence, ItemId, Problem, Result, UNLIMITED};
use crate::solve::{SolveOptions, Solver};
use serde::Serialize;

/// A solution under the pins, with what follows from it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Plan {
    /// The solution. If it has prices, they prove it optimal among the selections that keep to the
    /// pins.
    #[serde(flatten)]
    pub solution: Solution,
    /// Each item's lanes, such as rooms, as [`lanes`] gives them. It is `None` if there is no
    /// selection, or if that function would return an error.
    pub lanes: Option<Vec<Vec<u32>>>,
    /// The part of all the limits' `max` that is used, from 0 to 1.
    pub occupancy: Option<f64>,
    /// What each limit earns if every chosen item's value is spread evenly over its limits, to the
    /// values' own decimals. It is `None` unless there is a selection and the items are ranges of
    /// limits.
    pub earned: Option<Vec<f64>>,
    /// What the pins cost. It is `None` unless there are pins, and a selection was found both with
    /// and without them.
    pub pins: Option<PinCost>,
}

/// How a plan differs from the best one without its pins.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PinCost {
    /// How much worse the total is.
    pub cost: f64,
    /// The items that lost copies.
    pub displaced: Vec<ItemId>,
    /// The items that gained copies.
    pub admitted: Vec<ItemId>,
    /// False if the time ran out on either total.
    pub proved: bool,
}

/// Solves the problem under the pins. With no method named it uses
/// [`Method::Auto`](crate::Method::Auto).
///
/// # Errors
/// As [`solve`](crate::solve), and [`Code::Invalid`](crate::Code::Invalid) for a pin on an unknown
/// item, an item that is both promised and struck out, or a promise of unlimited copies.
pub fn plan(problem: &Problem, pins: &Pins, options: SolveOptions<'_>) -> Result<Plan> {
    options.with_solver(|solver| plan_in(solver, problem, pins))
}

/// Does the work of [`plan`] with an existing solver, and so within its time limit.
pub(crate) fn plan_in(solver: &mut Solver, problem: &Problem, pins: &Pins) -> Result<Plan> {
    let Baseline {
        solution,
        unpinned,
        x,
        ..
    } = Baseline::new(problem, pins.holds(problem)?, solver, 0)?;
    let Some(x) = x else {
        return Ok(Plan::without_selection(solution));
    };
    let copies: Vec<u64> = x.iter().map(|&copies| copies as u64).collect();
    Ok(Plan {
        lanes: lanes(problem, &copies).ok(),
        occupancy: occupancy(problem, &x),
        earned: earned(problem, &x),
        pins: unpinned.and_then(|unpinned| pin_cost(problem, &unpinned, &solution)),
        solution,
    })
}

impl Plan {
    pub(crate) fn without_selection(solution: Solution) -> Self {
        Self {
            solution,
            lanes: None,
            occupancy: None,
            earned: None,
            pins: None,
        }
    }
}

impl PinCost {
    /// Compares the selection without the pins and the selection with them. `proved` says whether
    /// both are known to be optimal.
    pub(crate) fn between(
        problem: &Problem,
        unpinned: &[i64],
        pinned: &[i64],
        proved: bool,
    ) -> Option<Self> {
        let Moves {
            displaced,
            admitted,
        } = Moves::between(unpinned, pinned, None);
        Some(Self {
            cost: problem.excess(Some(problem.total(unpinned)), Some(problem.total(pinned)))?,
            displaced,
            admitted,
            proved,
        })
    }
}

/// What the pins cost, or `None` if either solution has no selection.
fn pin_cost(problem: &Problem, unpinned: &Solution, pinned: &Solution) -> Option<PinCost> {
    let proved = unpinned.optimum().is_some() && pinned.optimum().is_some();
    PinCost::between(
        problem,
        &unpinned.selection()?,
        &pinned.selection()?,
        proved,
    )
}

/// The part of all the limits' `max` that a selection uses; `None` if no limit has any.
fn occupancy(problem: &Problem, x: &[i64]) -> Option<f64> {
    let mut all_used = 0.0;
    let mut capacity = 0.0;
    for (used, &max) in problem.used(x).into_iter().zip(&problem.max) {
        if max < UNLIMITED {
            all_used += used as f64;
            capacity += max as f64;
        }
    }
    (capacity > 0.0).then(|| all_used / capacity)
}

/// What each limit earns if every chosen item's value is spread evenly over its limits. The
/// remainder of the division goes to an item's first limits, so the earnings add up to the total of
/// the items that are in any limit. It is `None` unless the items are ranges of limits.
pub(crate) fn earned(problem: &Problem, x: &[i64]) -> Option<Vec<f64>> {
    let Incidence::Columns(spans) = &problem.incidence else {
        return None;
    };
    // How much more each limit earns than the one before it.
    let mut rises = vec![0; problem.limit_count() + 1];
    for (item, span) in spans
        .iter()
        .enumerate()
        .filter(|(_, span)| !span.is_empty())
    {
        let gain = problem.gains[item] * x[item];
        let per_limit = gain.div_euclid(span.len() as i64);
        let remainder = gain.rem_euclid(span.len() as i64) as usize;
        // Each limit of the span earns `per_limit`, and the first `remainder` of them earn 1 more.
        rises[span.start as usize] += per_limit + 1;
        rises[span.start as usize + remainder] -= 1;
        rises[span.end as usize] -= per_limit;
    }
    let mut earnings = Vec::with_capacity(problem.limit_count());
    let mut level = 0;
    for rise in &rises[..problem.limit_count()] {
        level += rise;
        earnings.push(problem.in_user_terms(level));
    }
    Some(earnings)
}
