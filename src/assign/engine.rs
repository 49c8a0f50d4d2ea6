//! The search for a plan and a bound that meet.
//!
//! The problem is [`split`] into parts. Each is solved by [`counting`], and where its resources are
//! alike and have no caps on their jobs or periods, [`lanes`] turns that into a proved plan. In any
//! other part three strategies take turns: the [`Subgradient`] lowers the bound, the
//! [`Negotiation`] finds plans, and the [`listed`] problem is searched exactly once the other two
//! have done about as much work as that search takes.
//!
//! A *part* is a set of jobs that compete with no others. A *promised* job must be given a
//! resource, and a *pinned* job is a promised one that only one resource may take. A *plan* lists
//! each job's resource, or `NONE`. *Work* is an estimate of running time, in about nanoseconds.

use super::answer::AssignMethod;
use super::instance::{Instance, NONE};
use super::meter::Meter;
use super::negotiation::Negotiation;
use super::part::Part;
use super::schedule::Scheduler;
use super::subgradient::Subgradient;
use super::{counting, lanes, listed, split};
use crate::answer::{Report, Stop};
use crate::problem::Error;

/// The work of one turn of a part, after which progress is reported: about 2 ms.
const TURN_WORK: u64 = 2_000_000;
/// The least work between two progress reports, for each job. It keeps the cost of copying the plan
/// small.
const REPORT_WORK_PER_JOB: u64 = 200;
/// The work before the first exact search. Most small parts are proved by prices sooner.
const FIRST_EXACT_WORK: u64 = 10_000_000;
/// The work before a large part's first exact search, as a multiple of its number of limits times
/// the size of its listed problem. The product is about what a few linear relaxations cost.
const RELAXATION_WORK_FACTOR: u64 = 20;
/// The work of solving the counting relaxation, for each job.
const COUNTING_WORK_PER_JOB: u64 = 500;
/// The negotiation's passes before the subgradient begins. The subgradient needs hundreds of steps
/// to beat the counting bound, so on a large problem the first seconds are better spent on plans.
const PASSES_BEFORE_SUBGRADIENT: u64 = 130;
/// The ratio of the negotiation's work to the subgradient's, at which a converged subgradient
/// starts again.
const RESTART_RATIO: u64 = 2;
/// The factor by which the budget grows from one exact search to the next, since each starts
/// afresh.
const EXACT_GROWTH: u64 = 3;
/// The most items, limits and entries of a *listed* problem, which is a part written as an ordinary
/// problem with an item for each job on each resource. A larger part gets no exact search.
const MAX_LISTED_SIZE: u64 = 2_000_000;
/// The work without a better plan or bound after which a part is given up: about two minutes.
const MAX_IDLE_WORK: u64 = 120_000_000_000;

/// What a search is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    /// Any plan that keeps the promises. All gains count as 0, and no progress is reported.
    Promises,
    /// The greatest total.
    Total,
}

/// Why a search ends before it has an optimum.
pub(super) enum Halt {
    /// The promises cannot all be kept.
    Infeasible,
    /// The time limit passed, the listener asked to stop, or the budget of work ran out.
    Stopped,
    /// The problem is too large, or an internal check failed.
    Failed(Error),
}

impl From<Stop> for Halt {
    fn from(_: Stop) -> Self {
        Self::Stopped
    }
}

/// What a search found.
pub(super) struct Solved {
    /// The best plan, if any that was found keeps the promises.
    pub plan: Option<Vec<u32>>,
    /// No plan totals more.
    pub bound: i64,
    pub method: AssignMethod,
}

/// Plans `jobs` and leaves the others out. `start` is a plan that keeps every rule, but may leave
/// promised jobs out. In a part where it keeps the promises too, it is replaced only by a better
/// plan. It is ignored altogether if it lacks a pinned job.
pub(super) fn solve(
    instance: &Instance,
    jobs: &[u32],
    aim: Aim,
    start: &[u32],
    meter: &mut Meter,
) -> Result<Solved, Halt> {
    let split::Split { pinned, parts } = split::split(instance, jobs, aim)?;
    // If `start` lacks a pinned job, its other jobs may clash with the pin, so it is ignored.
    let keeps_pin = |(&pin, &start): (&u32, &u32)| pin == NONE || pin == start;
    let start = Some(start).filter(|start| pinned.iter().zip(*start).all(keeps_pin));
    let mut whole = WholeSearch {
        aim,
        pinned_total: instance.total(&pinned),
        pinned,
        tasks: parts
            .into_iter()
            .map(|part| Task::new(part, start))
            .collect(),
        reported_total: None,
        next_report_work: 0,
    };
    match whole.search(meter) {
        Ok(()) | Err(Halt::Stopped) => {}
        Err(halt) => return Err(halt),
    }
    let is_by_flow = |task: &Task| task.search.is_none() && task.is_optimal();
    Ok(Solved {
        plan: whole.plan(),
        bound: whole.bound(),
        method: if whole.tasks.iter().all(is_by_flow) {
            AssignMethod::Flow
        } else {
            AssignMethod::Search
        },
    })
}

