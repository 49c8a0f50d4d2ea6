//! Brings a plan as near to the earlier one as is practical, without lowering its total.
//!
//! Nearness counts first the jobs that had a resource and still have one, so that a tie is no
//! reason to swap one guest for another, and then the jobs that are at their *homes*, which are
//! their resources in the earlier plan.
//!
//! A *plan* lists each job's resource, or `NONE`. A *placement* is one job on one resource. *Work*
//! is an estimate of running time, in about nanoseconds.

use super::instance::{Instance, NONE, sort_by};
use super::listed::{self, Placement};
use super::timetable::Timetable;
use crate::answer::Watch;
use crate::problem::{MAX_TOTAL, gcd};
use crate::search::ListedProblem;

/// The most passes of exchanges over all jobs. Later passes seldom find anything.
const MAX_PASSES: usize = 4;
/// The most jobs in one exchange between two resources.
const MAX_CHAIN: usize = 64;
/// The most placements in a search for the fewest moves.
const MAX_PLACEMENTS: usize = 3_000;
/// The work of one such search: about 0.1 s.
const SEARCH_WORK: u64 = 100_000_000;

/// Undoes needless moves in `plan`.
///
/// `plan` keeps every rule and promise, and so does the result. Jobs of no value, which the engine
/// leaves out, are given a resource here if one is free.
pub(super) fn settle(instance: &Instance, plan: &[u32], watch: &mut Watch) -> Vec<u32> {
    let mut timetable = Timetable::repaired(instance, plan);
    let all_jobs = || 0..plan.len();
    if instance.homes.iter().any(|&home| home != NONE) {
        for _ in 0..MAX_PASSES {
            let mut has_changed = false;
            for job in all_jobs() {
                has_changed |= send_home(instance, &mut timetable, job);
            }
            if !has_changed {
                break;
            }
        }
        for scope in [Scope::Changed, Scope::ChangedAnywhere, Scope::All] {
            search_fewest_moves(instance, &mut timetable, scope, watch);
        }
    }
    for job in all_jobs().filter(|&job| instance.gains[job] == 0) {
        let mut resources = instance.allowed(job).iter();
        while timetable.resource_of[job] == NONE
            && let Some(&resource) = resources.next()
        {
            timetable.try_place(job, resource);
        }
    }
    timetable.resource_of
}

/// Tries to bring a job home by one exchange. Returns whether it did.
fn send_home(instance: &Instance, timetable: &mut Timetable, job: usize) -> bool {
    let home = instance.homes[job];
    let current = timetable.resource_of[job];
    if home == current || !instance.admits(job, home) {
        return false;
    }
    let moves = if current == NONE {
        replacement(instance, timetable, job)
    } else {
        kempe_chain(instance, timetable, job)
    };
    moves.is_some_and(|moves| try_moves(timetable, &moves))
}

/// The moves, as (job, new resource), that give an unassigned job its home and unassign the jobs in
/// its way. `None` if one of those is promised or was in the earlier plan, or if together they are
/// worth more.
fn replacement(
    instance: &Instance,
    timetable: &Timetable,
    job: usize,
) -> Option<Vec<(usize, u32)>> {
    let home = instance.homes[job];
    let mut moves = vec![(job, home)];
    let mut gain = instance.gains[job];
    for other in timetable
        .clashes(job, home)
        .iter()
        .map(|&other| other as usize)
    {
        if instance.jobs[other].promised || instance.homes[other] != NONE {
            return None;
        }
        gain -= instance.gains[other];
        moves.push((other, NONE));
    }
    (gain >= 0).then_some(moves)
}

/// The moves, as (job, new resource), of an exchange between a job's present resource and its home.
/// The job goes home, the jobs in its way go to the resource that it left, and so on. `None` if the
/// chain is too long, or does not leave more jobs at home.
fn kempe_chain(
    instance: &Instance,
    timetable: &Timetable,
    job: usize,
) -> Option<Vec<(usize, u32)>> {
    let mut moves = vec![(job, instance.homes[job])];
    let mut more_at_home = 0;
    let mut next_move = 0;
    while let Some(&(mover, target)) = moves.get(next_move) {
        next_move += 1;
        let source = timetable.resource_of[mover];
        let home = instance.homes[mover];
        more_at_home += i32::from(home == target) - i32::from(home == source);
        for other in timetable
            .clashes(mover, target)
            .iter()
            .map(|&other| other as usize)
        {
            if moves.len() > MAX_CHAIN {
                return None;
            }
            if !moves.contains(&(other, source)) {
                moves.push((other, source));
            }
        }
    }
    (more_at_home > 0).then_some(moves)
}

/// Gives each job its new resource (or `NONE`) if all fit, and otherwise changes nothing. Returns
/// whether they did.
fn try_moves(timetable: &mut Timetable, moves: &[(usize, u32)]) -> bool {
    let undoing = |&(job, _): &(usize, u32)| (job, timetable.resource_of[job]);
    let undo: Vec<(usize, u32)> = moves.iter().map(undoing).collect();
    let mut apply = |moves: &[(usize, u32)]| {
        for &(job, _) in moves {
            timetable.remove(job);
        }
        let mut moves = moves.iter();
        moves.all(|&(job, resource)| resource == NONE || timetable.try_place(job, resource))
    };
    if apply(moves) {
        return true;
    }
    apply(&undo);
    false
}

