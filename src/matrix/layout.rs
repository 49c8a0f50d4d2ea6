//! The matrix in an order that shows its structure: what the solvers work on.

use crate::problem::Span;
use crate::sort::sort_by;
use std::borrow::Cow;

/// The marker that stands in a `Route` for a missing supplier or consumer.
pub(crate) const NO_LIMIT: u32 = u32::MAX;

/// An item of a transportation problem: the limits that hold it, or `NO_LIMIT`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Route {
    pub supplier: u32,
    pub consumer: u32,
}

/// `order[position]` is the user's index of what stands at that position; `None` is the user's own
/// order.
pub(crate) type Order = Option<Vec<u32>>;

/// The structure of a matrix that the fast engine can solve.
#[derive(Clone, Debug)]
pub(crate) enum Layout<'a> {
    /// With the items in `order`, limit `i` holds the positions `spans[i]`.
    Rows {
        spans: Cow<'a, [Span]>,
        order: Order,
    },
    /// With the limits in `order`, item `j` lies in the positions `spans[j]`.
    Columns {
        spans: Cow<'a, [Span]>,
        order: Order,
    },
    /// Each limit is a supplier or a consumer, and item `j` is `routes[j]`.
    Transport {
        is_supplier: Vec<bool>,
        routes: Vec<Route>,
    },
}

/// Transposes a ladder, which is a set of spans in which none lies strictly inside another.
/// Returns, for each of the `positions`, the run of spans that hold it, and the order of the spans
/// to which those runs refer.
///
/// Returns `None` if the spans are not a ladder. It takes linear time if they are already sorted.
pub(crate) fn transpose_ladder(spans: &[Span], positions: usize) -> Option<(Vec<Span>, Order)> {
    let order: Order = (!spans.is_sorted()).then(|| {
        let mut order: Vec<u32> = (0..spans.len() as u32).collect();
        sort_by(&mut order, &|k| (spans[k].start, spans[k].end));
        order
    });
    let span = |k: usize| spans[order.as_ref().map_or(k, |order| order[k] as usize)];
    if (1..spans.len()).any(|k| span(k - 1).end > span(k).end) {
        return None;
    }
    let mut ended = 0;
    let mut begun = 0;
    let spans_holding = |position: u32| {
        while begun < spans.len() && span(begun).start <= position {
            begun += 1;
        }
        while ended < begun && span(ended).end <= position {
            ended += 1;
        }
        if ended < begun {
            Span {
                start: ended as u32,
                end: begun as u32,
            }
        } else {
            Span::default()
        }
    };
    let transposed = (0..positions as u32).map(spans_holding).collect();
    Some((transposed, order))
}
