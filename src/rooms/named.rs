//! Makes the plan for bookings whose rooms have names: it runs the search, checks the result, and
//! turns it into a [`BookingPlan`].
//!
//! `model.rs` defines the jobs that are assigned to rooms. A *pin* promises a request or strikes it
//! out, an *upgrade* is a room of a better type than was asked for, and `lanes` are each item's
//! rooms, numbered from 1.

use super::check::broken_rule;
use super::conflict::BrokenPromises;
use super::model::{Assigned, Model, Occupants};
use super::planner::BookingPlan;
use super::rules::RoomRules;
use super::search::{RoomSearchResult, search, with_part_of_time};
use crate::answer::{Method, Optimum, Solution, Status, Stopped, gap};
use crate::plan::{PinCost, Plan, earned};
use crate::problem::{Error, Incidence, LimitId, Result};
use crate::solve::Solver;
use std::ops::Range;

/// The best plan that keeps to the model's rules and pins. `last` has each item's rooms in the last
/// plan, numbered from 1.
pub(super) fn plan(solver: &mut Solver, model: &Model, last: &[Vec<u32>]) -> Result<BookingPlan> {
    if let Some(broken) = BrokenPromises::of_obstacle(model) {
        return Ok(infeasible(model, broken));
    }
    let last = model.assigned(last);
    let initial = if model.rules.upgrades && last.iter().all(Option::is_none) {
        without_upgrades(solver, model)?
    } else {
        last.clone()
    };
    let found = search(solver, model, &[], &initial)?;
    let Some((assigned, _)) = &found.best else {
        return Ok(if found.is_proved() {
            infeasible(model, BrokenPromises::of_jobs(model, &found.conflict))
        } else {
            with_room_availability(
                model,
                Plan::without_selection(solution(model, &found, None)),
            )
        });
    };
    let assigned = undo_needless_upgrades(model, assigned.clone(), &last);
    let x = model.selection(&assigned);
    let lanes = model.lanes(&assigned);
    if let Some(rule) = broken_rule(model.problem, model.rules, model.pins, &x, &lanes)? {
        return Err(Error::internal(rule));
    }

    let plan = Plan {
        solution: solution(model, &found, Some(&x)),
        occupancy: occupancy(model, &x, &lanes),
        earned: earned(model.problem, &x),
        pins: pin_cost(solver, model, &found, &x, &lanes)?,
        lanes: Some(lanes),
    };
    Ok(with_room_availability(model, plan))
}

/// The fraction of the open rooms that is taken, or `None` if none is open. With nights or numbered
/// periods, it is measured over all the time from the first period to the last. With times of day,
/// every period counts equally whatever its length, or else the empty nights between the days would
/// dominate.
fn occupancy(model: &Model, x: &[i64], lanes: &[Vec<u32>]) -> Option<f64> {
    let length = |span: &Range<i64>| (span.end - span.start) as f64;
    let (taken, open): (f64, f64) = if model.calendar.clock.has_times {
        let sum = |counts: Vec<i64>| counts.iter().sum::<i64>() as f64;
        (sum(model.problem.used(x)), sum(model.open_rooms()))
    } else {
        let room_time = |(stay, rooms): (&Option<Range<i64>>, &Vec<u32>)| {
            stay.as_ref().map_or(0.0, length) * rooms.len() as f64
        };
        let all = length(&model.calendar.span()) * model.closed.len() as f64;
        let closed: f64 = model.closed.iter().flatten().map(length).sum();
        (
            model.stays.iter().zip(lanes).map(room_time).sum(),
            all - closed,
        )
    };
    (open > 0.0).then(|| (taken / open).min(1.0))
}

/// Adds the counts of open rooms and the closed times to a plan. The page needs them to draw the
/// rooms.
fn with_room_availability(model: &Model, plan: Plan) -> BookingPlan {
    let ends = |spans: &Vec<Range<i64>>| spans.iter().map(|span| [span.start, span.end]).collect();
    BookingPlan {
        plan,
        broken: None,
        open: Some(model.open_rooms()),
        closed: Some(model.closed.iter().map(ends).collect()),
    }
}

/// The plan for promises that cannot be kept. Its conflict is all the limits of their stays.
fn infeasible(model: &Model, broken: BrokenPromises) -> BookingPlan {
    let mut conflict = Vec::new();
    if let Incidence::Columns(spans) = &model.problem.incidence {
        let limits = broken.items.iter().map(|item| spans[item.index()].range());
        conflict.extend(limits.flatten().map(LimitId::at));
    }
    conflict.sort_unstable();
    conflict.dedup();
    let solution = with_status(Status::Infeasible { conflict }, Method::Search);
    BookingPlan {
        broken: Some(broken),
        ..with_room_availability(model, Plan::without_selection(solution))
    }
}

