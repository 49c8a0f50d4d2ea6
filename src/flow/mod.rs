//! The fast engine: every layout as a min-cost flow on a line. `docs/engine.md` gives the whole picture.
//!
//! The nodes `0..=n` stand in a row. *Line edge* `k` joins nodes `k` and `k + 1`, and a *span* joins any two nodes.
//!
//! | form | line edges | spans | flows | potentials |
//! | --- | --- | --- | --- | --- |
//! | [`rows`] | items | limits | reduced gains and prices | running sums of the selection |
//! | [`columns`] | limits | items | slacks and the selection | running sums of the prices |
//!
//! Both are solved by one network simplex method ([`simplex`]), or by [`paths`] where only a few units must flow.
//! A transportation problem is the column form with its limits on spans too.

mod columns;
mod edge;
mod estimate;
mod marks;
mod meter;
mod paths;
mod potentials;
mod queue;
mod rows;
mod simplex;
mod step;
mod stopped;
#[cfg(test)]
mod tests;
mod tree;

use crate::answer::{Outcome, Watch};
use crate::matrix::{Layout, NO_LIMIT, Order, transpose_ladder};
use crate::problem::{Problem, Span};
use meter::Meter;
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

/// When shortest paths take the place of the simplex method. Tests change it, to reach each way on tiny problems.
#[derive(Clone, Copy)]
struct Plan {
    /// Smaller problems are instant either way, and the simplex method's prices are the more natural.
    least_edges: usize,
    /// Up to this many paths cost less than the simplex method at its usual speed.
    few_paths: u64,
    /// With more, the simplex method goes first. It gives way once it has done this much work for each edge and path,
    /// which is about what the paths cost: so neither is ever much slower than the other would have been.
    patience: u64,
}

const PLAN: Plan = Plan { least_edges: 1000, few_paths: 6, patience: 5 };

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
        Layout::Columns { spans, .. } => plan.by_columns(&numbers, &ends(spans), meter),
        Layout::Transport { is_supplier, routes } => {
            let node = |limit: u32| if limit == NO_LIMIT { is_supplier.len() as u32 } else { limit };
            let routes: Vec<Ends> = routes.iter().map(|route| [node(route.supplier), node(route.consumer)]).collect();
            columns::transport(&numbers, &routes, is_supplier, meter)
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

impl Plan {
    fn by_rows(self, numbers: &Numbers, spans: &[Span], meter: &mut Meter) -> Found {
        if self.allows_paths(numbers) && rows::takes_one_path(numbers) {
            return rows::by_paths(numbers, spans, meter);
        }
        // A ladder has the column form too. In a row of windows, that form needs only as many paths as a window holds.
        let by_paths = |meter: &mut Meter| {
            let (columns, order) = transpose_ladder(spans, numbers.gains.len())?;
            let (gains, copies) = (numbers.gains[..].into(), numbers.copies[..].into());
            let (min, max) = (arranged(&numbers.min, &order), arranged(&numbers.max, &order));
            let sorted = Numbers { gains, copies, min, max, reach: numbers.reach };
            let no_worse = columns::paths_needed(&sorted) <= columns::paths_needed(numbers);
            no_worse.then(|| columns::by_paths(&sorted, &ends(&columns), meter).restored(&None, &order))
        };
        self.choose(numbers, meter, |meter| rows::by_simplex(numbers, spans, meter), by_paths)
    }

    fn by_columns(self, numbers: &Numbers, items: &[Ends], meter: &mut Meter) -> Found {
        let by_paths = |meter: &mut Meter| Some(columns::by_paths(numbers, items, meter));
        self.choose(numbers, meter, |meter| columns::by_simplex(numbers, items, meter), by_paths)
    }

    /// `by_paths` gives `None` if the problem turns out not to have the form for them.
    fn choose(
        self,
        numbers: &Numbers,
        meter: &mut Meter,
        by_simplex: impl Fn(&mut Meter) -> Found,
        by_paths: impl Fn(&mut Meter) -> Option<Found>,
    ) -> Found {
        let paths = columns::paths_needed(numbers);
        if !self.allows_paths(numbers) || paths == u64::MAX {
            return by_simplex(meter);
        }
        if paths > self.few_paths {
            let found = meter.within(paths.saturating_mul(self.patience * numbers.edges() as u64), &by_simplex);
            if meter.is_stopped() || !matches!(found, Found::Guess { .. }) {
                return found;
            }
        }
        by_paths(meter).unwrap_or_else(|| by_simplex(meter))
    }

    fn allows_paths(self, numbers: &Numbers) -> bool {
        numbers.edges() >= self.least_edges && numbers.reach <= paths::MOST_REACH
    }
}

impl Numbers<'_> {
    fn edges(&self) -> usize {
        self.gains.len() + self.min.len()
    }
}

impl Found {
    /// Undoes `arranged`.
    fn restored(self, item_order: &Order, limit_order: &Order) -> Self {
        let restore = |numbers: Vec<i64>, order: &Order| {
            let Some(order) = order else { return numbers };
            let mut restored = vec![0; numbers.len()];
            order.iter().zip(numbers).for_each(|(&index, number)| restored[index as usize] = number);
            restored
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

fn arranged<'a>(numbers: &'a [i64], order: &Order) -> Cow<'a, [i64]> {
    order.as_ref().map_or(numbers.into(), |order| order.iter().map(|&index| numbers[index as usize]).collect())
}

fn ends(spans: &[Span]) -> Vec<Ends> {
    spans.iter().map(|span| [span.start, span.end]).collect()
}
