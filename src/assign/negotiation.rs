//! Finds plans by letting the resources negotiate: an augmented Lagrangian method, solved one
//! resource at a time.
//!
//! Every resource holds a schedule, and two may claim the same job. In a *pass*, each in turn takes
//! its best schedule at gain less cost. A job's cost is its price less half a *penalty*, plus a
//! whole penalty for each other resource that claims it. Then the price of a job rises if it has
//! several claims, and falls if it has none. Over the passes of a *run* the penalty grows, until
//! the claims settle into a plan. Each run starts from the subgradient's best prices, and is longer
//! than the one before, up to `MAX_RUN_PASSES`.
//!
//! A *part* is a set of jobs that compete with no others, and a *pool* is a set of resources that
//! are interchangeable for them. A *plan* lists each job's resource, or `NONE`. *Work* is an
//! estimate of running time, in about nanoseconds.

use super::bits::BitSet;
use super::instance::NONE;
use super::meter::Meter;
use super::part::{Part, PartJob};
use super::schedule::Scheduler;
use super::subgradient::feasible_price;
use crate::answer::Stop;

/// The penalty at the start of a run, as a fraction of the mean gain. It is small, so that the
/// prices decide at first.
const FIRST_PENALTY: f64 = 0.005;
/// The penalty at the end of a run, as a fraction of the mean gain. Large hotels do a little better
/// with more, and tight rotas with less.
const LAST_PENALTY: f64 = 0.2;
/// The change of a price for each claim too many or too few, as a fraction of the penalty.
const PRICE_STEP: f64 = 0.3;
/// The range of the random noise on a weight, as a fraction of the penalty. It breaks ties and
/// cycles.
const NOISE: f64 = 0.2;
/// The extra weight of a job on its *home*, the resource that it had in the earlier plan, as a
/// fraction of the penalty. It outweighs the noise.
const HOME_BONUS: f64 = 0.25;
/// The passes of the first run. It is short, so that a large problem soon has a good plan.
const FIRST_RUN_PASSES: u32 = 16;
/// The most passes of a run. Past this, a fresh start is worth more than a slower one.
const MAX_RUN_PASSES: u32 = 2_000;
/// The work for each job of setting its weight, in a pass or when a resource claims it.
const WORK_PER_JOB: u64 = 20;

/// One resource, with the jobs that it claims.
struct Bidder {
    /// Its index among all the resources.
    resource: u32,
    /// The index of its pool in the part.
    pool: usize,
    /// The jobs of its schedule.
    claimed: Vec<u32>,
    /// The jobs whose home it is.
    home_jobs: Vec<u32>,
}

/// The claims and prices, kept from one pass to the next.
pub(super) struct Negotiation {
    bidders: Vec<Bidder>,
    /// For each job, how many resources claim it.
    claims: Vec<u32>,
    /// Each job's price, in gains.
    prices: Vec<f64>,
    /// The jobs that the scheduler may choose from, which are all the part's jobs.
    offered: BitSet,
    /// The passes that the current run has made.
    passes: u32,
    /// The passes that the current run will make in all.
    run_length: u32,
    /// The state of the random numbers.
    random_state: u64,
}

impl Negotiation {
    /// Starts with each resource claiming its jobs in `plan`.
    pub fn new(part: &Part, plan: &[u32]) -> Self {
        let mut bidders = Vec::new();
        for (place, pool) in part.pools.iter().enumerate() {
            bidders.extend(pool.members.iter().map(|&resource| Bidder {
                resource,
                pool: place,
                claimed: Vec::new(),
                home_jobs: Vec::new(),
            }));
        }
        let bidder_of = |resource: u32| {
            let mut first_bidder = 0;
            for pool in &part.pools {
                if let Ok(member) = pool.members.binary_search(&resource) {
                    return Some(first_bidder + member);
                }
                first_bidder += pool.members.len();
            }
            None
        };
        let mut claims = vec![0; plan.len()];
        for (job, &resource) in plan.iter().enumerate() {
            if let Some(bidder) = bidder_of(resource) {
                bidders[bidder].claimed.push(job as u32);
                claims[job] = 1;
            }
            if let Some(bidder) = bidder_of(part.jobs[job].home) {
                bidders[bidder].home_jobs.push(job as u32);
            }
        }
        Self {
            bidders,
            claims,
            prices: Vec::new(),
            offered: BitSet::full(plan.len()),
            passes: 0,
            run_length: FIRST_RUN_PASSES,
            random_state: 1,
        }
    }

