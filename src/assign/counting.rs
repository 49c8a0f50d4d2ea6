//! The counting relaxation: it forgets which resource is which, and only keeps the number of jobs
//! at each time within the number of resources that could be busy then. That is a convex problem,
//! so the fast engine solves it and proves it. Its total bounds every plan, and the jobs' *margins*
//! (each one's gain less the prices of the times that it holds) are the jobs' first prices in the
//! search.
//!
//! A *part* is a set of jobs that compete with no others, and a *pool* is a set of resources that
//! are interchangeable for them. A *promised* job is one that must be given a resource.

use super::engine::Halt;
use super::instance::NONE;
use super::part::{Part, PartJob};
use crate::answer::{Outcome, Watch, certificate};
use crate::flow;
use crate::matrix::Layout;
use crate::problem::{Incidence, MAX_TOTAL, Problem, Span};

/// The solution of the counting relaxation.
pub(super) struct Counted {
    /// No plan of the part totals more.
    pub bound: i64,
    /// Whether the relaxation takes each job.
    pub taken: Vec<bool>,
    /// For each job, its gain less the prices of the times that it holds. It is negative for a job
    /// that is not worth its place, and 0 for a job that no resource can take.
    pub margins: Vec<f64>,
}

/// Builds and solves the relaxation. Each distinct start of a job is a limit, as only there can the
/// count rise.
pub(super) fn solve(part: &Part, watch: &mut Watch) -> Result<Counted, Halt> {
    let shortest_rest = part.pools.iter().map(|pool| pool.rules.rest).min();
    let spans = spans(part, shortest_rest.unwrap_or(0));
    let (capacity, is_placeable) = capacity(part, &spans);

    // Among equal totals, the relaxation keeps the most jobs that had a resource before: each gains
    // 1 more, and all gains are multiplied until those extras cannot outweigh a difference. This is
    // skipped if the gains would grow too large.
    let previously_assigned = part.jobs.iter().filter(|job| job.home != NONE).count() as i64;
    let max_abs_total: i64 = part.jobs.iter().map(|job| job.gain.abs() + 1).sum();
    let can_break_ties = max_abs_total < MAX_TOTAL / (previously_assigned + 1);
    let gain_factor = if can_break_ties {
        previously_assigned + 1
    } else {
        1
    };

    let mut gains = Vec::new();
    let mut copies = Vec::new();
    let mut promised = Vec::new();
    for (place, job) in part.jobs.iter().enumerate() {
        if job.promised && !is_placeable[place] {
            return Err(Halt::Infeasible);
        }
        gains.push(job.gain * gain_factor + i64::from(can_break_ties && job.home != NONE));
        copies.push(i64::from(!job.promised && is_placeable[place]));
        promised.push(i64::from(job.promised));
    }
    let promised_count = counts(&spans, &promised, part.starts.len());
    let spare_capacity: Vec<i64> = capacity
        .iter()
        .zip(promised_count)
        .map(|(capacity, promised)| capacity - promised)
        .collect();
    if spare_capacity.iter().any(|&spare| spare < 0) {
        return Err(Halt::Infeasible);
    }

    let sides = [vec![0; spare_capacity.len()], spare_capacity];
    let relaxed = Problem::of_gains(gains, copies, sides, Incidence::Columns(spans.clone()));
    let (x, prices) = if relaxed.copies.contains(&1) {
        optimum(&relaxed, &spans, watch)?
    } else {
        (vec![0; spans.len()], vec![0; part.starts.len()])
    };

    let mut price_before = vec![0.0];
    for (limit, &price) in prices.iter().enumerate() {
        price_before.push(price_before[limit] + price as f64 / gain_factor as f64);
    }
    let mut counted = Counted {
        bound: 0,
        taken: Vec::new(),
        margins: Vec::new(),
    };
    for (place, job) in part.jobs.iter().enumerate() {
        let is_taken = job.promised || x[place] > 0;
        if is_taken {
            counted.bound += job.gain;
        }
        counted.taken.push(is_taken);
        let Span { start, end } = spans[place];
        let cost = price_before[end as usize] - price_before[start as usize];
        let margin = job.gain as f64 - cost;
        counted
            .margins
            .push(if is_placeable[place] { margin } else { 0.0 });
    }
    Ok(counted)
}

/// For each job, the range of `part.starts` at which it is running, or at which its resource is
/// still in the `rest` periods after it.
pub(super) fn spans(part: &Part, rest: i64) -> Vec<Span> {
    let span = |(job, [start, _]): (&PartJob, &[u32; 2])| Span {
        start: *start,
        end: part.starts.partition_point(|&start| start <= job.to + rest) as u32,
    };
    part.jobs.iter().zip(&part.places).map(span).collect()
}

/// The fast engine's selection and prices, with their certificate checked.
fn optimum(
    relaxed: &Problem,
    spans: &[Span],
    watch: &mut Watch,
) -> Result<(Vec<i64>, Vec<i64>), Halt> {
    let layout = Layout::Columns {
        spans: spans.into(),
        order: None,
    };
    match watch.on_subproblem(|watch| flow::solve(relaxed, &layout, watch)) {
        Outcome::Optimal { x, prices } => {
            certificate::check_optimal(relaxed, &x, &prices).map_err(Halt::Failed)?;
            Ok((x, prices))
        }
        _ => Err(Halt::Stopped),
    }
}

/// For each start, how many resources have an eligible job that spans it; and for each job, whether
/// any resource can take it.
fn capacity(part: &Part, spans: &[Span]) -> (Vec<i64>, Vec<bool>) {
    let mut is_placeable = vec![false; spans.len()];
    let mut runs: Vec<Span> = Vec::new();
    let mut sizes = Vec::new();
    for pool in &part.pools {
        // The spans come in the order of their ends, so each can overlap only the latest runs.
        // A run is a union of overlapping spans.
        let first_run = runs.len();
        for job in pool.eligible.iter() {
            is_placeable[job] = true;
            let mut run = spans[job];
            while runs.len() > first_run && runs[runs.len() - 1].end >= run.start {
                run.start = run.start.min(runs[runs.len() - 1].start);
                runs.pop();
            }
            runs.push(run);
        }
        sizes.resize(runs.len(), pool.members.len() as i64);
    }
    (counts(&runs, &sizes, part.starts.len()), is_placeable)
}

/// For each of `limits` places, the sum of the amounts of the spans that hold it.
fn counts(spans: &[Span], amounts: &[i64], limits: usize) -> Vec<i64> {
    let mut counts = vec![0; limits + 1];
    for (span, amount) in spans.iter().zip(amounts) {
        counts[span.start as usize] += amount;
        counts[span.end as usize] -= amount;
    }
    for limit in 1..limits {
        counts[limit] += counts[limit - 1];
    }
    counts.truncate(limits);
    counts
}
