//! The column form, in which each item lies in a range of limits; and the transportation problem,
//! which is like it.
//!
//! An item is a span, and its flow is its chosen copies. Limit `i` is line edge `i`, or for
//! transport a span to or from a hub, the last node. Its flow is its slack, `max - used`, and its
//! tension is minus its price. The [parent module](super) defines these terms.

use super::numbers::{Ends, Numbers, rise};

/// A problem in column form.
#[derive(Clone, Copy)]
pub(super) struct Columns<'a> {
    pub numbers: &'a Numbers<'a>,
    /// The two nodes that each item's span joins.
    pub items: &'a [Ends],
    /// The two nodes of each limit's edge, in a transportation problem. `None` where the limits are
    /// the line.
    pub limit_spans: Option<&'a [Ends]>,
}

impl Columns<'_> {
    /// The two nodes of each limit's edge.
    pub fn limit_ends(&self) -> impl Iterator<Item = Ends> + Clone {
        let spans = self.limit_spans;
        (0..self.numbers.min.len() as u32)
            .map(move |i| spans.map_or([i, i + 1], |spans| spans[i as usize]))
    }

    /// Each limit's price at the nodes' potentials.
    pub fn prices(&self, potentials: &[i64]) -> Vec<i64> {
        self.limit_ends()
            .map(|ends| -rise(potentials, ends))
            .collect()
    }

    /// Each limit's count: how many copies of the selection `x` lie in it.
    pub fn counts(&self, x: impl Iterator<Item = i64>) -> Vec<i64> {
        let mut counts = vec![0i64; self.numbers.min.len() + 1];
        for (&[from, to], x) in self.items.iter().zip(x) {
            counts[from as usize] += x;
            counts[to as usize] -= x;
        }
        counts.pop();
        // On a line, `counts` holds the changes from limit to limit so far. In a transportation
        // table it holds the counts themselves, negated for the consumers.
        let mut sum = 0;
        for count in &mut counts {
            sum += *count;
            *count = if self.limit_spans.is_some() {
                count.abs()
            } else {
                sum
            };
        }
        counts
    }
}
