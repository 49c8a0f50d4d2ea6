//! A plan that is changed one job at a time, and always keeps the resources' rules.
//!
//! A *plan* lists each job's resource, or `NONE`. A resource's *caps* limit the number of its jobs
//! and their total length.

use super::input::{Job, Span};
use super::instance::{Instance, NONE, merged, sort_by};

/// A plan, with each resource's jobs indexed so that a change is quick to check.
pub(super) struct Timetable<'a> {
    instance: &'a Instance<'a>,
    /// The plan: each job's resource, or `NONE`.
    pub resource_of: Vec<u32>,
    /// Each resource's jobs, in the order of time.
    jobs_of: Vec<Vec<u32>>,
    /// The total length of each resource's jobs, in periods.
    periods_of: Vec<u64>,
}

/// What a resource can still take, beside the jobs that a timetable gives it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Availability {
    /// The periods that a further job may not touch, disjoint and in rising order.
    pub blocked: Vec<Span>,
    pub rules: Rules,
}

/// A resource's rules about its jobs taken together.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Rules {
    /// The free periods between two jobs.
    pub rest: i64,
    pub max_jobs: Option<u64>,
    pub max_periods: Option<u64>,
}

impl Rules {
    pub fn has_caps(&self) -> bool {
        self.max_jobs.is_some() || self.max_periods.is_some()
    }

    /// Whether so many jobs, of this total length, are within the caps.
    pub fn allow(&self, jobs: u64, periods: u64) -> bool {
        self.max_jobs.is_none_or(|max| jobs <= max)
            && self.max_periods.is_none_or(|max| periods <= max)
    }
}

impl<'a> Timetable<'a> {
    pub fn empty(instance: &'a Instance<'a>) -> Self {
        Self {
            instance,
            resource_of: vec![NONE; instance.jobs.len()],
            jobs_of: vec![Vec::new(); instance.resources.len()],
            periods_of: vec![0; instance.resources.len()],
        }
    }

    /// As much of `plan` as keeps the rules. Where jobs clash, a promised one stays.
    pub fn repaired(instance: &'a Instance<'a>, plan: &[u32]) -> Self {
        let mut timetable = Self::empty(instance);
        timetable.adopt(plan);
        timetable
    }

    /// Gives each job that has no resource the one that it has in `plan`, if it fits there.
    /// Promised jobs go first.
    pub fn adopt(&mut self, plan: &[u32]) {
        let jobs = self.instance.jobs;
        let is_pending =
            |&job: &u32| plan[job as usize] != NONE && self.resource_of[job as usize] == NONE;
        let mut pending: Vec<u32> = (0..jobs.len() as u32).filter(is_pending).collect();
        sort_by(&mut pending, &|job| {
            (i64::from(!jobs[job].promised), jobs[job].from)
        });
        for job in pending {
            self.try_place(job as usize, plan[job as usize]);
        }
    }

    /// The resource's jobs that overlap `job`, or leave too little rest before or after it.
    pub fn clashes(&self, job: usize, resource: u32) -> &[u32] {
        let jobs = self.instance.jobs;
        let Job { from, to, .. } = jobs[job];
        let rest = i64::from(self.instance.resources[resource as usize].rest);
        let held = &self.jobs_of[resource as usize];
        let first = held.partition_point(|&other| jobs[other as usize].to + rest < from);
        let end = held.partition_point(|&other| jobs[other as usize].from <= to + rest);
        &held[first..end]
    }

    /// Whether the resource can take the job beside those that it has.
    pub fn fits(&self, job: usize, resource: u32) -> bool {
        let length = self.instance.jobs[job].length();
        self.instance.admits(job, resource)
            && self.rules_left(resource).allow(1, length)
            && self.clashes(job, resource).is_empty()
    }

    /// Gives the resource a job that has none, if it fits. Returns whether it did.
    pub fn try_place(&mut self, job: usize, resource: u32) -> bool {
        if !self.fits(job, resource) {
            return false;
        }
        let place = self.place_of(job, resource);
        self.jobs_of[resource as usize].insert(place, job as u32);
        self.periods_of[resource as usize] += self.instance.jobs[job].length();
        self.resource_of[job] = resource;
        true
    }

    /// Takes the job from its resource, if it has one.
    pub fn remove(&mut self, job: usize) {
        let resource = std::mem::replace(&mut self.resource_of[job], NONE);
        if resource != NONE {
            let place = self.place_of(job, resource);
            self.jobs_of[resource as usize].remove(place);
            self.periods_of[resource as usize] -= self.instance.jobs[job].length();
        }
    }

    /// What the resource can still take, given its closed periods and its present jobs.
    pub fn availability(&self, resource: u32) -> Availability {
        let rules = self.rules_left(resource);
        let mut blocked = self.instance.closed[resource as usize].clone();
        for &job in &self.jobs_of[resource as usize] {
            let job = &self.instance.jobs[job as usize];
            blocked.push(Span {
                from: job.from - rules.rest,
                to: job.to + rules.rest,
            });
        }
        Availability {
            blocked: merged(blocked),
            rules,
        }
    }

    /// The resource's rules, with its caps less what its jobs use.
    pub fn rules_left(&self, resource: u32) -> Rules {
        let given = &self.instance.resources[resource as usize];
        let jobs = self.jobs_of[resource as usize].len() as u64;
        let periods = self.periods_of[resource as usize];
        Rules {
            rest: i64::from(given.rest),
            max_jobs: given.max_jobs.map(|max| u64::from(max) - jobs),
            max_periods: given.max_periods.map(|max| max - periods),
        }
    }

    /// Where the job stands, or would stand, among the resource's jobs.
    fn place_of(&self, job: usize, resource: u32) -> usize {
        let jobs = self.instance.jobs;
        self.jobs_of[resource as usize]
            .partition_point(|&other| jobs[other as usize].from < jobs[job].from)
    }
}
