//! The Lagrangian bound. Put a price on each job, and let every resource take its best schedule at
//! gain less price, as if it were alone. The prices and those schedules together bound every plan.
//! This is the paper's way of sharing values, with a resource in the place of a limit.
//!
//! The prices are improved by the volume algorithm of Barahona and Anbil: a subgradient method that
//! steps from the best prices so far, along a running average of the subgradients. Floating point
//! only chooses the prices. Their bound is worked out in whole numbers.
//!
//! A *part* is a set of jobs that compete with no others, and a *pool* is a set of resources that
//! are interchangeable for them. A *scaled* number is in gains times `Part::scale`. *Work* is an
//! estimate of running time, in about nanoseconds.

use super::bits::BitSet;
use super::meter::Meter;
use super::part::Part;
use super::schedule::Scheduler;
use crate::answer::Stop;

/// The first step's size, as a fraction of the step that would close the gap if the bound were
/// linear.
const FIRST_STEP_SIZE: f64 = 0.1;
/// The greatest step size, which is the limit of Polyak's rule.
const MAX_STEP_SIZE: f64 = 2.0;
/// The step size at which the prices count as converged.
const MIN_STEP_SIZE: f64 = 1e-4;
/// The factor on the step size after a step that lowers the bound, unless the new subgradient
/// points against the step.
const GROWTH: f64 = 1.1;
/// The factor on the step size after `MAX_FAILURES` steps in a row that do not.
const SHRINKAGE: f64 = 0.66;
/// The steps that may fail before the step size shrinks. The average needs about as many to change
/// direction.
const MAX_FAILURES: u32 = 20;
/// The least weight of the newest subgradient in the running average, so that the direction can
/// always change.
const MIN_NEWEST_WEIGHT: f64 = 0.01;
/// The greatest weight of the newest subgradient, which keeps the average smooth.
const MAX_NEWEST_WEIGHT: f64 = 0.1;
/// The work of a step for each job, beside that of the schedules.
const WORK_PER_JOB: u64 = 20;

/// The state of the volume algorithm, kept from one step to the next.
pub(super) struct Subgradient {
    /// Each job's price, in gains, at the lowest bound so far.
    pub prices: Vec<f64>,
    /// The bound at `prices`, in scaled gains. `None` before the first step.
    scaled_bound: Option<i128>,
    /// For each job, the running average of how many resources took it, less one.
    direction: Vec<f64>,
    step_size: f64,
    /// The steps since the bound last fell or the step size last shrank.
    failures: u32,
    /// The jobs that the scheduler may choose from, which are all the part's jobs.
    offered: BitSet,
}

impl Subgradient {
    /// Starts with each job priced at its margin (reduced cost) in the relaxation of `counting.rs`,
    /// which forgets which resource is which. At these prices the bound is no higher than that
    /// relaxation's.
    pub fn new(part: &Part, margins: &[f64]) -> Self {
        let price = |(job, &margin): (usize, &f64)| feasible_price(part, job, margin);
        Self {
            prices: margins.iter().enumerate().map(price).collect(),
            scaled_bound: None,
            direction: vec![0.0; margins.len()],
            step_size: FIRST_STEP_SIZE,
            failures: 0,
            offered: BitSet::full(margins.len()),
        }
    }

    pub fn has_converged(&self) -> bool {
        self.step_size < MIN_STEP_SIZE
    }

    /// Goes on from the best prices with long steps again.
    pub fn restart(&mut self) {
        self.step_size = FIRST_STEP_SIZE;
    }

    /// No plan totals more than this.
    pub fn bound(&self, part: &Part) -> i64 {
        let Some(scaled) = self.scaled_bound else {
            return i64::MAX;
        };
        let bound = scaled.div_euclid(part.scale.into());
        bound.clamp((i64::MIN / 2).into(), i64::MAX.into()) as i64
    }

    /// Tries one set of prices. `target` is a total below the bound, such as the incumbent's.
    pub fn step(
        &mut self,
        part: &Part,
        target: f64,
        scheduler: &mut Scheduler,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        // A step that finds no direction counts too, since the engine shares out turns by work.
        meter.spend(WORK_PER_JOB * part.jobs.len() as u64)?;
        let Some(scaled_bound) = self.scaled_bound else {
            let (bound, subgradient) = self.evaluate(part, &self.prices, scheduler, meter)?;
            self.scaled_bound = Some(bound);
            self.direction = subgradient;
            return Ok(());
        };
        // A price that is at its floor cannot follow the direction down.
        let can_move = |job: usize| {
            part.jobs[job].promised || self.prices[job] > 0.0 || self.direction[job] > 0.0
        };
        let movable: Vec<usize> = (0..part.jobs.len()).filter(|&job| can_move(job)).collect();
        let squared_norm: f64 = movable.iter().map(|&job| self.direction[job].powi(2)).sum();
        let gap = scaled_bound as f64 / part.scale as f64 - target;
        let length = self.step_size * gap / squared_norm;
        if !length.is_normal() {
            self.step_size = 0.0;
            return Ok(());
        }
        let mut prices = self.prices.clone();
        for &job in &movable {
            prices[job] = feasible_price(part, job, prices[job] + length * self.direction[job]);
        }
        let (bound, subgradient) = self.evaluate(part, &prices, scheduler, meter)?;

        // The newest subgradient gets the weight that makes the new average shortest.
        let mut projection = 0.0;
        let mut squared_distance = 0.0;
        let mut agreement = 0.0;
        for &job in &movable {
            let change = subgradient[job] - self.direction[job];
            projection -= change * self.direction[job];
            squared_distance += change * change;
            agreement += subgradient[job] * self.direction[job];
        }
        let newest_weight = (projection / squared_distance.max(f64::MIN_POSITIVE))
            .clamp(MIN_NEWEST_WEIGHT, MAX_NEWEST_WEIGHT);
        for (direction, newest) in self.direction.iter_mut().zip(subgradient) {
            *direction += newest_weight * (newest - *direction);
        }

        if bound < scaled_bound {
            self.scaled_bound = Some(bound);
            self.prices = prices;
            self.failures = 0;
            if agreement >= 0.0 {
                self.step_size = (self.step_size * GROWTH).min(MAX_STEP_SIZE);
            }
        } else {
            self.failures += 1;
            if self.failures == MAX_FAILURES {
                self.failures = 0;
                self.step_size *= SHRINKAGE;
            }
        }
        Ok(())
    }

    /// The scaled bound at these prices, and for each job how many resources take it, less one.
    fn evaluate(
        &self,
        part: &Part,
        prices: &[f64],
        scheduler: &mut Scheduler,
        meter: &mut Meter,
    ) -> Result<(i128, Vec<f64>), Stop> {
        let mut bound = 0;
        let mut weights = Vec::with_capacity(prices.len());
        for (job, &price) in prices.iter().enumerate() {
            let price = part.scaled_price(job, price);
            bound += i128::from(price);
            weights.push(part.jobs[job].gain * part.scale - price);
        }
        let mut subgradient = vec![-1.0; prices.len()];
        for pool in &part.pools {
            let weight = scheduler.run(part, pool, &self.offered, &weights);
            bound += i128::from(weight) * pool.members.len() as i128;
            for &job in &scheduler.chosen {
                subgradient[job as usize] += pool.members.len() as f64;
            }
            meter.spend(scheduler.work)?;
        }
        Ok((bound, subgradient))
    }
}

/// The nearest price that the job may have: only a promised job's may be negative.
pub(super) fn feasible_price(part: &Part, job: usize, price: f64) -> f64 {
    if part.jobs[job].promised {
        price
    } else {
        price.max(0.0)
    }
}
