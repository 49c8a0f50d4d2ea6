//! The row form, where each limit is a range of items. The [parent module](super) defines *line
//! edge*, *span* and *tension*. An edge's cost is piecewise linear in its flow, and its *slope*
//! rises by a *jump* at each *breakpoint*. A limit's *sides* are its `min` and `max`.
//!
//! The items between two neighbouring ends of limits are a *bundle*. A bundle is a line edge, and
//! its flow is minus the sum of its limits' prices, with a breakpoint where that meets an item's
//! gain. A limit is a span, and its flow is its price. The cost of a flow is the bound that those
//! prices give, and an edge's tension is the bundle's chosen copies or the limit's count. So this
//! is the dual simplex method on the problem itself: it starts with every gainful item taken, and
//! each pivot raises prices until a broken limit holds, dropping many items at once.

use super::meter::Meter;
use super::network_simplex::edge::{Breakpoint, Edges, INFINITE_JUMP};
use super::network_simplex::local::Local;
use super::network_simplex::pivots::{Pivots, Round};
use super::network_simplex::tree::Tree;
use super::numbers::{Numbers, StrategyResult, restore};
use super::ranking::Ranking;
use crate::answer::Stop;
use crate::flow::tuning::SimplexTuning;
use crate::problem::{Lists, Span, UNLIMITED};
use std::hint::select_unpredictable;
use std::ops::Range;

/// About how many items are sorted at a time. This many stay in the processor's cache.
const RANKED_AT_ONCE: u32 = 8000;
/// The direction for [`Edges::push`] by which a flow at a breakpoint starts on the piece below it.
const START_BELOW: i64 = -1;

/// The line, with a node only where a limit begins or ends.
struct Bundles {
    /// Each node's position among the items: the number of items before it.
    boundaries: Vec<u32>,
    /// The node at each position. Only the positions that have a node are read.
    nodes: Vec<u32>,
}

impl Bundles {
    fn new(items: usize, spans: &[Span]) -> Self {
        let mut nodes = vec![0; items + 1];
        // Marks with a 1 the positions at which a limit, or the whole line, begins or ends.
        for span in spans.iter().chain(&[Span {
            start: 0,
            end: items as u32,
        }]) {
            nodes[span.start as usize] = 1;
            nodes[span.end as usize] = 1;
        }
        // Each mark is replaced by the number of marks before it, with no branch.
        let mut boundaries = vec![0; items.min(2 * spans.len() + 1) + 1];
        let mut count = 0;
        for (node, position) in nodes.iter_mut().zip(0..) {
            boundaries[count] = position;
            let mark = *node as usize;
            *node = count as u32;
            count += mark;
        }
        boundaries.truncate(count);
        Self { boundaries, nodes }
    }

    /// Each line edge's items.
    fn iter(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        self.boundaries
            .windows(2)
            .map(|pair| pair[0] as usize..pair[1] as usize)
    }
}

/// Solves the row form by the network simplex method. `spans` are the limits' ranges of items.
pub(super) fn by_simplex(
    numbers: &Numbers,
    spans: &[Span],
    tuning: SimplexTuning,
    meter: &mut Meter,
) -> StrategyResult {
    let bundles = Bundles::new(numbers.gains.len(), spans);
    let starts = spans
        .iter()
        .zip(0..)
        .map(|(span, i)| (bundles.nodes[span.start as usize], i));
    let by_start = Lists::grouped(bundles.boundaries.len(), starts);
    let order = by_start.entries();
    let mut simplex = initial_simplex(numbers, spans, &bundles, order, tuning);
    let line_edge_count = bundles.iter().len();
    loop {
        let tolerated_violation = 0;
        let round = simplex.round(tolerated_violation, meter);
        let edges = simplex.edges();
        let prices = || restore(&edges.flows[line_edge_count..], order);
        match round {
            Ok(Round::Unfinished { swept }) => {
                meter.pace(swept);
                meter.report(numbers.edges(), |report| {
                    report.bound = bound(numbers, &bundles, edges)
                });
            }
            Ok(Round::Settled) => {
                let counts = simplex
                    .potentials()
                    .fine
                    .windows(2)
                    .map(|pair| pair[1].wrapping_sub(pair[0]));
                return StrategyResult::Optimum {
                    x: selection(numbers, &bundles, edges, counts),
                    prices: prices(),
                };
            }
            Ok(Round::Unbounded(cycle)) => {
                let mut ray = vec![0; spans.len()];
                for (edge, direction) in cycle {
                    ray[order[edge as usize - line_edge_count] as usize] = direction.into();
                }
                return StrategyResult::Conflict { ray };
            }
            Err(Stop) => {
                let x = selection(numbers, &bundles, edges, edges.slopes.iter().copied());
                return StrategyResult::Stopped {
                    x,
                    prices: prices(),
                };
            }
        }
    }
}