/// The search of the whole problem: the pinned jobs, and a task for each part.
struct WholeSearch {
    aim: Aim,
    /// A plan with only the pinned jobs, and its total.
    pinned: Vec<u32>,
    pinned_total: i64,
    tasks: Vec<Task>,
    /// The total of the last plan that was passed to the progress listener.
    reported_total: Option<i64>,
    /// The work at which the next report is made.
    next_report_work: u64,
}

impl WholeSearch {
    fn search(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        self.report(meter);
        for task in 0..self.tasks.len() {
            self.tasks[task].begin(meter)?;
            self.report(meter);
        }
        let scheduler = &mut Scheduler::default();
        let mut open: Vec<usize> = (0..self.tasks.len()).collect();
        while !open.is_empty() {
            open.retain(|&task| self.tasks[task].is_open());
            for &task in &open {
                self.tasks[task].take_turn(scheduler, meter)?;
                self.report(meter);
            }
        }
        Ok(())
    }

    /// Stores the bound, the best total and any better plan in the watch, which passes them to the
    /// progress listener.
    fn report(&mut self, meter: &mut Meter) {
        if self.aim == Aim::Promises || meter.work < self.next_report_work {
            return;
        }
        self.next_report_work = meter.work + REPORT_WORK_PER_JOB * self.pinned.len() as u64;
        let totals = self.tasks.iter().map(|task| task.total);
        let best = totals
            .sum::<Option<i64>>()
            .map(|total| total + self.pinned_total);
        meter.watch.report = Report {
            fraction: None,
            bound: Some(self.bound()),
            best,
        };
        if best > self.reported_total {
            self.reported_total = best;
            let plan = self.plan();
            meter.watch.new_selection = plan.map(|plan| plan.into_iter().map(i64::from).collect());
        }
    }

    fn bound(&self) -> i64 {
        self.pinned_total + self.tasks.iter().map(|task| task.bound).sum::<i64>()
    }

    /// The best plan of the whole problem, or `None` if some part has none that keeps its promises.
    fn plan(&self) -> Option<Vec<u32>> {
        let mut plan = self.pinned.clone();
        for task in &self.tasks {
            // A part has a total only once its plan keeps the promises.
            task.total?;
            for (job, &resource) in task.part.jobs.iter().zip(&task.plan) {
                plan[job.index as usize] = resource;
            }
        }
        Some(plan)
    }
}

/// The search of one part.
struct Task {
    part: Part,
    /// The incumbent, which is the best plan so far, and its total if it keeps the promises.
    plan: Vec<u32>,
    total: Option<i64>,
    /// No plan of the part totals more.
    bound: i64,
    /// The work since the plan or the bound last improved.
    idle_work: u64,
    /// The strategies' state. `begin` makes it, unless the part's resources are alike and have no
    /// caps.
    search: Option<Box<Strategies>>,
}

/// The state of a part's three strategies, and the work that each has had.
struct Strategies {
    subgradient: Subgradient,
    negotiation: Negotiation,
    /// The negotiation's passes so far.
    passes: u64,
    /// The work spent so far on the subgradient, and on the negotiation.
    subgradient_work: u64,
    negotiation_work: u64,
    /// The budget of the next exact search, which waits until the other two strategies have spent
    /// as much. It is `u64::MAX` if the part is too large for one.
    exact_work: u64,
}

impl Strategies {
    fn is_subgradient_due(&self) -> bool {
        self.passes >= PASSES_BEFORE_SUBGRADIENT
            && self.subgradient_work < self.negotiation_work
            && !self.subgradient.has_converged()
    }
}

impl Task {
    fn new(part: Part, start: Option<&[u32]>) -> Self {
        let resource = |index: u32| start.map_or(NONE, |start| start[index as usize]);
        let plan: Vec<u32> = part.jobs.iter().map(|job| resource(job.index)).collect();
        Self {
            total: part.total(&plan),
            bound: part.jobs.iter().map(|job| job.gain).sum(),
            plan,
            part,
            idle_work: 0,
            search: None,
        }
    }

    fn is_optimal(&self) -> bool {
        self.total >= Some(self.bound)
    }

