//! Chooses the strategy from the problem's structure.
//!
//! Where the structure leaves the choice open, one strategy goes first with a budget of work, and
//! another takes over if that runs out. [`tuning`](super::tuning) has the thresholds, and defines
//! *budget*, *bundle*, *rate*, *spread*, *taker* and *fan*. The [parent module](super) defines the
//! *line*, the *row form* and the *column form*. A *table* is a transportation problem.

use super::columns::Columns;
use super::meter::Meter;
use super::numbers::{Ends, Numbers, StrategyResult, arranged, ends};
use super::residual::pseudoflow::Pseudoflow;
use super::residual::{cost_scaling, shortest_paths};
use super::sifting::{self, estimate::Rates};
use super::transport::augmenting_paths;
use super::transport::measures::{self, Table};
use super::tuning::{SimplexTuning, Tuning};
use super::{dominated, greedy, rows};
use crate::matrix::transpose_ladder;
use crate::problem::{Span, sum_within};

/// The simplex method's budget before cost scaling, for each unit of the spread of the items'
/// rates.
const BUDGET_PER_SPREAD: f64 = 5000.0;
/// The budget of cost scaling: several times what it takes where it does well.
const SCALING_BUDGET: u64 = 5000;
/// How many times more limits a table may have than a line, and still use the `compact` variant of
/// the simplex method. The other variant, `local`, is quick only along a line, which a table lacks.
const COMPACT_TABLE_FACTOR: usize = 4;
/// The most items for each limit at which shortest paths are tried first.
const SPARSE_ITEMS: usize = 2;

/// One way to solve the problem, under a meter.
type Strategy<'a> = &'a dyn Fn(&mut Meter) -> StrategyResult;

/// How cost scaling is tried.
#[derive(Clone, Copy)]
struct ScalingPlan {
    /// The budget of the simplex method, which goes first.
    simplex_budget: u64,
    /// A guess at the price of every limit, or 0.
    rate: f64,
    /// Whether the simplex method is likely to be slower than a moderate number of shortest paths.
    prefers_paths: bool,
}

/// Runs a strategy within a budget of work for each item and limit. `None` if it gives up, or does
/// not finish within that. If the watch stops the whole solve, the unfinished result is returned.
fn attempt(
    strategy: Strategy,
    budget: u64,
    numbers: &Numbers,
    meter: &mut Meter,
) -> Option<StrategyResult> {
    let found = meter.within(budget.saturating_mul(numbers.edges() as u64), strategy);
    (meter.is_stopped() || !matches!(found, StrategyResult::Stopped { .. })).then_some(found)
}

impl ScalingPlan {
    /// Runs the simplex method within its budget, then cost scaling; and if that gives up, the
    /// simplex method to its end.
    fn solve(
        self,
        form: Columns,
        pseudoflow: &Pseudoflow,
        by_simplex: Strategy,
        meter: &mut Meter,
    ) -> StrategyResult {
        if !pseudoflow.is_in_range() {
            return by_simplex(meter);
        }
        if self.simplex_budget > 0
            && let Some(found) = attempt(by_simplex, self.simplex_budget, form.numbers, meter)
        {
            return found;
        }
        let by_scaling = |meter: &mut Meter| {
            pseudoflow.route(
                &form,
                &|network, meter| cost_scaling::route(network, self.rate, meter),
                meter,
            )
        };
        attempt(&by_scaling, SCALING_BUDGET, form.numbers, meter)
            .unwrap_or_else(|| by_simplex(meter))
    }
}

