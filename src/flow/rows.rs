//! The row form, where each limit is a range of items.
//!
//! Item `j` is line edge `j`, and its flow is its reduced gain: its gain less its limits' prices. A limit is a span,
//! and its flow is its price. The cost of a flow is the bound that those prices give, and an edge's tension is the
//! item's chosen copies or the limit's count. So this is the dual simplex method on the problem itself: it starts with
//! every gainful item taken, and each pivot raises prices until a broken limit holds, dropping many items at once.

use super::edge::{Edge, Edges, Kinked, WALL};
use super::meter::Meter;
use super::paths::{Paths, Routed};
use super::simplex::{Round, Simplex};
use super::tree::Tree;
use super::{Found, Numbers, ends};
use crate::answer::Stop;
use crate::problem::{Span, UNLIMITED};

fn limit_edge(numbers: &Numbers, i: usize) -> Edge<Kinked> {
    match (numbers.min[i], numbers.max[i]) {
        (min, UNLIMITED) => Kinked::edge(0, min, WALL),
        (0, max) => Kinked::edge(0, -WALL, max),
        (min, max) => Kinked::edge(0, min, max),
    }
}

pub(super) fn by_simplex(numbers: &Numbers, spans: &[Span], meter: &mut Meter) -> Found {
    let items = numbers.gains.len();
    let line = numbers.gains.iter().zip(&*numbers.copies).map(|(&gain, &copies)| Kinked::edge(gain, 0, copies));
    let sides = numbers.max.iter().filter(|&&max| max != UNLIMITED).chain(&*numbers.min);
    let slope_sum = sides.chain(&*numbers.copies).map(|&slope| i128::from(slope)).sum();
    let mut simplex = Simplex::new(Tree::line(Edges::new(line, spans.len()), 0), &[], spans.len(), slope_sum);
    for (i, span) in spans.iter().enumerate() {
        // The steepest edge rule, roughly: a price on a long limit moves many reduced gains.
        simplex.add([span.start, span.end], limit_edge(numbers, i), (span.len().max(1) as f32).sqrt().recip());
    }
    loop {
        let round = simplex.round(0, meter);
        let edges = &simplex.tree.edges;
        let prices = || edges.flows[items..].to_vec();
        match round {
            Ok(Round::Pivoted) => meter.report(|report| report.bound = bound(edges)),
            Ok(Round::Settled) => return Found::Optimum { prices: prices(), x: selection(simplex.potentials.fine) },
            Ok(Round::Endless(cycle)) => {
                let mut ray = vec![0; spans.len()];
                cycle.into_iter().for_each(|(edge, way)| ray[edge as usize - items] = way.into());
                return Found::Conflict { ray };
            }
            Err(Stop) => return Found::Guess { x: edges.slopes[..items].to_vec(), prices: prices() },
        }
    }
}

/// Whether all items gain the same and no limit has a `min`. The problem is then one shortest path.
pub(super) fn takes_one_path(numbers: &Numbers) -> bool {
    numbers.gains.windows(2).all(|pair| pair[0] == pair[1]) && numbers.min.iter().all(|&min| min == 0)
}

pub(super) fn by_paths(numbers: &Numbers, spans: &[Span], meter: &mut Meter) -> Found {
    let mut edges = Edges::new(numbers.copies.iter().map(|&copies| Kinked::edge(0, 0, copies)), spans.len());
    (0..spans.len()).for_each(|i| edges.push(limit_edge(numbers, i)));
    let ends = ends(spans);
    let mut paths = Paths::new(edges, &ends, &numbers.gains);
    let routed = paths.route(meter);
    let (prices, x) = (paths.edges.flows[numbers.gains.len()..].to_vec(), selection(paths.potentials));
    // Flow can always run both ways along the line, so only the meter can hold it up.
    if routed == Ok(Routed::All) { Found::Optimum { x, prices } } else { Found::Guess { x, prices } }
}

fn selection(mut running_sums: Vec<i64>) -> Vec<i64> {
    for j in 1..running_sums.len() {
        running_sums[j - 1] = running_sums[j].wrapping_sub(running_sums[j - 1]);
    }
    running_sums.pop();
    running_sums
}

fn bound(edges: &Edges<Kinked>) -> Option<i64> {
    let costs = edges.flows.iter().zip(&edges.slopes).map(|(&flow, &slope)| i128::from(flow) * i128::from(slope));
    costs.fold(0, i128::saturating_add).try_into().ok()
}