    /// Makes one pass. `best_prices` are where a new run starts.
    pub fn pass(
        &mut self,
        part: &Part,
        best_prices: &[f64],
        scheduler: &mut Scheduler,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        if self.passes == self.run_length {
            self.passes = 0;
            self.run_length = (self.run_length * 3 / 2).min(MAX_RUN_PASSES);
        }
        if self.passes == 0 {
            self.prices = best_prices.to_vec();
        }
        self.passes += 1;
        let progress = f64::from(self.passes) / f64::from(self.run_length);
        let penalty =
            part.typical_gain() * FIRST_PENALTY * (LAST_PENALTY / FIRST_PENALTY).powf(progress);
        let home_bonus = (HOME_BONUS * penalty * part.scale as f64) as i64;

        // What each job costs a resource if no other claims it.
        let costs: Vec<f64> = (0..part.jobs.len())
            .map(|job| {
                let noise = NOISE * (self.next_random() - 0.5);
                self.prices[job] + penalty * (noise - 0.5)
            })
            .collect();
        let weight = |job: usize, other_claims: u32| {
            let cost = costs[job] + penalty * f64::from(other_claims);
            part.jobs[job].gain * part.scale - part.scaled_price(job, cost)
        };
        let mut weights: Vec<i64> = (0..costs.len())
            .map(|job| weight(job, self.claims[job]))
            .collect();
        meter.spend(WORK_PER_JOB * costs.len() as u64)?;

        self.shuffle_bidders();
        for bidder in &mut self.bidders {
            for job in bidder.claimed.iter().map(|&job| job as usize) {
                self.claims[job] -= 1;
                weights[job] = weight(job, self.claims[job]);
            }
            for &job in &bidder.home_jobs {
                weights[job as usize] += home_bonus;
            }
            scheduler.run(part, &part.pools[bidder.pool], &self.offered, &weights);
            for &job in &bidder.home_jobs {
                weights[job as usize] -= home_bonus;
            }
            bidder.claimed.clone_from(&scheduler.chosen);
            for job in bidder.claimed.iter().map(|&job| job as usize) {
                self.claims[job] += 1;
                weights[job] = weight(job, self.claims[job]);
            }
            meter.spend(scheduler.work + WORK_PER_JOB * bidder.claimed.len() as u64)?;
        }

        for (job, price) in self.prices.iter_mut().enumerate() {
            let excess = f64::from(self.claims[job]) - 1.0;
            *price = feasible_price(part, job, *price + PRICE_STEP * penalty * excess);
        }
        Ok(())
    }

    /// A plan from the claims. A job goes to the first resource that claims it, and then each
    /// resource improves its schedule from the jobs that are left, at their full gains and with a
    /// large bonus on the promised ones. The plan may still lack a promised job.
    pub fn plan(
        &self,
        part: &Part,
        scheduler: &mut Scheduler,
        meter: &mut Meter,
    ) -> Result<Vec<u32>, Stop> {
        let mut plan = vec![NONE; part.jobs.len()];
        let mut offered = BitSet::full(plan.len());
        for bidder in self.bidders.iter().rev() {
            for &job in &bidder.claimed {
                plan[job as usize] = bidder.resource;
                offered.remove(job as usize);
            }
        }
        let promise_bonus = part.max_price();
        let weight = |job: &PartJob| job.gain + if job.promised { promise_bonus } else { 0 };
        let weights: Vec<i64> = part.jobs.iter().map(weight).collect();
        let sum = |jobs: &[u32]| jobs.iter().map(|&job| weights[job as usize]).sum::<i64>();
        meter.spend(WORK_PER_JOB * plan.len() as u64)?;

        let mut held = Vec::new();
        for bidder in &self.bidders {
            held.clone_from(&bidder.claimed);
            held.retain(|&job| plan[job as usize] == bidder.resource);
            for &job in &held {
                plan[job as usize] = NONE;
                offered.insert(job as usize);
            }
            scheduler.run(part, &part.pools[bidder.pool], &offered, &weights);
            let is_better = sum(&scheduler.chosen) > sum(&held);
            for &job in if is_better { &scheduler.chosen } else { &held } {
                plan[job as usize] = bidder.resource;
                offered.remove(job as usize);
            }
            meter.spend(scheduler.work + WORK_PER_JOB * held.len() as u64)?;
        }
        Ok(plan)
    }

    fn shuffle_bidders(&mut self) {
        for last in 1..self.bidders.len() {
            let other = (self.next_random() * (last + 1) as f64) as usize;
            self.bidders.swap(last, other);
        }
    }

    /// A number from 0 up to 1, by Knuth's linear congruential generator.
    fn next_random(&mut self) -> f64 {
        self.random_state = self
            .random_state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        f64::from((self.random_state >> 32) as u32) / (1u64 << 32) as f64
    }
}
