//! Presolve: pins the promised jobs that have only one resource, splits the other jobs into parts
//! that do not compete, and pools the resources that are alike within each part.
//!
//! To *pin* a job is to fix it on its resource. A job's *allowed list* is the resources that may
//! take it. Resources that a chain of such lists connects form a *group*, and the interchangeable
//! ones of a group form a *class*. A group's jobs are cut in time into *stretches*, each of which
//! becomes a part. A resource's *caps* limit the number of its jobs and their total length, and its
//! *rest* is the free time that it needs between two jobs. A *pool* is the resources that are
//! interchangeable for the jobs of one part.

use super::bits::BitSet;
use super::engine::{Aim, Halt};
use super::instance::{Instance, NONE, sort_by};
use super::part::{Part, PartJob, Pool};
use super::timetable::{Availability, Rules, Timetable};
use crate::problem::{Error, Lists, Text, text};
use std::collections::HashMap;

/// The most pairs of a job and a class of resources. Each pair is looked at once before the time
/// limit is first checked, which takes about a second at this size.
const MAX_PAIRS: u64 = 200_000_000;

/// A problem after presolve: its pinned jobs, and its independent parts.
pub(super) struct Split {
    /// A plan with only the pinned jobs.
    pub pinned: Vec<u32>,
    pub parts: Vec<Part>,
}

/// A set of resources that have the same availability, and are in the same allowed lists.
struct Class {
    members: Vec<u32>,
    availability: Availability,
}

/// Splits the problem of `jobs`, leaving all other jobs out.
pub(super) fn split(instance: &Instance, jobs: &[u32], aim: Aim) -> Result<Split, Halt> {
    let mut pinned = Timetable::empty(instance);
    let mut unpinned = Vec::new();
    for &job in jobs {
        let promised = instance.jobs[job as usize].promised;
        match *instance.allowed(job as usize) {
            [] if promised => return Err(Halt::Infeasible),
            [] => {}
            [only] if promised => {
                if !pinned.try_place(job as usize, only) {
                    return Err(Halt::Infeasible);
                }
            }
            _ => unpinned.push(job),
        }
    }

    let lists_of_resource = lists_in_use(instance, &unpinned);
    let group_of = groups(instance, &lists_of_resource);
    let count = instance.resources.len();
    let group_of_job = |job: u32| group_of[instance.allowed(job as usize)[0] as usize];
    let jobs_of = Lists::grouped(count, unpinned.iter().map(|&job| (group_of_job(job), job)));
    let resources_of = Lists::grouped(count, group_of.iter().copied().zip(0..));

    let mut parts = Vec::new();
    let mut pairs = 0;
    for (jobs, resources) in jobs_of.iter().zip(resources_of.iter()) {
        if jobs.is_empty() {
            continue;
        }
        let classes = classes(&pinned, resources, &lists_of_resource);
        pairs += jobs.len() as u64 * classes.len() as u64;
        if pairs > MAX_PAIRS {
            return Err(Halt::Failed(Error::too_large(too_many_pairs())));
        }
        for stretch in stretches(instance, jobs, &classes) {
            parts.push(part(instance, stretch, &classes, aim));
        }
    }
    Ok(Split {
        pinned: pinned.resource_of,
        parts,
    })
}

/// For each resource, the allowed lists that hold it, among those that one of `jobs` has.
fn lists_in_use(instance: &Instance, jobs: &[u32]) -> Lists {
    let mut lists: Vec<u32> = jobs
        .iter()
        .map(|&job| instance.list_of[job as usize])
        .collect();
    lists.sort_unstable();
    lists.dedup();
    let entries = lists.iter().flat_map(|&list| {
        let resources = instance.allowed_lists.get(list as usize);
        resources.iter().map(move |&resource| (resource, list))
    });
    Lists::grouped(instance.resources.len(), entries)
}

/// For each resource, the first resource of its group. Resources are in one group if a chain of
/// allowed lists joins them.
fn groups(instance: &Instance, lists_of_resource: &Lists) -> Vec<u32> {
    let mut group_of = vec![NONE; lists_of_resource.len()];
    let mut is_list_seen = vec![false; instance.allowed_lists.len()];
    for first in 0..lists_of_resource.len() as u32 {
        let mut stack = vec![first];
        while let Some(resource) = stack.pop() {
            if group_of[resource as usize] != NONE {
                continue;
            }
            group_of[resource as usize] = first;
            for &list in lists_of_resource.get(resource as usize) {
                if !is_list_seen[list as usize] {
                    is_list_seen[list as usize] = true;
                    stack.extend(instance.allowed_lists.get(list as usize));
                }
            }
        }
    }
    group_of
}

/// Groups `resources` into classes of interchangeable ones.
fn classes(pinned: &Timetable, resources: &[u32], lists_of_resource: &Lists) -> Vec<Class> {
    let mut classes: Vec<Class> = Vec::new();
    let mut index_by_key = HashMap::new();
    for &resource in resources {
        let availability = pinned.availability(resource);
        let key = (
            availability.clone(),
            lists_of_resource.get(resource as usize),
        );
        let class = *index_by_key.entry(key).or_insert(classes.len());
        if class == classes.len() {
            classes.push(Class {
                members: Vec::new(),
                availability,
            });
        }
        classes[class].members.push(resource);
    }
    classes
}

