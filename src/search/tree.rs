//! A branch-and-bound tree of the microlp library, grown a few nodes at a time.
//!
//! The library works in floating point. Its selections count only once they are checked in whole
//! numbers. Its bounds are *trusted* only where the numbers are small enough for its tolerances to
//! be far below one unit.
//!
//! A *part* is an independent piece of the problem: see [`Part`]. Its *unit* is the greatest common
//! divisor of its gains. *Work* is an estimate of running time, in about nanoseconds.

use super::part::Part;
use crate::problem::UNLIMITED;
use microlp::{
    ComparisonOp, OptimizationDirection, ResumeOptions, SolveOptions, SolveOutcome, Variable,
};
use std::collections::BTreeMap;
use std::time::Duration;

/// The greatest gain of an item, in the part's units, for which bounds are trusted.
const MAX_GAIN: i64 = 100_000_000;
/// The greatest sum of |gain| × copies, in the part's units, for which bounds are trusted.
const MAX_ABS_TOTAL: i64 = 1_000_000_000_000;
/// The greatest weight for which bounds are trusted.
const MAX_WEIGHT: i64 = 1_000_000;
/// The greatest min, max or number of copies for which bounds are trusted. It fits the library's
/// `i32`.
const MAX_COUNT: i64 = 1_000_000_000;
/// The error that the library's tolerances may hide, as a fraction of one unit of gain or of
/// weight.
const TOLERANCE: f64 = 0.01;
/// The relative error that a bound from the library may have.
const RELATIVE_ERROR: f64 = 1e-9;
/// The time after which the library hands control back, even within a node.
pub(super) const TIME_SLICE: Duration = Duration::from_millis(50);
/// The most nodes that one call of `grow` solves.
const NODES_PER_CALL: u64 = 16;
/// The most distinct gains with which items are grouped by gain: see [`counted_groups`].
const MAX_DISTINCT_GAINS: usize = 12;
/// The bytes of an open node beside its basis: mostly the bounds that lead to it.
const NODE_BYTES: u64 = 1_000;

/// How far the library has got with a tree.
enum Stage {
    /// No node is solved yet.
    Fresh(microlp::Problem, SolveOptions),
    Growing(SolveOutcome),
    /// Every node is closed, and none held a selection.
    Infeasible,
    /// The library gave up.
    Failed,
}

/// A branch-and-bound search that can be paused and resumed.
pub(super) struct Tree {
    stage: Stage,
    /// The library's variable for each item.
    variables: Vec<Variable>,
    /// The library's gains are the part's divided by this.
    unit: i64,
    /// Whether the part's numbers are small enough to trust the library's bounds.
    is_trusted: bool,
    /// The part's items and limits, which is the size of a basis.
    basis_size: u64,
    /// The part's items, limits and entries.
    size: u64,
    /// How long the next call of the library may take.
    time_slice: Duration,
    /// The nodes solved so far.
    pub nodes: u64,
    /// The simplex pivots so far.
    pivots: u64,
}

impl Tree {
    /// A tree with no node solved yet. `start` is a selection to beat.
    pub fn new(part: &Part, start: Option<&[i64]>) -> Self {
        let unit = part.unit();
        let (model, variables) = model(part, unit);
        let max_abs_total = part.max_abs_total() / unit;
        let max_weight = part.rows.max_weight();
        let max_gain = part
            .gains
            .iter()
            .map(|gain| gain.abs() / unit)
            .fold(1, i64::max);
        let finite_maxes = part.max.iter().filter(|&&max| max < UNLIMITED);
        let mut counts = part.copies.iter().chain(&part.min).chain(finite_maxes);
        let is_trusted = max_gain <= MAX_GAIN
            && max_abs_total <= MAX_ABS_TOTAL
            && max_weight <= MAX_WEIGHT
            && counts.all(|&count| count <= MAX_COUNT);

        let mut options = SolveOptions::default();
        options.warm_start = start.map(|x| {
            let values = x.iter().map(|&copies| copies as f64);
            variables.iter().copied().zip(values).collect()
        });
        let prune_epsilon = &mut options.tolerances.prune_epsilon;
        *prune_epsilon = prune_epsilon.min(TOLERANCE / max_abs_total.max(1) as f64);
        options.int_tol = options
            .int_tol
            .min(TOLERANCE / max_weight.max(max_gain) as f64);
        Self {
            stage: Stage::Fresh(model, options),
            variables,
            unit,
            is_trusted,
            basis_size: (part.items() + part.limits()) as u64,
            size: part.size(),
            time_slice: TIME_SLICE,
            nodes: 0,
            pivots: 0,
        }
    }

    /// About what the relaxation at the root costs: a pivot for each limit, each a look at the
    /// whole part.
    pub fn root_work(part: &Part) -> u64 {
        2 * part.limits() as u64 * part.size()
    }

    /// About how much memory it holds, if every node were still open.
    pub fn bytes(&self) -> u64 {
        self.nodes * (self.basis_size + NODE_BYTES)
    }