impl Tuning {
    /// Solves a problem in row form.
    pub fn by_rows(self, numbers: &Numbers, spans: &[Span], meter: &mut Meter) -> StrategyResult {
        let by_simplex = |meter: &mut Meter| rows::by_simplex(numbers, spans, self.simplex, meter);
        if numbers.edges() < self.min_edges {
            return by_simplex(meter);
        }
        if self.uses_greedy && greedy::applies(numbers) && meter.spend(0).is_ok() {
            return greedy::solve(numbers, spans);
        }
        // A ladder (ranges of which none lies strictly inside another) has the column form too. If
        // the limits are sliding windows, that form needs only as many shortest paths as a window
        // holds copies.
        //
        // Asking for 0 positions gives only the limits' order. The columns are made if paths run.
        let Some((_, order)) = transpose_ladder(spans, 0) else {
            return by_simplex(meter);
        };
        let sorted = numbers.with_limits(
            arranged(&numbers.min, &order),
            arranged(&numbers.max, &order),
        );
        let limits_only = Columns {
            numbers: &sorted,
            items: &[],
            limit_spans: None,
        };
        let greedy_counts = sum_within(spans, numbers.greedy());
        let pseudoflow = Pseudoflow::from_counts(&limits_only, &arranged(&greedy_counts, &order));
        let by_paths = |meter: &mut Meter| {
            let (columns, _) = transpose_ladder(spans, numbers.gains.len()).unwrap_or_default();
            let form = Columns {
                items: &ends(columns),
                ..limits_only
            };
            pseudoflow
                .route(&form, &shortest_paths::route, meter)
                .restored(&None, &order)
        };
        self.simplex_or_paths(numbers, &pseudoflow, &by_simplex, &by_paths, meter)
    }

    /// Solves a problem in column form.
    pub fn by_columns(self, form: Columns, meter: &mut Meter) -> StrategyResult {
        let has_few_items = form.items.len() < self.few_items_per_limit * form.numbers.min.len();
        if form.numbers.edges() >= self.min_edges && has_few_items {
            return dominated::solve_without(form, &mut |form| {
                self.by_undominated_columns(form, meter)
            });
        }
        self.by_undominated_columns(form, meter)
    }

    /// Solves a problem in column form whose dominated limits are dropped, or not worth dropping.
    fn by_undominated_columns(self, form: Columns, meter: &mut Meter) -> StrategyResult {
        let Columns { numbers, items, .. } = form;
        let limits = numbers.min.len();
        let is_bundled = sifting::has_few_bundles(items, self.large_bundle);
        let by_simplex = |meter: &mut Meter| sifting::solve(form, is_bundled, self.simplex, meter);
        if numbers.edges() < self.min_edges
            || is_bundled && limits <= self.simplex.max_compact_limits
        {
            return by_simplex(meter);
        }
        let pseudoflow = Pseudoflow::new(&form);
        let by_paths = |meter: &mut Meter| pseudoflow.route(&form, &shortest_paths::route, meter);
        let paths_budget = self.paths_budget(numbers, &pseudoflow);
        let is_sparse =
            items.len() <= SPARSE_ITEMS * limits && pseudoflow.units <= numbers.edges() as u64;
        if is_sparse
            && paths_budget.is_some_and(|budget| budget > 0)
            && let Some(found) = attempt(&by_paths, self.short_paths_budget, numbers, meter)
        {
            return found;
        }
        let has_few_paths = paths_budget.is_some() && pseudoflow.units <= self.max_long_paths;
        match self.scaling_plan(numbers, items) {
            Some(scaling) if scaling.prefers_paths && has_few_paths => by_paths(meter),
            Some(scaling) if paths_budget.is_none_or(|paths| scaling.simplex_budget < paths) => {
                scaling.solve(form, &pseudoflow, &by_simplex, meter)
            }
            _ => self.simplex_or_paths(numbers, &pseudoflow, &by_simplex, &by_paths, meter),
        }
    }

