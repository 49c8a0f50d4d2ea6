//! The fast engine: every layout as a min-cost flow.

mod simplex;

use crate::answer::{Outcome, Stop, Watch};
use crate::matrix::{Layout, NO_LIMIT, Order, transpose_ladder};
use crate::problem::{Problem, Span, UNLIMITED};
use simplex::{Arc, End, INFINITE};

/// Solves the problem exactly, and answers in the user's order.
pub(crate) fn solve(problem: &Problem, layout: &Layout, watch: &mut Watch) -> Outcome {
    let outcome = match layout {
        Layout::Rows { spans, order } => match transpose_ladder(spans, problem.item_count()) {
            Some((columns, limit_order)) => {
                let columns: Vec<_> = positions(order, columns.len()).iter().map(|&k| columns[k as usize]).collect();
                by_columns(problem, &columns, &limit_order, watch)
            }
            None => by_rows(problem, spans, order, watch),
        },
        Layout::Columns { spans, order } => by_columns(problem, spans, order, watch),
        Layout::Transport { is_supplier, routes } => {
            let hub = is_supplier.len() as u32;
            let node = |limit: u32| if limit == NO_LIMIT { hub } else { limit };
            let items = routes.iter().map(|route| (node(route.supplier), node(route.consumer))).collect();
            let limits = (0..hub).map(|i| if is_supplier[i as usize] { (hub, i) } else { (i, hub) }).collect();
            circulate(problem, items, limits, watch)
        }
    };
    match outcome {
        Ok(Outcome::Optimal { x, mut prices }) => {
            // A count cannot be negative, so a `min` of 0 needs no price.
            prices.iter_mut().zip(&problem.min).filter(|(_, min)| **min == 0).for_each(|(y, _)| *y = 0.max(*y));
            Outcome::Optimal { x, prices }
        }
        Ok(outcome) => outcome,
        Err(Stop) => Outcome::Stopped { x: None, bound: None },
    }
}

fn positions(order: &Order, count: usize) -> Vec<u32> {
    let mut positions: Vec<u32> = (0..count as u32).collect();
    order.iter().flatten().zip(0..).for_each(|(&index, position)| positions[index as usize] = position);
    positions
}

fn by_columns(problem: &Problem, spans: &[Span], order: &Order, watch: &mut Watch) -> Result<Outcome, Stop> {
    let limits = positions(order, problem.limit_count()).iter().map(|&k| (k + 1, k)).collect();
    circulate(problem, spans.iter().map(|span| (span.start, span.end)).collect(), limits, watch)
}

fn circulate(
    problem: &Problem,
    items: Vec<(u32, u32)>,
    limits: Vec<(u32, u32)>,
    watch: &mut Watch,
) -> Result<Outcome, Stop> {
    let (mut arcs, mut supply) = (Vec::new(), vec![0; limits.len() + 1]);
    for (j, &(from, to)) in items.iter().enumerate() {
        arcs.push(Arc { from, to, cost: -problem.gains[j], capacity: problem.copies[j] });
    }
    for (i, &(from, to)) in limits.iter().enumerate() {
        let (min, max) = (problem.min[i], problem.max[i]);
        arcs.push(Arc { from, to, cost: 0, capacity: if max == UNLIMITED { INFINITE } else { max - min } });
        supply[from as usize] -= min;
        supply[to as usize] += min;
    }
    let drops =
        |p: &[i128]| limits.iter().map(|&(from, to)| (p[from as usize] - p[to as usize]) as i64).collect::<Vec<_>>();
    Ok(match simplex::solve(arcs, &supply, watch)? {
        End::Optimal { mut flow, potential } => {
            flow.truncate(items.len());
            Outcome::Optimal { x: flow, prices: drops(&potential).iter().map(|drop| -drop).collect() }
        }
        End::Cut(side) => Outcome::Infeasible { ray: drops(&side) },
        End::Cycle(_) => unreachable!("every item has finitely many copies"),
    })
}

fn by_rows(problem: &Problem, spans: &[Span], order: &Order, watch: &mut Watch) -> Result<Outcome, Stop> {
    let positions = positions(order, problem.item_count());
    let (mut arcs, mut supply, mut sides) = (Vec::new(), vec![0; positions.len() + 1], Vec::new());
    for (i, span) in spans.iter().enumerate() {
        if problem.max[i] != UNLIMITED {
            arcs.push(Arc { from: span.start, to: span.end, cost: problem.max[i], capacity: INFINITE });
            sides.push((i, 1));
        }
        if problem.min[i] > 0 {
            arcs.push(Arc { from: span.end, to: span.start, cost: -problem.min[i], capacity: INFINITE });
            sides.push((i, -1));
        }
    }
    for (j, &k) in positions.iter().enumerate() {
        arcs.push(Arc { from: k, to: k + 1, cost: problem.copies[j], capacity: INFINITE });
        arcs.push(Arc { from: k + 1, to: k, cost: 0, capacity: INFINITE });
        supply[k as usize] += problem.gains[j];
        supply[k as usize + 1] -= problem.gains[j];
    }
    let by_limit = |flow: &[i64]| {
        let mut sums = vec![0; spans.len()];
        sides.iter().zip(flow).for_each(|(&(i, sign), flow)| sums[i] += sign * flow);
        sums
    };
    Ok(match simplex::solve(arcs, &supply, watch)? {
        End::Optimal { flow, potential } => Outcome::Optimal {
            x: positions.iter().map(|&k| (potential[k as usize + 1] - potential[k as usize]) as i64).collect(),
            prices: by_limit(&flow),
        },
        End::Cycle(marks) => Outcome::Infeasible { ray: by_limit(&marks) },
        End::Cut(_) => unreachable!("the items' arcs join all nodes both ways"),
    })
}
