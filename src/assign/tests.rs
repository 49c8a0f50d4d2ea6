//! Tests of `assign` and of its bounds, with brute force as the reference on small problems. A
//! *promised* job must get a resource. A resource's *caps* limit the number of its jobs and their
//! total length. The *listed* problem has an item for each job on each resource: see `listed.rs`.

use super::answer::check;
use super::engine::Aim;
use super::instance::Instance;
use super::meter::Meter;
use super::schedule::Scheduler;
use super::subgradient::Subgradient;
use super::{AssignMethod, AssignOptions, AssignStatus, Assignment, Job, Resource, assign};
use super::{counting, listed, split};
use crate::Code;
use crate::answer::Watch;
use std::ops::ControlFlow;
use std::time::Duration;

/// Each job's resource, numbered from 1, if it has one.
type Plan = Vec<Option<usize>>;

/// Seeded random numbers, by a linear congruential generator.
struct Random(u64);

impl Random {
    fn below(&mut self, count: u64) -> u64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) % count
    }

    fn one_in(&mut self, count: u64) -> bool {
        self.below(count) == 0
    }
}

/// A problem to test on.
struct Case {
    jobs: Vec<Job>,
    resources: Vec<Resource>,
}

impl Case {
    /// Up to seven jobs on up to three resources, with every kind of rule.
    fn small(random: &mut Random) -> Self {
        let mut resources: Vec<Resource> = Vec::new();
        for _ in 0..=random.below(3) {
            let mut resource = Resource::new();
            if random.one_in(3) {
                let from = random.below(9) as i64;
                resource = resource.closed(from, from + random.below(3) as i64);
            }
            resource.rest = random.below(5).saturating_sub(2) as u32;
            resource.max_jobs = random.one_in(4).then(|| random.below(3) as u32);
            resource.max_periods = random.one_in(4).then(|| random.below(6));
            let previous = resources.last().filter(|_| random.one_in(3));
            resources.push(previous.cloned().unwrap_or(resource));
        }
        let mut jobs = Vec::new();
        for _ in 0..random.below(8) {
            let from = random.below(9) as i64;
            let mut job = Job::new(from, from + random.below(3) as i64)
                .value(random.below(8) as f64 - 1.0)
                .promised(random.one_in(6));
            if random.one_in(3) {
                job = job.allowed((1..=resources.len()).filter(|_| !random.one_in(3)));
            }
            jobs.push(job);
        }
        Self { jobs, resources }
    }

    /// A busy hotel. About one stay in ten is promised a particular room, unless that would clash
    /// with another such promise. Such a stay *holds* its room.
    fn hotel(rooms: usize, nights: u64, random: &mut Random) -> Self {
        let mut jobs: Vec<Job> = Vec::new();
        for _ in 0..rooms as u64 * nights / 3 {
            let from = random.below(nights) as i64;
            let length = 1 + random.below(6);
            let job = Job::new(from, from + length as i64 - 1)
                .value((length * (80 + random.below(40))) as f64);
            let held = job
                .clone()
                .allowed([1 + random.below(rooms as u64) as usize]);
            let clashes = |other: &Job| {
                other.allowed == held.allowed && other.from <= held.to && held.from <= other.to
            };
            let is_held = random.one_in(10) && !jobs.iter().any(clashes);
            jobs.push(if is_held { held.promised(true) } else { job });
        }
        let resources = vec![Resource::new(); rooms];
        Self { jobs, resources }
    }

    fn solve(&self, options: AssignOptions) -> Assignment {
        assign(&self.jobs, &self.resources, options).unwrap()
    }

    /// Whether the plan keeps the rules as the documentation words them, checked pair by pair. The
    /// plan may cover only the first jobs.
    fn allows(&self, plan: &[Option<usize>]) -> bool {
        let keeps_own_rules = |(job, number): (&Job, &Option<usize>)| match number {
            None => !job.promised,
            Some(number) => job
                .allowed
                .as_ref()
                .is_none_or(|list| list.contains(number)),
        };
        let keeps_rules = |(index, resource): (usize, &Resource)| {
            let held = (0..plan.len()).filter(|&job| plan[job] == Some(index + 1));
            let held: Vec<&Job> = held.map(|job| &self.jobs[job]).collect();
            let rest = i64::from(resource.rest);
            let apart = |a: &Job, b: &Job| a.to + rest < b.from || b.to + rest < a.from;
            let is_open = |job: &Job| {
                let mut closed = resource.closed.iter();
                closed.all(|span| span.to < job.from || job.to < span.from)
            };
            let periods: u64 = held.iter().map(|job| job.length()).sum();
            (0..held.len()).all(|k| is_open(held[k]) && held[..k].iter().all(|a| apart(a, held[k])))
                && resource
                    .max_jobs
                    .is_none_or(|max| held.len() <= max as usize)
                && resource.max_periods.is_none_or(|max| periods <= max)
        };
        self.jobs.iter().zip(plan).all(keeps_own_rules)
            && self.resources.iter().enumerate().all(keeps_rules)
    }

