//! Finds a *staircase*: an order of the matrix in which, going down the lines, neither end of their
//! ones ever moves left. A *line* is a row or column whose ones should be consecutive, and its
//! *points* are the columns or rows in which it has them (see `convex.rs`).
//!
//! Such a matrix is a bipartite permutation graph between lines and points. In each connected part,
//! the last vertex that a breadth-first sweep reaches is an end of the staircase, and a second
//! sweep from there meets the lines in their order, once each layer is sorted: more neighbours
//! behind first, then fewer ahead.
//!
//! The sweeps run on the matrix made convex both ways, where all that is within a given distance is
//! one run of lines and one run of points. So they never visit the entries of the matrix:
//! O((lines + points) × log) in all.

use super::convex::{Convex, crossing, identity};
use super::{biconvex, transpose_ladder};
use crate::problem::Span;
use crate::sort::sort_by;

/// The side of the bipartite graph that holds the lines. The points are side 1.
const LINES: usize = 0;

/// An order of the lines and points (see `convex.rs`) in which neither end of the lines ever moves
/// left.
pub(super) struct Staircase {
    /// The lines from top to bottom.
    pub lines: Vec<u32>,
    /// The points from left to right.
    pub points: Vec<u32>,
    /// Each line's span of positions in `points`, from top to bottom.
    pub steps: Vec<Span>,
}

impl Staircase {
    /// Finds a staircase order of the matrix, if it has one. The points keep their order if that is
    /// possible.
    pub fn of(matrix: &Convex) -> Option<Self> {
        let Convex { spans, points, .. } = matrix;
        // If no span lies strictly inside another, sorting the lines is enough. Only their order is
        // needed, so no positions are transposed.
        if let Some((_, lines)) = transpose_ladder(spans, 0) {
            let lines = lines.unwrap_or_else(|| identity(spans.len()));
            let steps = lines.iter().map(|&line| spans[line as usize]).collect();
            return Some(Self {
                lines,
                points: matrix.points_at(identity(*points)),
                steps,
            });
        }
        let lines = sweep_all(spans, *points)?;
        let (steps, positions) =
            transpose_ladder(&crossing(spans, *points, Some(&lines))?, lines.len())?;
        Some(Self {
            lines,
            points: matrix.points_at(positions.unwrap_or_else(|| identity(*points))),
            steps,
        })
    }

    /// Whether there is a line with ones, and each such line overlaps the one before.
    pub fn is_connected(&self) -> bool {
        let steps = || self.steps.iter().filter(|span| !span.is_empty());
        steps().next().is_some()
            && steps()
                .zip(steps().skip(1))
                .all(|(upper, lower)| lower.start < upper.end)
    }
}

/// The only order of the lines that can make a staircase, but for reversals, equal lines and the
/// order of the connected parts.
fn sweep_all(spans: &[Span], positions: usize) -> Option<Vec<u32>> {
    // A line's *rank* is its place in an order that makes each point's lines consecutive.
    let by_rank = biconvex::order_lines(spans)?;
    let lines: Vec<Span> = by_rank.iter().map(|&line| spans[line as usize]).collect();
    let graph = [&lines[..], &crossing(spans, positions, Some(&by_rank))?];
    let mut order = Vec::with_capacity(lines.len());
    // A connected part is a run of ranks, so the next one begins where the order has got to.
    while order.len() < lines.len() {
        let far_end = sweep(graph, (LINES, order.len() as u32), &mut Vec::new());
        let mut visited_lines = Vec::new();
        sweep(graph, far_end, &mut visited_lines);
        order.extend(
            visited_lines
                .iter()
                .rev()
                .map(|&rank| by_rank[rank as usize]),
        );
    }
    Some(order)
}

/// Searches breadth first from a vertex, given as (side, index), and appends the lines to
/// `visited_lines` as it meets them. `graph[side][vertex]` is a vertex's span of neighbours on the
/// other side. Returns the last vertex reached, as (side, index).
fn sweep(
    graph: [&[Span]; 2],
    (mut side, start): (usize, u32),
    visited_lines: &mut Vec<u32>,
) -> (usize, u32) {
    let mut reached = [Span::default(); 2];
    reached[side] = Span {
        start,
        end: start + 1,
    };
    let mut layer = vec![start];
    loop {
        if side == LINES {
            visited_lines.extend(&layer);
        }
        let last = layer[layer.len() - 1];
        let next_side = 1 - side;
        let reached_before = if reached[next_side].is_empty() {
            empty_at(graph[side][last as usize].start)
        } else {
            reached[next_side]
        };
        let reached_after = layer.iter().fold(reached_before, |all, &vertex| {
            hull(all, graph[side][vertex as usize])
        });
        if reached_after == reached_before {
            return (side, last);
        }
        reached[next_side] = reached_after;
        layer.clear();
        layer.extend(
            (reached_after.start..reached_before.start)
                .chain(reached_before.end..reached_after.end),
        );
        sort_by(&mut layer, &|vertex| {
            let span = graph[next_side][vertex];
            let neighbours_behind =
                span.end.min(reached[side].end) - span.start.max(reached[side].start);
            // More neighbours behind come first, and then fewer in all, which means fewer ahead.
            (u32::MAX - neighbours_behind, span.len() as u32)
        });
        side = next_side;
    }
}

fn empty_at(position: u32) -> Span {
    Span {
        start: position,
        end: position,
    }
}

/// The shortest span that holds both.
fn hull(a: Span, b: Span) -> Span {
    Span {
        start: a.start.min(b.start),
        end: a.end.max(b.end),
    }
}