/// The line's edges, one for each bundle, with capacity for `spans` more.
fn line_edges(numbers: &Numbers, bundles: &Bundles, spans: usize) -> Edges {
    let mut edges = Edges::with_capacity(bundles.iter().len() + spans, numbers.gains.len() + spans);
    let mut ranking = Ranking::default();
    let mut points = Vec::new();
    let mut boundaries = &bundles.boundaries[..];
    while boundaries.len() > 1 {
        let count = boundaries
            .partition_point(|&position| position - boundaries[0] < RANKED_AT_ONCE)
            .max(2);
        let mut ranked = ranking.sort(&numbers.gains, &boundaries[..count]);
        for pair in boundaries[..count].windows(2) {
            let (bundle, rest) = ranked.split_at((pair[1] - pair[0]) as usize);
            ranked = rest;
            points.resize(
                points.len().max(bundle.len() + 1),
                Breakpoint { flow: 0, jump: 0 },
            );
            // Tied items share a breakpoint. The real breakpoints start at index 1: `point` begins
            // as a dummy that ties with no item.
            let mut last = 0;
            let mut point = Breakpoint {
                flow: i64::MIN,
                jump: 0,
            };
            for &j in bundle {
                let flow = -numbers.gains[j as usize];
                let tied_copies = select_unpredictable(flow == point.flow, point.jump, 0);
                last += usize::from(flow != point.flow);
                point = Breakpoint {
                    flow,
                    jump: numbers.copies[j as usize] + tied_copies,
                };
                points[last] = point;
            }
            edges.push(0, START_BELOW, 0, &points[1..=last]);
        }
        boundaries = &boundaries[count - 1..];
    }
    edges
}

/// The simplex method at its start. The limits become spans in `order`.
fn initial_simplex(
    numbers: &Numbers,
    spans: &[Span],
    bundles: &Bundles,
    order: &[u32],
    tuning: SimplexTuning,
) -> Local {
    let edges = line_edges(numbers, bundles, spans.len());
    let sides = numbers
        .max
        .iter()
        .filter(|&&max| max != UNLIMITED)
        .chain(&*numbers.min);
    let slope_sum = sides
        .chain(&*numbers.copies)
        .map(|&slope| i128::from(slope))
        .sum();
    let mut simplex = Local::new(Tree::line(edges, 0), &[], spans.len(), slope_sum, tuning);
    for &i in order {
        let span = spans[i as usize];
        // A limit's slope is its `min` at a negative price, and its `max` at a positive one. An
        // infinite jump forbids the sign that belongs to a missing side.
        let (slope_below, jump) = match (numbers.min[i as usize], numbers.max[i as usize]) {
            (min, UNLIMITED) => (min, INFINITE_JUMP),
            (0, max) => (max - INFINITE_JUMP, INFINITE_JUMP),
            (min, max) => (min, max - min),
        };
        simplex
            .edges_mut()
            .push(0, START_BELOW, slope_below, &[Breakpoint { flow: 0, jump }]);
        // The weight approximates the steepest edge rule: a long limit ranks lower, since its price
        // moves many reduced gains.
        let weight = (span.len().max(1) as f32).sqrt().recip();
        simplex.add(
            [span.start, span.end].map(|position| bundles.nodes[position as usize]),
            weight,
        );
    }
    simplex
}

/// Takes the items that gain at the current prices, and then tied ones until each bundle has its
/// count.
fn selection(
    numbers: &Numbers,
    bundles: &Bundles,
    edges: &Edges,
    counts: impl Iterator<Item = i64>,
) -> Vec<i64> {
    let mut x = vec![0; numbers.gains.len()];
    for ((items, flow), mut remaining) in bundles.iter().zip(&edges.flows).zip(counts) {
        let entries = numbers.gains[items.clone()]
            .iter()
            .zip(&numbers.copies[items.clone()]);
        for (x, (gain, copies)) in x[items.clone()].iter_mut().zip(entries.clone()) {
            *x = copies * i64::from(gain + flow > 0);
            remaining -= *x;
        }
        if remaining > 0 {
            for (x, (gain, copies)) in x[items].iter_mut().zip(entries) {
                let taken = remaining.min(copies * i64::from(gain + flow == 0));
                *x += taken;
                remaining -= taken;
            }
        }
    }
    x
}

/// The bound that the current prices give; `None` if it overflows.
fn bound(numbers: &Numbers, bundles: &Bundles, edges: &Edges) -> Option<i64> {
    let reduced = bundles
        .iter()
        .zip(&edges.flows)
        .flat_map(|(items, flow)| items.map(move |j| (j, flow)));
    // The bound is a sum of price × count: each item's positive reduced gain times its copies, and
    // each limit's price times its side.
    let items = reduced.map(|(j, flow)| ((numbers.gains[j] + flow).max(0), numbers.copies[j]));
    let limits = edges
        .flows
        .iter()
        .copied()
        .zip(edges.slopes.iter().copied())
        .skip(bundles.iter().len());
    items.chain(limits).try_fold(0i64, |sum, (price, count)| {
        sum.checked_add(price.checked_mul(count)?)
    })
}