    fn all_plans(&self) -> Vec<Plan> {
        let mut plans = vec![Vec::new()];
        for _ in &self.jobs {
            let choices = || (1..=self.resources.len()).map(Some).chain([None]);
            plans = plans
                .iter()
                .flat_map(|plan| choices().map(move |choice| [&plan[..], &[choice]].concat()))
                .filter(|plan| self.allows(plan))
                .collect();
        }
        plans
    }

    fn total(&self, plan: &[Option<usize>]) -> i64 {
        let taken = self
            .jobs
            .iter()
            .zip(plan)
            .filter(|(_, number)| number.is_some());
        taken.map(|(job, _)| job.value as i64).sum()
    }

    fn best_total(&self) -> Option<i64> {
        self.all_plans().iter().map(|plan| self.total(plan)).max()
    }

    fn random_plan(&self, random: &mut Random) -> Plan {
        let choice = |_| Some(random.below(self.resources.len() as u64 + 1) as usize);
        self.jobs
            .iter()
            .map(choice)
            .map(|number| number.filter(|&number| number > 0))
            .collect()
    }
}

#[test]
fn small_problems_agree_with_brute_force() {
    let random = &mut Random(1);
    let mut conflicts = 0;
    for _ in 0..1500 {
        let case = Case::small(random);
        let answer = case.solve(AssignOptions::default());
        if let Some(best) = case.best_total() {
            assert_eq!(answer.status, AssignStatus::Optimal);
            assert_eq!(answer.objective, Some(best as f64));
            assert!(case.allows(&answer.assigned));
            assert_eq!(case.total(&answer.assigned), best);
            continue;
        }
        conflicts += 1;
        assert_eq!(answer.status, AssignStatus::Infeasible);
        let can_keep_all_but = |dropped: Option<usize>| {
            let numbers = answer
                .conflict
                .iter()
                .filter(|&&number| Some(number) != dropped);
            let promises = Case {
                jobs: numbers
                    .map(|number| case.jobs[number - 1].clone())
                    .collect(),
                resources: case.resources.clone(),
            };
            promises.best_total().is_some()
        };
        assert!(!can_keep_all_but(None));
        assert!(
            answer
                .conflict
                .iter()
                .all(|&number| can_keep_all_but(Some(number)))
        );
    }
    assert!(conflicts > 100);
}

/// The exact search, the counting and the subgradient are each called directly, because on a small
/// problem the first strategy would finish the search.
#[test]
fn each_bound_holds_and_the_listed_problem_is_exact() {
    let random = &mut Random(2);
    for _ in 0..500 {
        let case = Case::small(random);
        let Some(best) = case.best_total() else {
            continue;
        };
        let gains: Vec<i64> = case.jobs.iter().map(|job| job.value as i64).collect();
        let instance = Instance::new(&case.jobs, &case.resources, &gains, None);
        let split = split::split(&instance, &instance.useful_jobs(), Aim::Total)
            .ok()
            .unwrap();
        let mut total = instance.total(&split.pinned);
        for part in &split.parts {
            let watch = &mut Watch::default();
            let searched = listed::search(part, None, u64::MAX, watch).ok().unwrap();
            assert_eq!(part.total(&searched.plan.unwrap()), Some(searched.bound));
            total += searched.bound;

            let counted = counting::solve(part, watch).ok().unwrap();
            let mut subgradient = Subgradient::new(part, &counted.margins);
            let meter = &mut Meter::new(watch, u64::MAX);
            let target = searched.bound as f64 - 1.0;
            for _ in 0..30 {
                let work_before = meter.work;
                subgradient
                    .step(part, target, &mut Scheduler::default(), meter)
                    .unwrap();
                assert!(
                    meter.work > work_before,
                    "a free step could repeat for ever"
                );
            }
            assert!((searched.bound..=counted.bound).contains(&subgradient.bound(part)));
        }
        assert_eq!(total, best);
    }
}

#[test]
fn the_check_agrees_with_the_rules_pair_by_pair() {
    let random = &mut Random(3);
    for _ in 0..5000 {
        let case = Case::small(random);
        let plan = case.random_plan(random);
        assert_eq!(
            check(&case.jobs, &case.resources, &plan).is_ok(),
            case.allows(&plan)
        );
    }
}

#[test]
fn an_earlier_plan_changes_as_little_as_an_optimum_allows() {
    let random = &mut Random(4);
    for _ in 0..600 {
        let case = Case::small(random);
        let plans = case.all_plans();
        if plans.is_empty() {
            continue;
        }
        let earlier = if random.one_in(2) {
            case.random_plan(random)
        } else {
            plans[random.below(plans.len() as u64) as usize].clone()
        };
        // Plans are ranked by their total, then by how many of the earlier plan's jobs they keep,
        // and then by how many of those stay on the same resource.
        let rank = |plan: &Plan| {
            let placed = || {
                earlier
                    .iter()
                    .zip(plan)
                    .filter(|(before, _)| before.is_some())
            };
            let kept = placed().filter(|(_, now)| now.is_some()).count();
            let unmoved = placed().filter(|(before, now)| before == now).count();
            (case.total(plan), kept, unmoved)
        };
        let answer = case.solve(AssignOptions::default().initial(&earlier));
        assert_eq!(Some(rank(&answer.assigned)), plans.iter().map(rank).max());
        if case.allows(&earlier) && case.total(&earlier) == case.total(&answer.assigned) {
            assert_eq!(answer.assigned, earlier);
        }
    }
}