/// Cuts a group's jobs at the times that no job or rest spans. If any resource has a cap, there is
/// no cut, because a cap applies to the whole time. Every stretch but the last has at least as many
/// jobs as there are resources, which keeps the parts' lists of resources in proportion to the
/// input.
fn stretches(instance: &Instance, jobs: &[u32], classes: &[Class]) -> Vec<Vec<u32>> {
    let rules = || classes.iter().map(|class| class.availability.rules);
    if rules().any(|rules| rules.has_caps()) {
        return vec![jobs.to_vec()];
    }
    let longest_rest = rules().map(|rules| rules.rest).max().unwrap_or(0);
    let resources: usize = classes.iter().map(|class| class.members.len()).sum();
    let mut jobs = jobs.to_vec();
    sort_by(&mut jobs, &|job| (instance.jobs[job].from, 0));
    let mut stretches: Vec<Vec<u32>> = Vec::new();
    let mut busy_until = i64::MIN;
    for index in jobs {
        let job = &instance.jobs[index as usize];
        match stretches.last_mut() {
            Some(last) if job.from <= busy_until || last.len() < resources => last.push(index),
            _ => stretches.push(vec![index]),
        }
        busy_until = busy_until.max(job.to + longest_rest);
    }
    stretches
}

/// The part with the jobs at `indices`. Classes that are alike for these jobs share a pool.
fn part(instance: &Instance, mut indices: Vec<u32>, classes: &[Class], aim: Aim) -> Part {
    sort_by(&mut indices, &|job| {
        (instance.jobs[job].to, -instance.jobs[job].from)
    });
    let part_job = |&index: &u32| {
        let job = &instance.jobs[index as usize];
        PartJob {
            index,
            from: job.from,
            to: job.to,
            gain: match aim {
                Aim::Total => instance.gains[index as usize],
                Aim::Promises => 0,
            },
            promised: job.promised,
            home: instance.homes[index as usize],
        }
    };
    let jobs: Vec<PartJob> = indices.iter().map(part_job).collect();
    let lists: Vec<u32> = indices
        .iter()
        .map(|&job| instance.list_of[job as usize])
        .collect();

    let mut pools: Vec<Pool> = Vec::new();
    let mut index_by_key = HashMap::new();
    for class in classes {
        let eligible = eligible(instance, &jobs, &lists, class);
        if eligible.len() == 0 {
            continue;
        }
        let rules = binding_rules(class.availability.rules, &jobs, &eligible);
        let pool = *index_by_key
            .entry((rules, eligible.clone()))
            .or_insert(pools.len());
        if pool == pools.len() {
            pools.push(Pool {
                members: Vec::new(),
                rules,
                eligible,
            });
        }
        pools[pool].members.extend(&class.members);
    }
    for pool in &mut pools {
        pool.members.sort_unstable();
    }
    Part::new(jobs, pools)
}

/// The jobs that a member of the class could take. `lists` has each job's allowed list.
fn eligible(instance: &Instance, jobs: &[PartJob], lists: &[u32], class: &Class) -> BitSet {
    let Availability { blocked, rules } = &class.availability;
    let mut eligible = BitSet::empty(jobs.len());
    // The number of blocked spans that begin by the end of the current job.
    let mut spans_begun = blocked.partition_point(|span| span.from <= jobs[0].to);
    for (place, (job, &list)) in jobs.iter().zip(lists).enumerate() {
        while blocked
            .get(spans_begun)
            .is_some_and(|span| span.from <= job.to)
        {
            spans_begun += 1;
        }
        let is_open = spans_begun == 0 || blocked[spans_begun - 1].to < job.from;
        let allowed = instance.allowed_lists.get(list as usize);
        let is_allowed = allowed.len() == instance.resources.len()
            || allowed.binary_search(&class.members[0]).is_ok();
        if is_open && is_allowed && rules.allow(1, job.length()) {
            eligible.insert(place);
        }
    }
    eligible
}

/// The rules without the caps that the eligible jobs cannot reach, or that the other cap implies.
fn binding_rules(mut rules: Rules, jobs: &[PartJob], eligible: &BitSet) -> Rules {
    if !rules.has_caps() {
        return rules;
    }
    // Taking the job that ends first, again and again, takes the most jobs that there is time for.
    let mut reachable_jobs = 0;
    let mut busy_until = i64::MIN;
    let mut shortest = u64::MAX;
    let mut longest = 0;
    for job in eligible.iter().map(|job| &jobs[job]) {
        if job.from > busy_until {
            reachable_jobs += 1;
            busy_until = job.to + rules.rest;
        }
        shortest = shortest.min(job.length());
        longest = longest.max(job.length());
    }
    let reachable_periods = longest * rules.max_jobs.unwrap_or(u64::MAX).min(reachable_jobs);
    rules.max_periods = rules.max_periods.filter(|&max| max < reachable_periods);
    if let Some(max_periods) = rules.max_periods {
        reachable_jobs = reachable_jobs.min(max_periods / shortest);
    }
    rules.max_jobs = rules.max_jobs.filter(|&max| max < reachable_jobs);
    rules
}

fn too_many_pairs() -> Text {
    text!(
        "The number of jobs times the number of resources that differ may be at most {MAX_PAIRS}. \
         Plan a shorter time, or one type of resource at a time.",
        "Произведение числа работ на число различающихся ресурсов не должно превышать \
         {MAX_PAIRS}. Сократите горизонт или планируйте каждый тип ресурсов отдельно."
    )
}
