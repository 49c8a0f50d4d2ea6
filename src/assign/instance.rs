//! The validated problem, indexed from 0 and prepared for quick questions.
//!
//! A *plan* is a list with each job's resource, or [`NONE`]. A job's *home* is its resource in the
//! earlier plan that the user gave as `initial`.

use super::input::{Job, Resource, Span};
use crate::problem::Lists;
use std::collections::HashMap;

/// In a plan: the job has no resource.
pub(super) const NONE: u32 = u32::MAX;

/// The user's jobs and resources, with lookup tables made from them.
pub(super) struct Instance<'a> {
    pub jobs: &'a [Job],
    pub resources: &'a [Resource],
    /// Each job's value as a whole number.
    pub gains: &'a [i64],
    /// The lists of allowed resources, each in rising order. Jobs whose lists were given alike
    /// share one.
    pub allowed_lists: Lists,
    /// For each job, which of `allowed_lists` is its own.
    pub list_of: Vec<u32>,
    /// Each resource's closed periods, disjoint and in rising order.
    pub closed: Vec<Vec<Span>>,
    /// Each job's home, or `NONE`. A home that no longer exists is a number past the resources.
    pub homes: Vec<u32>,
    /// Whether the user gave an earlier plan.
    pub has_initial: bool,
}

impl<'a> Instance<'a> {
    pub fn new(
        jobs: &'a [Job],
        resources: &'a [Resource],
        gains: &'a [i64],
        initial: Option<&[Option<usize>]>,
    ) -> Self {
        let mut allowed_lists = Lists::default();
        let mut list_indices = HashMap::new();
        let mut list_of = Vec::with_capacity(jobs.len());
        for job in jobs {
            let list = list_indices.entry(&job.allowed).or_insert_with(|| {
                allowed_lists.push(allowed_indices(job, resources.len()));
                allowed_lists.len() as u32 - 1
            });
            list_of.push(*list);
        }
        let home = |number: &Option<usize>| {
            number.map_or(NONE, |number| {
                number.wrapping_sub(1).min(resources.len()) as u32
            })
        };
        Self {
            jobs,
            resources,
            gains,
            allowed_lists,
            list_of,
            closed: resources
                .iter()
                .map(|resource| merged(resource.closed.clone()))
                .collect(),
            homes: match initial {
                Some(initial) => initial.iter().map(home).collect(),
                None => vec![NONE; jobs.len()],
            },
            has_initial: initial.is_some(),
        }
    }

    /// The resources that the job allows, in rising order.
    pub fn allowed(&self, job: usize) -> &[u32] {
        self.allowed_lists.get(self.list_of[job] as usize)
    }

    /// Whether the job allows the resource, and the resource is open throughout it.
    pub fn admits(&self, job: usize, resource: u32) -> bool {
        if self.allowed(job).binary_search(&resource).is_err() {
            return false;
        }
        let Job { from, to, .. } = self.jobs[job];
        let closed = &self.closed[resource as usize];
        let next = closed.partition_point(|span| span.to < from);
        closed.get(next).is_none_or(|span| to < span.from)
    }

    pub fn promised_jobs(&self) -> Vec<u32> {
        let all = 0..self.jobs.len() as u32;
        all.filter(|&job| self.jobs[job as usize].promised)
            .collect()
    }

    /// The jobs that are promised or add to the total. The best total is reached without the
    /// others.
    pub fn useful_jobs(&self) -> Vec<u32> {
        let is_useful = |job: usize| self.jobs[job].promised || self.gains[job] > 0;
        let all = 0..self.jobs.len() as u32;
        all.filter(|&job| is_useful(job as usize)).collect()
    }

    pub fn keeps_promises(&self, plan: &[u32]) -> bool {
        let mut pairs = self.jobs.iter().zip(plan);
        pairs.all(|(job, &resource)| !job.promised || resource != NONE)
    }

    pub fn total(&self, plan: &[u32]) -> i64 {
        let taken = (0..plan.len()).filter(|&job| plan[job] != NONE);
        taken.map(|job| self.gains[job]).sum()
    }
}

/// The indices, from 0 and in rising order, of the resources that the job allows.
fn allowed_indices(job: &Job, resources: usize) -> Vec<u32> {
    let Some(numbers) = &job.allowed else {
        return (0..resources as u32).collect();
    };
    let mut indices: Vec<u32> = numbers.iter().map(|&number| number as u32 - 1).collect();
    indices.sort_unstable();
    indices.dedup();
    indices
}

/// The same periods as disjoint spans in rising order.
pub(super) fn merged(spans: Vec<Span>) -> Vec<Span> {
    let mut ends: Vec<(i64, i64)> = spans.iter().map(|span| (span.from, span.to)).collect();
    ends.sort_unstable();
    let mut merged: Vec<Span> = Vec::new();
    for (from, to) in ends {
        match merged.last_mut() {
            Some(last) if from <= last.to + 1 => last.to = last.to.max(to),
            _ => merged.push(Span { from, to }),
        }
    }
    merged
}

/// Sorts indices by `key`, and breaks ties by the index. All sorts of indices by a key in `assign`
/// go through here, because each kind of sort adds to the size of the wasm module.
///
/// It is separate from `crate::sort::sort_by`, which packs two 32-bit keys and the index into one
/// `i128`. Periods and weights need 64 bits and do not fit, while these wider entries would make
/// every other caller move more memory and compare field by field.
pub(super) fn sort_by(indices: &mut [u32], key: &dyn Fn(usize) -> (i64, i64)) {
    let keyed = |&index: &u32| (key(index as usize), index);
    let mut keys: Vec<((i64, i64), u32)> = indices.iter().map(keyed).collect();
    keys.sort_unstable();
    for (index, (_, sorted)) in indices.iter_mut().zip(keys) {
        *index = sorted;
    }
}
