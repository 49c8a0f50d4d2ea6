//! Makes first drafts of a rota, by assigning people to shifts that are already chosen.
//!
//! A *duty* is one person on one placed shift (see `roster/model.rs`). It is *open* if it names
//! nobody. A *pin* is a duty that the user fixed.

use super::draft::{Context, Draft, Duty};
use crate::assign::{Job, Resource, assign_in};
use crate::problem::{Result, gcd};
use crate::solve::Solver;
use crate::sort::CompactSort;

impl<'a> Draft<'a> {
    /// A rota with the pins and these duties. Where a duty names nobody, or someone who cannot take
    /// it, it goes to the free person for whom it is fairest, or else stays open. Duties that would
    /// pass a shift's maximum, or that nothing needs, are left out.
    pub fn from_duties(context: &'a Context<'a>, mut duties: Vec<Duty>) -> Self {
        let mut draft = Self::new(context);
        // The draft has the pins already, so each replaces one of the given duties on its shift:
        // that of the same person, if there is one.
        for pin in draft.all_duties() {
            let same_person = duties.iter().position(|&duty| duty == pin);
            let same_shift = || duties.iter().rposition(|duty| duty.placed == pin.placed);
            if let Some(index) = same_person.or_else(same_shift) {
                duties.remove(index);
            }
        }
        let mut unnamed = Vec::new();
        for duty in duties {
            let is_kept = (duty.person).is_some_and(|person| draft.can_take(person, duty.placed));
            if is_kept && draft.has_room(duty.placed) {
                draft.add(duty);
            } else {
                unnamed.push(duty.placed);
            }
        }
        for placed in unnamed {
            if draft.has_room(placed) {
                let person = draft.fairest_free_person(placed);
                draft.add(Duty { placed, person });
            }
        }
        draft.drop_redundant();
        draft
    }

    /// Of those who can take a placed shift, the one for whom it is fairest.
    pub fn fairest_free_person(&self, placed: usize) -> Option<usize> {
        let free = (0..self.schedules.len()).filter(|&person| self.can_take(person, placed));
        free.min_by_key(|&person| self.added_unfairness(person, placed))
    }

    /// Takes out the duties that nothing needs, the open ones first.
    pub fn drop_redundant(&mut self) {
        let mut duties = self.duties.clone();
        duties.compact_sort_by_key(|duty| duty.person.is_some());
        for duty in duties {
            if self.is_redundant(duty.placed) {
                self.remove(duty);
            }
        }
    }
}

/// Makes the open duties of a plan: `counts` says how many each placed shift gets. An unpinned duty
/// on a shift that needlessly runs past closing time moves to that shift's `dominator`, which
/// covers as much and costs no more.
pub fn unnamed_duties(context: &Context, counts: &[i64]) -> Vec<Duty> {
    let all_placed = &context.model.placed;
    let pinned = context.staff.pinned();
    let mut duties = Vec::new();
    for (index, (placed, &people)) in all_placed.iter().zip(counts).enumerate() {
        if people == 0 {
            continue;
        }
        let dominator = placed.dominator.and_then(|ends| {
            (all_placed.iter())
                .position(|other| other.shift == placed.shift && [other.start, other.end] == ends)
        });
        let pins = pinned.iter().filter(|&&pin| pin == index).count();
        duties.extend((0..people as usize).map(|copy| Duty {
            placed: dominator.filter(|_| copy >= pins).unwrap_or(index),
            person: None,
        }));
    }
    duties
}

/// Assigns people to as many hours of these duties as it can, a week at a time, by
/// [`assign`](crate::assign).
///
/// That model has no pins, no breaks and no time that wraps round. So its names are a proposal,
/// which [`Draft::from_duties`] checks.
pub fn assign_names(context: &Context, duties: &mut [Duty], solver: &mut Solver) -> Result<()> {
    let staff = context.staff;
    let workload = |duty: &Duty| &staff.workloads[duty.placed];
    // The greatest number of seconds that divides every start, length and rest. It is one period of
    // the assignment problem.
    let step = (duties.iter().map(workload)).fold(staff.rest, |step, workload| {
        gcd(gcd(step, workload.start.abs()), workload.busy)
    });
    let job = |duty: &Duty| {
        let placed = &context.model.placed[duty.placed];
        let first = workload(duty).start / step;
        let length = (placed.end - placed.start) / step;
        let can_take = |&person: &usize| staff.obstacle(person, duty.placed, &[]).is_none();
        let allowed = (0..staff.people.len())
            .filter(can_take)
            .map(|person| person + 1);
        Job::new(first, first + length - 1)
            .value(length as f64)
            .allowed(allowed)
    };
    for week in duties.chunk_by_mut(|one, other| workload(one).week == workload(other).week) {
        let mut resources = Vec::new();
        for terms in &staff.people {
            let mut resource = Resource::new().rest((staff.rest / step) as u32);
            if let Some(shifts) = terms.weekly_shifts {
                resource = resource.max_jobs(shifts as u32);
            }
            if let Some(seconds) = terms.weekly_seconds {
                resource = resource.max_periods((seconds / step) as u64);
            }
            resources.push(resource);
        }
        let jobs: Vec<Job> = week.iter().map(job).collect();
        let assignment = assign_in(solver, &jobs, &resources, None)?;
        for (duty, number) in week.iter_mut().zip(assignment.assigned) {
            duty.person = number.map(|number| number - 1);
        }
    }
    Ok(())
}
