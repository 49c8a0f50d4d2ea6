//! A convex matrix, seen the same way whichever its orientation.
//!
//! A *line* is a row or a column whose ones are consecutive, and the *points* are the columns or
//! rows that it runs over. By rows, the lines are limits and the points are items; by columns it is
//! the other way round.

use super::pq_tree::PqTree;
use super::{Layout, Order, ShouldContinue};
use crate::problem::{Incidence, Lists, Problem, Span};
use std::borrow::Cow;

/// A matrix in which the ones of every line are consecutive. With the points in `order`, line `k`
/// holds the positions `spans[k]`.
pub(super) struct Convex<'a> {
    pub by_rows: bool,
    pub spans: Cow<'a, [Span]>,
    pub order: Order,
    /// The number of points.
    pub points: usize,
}

impl<'a> Convex<'a> {
    /// Finds a convex form of the problem's matrix. It is `None` if there is none, or if
    /// `should_continue` cancels the work.
    pub fn of(problem: &'a Problem, should_continue: ShouldContinue) -> Option<Self> {
        let given = |by_rows, spans: &'a [Span], points| Self {
            by_rows,
            spans: spans.into(),
            order: None,
            points,
        };
        match &problem.incidence {
            Incidence::Rows(spans) => Some(given(true, spans, problem.item_count())),
            Incidence::Columns(spans) => Some(given(false, spans, problem.limit_count())),
            Incidence::Listed(rows) => Self::of_lists(rows, problem.item_count(), should_continue),
        }
    }

    /// Finds a convex form of a matrix given as a list of items for each limit. It keeps the given
    /// order if that is already convex by rows or by columns.
    pub fn of_lists(rows: &Lists, items: usize, should_continue: ShouldContinue) -> Option<Self> {
        let columns = should_continue(rows.entries().len()).then(|| rows.transposed(items))?;
        let orientations = [(true, rows, items), (false, &columns, rows.len())];
        for may_reorder in [false, true] {
            for (by_rows, lines, points) in orientations {
                if !should_continue(0) {
                    return None;
                }
                let mut order = None;
                if may_reorder {
                    let lines_read = lines.iter().take_while(|line| should_continue(line.len()));
                    match consecutive_order(lines_read, points) {
                        Ok(found) if should_continue(0) => order = Some(found),
                        _ => continue,
                    }
                }
                if let Some(spans) = consecutive_spans(lines, &ranks(order.as_deref(), points)) {
                    return Some(Self {
                        by_rows,
                        spans: spans.into(),
                        order,
                        points,
                    });
                }
            }
        }
        None
    }

    /// The points that stand at these positions.
    pub fn points_at(&self, mut positions: Vec<u32>) -> Vec<u32> {
        if let Some(order) = &self.order {
            for position in &mut positions {
                *position = order[*position as usize];
            }
        }
        positions
    }

    /// Puts a value about the lines and one about the points in the order: limits, items.
    pub fn limits_and_items<T>(&self, lines: T, points: T) -> (T, T) {
        if self.by_rows {
            (lines, points)
        } else {
            (points, lines)
        }
    }

    /// The same matrix with lines and points exchanged. `lines` is an order of the lines that makes
    /// each point's lines consecutive; the result is `None` if it does not.
    pub fn crossed(&self, lines: Vec<u32>) -> Option<Self> {
        let by_position = crossing(&self.spans, self.points, Some(&lines))?;
        let spans = ranks(self.order.as_deref(), self.points)
            .iter()
            .map(|&position| by_position[position as usize])
            .collect();
        Some(Self {
            by_rows: !self.by_rows,
            spans,
            order: Some(lines),
            points: self.spans.len(),
        })
    }

    pub fn into_layout(self) -> Layout<'a> {
        let Self {
            by_rows,
            spans,
            order,
            ..
        } = self;
        if by_rows {
            Layout::Rows { spans, order }
        } else {
            Layout::Columns { spans, order }
        }
    }
}

/// An order of the points in which every line is consecutive, or the first line after which there
/// is none.
pub(super) fn consecutive_order<'a>(
    mut lines: impl Iterator<Item = &'a [u32]>,
    points: usize,
) -> Result<Vec<u32>, usize> {
    let mut tree = PqTree::new(points);
    match lines.position(|line| !tree.add(line)) {
        Some(line) => Err(line),
        None => Ok(tree.order()),
    }
}

/// Each line's positions, if they are consecutive in every line.
fn consecutive_spans(lines: &Lists, position_of: &[u32]) -> Option<Vec<Span>> {
    let run = |line: &[u32]| {
        let positions = line.iter().map(|&point| position_of[point as usize]);
        let (start, end) = positions.fold((u32::MAX, 0), |(start, end), position| {
            (start.min(position), end.max(position + 1))
        });
        Some(Span {
            start: start.min(end),
            end,
        })
        .filter(|span| span.len() == line.len())
    };
    lines.iter().map(run).collect()
}

/// Transposes the spans: for each position, the span of the lines that hold it, with the lines in
/// `order`. It is `None` if some position's lines are not consecutive. It takes O((lines +
/// positions) × log positions), however long the spans are.
pub(super) fn crossing(
    spans: &[Span],
    positions: usize,
    order: Option<&[u32]>,
) -> Option<Vec<Span>> {
    let ranks = ranks(order, spans.len());
    let matrix = Incidence::Rows(spans.to_vec());
    // A position's last line is found as the least of the negated ranks. Its depth is the number of
    // lines that hold it, and they are consecutive if that many lie from the first to the last.
    let signed_ranks = |sign: i64| {
        ranks
            .iter()
            .map(|&rank| sign * i64::from(rank))
            .collect::<Vec<_>>()
    };
    let [first, negated_last] =
        [1, -1].map(|sign| matrix.min_by_item(&signed_ranks(sign), positions));
    let depths = matrix.sum_by_item(&vec![1_i64; spans.len()], positions);
    let run = |position: usize| match depths[position] {
        0 => Some(Span::default()),
        depth => Some(Span {
            start: first[position] as u32,
            end: (1 - negated_last[position]) as u32,
        })
        .filter(|span| span.len() as i64 == depth),
    };
    (0..positions).map(run).collect()
}

/// The order that changes nothing.
pub(super) fn identity(count: usize) -> Vec<u32> {
    (0..count as u32).collect()
}

/// Where each index stands in an order.
pub(super) fn ranks(order: Option<&[u32]>, count: usize) -> Vec<u32> {
    let mut ranks = identity(count);
    for (&index, rank) in order.unwrap_or_default().iter().zip(0..) {
        ranks[index as usize] = rank;
    }
    ranks
}