fn with_status(status: Status, method: Method) -> Solution {
    Solution {
        status,
        method,
        steps: None,
        warnings: Vec::new(),
    }
}

/// What a search found, in the user's terms. `x` is its selection, if it has one.
fn solution(model: &Model, found: &RoomSearchResult, x: Option<&[i64]>) -> Solution {
    let problem = model.problem;
    let counts = |numbers: &[i64]| numbers.iter().map(|&count| count as u64).collect();
    let objective = x.map(|x| problem.in_user_terms(problem.total(x)));
    let roomless_total = problem.total(&model.selection(&vec![None; model.jobs.len()]));
    let bound = found
        .open_bound
        .map(|bound| problem.in_user_terms(bound + roomless_total));
    let status = match (x, objective) {
        (Some(x), Some(objective)) if found.is_proved() => Status::Optimal(Optimum {
            objective,
            x: counts(x),
            used: counts(&problem.used(x)),
            prices: Vec::new(),
            bound: Some(objective),
        }),
        _ => Status::Stopped(Stopped {
            x: x.map(counts),
            objective,
            bound,
            gap: gap(objective, bound),
            used: x.map(|x| counts(&problem.used(x))),
            prices: Some(Vec::new()),
        }),
    };
    let method = if found.is_solved_by_flow {
        Method::Flow
    } else {
        Method::Search
    };
    with_status(status, method)
}

/// The best assignment with no upgrades. The main search starts from it, and so adds only the
/// upgrades that improve the total.
fn without_upgrades(solver: &mut Solver, model: &Model) -> Result<Assigned> {
    /// The time that is left is split into this many parts, and this first search gets one.
    const TIME_PARTS: usize = 3;
    let rules = RoomRules {
        upgrades: false,
        ..model.rules.clone()
    };
    let plain_model = Model::new(model.problem, &rules, model.pins)?;
    let found = with_part_of_time(solver, TIME_PARTS, |solver| {
        search(solver, &plain_model, &[], &[])
    })?;
    let lanes = found.best.map(|(assigned, _)| plain_model.lanes(&assigned));
    Ok(model.assigned(&lanes.unwrap_or_default()))
}

/// Moves each upgraded job to a room of the type that it asked for, where one is free. A job that
/// has the same room as in `last` stays there.
fn undo_needless_upgrades(model: &Model, mut assigned: Assigned, last: &Assigned) -> Assigned {
    let mut occupants = Occupants::new(model, &assigned);
    for job in 0..assigned.len() {
        let item = model.party_of(job).item;
        let Some(room) = assigned[job].map(|number| number - 1) else {
            continue;
        };
        if assigned[job] == last[job] || !model.is_upgrade(item, room) {
            continue;
        }
        let is_free_without_upgrade = |&other: &usize| {
            !model.is_upgrade(item, other) && occupants.in_the_way(other, job).is_empty()
        };
        if let Some(plain_room) = model
            .rooms_for(job)
            .into_iter()
            .find(is_free_without_upgrade)
        {
            occupants.shift(job, room, plain_room);
            assigned[job] = Some(plain_room + 1);
        }
    }
    assigned
}

/// What the pins cost. That takes a second search, without the pins, so it is found only if the
/// `pinned` search finished. It is also `None` with no pins, or with no total to compare.
fn pin_cost(
    solver: &mut Solver,
    model: &Model,
    pinned: &RoomSearchResult,
    x: &[i64],
    lanes: &[Vec<u32>],
) -> Result<Option<PinCost>> {
    let problem = model.problem;
    if model.pins.is_empty() || !pinned.is_proved() || problem.unbounded_item.is_some() {
        return Ok(None);
    }
    let unpinned_model = Model::new(problem, model.rules, &[])?;
    let found = search(
        solver,
        &unpinned_model,
        &[],
        &unpinned_model.assigned(lanes),
    )?;
    let Some((assigned, _)) = &found.best else {
        return Ok(None);
    };
    let unpinned = unpinned_model.selection(assigned);
    // A promised request may hold a room of a type that it could not have otherwise. The pins can
    // then raise the total, and no cost is reported.
    Ok(PinCost::between(problem, &unpinned, x, found.is_proved()).filter(|pins| pins.cost >= 0.0))
}
