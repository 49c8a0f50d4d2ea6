//! The answer as the user gets it, and the exact check that every plan passes first. The check sees
//! the jobs and resources as they were given, and none of the engine's structures.

use super::input::{Job, Resource};
use super::instance::NONE;
use crate::problem::{Error, Problem, Result};
use serde::Serialize;

/// How much is known of an [`Assignment`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum AssignStatus {
    /// No plan has a greater total.
    Optimal,
    /// The search ended before it had a proof: the time limit passed, the listener asked to stop,
    /// or it had long made no progress.
    Stopped,
    /// The promised jobs cannot all be given a resource.
    Infeasible,
}

/// How an [`Assignment`] was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum AssignMethod {
    /// Resources that compete for a job were alike, so the fast engine chose the jobs and its
    /// prices proved the choice.
    Flow,
    /// The plan was found by a search.
    Search,
}

/// Which resource takes each job.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Assignment {
    /// Whether the plan is proved optimal, the search was stopped, or no plan exists.
    pub status: AssignStatus,
    /// The plan's total value. `None` if there is no plan: the promises cannot be kept, or the
    /// search was stopped before it had kept them.
    pub objective: Option<f64>,
    /// No plan totals more than this. `None` if there is no plan.
    pub bound: Option<f64>,
    /// For each job, the number (from 1) of its resource. All are `None` if there is no plan.
    pub assigned: Vec<Option<usize>>,
    /// If the status is infeasible, the numbers (from 1) of some promised jobs that cannot all be
    /// given a resource. Otherwise it is empty.
    pub conflict: Vec<usize>,
    /// How the answer was found.
    pub method: AssignMethod,
    /// What was changed in the problem to solve it, such as rounded values.
    pub warnings: Vec<String>,
}

/// The engine's result before it is checked, in gains and with indices from 0.
pub(super) enum UncheckedAnswer {
    /// Each job's resource or `NONE`, with an upper bound on the total of any plan.
    Plan {
        plan: Vec<u32>,
        bound: i64,
        method: AssignMethod,
    },
    /// Promised jobs that cannot all be kept.
    Conflict(Vec<u32>),
    /// The search was stopped before any plan kept the promises.
    Nothing,
}

impl Assignment {
    /// Checks what the engine found, and puts it in the user's terms. `values` holds the jobs'
    /// gains.
    pub(super) fn checked(
        jobs: &[Job],
        resources: &[Resource],
        values: &Problem,
        found: UncheckedAnswer,
    ) -> Result<Self> {
        let mut answer = Self {
            status: AssignStatus::Stopped,
            objective: None,
            bound: None,
            assigned: vec![None; jobs.len()],
            conflict: Vec::new(),
            method: AssignMethod::Search,
            warnings: values.warnings.iter().map(|text| text.en.clone()).collect(),
        };
        match found {
            UncheckedAnswer::Nothing => {}
            UncheckedAnswer::Conflict(conflict) => {
                answer.status = AssignStatus::Infeasible;
                answer.conflict = conflict.iter().map(|&job| job as usize + 1).collect();
            }
            UncheckedAnswer::Plan {
                plan,
                bound,
                method,
            } => {
                let mut total = 0;
                for (job, &resource) in plan.iter().enumerate() {
                    if resource != NONE {
                        answer.assigned[job] = Some(resource as usize + 1);
                        total += values.gains[job];
                    }
                }
                check(jobs, resources, &answer.assigned).map_err(Error::internal)?;
                if total > bound {
                    return Err(Error::internal("a total above its bound"));
                }
                if total == bound {
                    answer.status = AssignStatus::Optimal;
                }
                answer.objective = Some(values.in_user_terms(total));
                answer.bound = Some(values.in_user_terms(bound));
                answer.method = method;
            }
        }
        Ok(answer)
    }
}

/// The checked answer for a plan that a search reports while it goes on. `plan` has each job's
/// resource from 0, or `NONE`.
#[cfg(feature = "wasm")]
pub(crate) fn progress_report(
    jobs: &[Job],
    resources: &[Resource],
    plan: &[i64],
    bound: i64,
) -> Result<Assignment> {
    let found = UncheckedAnswer::Plan {
        plan: plan.iter().map(|&resource| resource as u32).collect(),
        bound,
        method: AssignMethod::Search,
    };
    Assignment::checked(jobs, resources, &super::input::exact_values(jobs)?, found)
}

/// Names the first rule that the plan breaks.
pub(super) fn check(
    jobs: &[Job],
    resources: &[Resource],
    assigned: &[Option<usize>],
) -> std::result::Result<(), &'static str> {
    let mut spans_by_resource = vec![Vec::new(); resources.len()];
    for (job, &number) in jobs.iter().zip(assigned) {
        let Some(number) = number else {
            if job.promised {
                return Err("a promised job has no resource");
            }
            continue;
        };
        let allowed = job.allowed.as_ref();
        if allowed.is_some_and(|allowed| !allowed.contains(&number)) {
            return Err("a job has a resource that is not allowed");
        }
        let spans = spans_by_resource
            .get_mut(number - 1)
            .ok_or("an unknown resource")?;
        spans.push((job.from, job.to));
    }
    for (resource, mut spans) in resources.iter().zip(spans_by_resource) {
        spans.sort_unstable();
        let rest = i64::from(resource.rest);
        if spans.windows(2).any(|pair| pair[1].0 <= pair[0].1 + rest) {
            return Err("two jobs of a resource are too close");
        }
        for closed in &resource.closed {
            let next = spans.partition_point(|&(_, to)| to < closed.from);
            if spans.get(next).is_some_and(|&(from, _)| from <= closed.to) {
                return Err("a job has a resource that is closed");
            }
        }
        let count = spans.len() as u32;
        if resource.max_jobs.is_some_and(|max| count > max) {
            return Err("a resource has too many jobs");
        }
        let periods: i64 = spans.iter().map(|(from, to)| to - from + 1).sum();
        if resource.max_periods.is_some_and(|max| periods as u64 > max) {
            return Err("a resource is held for too long");
        }
    }
    Ok(())
}
