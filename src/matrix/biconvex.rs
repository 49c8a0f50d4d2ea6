//! Tests whether a convex matrix can be made convex the other way too, from its spans alone, in
//! O(lines × log lines). A line is a row or column whose ones are consecutive, and the points are
//! the positions that it runs over. In a nest, each line lies inside its neighbour. In a staircase,
//! both the starts and the ends rise.
//!
//! Take lines that are connected through shared points. Every point lies in a run of them exactly
//! when, down the lines, the starts fall and then rise, and the ends rise and then fall (Lipski and
//! Preparata, 1981). So they must be a nest that widens, then a staircase, then a nest that
//! narrows. Every line that can join the staircase is put there, which never rules out an order.
//! The rest go into the two nests by best fit, which succeeds whenever two nests can hold them.

use super::convex::identity;
use crate::problem::Span;
use crate::sort::sort_by;

/// An order of the lines in which each position's lines are consecutive. Connected lines stay
/// together; empty ones go last.
pub(super) fn order_lines(spans: &[Span]) -> Option<Vec<u32>> {
    let mut sorted = identity(spans.len());
    sort_by(&mut sorted, &|k| {
        if spans[k].is_empty() {
            (u32::MAX, 0)
        } else {
            // The complement of the end puts longer lines first.
            (spans[k].start, !spans[k].end)
        }
    });
    let (mut rest, empty) =
        sorted.split_at(sorted.partition_point(|&k| !spans[k as usize].is_empty()));
    let mut order = Vec::with_capacity(spans.len());
    while let Some(&first) = rest.first() {
        let mut whole = spans[first as usize];
        let mut count = 0;
        while let Some(span) = rest
            .get(count)
            .map(|&k| spans[k as usize])
            .filter(|span| span.start < whole.end)
        {
            whole.end = whole.end.max(span.end);
            count += 1;
        }
        order_connected(spans, &rest[..count], whole, &mut order)?;
        rest = &rest[count..];
    }
    order.extend(empty);
    Some(order)
}

/// Appends some connected lines to `order`, or returns `None` if they have no valid order. They
/// come sorted by start, the longer first, and together cover `whole`.
fn order_connected(spans: &[Span], lines: &[u32], whole: Span, order: &mut Vec<u32>) -> Option<()> {
    let mut nests = [Vec::new(), Vec::new()];
    let mut staircase = Vec::new();
    // The end of the innermost line of each nest so far.
    let mut nest_ends = [u32::MAX; 2];
    // The furthest end among the lines that start before this one.
    let mut furthest_end = 0;
    for same_start in lines.chunk_by(|&a, &b| spans[a as usize].start == spans[b as usize].start) {
        let first_step = staircase.len();
        for &line in same_start {
            let Span { start, end } = spans[line as usize];
            if start > whole.start && (furthest_end..whole.end).contains(&end) {
                staircase.push(line);
            } else {
                let nest = (0..2)
                    .filter(|&nest| nest_ends[nest] >= end)
                    .min_by_key(|&nest| nest_ends[nest])?;
                nest_ends[nest] = end;
                nests[nest].push(line);
            }
        }
        staircase[first_step..].reverse();
        furthest_end = furthest_end.max(spans[same_start[0] as usize].end);
    }
    order.extend(nests[0].iter().rev().chain(&staircase).chain(&nests[1]));
    Some(())
}