    /// Solves a few more nodes, and returns the work that they took.
    pub fn grow(&mut self) -> u64 {
        let grown = match std::mem::replace(&mut self.stage, Stage::Failed) {
            Stage::Fresh(model, mut options) => {
                options.node_limit = Some(NODES_PER_CALL);
                options.time_limit = Some(self.time_slice);
                model.solve_with(options)
            }
            Stage::Growing(outcome) => {
                let mut options = ResumeOptions::default();
                options.node_limit = Some(NODES_PER_CALL);
                options.time_limit = Some(self.time_slice);
                outcome.resume_with(options)
            }
            Stage::Infeasible => Err(microlp::Error::Infeasible),
            Stage::Failed => return 0,
        };
        let outcome = match grown {
            Ok(outcome) => outcome,
            Err(error) => {
                if matches!(error, microlp::Error::Infeasible) {
                    self.stage = Stage::Infeasible;
                }
                return self.work_of(0, 0);
            }
        };
        let stats = outcome.stats();
        let new_nodes = stats.nodes_solved - self.nodes;
        let new_pivots = stats.lp_iterations.saturating_sub(self.pivots);
        // A node that is cut short begins again, so one that outlasts the slice needs a longer one.
        // Only the root, which has no bound yet, goes on from where it was.
        if new_nodes == 0 && (stats.best_bound.is_some() || new_pivots <= 1) {
            self.time_slice += TIME_SLICE;
        }
        self.nodes = stats.nodes_solved;
        self.pivots = stats.lp_iterations;
        self.stage = Stage::Growing(outcome);
        self.work_of(new_nodes, new_pivots)
    }

    /// The work of one call of the library, fitted to its measured times. A node costs a
    /// factorisation and a scan of the open nodes, and the call itself costs as much as one.
    fn work_of(&self, nodes: u64, pivots: u64) -> u64 {
        let node_work = 20_000 + 30 * self.size + self.nodes;
        let pivot_work = 1_000 + 10 * self.basis_size + 2 * self.size;
        (nodes + 1) * node_work + pivots * pivot_work
    }

    pub fn has_ended(&self) -> bool {
        match &self.stage {
            Stage::Fresh(..) => false,
            Stage::Growing(outcome) => outcome.is_optimal(),
            Stage::Infeasible | Stage::Failed => true,
        }
    }

    /// Whether it has shown that there is no selection.
    pub fn proves_infeasible(&self) -> bool {
        self.is_trusted && matches!(self.stage, Stage::Infeasible)
    }

    fn solution(&self) -> Option<&microlp::Solution> {
        match &self.stage {
            Stage::Growing(outcome) => outcome.solution(),
            _ => None,
        }
    }

    /// The total of its best selection, as the library has it.
    pub fn total(&self) -> Option<i64> {
        Some(self.solution()?.objective().round() as i64 * self.unit)
    }

    /// Its best selection, rounded and not checked.
    pub fn selection(&self) -> Option<Vec<i64>> {
        let solution = self.solution()?;
        let copies = |&variable: &Variable| solution.var_value(variable).round() as i64;
        Some(self.variables.iter().map(copies).collect())
    }

    /// An upper bound on the total of any selection, if the library has one that can be trusted.
    pub fn bound(&self) -> Option<i64> {
        let Stage::Growing(outcome) = &self.stage else {
            return None;
        };
        if !self.is_trusted {
            return None;
        }
        if outcome.is_optimal() {
            return self.total();
        }
        let bound = outcome
            .stats()
            .best_bound
            .filter(|bound| bound.is_finite())?;
        let safe_bound = bound + TOLERANCE + RELATIVE_ERROR * bound.abs();
        Some(safe_bound.floor() as i64 * self.unit)
    }
}

/// The part as the library's model, with gains in `unit`s, and each item's variable.
fn model(part: &Part, unit: i64) -> (microlp::Problem, Vec<Variable>) {
    // A group's gain is carried by the variable that counts it, and not by its items.
    let groups = counted_groups(part);
    let mut gains = part.gains.clone();
    for &item in groups.iter().flatten() {
        gains[item] = 0;
    }
    let mut model = microlp::Problem::new(OptimizationDirection::Maximize);
    let mut variables = Vec::new();
    for (gain, &copies) in gains.iter().zip(&part.copies) {
        let range = (0, copies.min(MAX_COUNT) as i32);
        variables.push(model.add_integer_var((gain / unit) as f64, range));
    }
    for items in &groups {
        let copies = items.iter().map(|&item| part.copies[item] as i32).sum();
        let count = model.add_integer_var((part.gains[items[0]] / unit) as f64, (0, copies));
        let mut terms: Vec<_> = items.iter().map(|&item| (variables[item], 1.0)).collect();
        terms.push((count, -1.0));
        model.add_constraint(&terms, ComparisonOp::Eq, 0.0);
    }
    for (limit, (&min, &max)) in part.min.iter().zip(&part.max).enumerate() {
        let term = |(item, weight): (usize, i64)| (variables[item], weight as f64);
        let terms: Vec<_> = part.rows.get(limit).map(term).collect();
        if min == max {
            model.add_constraint(&terms, ComparisonOp::Eq, min as f64);
            continue;
        }
        if min > 0 {
            model.add_constraint(&terms, ComparisonOp::Ge, min as f64);
        }
        if max < UNLIMITED {
            model.add_constraint(&terms, ComparisonOp::Le, max as f64);
        }
    }
    (model, variables)
}

/// Groups of three or more items with equal gains, whose copies get a variable that counts them.
///
/// With few distinct gains, many selections tie, and branching on one item only moves the
/// fractional value to an item of equal gain. Branching on how many there are of each gain does
/// not.
fn counted_groups(part: &Part) -> Vec<Vec<usize>> {
    let mut by_gain = BTreeMap::<i64, Vec<usize>>::new();
    for (item, &gain) in part.gains.iter().enumerate() {
        by_gain.entry(gain).or_default().push(item);
        if by_gain.len() > MAX_DISTINCT_GAINS {
            return Vec::new();
        }
    }
    let is_worth_counting = |items: &Vec<usize>| {
        items.len() > 2 && items.iter().map(|&item| part.copies[item]).sum::<i64>() <= MAX_COUNT
    };
    by_gain.into_values().filter(is_worth_counting).collect()
}
