//! The fast engine: every layout as a min-cost flow on a line. `docs/engine.md` gives the whole picture.
//!
//! The nodes `0..=n` stand in a row. *Line edge* `k` joins nodes `k` and `k + 1`, and a *span* joins any two nodes.
//!
//! | form | line edges | spans | flows | potentials |
//! | --- | --- | --- | --- | --- |
//! | [`rows`] | items | limits | sums of prices, and prices | running sums of the selection |
//! | [`columns`] | limits | items | slacks and the selection | running sums of the prices |
//!
//! A transportation problem is the column form with its limits on spans too. All are solved by the network simplex
//! method ([`local`] or [`compact`]), unless the [`plan`] finds that [`paths`], [`scaling`], [`turns`] or [`greedy`]
//! suits better.

mod blocks;
mod columns;
mod compact;
mod draw;
mod edge;
mod estimate;
mod greedy;
mod local;
mod meter;
mod paths;
mod pivots;
mod plan;
mod potentials;
mod queue;
mod residual;
mod routing;
mod rows;
mod scaling;
mod shortlist;
mod sifter;
mod step;
mod stopped;
mod table;
#[cfg(test)]
mod tests;
mod tree;
mod turns;

use crate::answer::{Outcome, Watch};
use crate::matrix::{Layout, Order};
use crate::problem::{Problem, Span};
use columns::Columns;
use meter::Meter;
use plan::{PLAN, Plan};
use std::borrow::Cow;

/// The nodes that an edge runs from and to.
type Ends = [u32; 2];

/// The problem's numbers, with the items and the limits in the order of the line.
struct Numbers<'a> {
    gains: Cow<'a, [i64]>,
    copies: Cow<'a, [i64]>,
    min: Cow<'a, [i64]>,
    max: Cow<'a, [i64]>,
    /// The sum of |gain|, which no sum of gains round a cycle exceeds.
    reach: i64,
}

/// What a form finds, in the order of its `Numbers`.
enum Found {
    Optimum {
        x: Vec<i64>,
        prices: Vec<i64>,
    },
    Conflict {
        ray: Vec<i64>,
    },
    /// The meter ran out. The selection keeps to the copies, but perhaps not to the limits.
    Guess {
        x: Vec<i64>,
        prices: Vec<i64>,
    },
}

/// Solves the problem exactly, and answers in the user's order.
pub(crate) fn solve(problem: &Problem, layout: &Layout, watch: &mut Watch) -> Outcome {
    solve_by(PLAN, problem, layout, watch)
}

fn solve_by(plan: Plan, problem: &Problem, layout: &Layout, watch: &mut Watch) -> Outcome {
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
        reach: problem.gains.iter().map(|gain| gain.abs()).sum(),
    };
    let meter = &mut Meter::new(watch);
    let found = match layout {
        Layout::Rows { spans, .. } => plan.by_rows(&numbers, spans, meter),
        Layout::Columns { spans, .. } => plan
            .by_columns(Columns { numbers: &numbers, items: &ends(spans.iter().copied()), limit_spans: None }, meter),
        Layout::Transport { is_supplier, routes } => {
            // A supplier's slack flows to the hub, and a consumer's from it.
            let hub = is_supplier.len() as u32;
            let limits: Vec<Ends> =
                (0..hub).map(|i| if is_supplier[i as usize] { [i, hub] } else { [hub, i] }).collect();
            let routes: Vec<Ends> =
                routes.iter().map(|route| [route.supplier.min(hub), route.consumer.min(hub)]).collect();
            plan.by_routes(Columns { numbers: &numbers, items: &routes, limit_spans: Some(&limits) }, meter)
        }
    };
    meter.publish();
    // A count cannot be negative, so a `min` of 0 needs no price.
    let natural = |mut prices: Vec<i64>| {
        prices.iter_mut().zip(&problem.min).filter(|(_, min)| **min == 0).for_each(|(price, _)| *price = 0.max(*price));
        prices
    };
    match found.restored(item_order, limit_order) {
        Found::Optimum { x, prices } => Outcome::Optimal { x, prices: natural(prices) },
        Found::Conflict { ray } => Outcome::Infeasible { ray },
        Found::Guess { x, prices } => stopped::salvage(problem, x, &natural(prices)),
    }
}

impl Numbers<'_> {
    fn edges(&self) -> usize {
        self.gains.len() + self.min.len()
    }

    /// Whether all items gain the same.
    fn are_tied(&self) -> bool {
        self.gains.windows(2).all(|pair| pair[0] == pair[1])
    }
}

impl Found {
    /// Undoes `arranged`.
    fn restored(self, item_order: &Order, limit_order: &Order) -> Self {
        let restore = |numbers: Vec<i64>, order: &Order| match order {
            Some(order) => restore(&numbers, order),
            None => numbers,
        };
        match self {
            Self::Optimum { x, prices } => {
                Self::Optimum { x: restore(x, item_order), prices: restore(prices, limit_order) }
            }
            Self::Guess { x, prices } => {
                Self::Guess { x: restore(x, item_order), prices: restore(prices, limit_order) }
            }
            Self::Conflict { ray } => Self::Conflict { ray: restore(ray, limit_order) },
        }
    }
}

fn restore(numbers: &[i64], order: &[u32]) -> Vec<i64> {
    let mut restored = vec![0; numbers.len()];
    order.iter().zip(numbers).for_each(|(&index, &number)| restored[index as usize] = number);
    restored
}

fn arranged<'a>(numbers: &'a [i64], order: &Order) -> Cow<'a, [i64]> {
    order.as_ref().map_or(numbers.into(), |order| order.iter().map(|&index| numbers[index as usize]).collect())
}

fn ends(spans: impl IntoIterator<Item = Span>) -> Vec<Ends> {
    spans.into_iter().map(|span| [span.start, span.end]).collect()
}