#[test]
fn alike_rooms_are_proved_by_the_fast_engine_and_a_new_stay_moves_few() {
    let mut case = Case::hotel(30, 200, &mut Random(5));
    case.jobs.retain(|job| !job.promised);
    let first = case.solve(AssignOptions::default());
    assert_eq!(
        (first.status, first.method),
        (AssignStatus::Optimal, AssignMethod::Flow)
    );

    case.jobs.push(Job::new(100, 103).value(5000.0));
    let earlier = [&first.assigned[..], &[None]].concat();
    let second = case.solve(AssignOptions::default().initial(&earlier));
    assert_eq!(
        second.objective,
        case.solve(AssignOptions::default()).objective
    );
    let changed = earlier
        .iter()
        .zip(&second.assigned)
        .filter(|(a, b)| a != b)
        .count();
    assert!(
        (1..30).contains(&changed),
        "{changed} of {} changed",
        earlier.len()
    );
}

#[test]
fn a_hotel_with_held_rooms_is_proved() {
    let case = Case::hotel(8, 30, &mut Random(6));
    let answer = case.solve(AssignOptions::default());
    assert_eq!(
        (answer.status, answer.method),
        (AssignStatus::Optimal, AssignMethod::Search)
    );
    assert!(case.allows(&answer.assigned));
}

#[test]
fn a_stopped_search_keeps_its_promises_and_is_no_worse_than_its_start() {
    let case = Case::hotel(30, 100, &mut Random(7));
    let cancelled = case.solve(AssignOptions::default().on_progress(|_| ControlFlow::Break(())));
    assert_eq!(cancelled.status, AssignStatus::Stopped);
    assert!(case.allows(&cancelled.assigned));
    assert!(cancelled.objective < cancelled.bound);

    let options = AssignOptions::default().time_limit(Duration::ZERO);
    let resumed = case.solve(options.initial(&cancelled.assigned));
    assert!(resumed.objective >= cancelled.objective);
}

#[test]
fn a_crowded_night_is_named_among_many_promises() {
    let mut jobs: Vec<Job> = (0..900)
        .map(|k| Job::new(k / 3, k / 3).promised(true))
        .collect();
    jobs.push(Job::new(200, 200).promised(true));
    let answer = assign(&jobs, &vec![Resource::new(); 3], AssignOptions::default()).unwrap();
    assert_eq!(answer.conflict, [601, 602, 603, 901]);
}

#[test]
fn caps_too_fine_for_a_table_still_hold() {
    let length = 100_000_000_000;
    let jobs: Vec<Job> = (0..4)
        .map(|k| Job::new(2 * k * length, (2 * k + 1) * length + k))
        .collect();
    let resources = [Resource::new().max_periods(5 * length as u64 / 2)];
    let answer = assign(&jobs, &resources, AssignOptions::default()).unwrap();
    assert_eq!(
        (answer.status, answer.objective),
        (AssignStatus::Optimal, Some(2.0))
    );
}

#[test]
fn decimal_values_add_up_exactly() {
    let jobs = [Job::new(1, 1).value(0.1), Job::new(2, 2).value(0.2)];
    let answer = assign(&jobs, &[Resource::new()], AssignOptions::default()).unwrap();
    assert_eq!(answer.objective, Some(0.3));
}

#[test]
fn wrong_input_is_refused_with_its_path() {
    let open = Resource::new;
    let cases = [
        (Job::new(3, 2), open(), "jobs[0].to"),
        (Job::new(i64::MIN, 2), open(), "jobs[0].from"),
        (Job::new(1, 2).value(f64::NAN), open(), "jobs[0].value"),
        (Job::new(1, 2).allowed([1, 0]), open(), "jobs[0].allowed[1]"),
        (Job::new(1, 2).allowed([2]), open(), "jobs[0].allowed[0]"),
        (
            Job::new(1, 2),
            open().closed(5, 4),
            "resources[0].closed[0].to",
        ),
    ];
    for (job, resource, path) in cases {
        let error = assign(&[job], &[resource], AssignOptions::default()).unwrap_err();
        assert_eq!((error.code(), error.path()), (Code::Invalid, Some(path)));
    }
    let error = assign(
        &[Job::new(1, 1)],
        &[],
        AssignOptions::default().initial(&[]),
    );
    assert_eq!(error.unwrap_err().path(), Some("initial"));
    let error = assign(&[], &vec![open(); 10_001], AssignOptions::default());
    assert_eq!(error.unwrap_err().code(), Code::TooLarge);
}
