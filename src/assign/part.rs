//! A *part*, which is what `engine.rs` works on: some jobs that compete with no others, and the
//! resources that can take them, with alike resources pooled.
//!
//! A job's *price* is its multiplier in the Lagrangian bound (see `subgradient.rs`).

use super::bits::BitSet;
use super::instance::NONE;
use super::timetable::Rules;
use crate::problem::gcd;

/// The greatest factor by which gains are scaled, so that prices can be fine and still whole
/// numbers.
const MAX_SCALE: i64 = 1 << 20;
/// The bound on the sum of the scaled gains, and on that of the prices. It keeps their sums within
/// 64 bits.
const MAX_SCALED_SUM: i64 = 1 << 60;

/// A job of a part. It lasts from period `from` to period `to`, both included.
#[derive(Clone, Copy)]
pub(super) struct PartJob {
    /// Its index among all the jobs.
    pub index: u32,
    pub from: i64,
    pub to: i64,
    pub gain: i64,
    pub promised: bool,
    /// Its resource in the earlier plan, or `NONE`.
    pub home: u32,
}

impl PartJob {
    pub fn length(&self) -> u64 {
        (self.to - self.from + 1) as u64
    }
}

/// Resources that are interchangeable for the jobs of a part.
pub(super) struct Pool {
    /// Their indices among all the resources, in rising order.
    pub members: Vec<u32>,
    /// The rules of each member.
    pub rules: Rules,
    /// The part's jobs that a member could take if it had no other.
    pub eligible: BitSet,
}

/// An independent subproblem: some jobs, and the pools of resources that can take them. A plan of a
/// part has an entry for each of its jobs, which is an index among all the resources.
pub(super) struct Part {
    /// The jobs, in the order of their last periods, and then the shortest first.
    pub jobs: Vec<PartJob>,
    pub pools: Vec<Pool>,
    /// The distinct first periods and the distinct last periods of the jobs, in rising order.
    pub starts: Vec<i64>,
    pub ends: Vec<i64>,
    /// For each job, the place of its first period in `starts` and of its last in `ends`.
    pub places: Vec<[u32; 2]>,
    /// Every total is a multiple of this.
    pub unit: i64,
    /// The factor by which gains are multiplied, so that prices and weights can be whole numbers. A
    /// job's weight is its gain less its price.
    pub scale: i64,
}

impl Part {
    pub fn new(jobs: Vec<PartJob>, pools: Vec<Pool>) -> Self {
        let mut starts: Vec<i64> = jobs.iter().map(|job| job.from).collect();
        starts.sort_unstable();
        starts.dedup();
        let mut ends: Vec<i64> = jobs.iter().map(|job| job.to).collect();
        ends.dedup();
        let places = |job: &PartJob| {
            let start = starts.partition_point(|&start| start < job.from);
            let end = ends.partition_point(|&end| end < job.to);
            [start as u32, end as u32]
        };
        let abs_gains = || jobs.iter().map(|job| job.gain.abs());
        Self {
            places: jobs.iter().map(places).collect(),
            unit: abs_gains().fold(0, gcd).max(1),
            scale: (MAX_SCALED_SUM / abs_gains().sum::<i64>().max(1)).min(MAX_SCALE),
            jobs,
            pools,
            starts,
            ends,
        }
    }

    /// Whether all its resources are interchangeable and have no caps on their jobs or periods. The
    /// relaxation in `counting.rs` is then exact.
    pub fn is_uniform(&self) -> bool {
        matches!(&self.pools[..], [pool] if !pool.rules.has_caps())
    }

    /// The plan's total, or `None` if it breaks a promise.
    pub fn total(&self, plan: &[u32]) -> Option<i64> {
        let mut total = 0;
        for (job, &resource) in self.jobs.iter().zip(plan) {
            if resource != NONE {
                total += job.gain;
            } else if job.promised {
                return None;
            }
        }
        Some(total)
    }

    /// The total of the promised jobs. No plan totals less, because no other job of a part has a
    /// negative gain.
    pub fn promised_total(&self) -> i64 {
        let promised = self.jobs.iter().filter(|job| job.promised);
        promised.map(|job| job.gain).sum()
    }

    /// The mean absolute gain, and at least `unit`.
    pub fn typical_gain(&self) -> f64 {
        let sum: i64 = self.jobs.iter().map(|job| job.gain.abs()).sum();
        (sum as f64 / self.jobs.len() as f64).max(self.unit as f64)
    }

    /// The greatest absolute value of a scaled price.
    pub fn max_price(&self) -> i64 {
        MAX_SCALED_SUM / self.jobs.len() as i64
    }

    /// A job's price as a scaled whole number. Only a promised job may have a negative one.
    pub fn scaled_price(&self, job: usize, price: f64) -> i64 {
        let max = self.max_price();
        let min = if self.jobs[job].promised { -max } else { 0 };
        ((price * self.scale as f64) as i64).clamp(min, max)
    }
}
