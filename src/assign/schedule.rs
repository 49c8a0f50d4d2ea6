//! The best schedule of one resource alone, for any weights on the jobs: weighted interval
//! scheduling, by a dynamic program along the line. With caps, the state also counts the jobs and
//! the periods used. The methods of `subgradient.rs` and `negotiation.rs` spend nearly all their
//! time here.
//!
//! A resource's *caps* limit the number of its jobs and their total length. A *part* is a set of
//! jobs that compete with no others, and a *pool* is a set of resources that are interchangeable
//! for them. *Work* is an estimate of running time, in about nanoseconds.
//!
//! `part.places[job]` is `[start, end]`: the job's indices in the part's sorted `starts` and
//! `ends`.

use super::bits::BitSet;
use super::instance::{NONE, sort_by};
use super::part::{Part, Pool};
use crate::problem::gcd;

/// The most cells that the table for a resource with caps may fill. Past it the caps are applied
/// afterwards, as one schedule would otherwise take more than some milliseconds.
const MAX_CELLS: u64 = 4_000_000;

/// The work of a schedule for each start and each end of the part.
const WORK_PER_TIME: u64 = 5;
/// The work of trying a job without caps.
const WORK_PER_JOB: u64 = 3;
/// The work of trying a job with caps, beside one for each cell.
const WORK_PER_CANDIDATE: u64 = 50;

/// Finds schedules, and keeps its tables from one to the next.
#[derive(Default)]
pub(super) struct Scheduler {
    /// The jobs of the last schedule, which keeps every rule.
    pub chosen: Vec<u32>,
    /// The work of the last schedule, in about nanoseconds.
    pub work: u64,
    /// For each start, how many of the part's ends leave time to rest before it.
    ends_before: Vec<u32>,
    /// The table of the dynamic program. Without caps, entry `k` is the best weight of the jobs
    /// that finish within the first `k` of the part's ends. With caps, it has a `RowShape` of cells
    /// for each number of candidates.
    best: Vec<i64>,
    /// Without caps, the job that gave each entry of `best`, or `NONE` if the entry repeats the one
    /// before.
    last_job: Vec<u32>,
    /// With caps, the jobs that are worth trying.
    candidates: Vec<u32>,
}

/// The shape of a row of the table for a resource with caps. The cell at `count * width + length`
/// is the best weight of at most `count` jobs with at most `length` steps. A cap that the resource
/// does not have takes no room.
struct RowShape {
    /// The periods in one step of length.
    step: u64,
    /// The cells for each count of jobs: one for each length from 0 to the cap.
    width: usize,
    /// The cells of a whole row.
    cells: usize,
    counts_jobs: bool,
    counts_periods: bool,
}

impl Scheduler {
    /// Chooses among the pool's eligible jobs that are `offered`. Returns a weight that no schedule
    /// exceeds, which is that of `chosen` unless the table for the caps was too large.
    pub fn run(&mut self, part: &Part, pool: &Pool, offered: &BitSet, weights: &[i64]) -> i64 {
        self.ends_before.clear();
        let mut ends = 0;
        for &start in &part.starts {
            while part.ends[ends] + pool.rules.rest < start {
                ends += 1;
            }
            self.ends_before.push(ends as u32);
        }
        self.work = WORK_PER_TIME * (part.starts.len() + part.ends.len()) as u64;
        let uncapped = self.without_caps(part, pool, offered, weights);
        if self.is_within_caps(part, pool) {
            return uncapped;
        }
        self.with_caps(part, pool, offered, weights)
            .unwrap_or_else(|| {
                self.trim_to_caps(part, pool, weights);
                uncapped
            })
    }

    fn is_within_caps(&self, part: &Part, pool: &Pool) -> bool {
        let lengths = self
            .chosen
            .iter()
            .map(|&job| part.jobs[job as usize].length());
        !pool.rules.has_caps() || pool.rules.allow(self.chosen.len() as u64, lengths.sum())
    }

    /// The dynamic program that ignores the caps. Fills `chosen`, and returns its weight.
    fn without_caps(&mut self, part: &Part, pool: &Pool, offered: &BitSet, weights: &[i64]) -> i64 {
        self.best.resize(part.ends.len() + 1, 0);
        self.last_job.resize(part.ends.len() + 1, NONE);
        let best = &mut self.best[..];
        let last_job = &mut self.last_job[..];
        // The entry that is being worked out is kept in `row_best` and `row_best_job`.
        let mut row = 0;
        let mut row_best = 0;
        let mut row_best_job = NONE;
        let mut tried = 0;
        for job in pool.eligible.intersection(offered) {
            let [start, end] = part.places[job];
            while row <= end as usize {
                best[row] = row_best;
                last_job[row] = row_best_job;
                row_best_job = NONE;
                row += 1;
            }
            let with_job = best[self.ends_before[start as usize] as usize] + weights[job];
            if with_job > row_best {
                row_best = with_job;
                row_best_job = job as u32;
            }
            tried += 1;
        }
        last_job[row] = row_best_job;
        self.work += WORK_PER_JOB * tried;

        self.chosen.clear();
        while row > 0 {
            let job = last_job[row];
            if job == NONE {
                row -= 1;
            } else {
                self.chosen.push(job);
                row = self.ends_before[part.places[job as usize][0] as usize] as usize;
            }
        }
        row_best
    }

