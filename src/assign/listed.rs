//! The problem listed as an ordinary one, with an item for each job on each resource, and solved by
//! the general search. It closes the gap between plan and bound where prices cannot.
//!
//! A pool without caps stands as one resource that holds several jobs at once, which spares the
//! search every way of permuting its members.
//!
//! A *part* is a set of jobs that compete with no others, and a *pool* is a set of resources that
//! are interchangeable for them. A resource's *caps* limit the number of its jobs and their total
//! length. *Work* is an estimate of running time, in about nanoseconds.

use super::engine::Halt;
use super::instance::NONE;
use super::lanes;
use super::part::Part;
use super::timetable::Rules;
use crate::answer::Watch;
use crate::search::{ListedProblem, SearchResult};

/// One way to place a job, which is an item of the listed problem.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    /// The item's index in the listed problem.
    pub item: u32,
    /// The job's first period and its last.
    pub from: i64,
    pub to: i64,
}

/// Adds the limits of `count` alike resources that share `placements`, which come in the order of
/// their ends. If `rules` has caps, `count` must be 1.
pub(super) fn add_resource(
    problem: &mut ListedProblem,
    placements: &[Placement],
    rules: Rules,
    count: usize,
) {
    // A limit for each maximal set of jobs that all clash, found from the last end backwards.
    // `open` holds the placements of the set that is being gathered.
    let mut open: Vec<Placement> = Vec::new();
    for (place, &placement) in placements.iter().enumerate().rev() {
        open.push(placement);
        let next_busy_until = match place {
            0 => i64::MIN,
            _ => placements[place - 1].to + rules.rest,
        };
        let clashes_with_next = |other: &Placement| other.from <= next_busy_until;
        if !open.iter().all(clashes_with_next) {
            if open.len() > count {
                let entries = open.iter().map(|other| (other.item, 1));
                problem.add_limit(entries.collect(), 0, count as i64);
            }
            open.retain(clashes_with_next);
        }
    }
    if let Some(max) = rules.max_jobs {
        let entries = placements.iter().map(|placement| (placement.item, 1));
        problem.add_limit(entries.collect(), 0, max as i64);
    }
    if let Some(max) = rules.max_periods {
        let entry = |placement: &Placement| (placement.item, placement.to - placement.from + 1);
        let max = max.min(i64::MAX as u64) as i64;
        problem.add_limit(placements.iter().map(entry).collect(), 0, max);
    }
}

/// What a search of the listed problem found for a part.
pub(super) struct Searched {
    /// Each job's resource or `NONE`, if a plan was found that places every promised job.
    pub plan: Option<Vec<u32>>,
    /// No plan of the part totals more.
    pub bound: i64,
}

/// Resources that share items: a whole pool, or one member of a pool with caps.
struct ResourceGroup<'p> {
    pool: usize,
    members: &'p [u32],
    /// The job of each of its items, which are numbered on from `first_item`.
    jobs: Vec<u32>,
    first_item: usize,
}

/// About the number of items, limits and entries that the part would be listed with; and the number
/// of limits alone.
pub(super) fn size(part: &Part) -> (u64, u64) {
    let mut size = 0;
    let mut limits = part.jobs.len() as u64;
    // The number of the part's starts that lie within a job estimates how many limits hold it.
    let starts_spanned = |[start_index, _]: &[u32; 2], to: i64| {
        part.starts.partition_point(|&start| start <= to) as u64 - u64::from(*start_index)
    };
    let entries: u64 = (part.places.iter().zip(&part.jobs))
        .map(|(place, job)| starts_spanned(place, job.to))
        .sum();
    // Beside its resource's limits, an item counts itself and has an entry in its job's limit.
    let entries_per_item = 2 + entries / part.jobs.len() as u64;
    for pool in &part.pools {
        let groups = if pool.rules.has_caps() {
            pool.members.len() as u64
        } else {
            1
        };
        let items = pool.eligible.len() as u64;
        size += groups * items * entries_per_item;
        // About every other start begins a new set of jobs that all clash.
        limits += groups * items.min(part.starts.len() as u64) / 2;
    }
    (size, limits)
}

/// Searches from `incumbent` with at most `budget` of work.
pub(super) fn search(
    part: &Part,
    incumbent: Option<&[u32]>,
    budget: u64,
    watch: &mut Watch,
) -> Result<Searched, Halt> {
    let (problem, groups) = list(part);
    let initial = incumbent.map(|plan| {
        let mut x = Vec::new();
        for group in &groups {
            let is_held = |&job: &u32| group.members.binary_search(&plan[job as usize]).is_ok();
            x.extend(group.jobs.iter().map(|job| i64::from(is_held(job))));
        }
        x
    });
    let found = watch.on_subproblem(|watch| problem.search(initial.as_deref(), budget, watch));
    let SearchResult { x, bound } = found.ok_or(Halt::Infeasible)?;
    let Some(x) = x else {
        return Ok(Searched { plan: None, bound });
    };
    let mut plan = vec![NONE; part.jobs.len()];
    for group in &groups {
        let items = group.jobs.iter().zip(&x[group.first_item..]);
        let taken: Vec<u32> = items
            .filter(|(_, x)| **x > 0)
            .map(|(&job, _)| job)
            .collect();
        if let [only] = *group.members {
            for job in taken {
                plan[job as usize] = only;
            }
        } else {
            lanes::deal(part, &part.pools[group.pool], &taken, &mut plan).map_err(Halt::Failed)?;
        }
    }
    Ok(Searched {
        plan: Some(plan),
        bound,
    })
}

/// Builds the listed problem, with the groups of resources that its items belong to.
fn list(part: &Part) -> (ListedProblem, Vec<ResourceGroup<'_>>) {
    let mut problem = ListedProblem::default();
    let mut groups = Vec::new();
    let mut items_of = vec![Vec::new(); part.jobs.len()];
    for (place, pool) in part.pools.iter().enumerate() {
        let group_size = if pool.rules.has_caps() {
            1
        } else {
            pool.members.len()
        };
        for members in pool.members.chunks(group_size) {
            let first_item = problem.items();
            let mut placements = Vec::new();
            for job in pool.eligible.iter() {
                let item = problem.add_item(part.jobs[job].gain);
                items_of[job].push((item, 1));
                placements.push(Placement {
                    item,
                    from: part.jobs[job].from,
                    to: part.jobs[job].to,
                });
            }
            add_resource(&mut problem, &placements, pool.rules, members.len());
            groups.push(ResourceGroup {
                pool: place,
                members,
                jobs: pool.eligible.iter().map(|job| job as u32).collect(),
                first_item,
            });
        }
    }
    for (job, items) in part.jobs.iter().zip(items_of) {
        problem.add_limit(items, i64::from(job.promised), 1);
    }
    (problem, groups)
}