    /// Whether the part should get more turns: it is unsolved, and has not been given up.
    fn is_open(&self) -> bool {
        !self.is_optimal() && self.search.is_some() && self.idle_work < MAX_IDLE_WORK
    }

    /// Solves the counting relaxation. That settles a part whose resources are alike and have no
    /// caps. Any other part gets a bound, and the jobs' margins as their first prices.
    fn begin(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        if self.is_optimal() && self.part.is_uniform() {
            return Ok(());
        }
        let counted = counting::solve(&self.part, meter.watch)?;
        self.tighten_bound(counted.bound)?;
        let part = &self.part;
        if part.is_uniform() {
            let all = 0..part.jobs.len() as u32;
            let taken: Vec<u32> = all.filter(|&job| counted.taken[job as usize]).collect();
            let mut plan = vec![NONE; part.jobs.len()];
            lanes::deal(part, &part.pools[0], &taken, &mut plan).map_err(Halt::Failed)?;
            self.offer(plan);
        } else {
            let (size, limits) = listed::size(part);
            self.search = Some(Box::new(Strategies {
                subgradient: Subgradient::new(part, &counted.margins),
                negotiation: Negotiation::new(part, &self.plan),
                passes: 0,
                subgradient_work: 0,
                negotiation_work: 0,
                exact_work: if size > MAX_LISTED_SIZE {
                    u64::MAX
                } else {
                    FIRST_EXACT_WORK.max(RELAXATION_WORK_FACTOR * size * limits)
                },
            }));
        }
        Ok(meter.spend(COUNTING_WORK_PER_JOB * self.part.jobs.len() as u64)?)
    }

    /// Runs the strategies for about `TURN_WORK`.
    fn take_turn(&mut self, scheduler: &mut Scheduler, meter: &mut Meter) -> Result<(), Halt> {
        let Some(mut search) = self.search.take() else {
            return Ok(());
        };
        let until = meter.work + TURN_WORK;
        let mut outcome = Ok(());
        while outcome.is_ok() && meter.work < until && !self.is_optimal() {
            outcome = self.step(&mut search, scheduler, meter);
        }
        self.search = Some(search);
        outcome
    }

    /// Makes one step: an exact search if one is due, or else a step of the subgradient if that is
    /// due, or else a pass of the negotiation.
    fn step(
        &mut self,
        search: &mut Strategies,
        scheduler: &mut Scheduler,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let work_before = meter.work;
        // The subgradient is restarted, as its steps often shrink before the prices are best.
        if search.negotiation_work > RESTART_RATIO * search.subgradient_work
            && search.subgradient.has_converged()
        {
            search.subgradient.restart();
        }
        if search.subgradient_work + search.negotiation_work >= search.exact_work {
            let budget = search.exact_work.min(meter.budget - meter.work);
            search.exact_work = search.exact_work.saturating_mul(EXACT_GROWTH);
            let incumbent = self.total.map(|_| &self.plan[..]);
            let searched = listed::search(&self.part, incumbent, budget, meter.watch)?;
            if let Some(plan) = searched.plan {
                self.offer(plan);
            }
            self.tighten_bound(searched.bound)?;
            meter.spend(budget)?;
        } else if search.is_subgradient_due() {
            // With no plan yet, the aim is a bound below every plan, which proves there is none.
            let below_every_plan = self.part.promised_total() - self.part.unit;
            let target = self.total.unwrap_or(below_every_plan) as f64;
            search
                .subgradient
                .step(&self.part, target, scheduler, meter)?;
            self.tighten_bound(search.subgradient.bound(&self.part))?;
            search.subgradient_work += meter.work - work_before;
        } else {
            let prices = &search.subgradient.prices;
            search
                .negotiation
                .pass(&self.part, prices, scheduler, meter)?;
            self.offer(search.negotiation.plan(&self.part, scheduler, meter)?);
            search.passes += 1;
            search.negotiation_work += meter.work - work_before;
        }
        self.idle_work += meter.work - work_before;
        Ok(())
    }

    /// Keeps the plan if it keeps the promises and is the best so far.
    fn offer(&mut self, plan: Vec<u32>) {
        let total = self.part.total(&plan);
        if total > self.total {
            self.plan = plan;
            self.total = total;
            self.idle_work = 0;
        }
    }

    /// Records an upper bound on the part's total. Fails if it shows that the promises cannot be
    /// kept.
    fn tighten_bound(&mut self, bound: i64) -> Result<(), Halt> {
        let bound = bound - bound.rem_euclid(self.part.unit);
        if bound < self.bound {
            self.bound = bound;
            self.idle_work = 0;
            if self.total.is_none() && bound < self.part.promised_total() {
                return Err(Halt::Infeasible);
            }
        }
        Ok(())
    }
}
