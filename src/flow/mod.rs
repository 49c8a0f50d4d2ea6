//! The fast engine: every layout as a min-cost flow on a line. `docs/engine.md` gives the whole
//! picture.
//!
//! The nodes `0..=n` stand in a row. *Line edge* `k` joins nodes `k` and `k + 1`, and a *span*
//! joins any two nodes. Each edge has a *flow*, and each node a *potential*. An edge's *tension* is
//! the rise in potential along it.
//!
//! | form | line edges | spans | flows | potentials |
//! | --- | --- | --- | --- | --- |
//! | [`rows`] | items | limits | sums of prices, and prices | running sums of the selection |
//! | [`columns`] | limits | items | slacks and the selection | running sums of the prices |
//!
//! A transportation problem is the column form with its limits on spans too. All are solved by the
//! [`network_simplex`] method (the column form through [`sifting`]), unless the [`strategy`] finds
//! that a method on the [`residual`] network, one for [`transport`] tables or the [`greedy`] pass
//! suits better.

#[cfg(test)]
mod ablation;
mod columns;
mod dominated;
mod greedy;
mod meter;
mod network_simplex;
mod numbers;
mod ranking;
mod residual;
mod rows;
mod sampling;
mod sifting;
mod stopped;
mod strategy;
#[cfg(test)]
mod tests;
mod transport;
mod tuning;

use crate::answer::{Outcome, Watch};
use crate::matrix::{Layout, Route};
use crate::problem::Problem;
use columns::Columns;
use meter::Meter;
use numbers::{Ends, Numbers, StrategyResult, arranged, ends};
use tuning::{TUNING, Tuning};

/// Solves the problem exactly, and answers in the user's order.
pub(crate) fn solve(problem: &Problem, layout: &Layout, watch: &mut Watch) -> Outcome {
    solve_with_tuning(TUNING, problem, layout, watch)
}

/// As [`solve`], with the given thresholds.
fn solve_with_tuning(
    tuning: Tuning,
    problem: &Problem,
    layout: &Layout,
    watch: &mut Watch,
) -> Outcome {
    let (item_order, limit_order) = match layout {
        Layout::Rows { order, .. } => (order, &None),
        Layout::Columns { order, .. } => (&None, order),
        Layout::Transport { .. } => (&None, &None),
    };
    let numbers = Numbers {
        gains: arranged(&problem.gains, item_order),
        copies: arranged(&problem.copies, item_order),
        min: arranged(&problem.min, limit_order),
        max: arranged(&problem.max, limit_order),
        gain_sum: problem.gains.iter().map(|gain| gain.abs()).sum(),
    };
    let meter = &mut Meter::new(watch);
    let found = match layout {
        Layout::Rows { spans, .. } => tuning.by_rows(&numbers, spans, meter),
        Layout::Columns { spans, .. } => {
            let items = ends(spans.iter().copied());
            tuning.by_columns(
                Columns {
                    numbers: &numbers,
                    items: &items,
                    limit_spans: None,
                },
                meter,
            )
        }
        Layout::Transport {
            is_supplier,
            routes,
        } => solve_transport(tuning, &numbers, is_supplier, routes, meter),
    };
    meter.publish();
    match found.restored(item_order, limit_order) {
        StrategyResult::Optimum { x, prices } => Outcome::Optimal {
            x,
            prices: without_needless_prices(problem, prices),
        },
        StrategyResult::Conflict { ray } => Outcome::Infeasible { ray },
        StrategyResult::Stopped { x, prices } => {
            stopped::salvage(problem, x, &without_needless_prices(problem, prices))
        }
    }
}

/// Solves a transportation problem. Each limit has a node. A supplier's slack flows to one more
/// node, the hub, and a consumer's flows from it.
fn solve_transport(
    tuning: Tuning,
    numbers: &Numbers,
    is_supplier: &[bool],
    routes: &[Route],
    meter: &mut Meter,
) -> StrategyResult {
    let hub = is_supplier.len() as u32;
    let slack_ends = |(&supplies, node)| if supplies { [node, hub] } else { [hub, node] };
    let limits: Vec<Ends> = is_supplier.iter().zip(0..).map(slack_ends).collect();
    // A route that lacks a supplier or a consumer has the hub in its place.
    let route_ends = |route: &Route| [route.supplier.min(hub), route.consumer.min(hub)];
    let items: Vec<Ends> = routes.iter().map(route_ends).collect();
    tuning.by_routes(
        Columns {
            numbers,
            items: &items,
            limit_spans: Some(&limits),
        },
        meter,
    )
}

/// Raises to 0 each negative price of a limit whose `min` is 0. A count cannot be negative, so such
/// a `min` needs no price.
fn without_needless_prices(problem: &Problem, mut prices: Vec<i64>) -> Vec<i64> {
    for (price, &min) in prices.iter_mut().zip(&problem.min) {
        if min == 0 {
            *price = 0.max(*price);
        }
    }
    prices
}