    /// Solves a transportation problem.
    pub fn by_routes(self, form: Columns, meter: &mut Meter) -> StrategyResult {
        let numbers = form.numbers;
        let simplex = SimplexTuning {
            max_compact_limits: COMPACT_TABLE_FACTOR * self.simplex.max_compact_limits,
            ..self.simplex
        };
        let by_simplex = |meter: &mut Meter| sifting::solve(form, false, simplex, meter);
        if numbers.edges() < self.min_edges {
            return by_simplex(meter);
        }
        let table = Table::of(form);
        let overflow = table
            .takers
            .map_or(0.0, |takers| measures::overflow(form, takers));
        // Pivots are slow if the takers all want the same few routes, or must go far for another.
        let mut is_crowded = table.is_sparse && overflow > self.crowded_overflow;
        let suits_augmenting =
            overflow < self.light_overflow || table.is_sparse && !table.is_tight && !is_crowded;
        if let Some(takers) = table.takers
            && suits_augmenting
            && overflow * table.fan < self.max_displaced
            && numbers.gain_sum <= shortest_paths::MAX_GAIN_SUM
        {
            let by_augmenting = |meter: &mut Meter| augmenting_paths::solve(form, takers, meter);
            if let Some(found) = attempt(&by_augmenting, self.augmenting_budget, numbers, meter) {
                return found;
            }
            // Augmenting paths did not finish, so crowding is judged again without the overflow.
            is_crowded = table.is_sparse && table.has_min;
        }
        if !is_crowded && numbers.min.len() <= simplex.max_compact_limits {
            return by_simplex(meter);
        }
        // On a large table, pivots are also slow if a few limits hold all the routes, if all
        // supplies are needed, or if all routes gain the same.
        let is_slow =
            is_crowded || table.fan > self.wide_fan || table.is_tight || numbers.are_gains_equal();
        let scaling = ScalingPlan {
            simplex_budget: if is_slow { 0 } else { self.max_simplex_budget },
            rate: 0.0,
            prefers_paths: false,
        };
        scaling.solve(form, &Pseudoflow::new(&form), &by_simplex, meter)
    }

    /// The budget that shortest paths would take: 0 if they are few. `None` if their numbers could
    /// be too large.
    fn paths_budget(self, numbers: &Numbers, pseudoflow: &Pseudoflow) -> Option<u64> {
        if !pseudoflow.is_in_range() || numbers.gain_sum > shortest_paths::MAX_GAIN_SUM {
            return None;
        }
        let are_few = pseudoflow.units <= self.few_paths;
        Some(if are_few {
            0
        } else {
            pseudoflow.units.saturating_mul(self.path_budget)
        })
    }

    /// Runs the simplex method until it has done as much work as shortest paths would, and then the
    /// paths. The paths go at once if they are few, and never if their numbers could be too large.
    fn simplex_or_paths(
        self,
        numbers: &Numbers,
        pseudoflow: &Pseudoflow,
        by_simplex: Strategy,
        by_paths: Strategy,
        meter: &mut Meter,
    ) -> StrategyResult {
        match self.paths_budget(numbers, pseudoflow) {
            None => by_simplex(meter),
            Some(0) => by_paths(meter),
            Some(budget) => {
                attempt(by_simplex, budget, numbers, meter).unwrap_or_else(|| by_paths(meter))
            }
        }
    }

    /// How to try cost scaling on a line, if it suits the problem at all.
    ///
    /// Cost scaling suits problems in which few limits are slack, since pivots stay local only
    /// while many are. Few limits can be slack where each `min` is close to its `max`. Few are also
    /// slack where all items have about the same rate, since then it pays to fill every gap.
    fn scaling_plan(self, numbers: &Numbers, items: &[Ends]) -> Option<ScalingPlan> {
        let limits = numbers.min.len();
        let mean = |sum: i64, count: usize| sum as f64 / count.max(1) as f64;
        let total_length = items.iter().map(|[from, to]| i64::from(to - from)).sum();
        let item_length = mean(total_length, items.len());
        if item_length < self.long_item {
            return None;
        }
        let widths = numbers
            .max
            .iter()
            .zip(&*numbers.min)
            .map(|(max, min)| max - min);
        let mean_copies = mean(numbers.copies.iter().sum(), items.len());
        // How many items fit between a limit's min and its max.
        let leeway = mean(widths.fold(0, i64::saturating_add), limits) / mean_copies;
        // The length of the line does not matter if it can carry no flow.
        if leeway > 0.0 && limits as f64 > self.max_line_length * item_length {
            return None;
        }
        let is_tight = item_length >= self.long_item * (1.0 + leeway);
        let rates = Rates::of(numbers, items);
        let spread = rates.deviation / rates.mean.abs();
        let skips_simplex = is_tight || spread < self.flat_spread;
        if !skips_simplex && limits <= self.simplex.max_compact_limits {
            return None;
        }
        let simplex_budget = ((BUDGET_PER_SPREAD * spread) as u64).min(self.max_simplex_budget);
        Some(ScalingPlan {
            simplex_budget: if skips_simplex { 0 } else { simplex_budget },
            rate: rates.mean,
            // Where an item's length exceeds the leeway, most limits are full.
            prefers_paths: skips_simplex || item_length > leeway,
        })
    }
}
