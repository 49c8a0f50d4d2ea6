//! Finds the best assignment in which every party is accepted whole or not at all. A *party* is one
//! copy of a request, and has a job for each room that it needs (see `model.rs`).
//!
//! [`crate::assign`] knows only single jobs, so its optimum is a bound. Where it splits a party,
//! the search branches: the party is promised, or it is left out. With no parties of several rooms
//! there is one node, and this is just `assign`.

use super::model::{Assigned, Model, Party};
use crate::assign::{AssignMethod, AssignStatus, Job, Resource, assign_in};
use crate::problem::Result;
use crate::solve::Solver;

/// The result of a search. Its totals are in gains, and count only the requests that need rooms.
#[derive(Default)]
pub(super) struct RoomSearchResult {
    /// The best assignment that keeps every promise, and its total.
    pub best: Option<(Assigned, i64)>,
    /// An upper bound on the totals in the unfinished part of the search. It is `None` if nothing
    /// better than `best` can be left.
    pub open_bound: Option<i64>,
    /// If the promises cannot be kept, the indices of some jobs that are at fault.
    pub conflict: Vec<usize>,
    /// Whether the flow method solved the root, and no other node was needed. Counting the rooms
    /// was then enough to prove the result.
    pub is_solved_by_flow: bool,
}

impl RoomSearchResult {
    /// Whether the search finished, so that `best` is optimal, or no assignment exists.
    pub fn is_proved(&self) -> bool {
        self.open_bound.is_none()
    }

    pub fn total(&self) -> Option<i64> {
        self.best.as_ref().map(|&(_, total)| total)
    }
}

/// A branching decision about one party, which is given by its index in the model.
#[derive(Clone, Copy)]
pub(super) enum Decision {
    Accept(usize),
    Refuse(usize),
}

/// A part of the search that is still to do.
struct Node {
    decisions: Vec<Decision>,
    /// No assignment under the decisions is better than this.
    bound: i64,
}

/// Does some work with one of `parts` equal parts of the time that is left.
pub(super) fn with_part_of_time<T>(
    solver: &mut Solver,
    parts: usize,
    work: impl FnOnce(&mut Solver) -> T,
) -> T {
    let whole_limit = solver.time_limit;
    let part_limit = whole_limit.map(|limit| {
        let now = (solver.clock)();
        limit.min(now + (limit - now) / parts.max(1) as f64)
    });
    solver.time_limit = part_limit;
    let result = work(solver);
    // The whole limit is restored, unless the progress listener asked to stop. That changes the
    // limit, and must apply to all later work too.
    if solver.time_limit == part_limit {
        solver.time_limit = whole_limit;
    }
    result
}

/// Runs the branch and bound under `decisions`, moving as few jobs from their rooms in `initial` as
/// is practical. `initial` has the number of each job's room, from 1, or is empty.
pub(super) fn search(
    solver: &mut Solver,
    model: &Model,
    decisions: &[Decision],
    initial: &[Option<usize>],
) -> Result<RoomSearchResult> {
    let can_split = model.parties.iter().any(|party| party.jobs.len() > 1);
    let gain_of = |party: &Party| model.problem.gains[party.item];
    let mut pending = vec![Node {
        decisions: decisions.to_vec(),
        bound: model
            .parties
            .iter()
            .map(|party| gain_of(party).max(0))
            .sum(),
    }];
    let mut found = RoomSearchResult::default();
    let mut is_root = true;
    while let Some(node) = pending.pop() {
        if Some(node.bound) <= found.total() {
            continue;
        }
        if !is_root && !solver.has_time(model.problem) {
            found.open_bound = found.open_bound.max(Some(node.bound));
            continue;
        }
        let jobs = decided_jobs(model, &node.decisions);
        let resources: &[Resource] = &model.resources;
        let start = initial.iter().any(Option::is_some).then_some(initial);
        // If the search may branch, a node leaves half of the time for later nodes.
        let time_parts = if can_split { 2 } else { 1 };
        let answer = with_part_of_time(solver, time_parts, |solver| {
            assign_in(solver, &jobs, resources, start)
        })?;
        if is_root {
            found.conflict = answer.conflict.iter().map(|number| number - 1).collect();
        }
        found.is_solved_by_flow = is_root && answer.method == AssignMethod::Flow;
        is_root = false;
        if answer.status == AssignStatus::Infeasible {
            continue;
        }

        let in_gains = |value: f64| (value * model.problem.scale as f64).round() as i64;
        let bound = answer.bound.map_or(node.bound, in_gains).min(node.bound);
        let mut assigned = answer.assigned;
        let split_party = drop_split_parties(model, &mut assigned);
        if answer.objective.is_some() {
            let is_accepted = |party: &&Party| assigned[party.jobs.start].is_some();
            let total = model.parties.iter().filter(is_accepted).map(gain_of).sum();
            if Some(total) > found.total() {
                found.best = Some((assigned, total));
            }
        }
        match split_party {
            Some(party) => {
                for decision in [Decision::Refuse(party), Decision::Accept(party)] {
                    let decisions = [&node.decisions[..], &[decision]].concat();
                    pending.push(Node { decisions, bound });
                }
            }
            None if answer.status == AssignStatus::Optimal => {}
            None => found.open_bound = found.open_bound.max(Some(bound)),
        }
    }
    if found.open_bound <= found.total() {
        found.open_bound = None;
    }
    Ok(found)
}

/// The model's jobs with the decisions applied: an accepted party is promised, and a refused one is
/// allowed no room.
fn decided_jobs(model: &Model, decisions: &[Decision]) -> Vec<Job> {
    let mut jobs = model.jobs.clone();
    for &decision in decisions {
        let (Decision::Accept(party) | Decision::Refuse(party)) = decision;
        for job in &mut jobs[model.parties[party].jobs.clone()] {
            match decision {
                Decision::Accept(_) => job.promised = true,
                Decision::Refuse(_) => job.allowed = Some(Vec::new()),
            }
        }
    }
    jobs
}

/// Unassigns every party that got only some of its rooms. It returns the index of the most valuable
/// such party, if there is one.
fn drop_split_parties(model: &Model, assigned: &mut Assigned) -> Option<usize> {
    let mut split_parties = Vec::new();
    for (place, party) in model.parties.iter().enumerate() {
        let rooms = &mut assigned[party.jobs.clone()];
        if rooms.contains(&None) && rooms.iter().any(Option::is_some) {
            rooms.fill(None);
            split_parties.push(place);
        }
    }
    let gain_of = |&place: &usize| model.problem.gains[model.parties[place].item];
    split_parties.into_iter().max_by_key(gain_of)
}
