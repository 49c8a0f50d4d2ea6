//! Gives each job that a *pool* has taken to one of its members. A pool is a set of
//! interchangeable resources, and a *lane* is the jobs of one member.
//!
//! Since the members are alike and never too few, any free member will do for the next job, so jobs
//! can often keep their *homes*: the resources that they had in the earlier plan.
//!
//! A [`Part`] is a set of jobs that compete with no others, with the pools that can take them.

use super::counting;
use super::instance::{NONE, sort_by};
use super::part::{Part, Pool};
use crate::problem::{Incidence, Problem, Result};

/// Writes a resource of the pool into `plan` for each of `jobs`, which are indices in the part. At
/// no time may the jobs outnumber the members.
pub(super) fn deal(part: &Part, pool: &Pool, jobs: &[u32], plan: &mut [u32]) -> Result<()> {
    if jobs.iter().any(|&job| part.jobs[job as usize].home != NONE) {
        deal_near_homes(part, pool, jobs, plan);
        return Ok(());
    }
    // With no homes to keep, the jobs become the items of a problem with a limit at each start, and
    // get that problem's lanes, which are numbered from 1.
    let spans = counting::spans(part, pool.rules.rest);
    let spans = jobs.iter().map(|&job| spans[job as usize]).collect();
    let limits = part.starts.len();
    let sides = [vec![0; limits], vec![pool.members.len() as i64; limits]];
    let ones = vec![1; jobs.len()];
    let problem = Problem::of_gains(ones.clone(), ones, sides, Incidence::Columns(spans));
    let lanes = crate::plan::lanes(&problem, &vec![1; jobs.len()])?;
    for (&job, lane) in jobs.iter().zip(lanes) {
        plan[job as usize] = pool.members[lane[0] as usize - 1];
    }
    Ok(())
}

/// Assigns the jobs in the order of time. A job gets its home if that is free. Otherwise it takes
/// the tightest gap that keeps no later job from its home, or failing that the member whose own
/// next job starts latest.
fn deal_near_homes(part: &Part, pool: &Pool, jobs: &[u32], plan: &mut [u32]) {
    let mut jobs = jobs.to_vec();
    sort_by(&mut jobs, &|job| (part.jobs[job].from, -part.jobs[job].to));
    let home_of = |job: u32| {
        pool.members
            .binary_search(&part.jobs[job as usize].home)
            .ok()
    };
    // For each member, the starts of the jobs that have yet to come home to it, the next one last.
    let mut upcoming_starts = vec![Vec::new(); pool.members.len()];
    for &job in jobs.iter().rev() {
        if let Some(home) = home_of(job) {
            upcoming_starts[home].push(part.jobs[job as usize].from);
        }
    }
    let mut busy_until = vec![i64::MIN; pool.members.len()];
    for index in jobs {
        let job = &part.jobs[index as usize];
        let last_busy_period = job.to + pool.rules.rest;
        let home = home_of(index);
        if let Some(home) = home {
            upcoming_starts[home].pop();
        }
        let is_free = |member: &usize| busy_until[*member] < job.from;
        let unsuitability = |member: &usize| {
            let next_start = upcoming_starts[*member].last().copied().unwrap_or(i64::MAX);
            let displaces = next_start <= last_busy_period;
            (displaces, if displaces { -next_start } else { next_start })
        };
        let best_other_member = || {
            (0..busy_until.len())
                .filter(is_free)
                .min_by_key(unsuitability)
        };
        if let Some(member) = home.filter(is_free).or_else(best_other_member) {
            busy_until[member] = last_busy_period;
            plan[index as usize] = pool.members[member];
        }
    }
}