/// Which jobs a search for the fewest moves may place, and where.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    /// The jobs that differ from the earlier plan, each on its old or its new resource.
    Changed,
    /// The same jobs, on any resource.
    ChangedAnywhere,
    /// Every job, on any resource.
    All,
}

/// Searches the scope for the nearest plan of no lower total, if the scope is small enough.
fn search_fewest_moves(
    instance: &Instance,
    timetable: &mut Timetable,
    scope: Scope,
    watch: &mut Watch,
) {
    let plan = timetable.resource_of.clone();
    let homes = &instance.homes;
    let is_displaced = |job: usize| plan[job] != homes[job] && homes[job] != NONE;
    if !(0..plan.len()).any(is_displaced) {
        return;
    }
    let may_move = |&job: &u32| scope == Scope::All || plan[job as usize] != homes[job as usize];
    let mut movable: Vec<u32> = (0..plan.len() as u32).filter(may_move).collect();
    if movable.len() > MAX_PLACEMENTS {
        return;
    }
    sort_by(&mut movable, &|job| (instance.jobs[job].to, 0));
    let mut fixed = Timetable::repaired(instance, &plan);
    for &job in &movable {
        fixed.remove(job as usize);
    }
    let mut candidates = Vec::new();
    for job in movable.iter().map(|&job| job as usize) {
        for &resource in instance.allowed(job) {
            let is_in_scope =
                scope != Scope::Changed || [plan[job], homes[job]].contains(&resource);
            if is_in_scope && fixed.fits(job, resource) {
                candidates.push((job, resource));
            }
        }
        if candidates.len() > MAX_PLACEMENTS {
            return;
        }
    }
    let Some(problem) = nearness_problem(instance, &fixed, &candidates) else {
        return;
    };
    let is_taken = |&(job, resource): &(usize, u32)| i64::from(plan[job] == resource);
    let initial: Vec<i64> = candidates.iter().map(is_taken).collect();
    // The first scope is small, and is searched even if the time is up.
    let found = match scope {
        Scope::Changed => problem.search(Some(&initial), SEARCH_WORK, &mut Watch::default()),
        _ if watch.check().is_err() => None,
        _ => watch.on_subproblem(|watch| problem.search(Some(&initial), SEARCH_WORK, watch)),
    };
    if let Some(x) = found.and_then(|found| found.x) {
        let mut targets = vec![NONE; plan.len()];
        for (&(job, resource), _) in candidates.iter().zip(x).filter(|&(_, x)| x > 0) {
            targets[job] = resource;
        }
        let moves = movable
            .iter()
            .map(|&job| (job as usize, targets[job as usize]));
        try_moves(timetable, &moves.collect::<Vec<_>>());
    }
}

/// The listed problem with an item for each candidate, which is a job and a resource. Its gains
/// rank plans by their total and then by nearness. `None` if such gains would be too large.
///
/// `candidates` must be grouped by job, with the jobs in the order of their ends.
fn nearness_problem(
    instance: &Instance,
    fixed: &Timetable,
    candidates: &[(usize, u32)],
) -> Option<ListedProblem> {
    let by_job = || candidates.chunk_by(|a, b| a.0 == b.0);
    let has_home = |job: usize| instance.homes[job] != NONE;
    let jobs_with_home = by_job()
        .filter(|candidates| has_home(candidates[0].0))
        .count() as i64;
    // A unit of gain outweighs all bonuses for keeping a job, and one such bonus outweighs all the
    // bonuses of 1 for a job at its home.
    let kept_bonus = jobs_with_home + 1;
    let gain_factor = kept_bonus * kept_bonus;
    let abs_gains = || candidates.iter().map(|&(job, _)| instance.gains[job].abs());
    let unit = abs_gains().fold(0, gcd).max(1);
    let max_abs_total = abs_gains()
        .map(|size| size / unit + 1)
        .fold(0, i64::saturating_add);
    if max_abs_total >= MAX_TOTAL / gain_factor {
        return None;
    }

    let mut problem = ListedProblem::default();
    let mut placements = vec![Vec::new(); instance.resources.len()];
    for candidates in by_job() {
        let index = candidates[0].0;
        let job = &instance.jobs[index];
        let gain = instance.gains[index] / unit * gain_factor
            + if has_home(index) { kept_bonus } else { 0 };
        let mut items = Vec::new();
        for &(_, resource) in candidates {
            let item = problem.add_item(gain + i64::from(resource == instance.homes[index]));
            items.push((item, 1));
            placements[resource as usize].push(Placement {
                item,
                from: job.from,
                to: job.to,
            });
        }
        problem.add_limit(items, i64::from(job.promised), 1);
    }
    for (resource, placements) in placements.iter().enumerate() {
        listed::add_resource(
            &mut problem,
            placements,
            fixed.rules_left(resource as u32),
            1,
        );
    }
    Some(problem)
}