    /// The dynamic program for a resource with caps. Returns the best weight, or `None` if the
    /// table would be too large.
    fn with_caps(
        &mut self,
        part: &Part,
        pool: &Pool,
        offered: &BitSet,
        weights: &[i64],
    ) -> Option<i64> {
        self.find_candidates(part, pool, offered, weights);
        let row = RowShape::new(part, pool, &self.candidates)?;
        let cells = row.cells;
        // Row `k` holds the best weights from the first `k` candidates.
        self.best.clear();
        self.best.resize(cells, 0);
        for (k, &job) in self.candidates.iter().enumerate() {
            self.best.extend_from_within(k * cells..);
            let before = self.candidates_before(part, k) * cells;
            let (earlier, current) = self.best.split_at_mut((k + 1) * cells);
            let [count, length] = row.caps_used(part, job);
            let weight = weights[job as usize];
            let sources = earlier[before..before + cells].chunks_exact(row.width);
            let targets = current[count * row.width..].chunks_exact_mut(row.width);
            for (sources, targets) in sources.zip(targets) {
                for (source, target) in sources.iter().zip(&mut targets[length..]) {
                    *target = (*target).max(source + weight);
                }
            }
        }
        self.work += self.best.len() as u64 + WORK_PER_CANDIDATE * self.candidates.len() as u64;

        self.chosen.clear();
        let mut k = self.candidates.len();
        let mut cell = cells - 1;
        while k > 0 {
            k -= 1;
            if self.best[(k + 1) * cells + cell] > self.best[k * cells + cell] {
                let [count, length] = row.caps_used(part, self.candidates[k]);
                self.chosen.push(self.candidates[k]);
                cell -= count * row.width + length;
                k = self.candidates_before(part, k);
            }
        }
        self.best.last().copied()
    }

    /// Lists the jobs whose weight is positive, and greater than that of every shorter job with the
    /// same end.
    fn find_candidates(&mut self, part: &Part, pool: &Pool, offered: &BitSet, weights: &[i64]) {
        self.candidates.clear();
        let mut current_end = NONE;
        let mut heaviest = 0;
        for job in pool.eligible.intersection(offered) {
            let [_, end] = part.places[job];
            if end != current_end {
                current_end = end;
                heaviest = 0;
            }
            if weights[job] > heaviest {
                heaviest = weights[job];
                self.candidates.push(job as u32);
            }
        }
    }

    /// How many candidates end in time for candidate `k` to follow them.
    fn candidates_before(&self, part: &Part, k: usize) -> usize {
        let [start, _] = part.places[self.candidates[k] as usize];
        let ends = self.ends_before[start as usize];
        self.candidates[..k].partition_point(|&job| part.places[job as usize][1] < ends)
    }

    /// Keeps the heaviest of the chosen jobs that are within the caps.
    fn trim_to_caps(&mut self, part: &Part, pool: &Pool, weights: &[i64]) {
        sort_by(&mut self.chosen, &|job| (-weights[job], 0));
        let mut count = 0;
        let mut periods = 0;
        self.chosen.retain(|&job| {
            let length = part.jobs[job as usize].length();
            let fits = pool.rules.allow(count + 1, periods + length);
            if fits {
                count += 1;
                periods += length;
            }
            fits
        });
    }
}

impl RowShape {
    /// `None` if a row for each candidate would make too large a table.
    fn new(part: &Part, pool: &Pool, candidates: &[u32]) -> Option<Self> {
        let lengths = candidates
            .iter()
            .map(|&job| part.jobs[job as usize].length() as i64);
        let step = match pool.rules.max_periods {
            Some(_) => lengths.fold(0, |step, length| gcd(length, step)) as u64,
            None => 1,
        };
        let width = pool.rules.max_periods.unwrap_or(0) / step + 1;
        let cells = width.checked_mul(pool.rules.max_jobs.unwrap_or(0) + 1)?;
        (cells <= MAX_CELLS / candidates.len() as u64).then_some(Self {
            step,
            width: width as usize,
            cells: cells as usize,
            counts_jobs: pool.rules.max_jobs.is_some(),
            counts_periods: pool.rules.max_periods.is_some(),
        })
    }

    /// What a job adds to the count and to the length.
    fn caps_used(&self, part: &Part, job: u32) -> [usize; 2] {
        let steps = part.jobs[job as usize].length() / self.step;
        let length = if self.counts_periods { steps } else { 0 };
        [usize::from(self.counts_jobs), length as usize]
    }
}
