//! An index for reading the matrix in the direction in which the problem does not give it, without
//! expanding ranges into lists. It finds a limit's items when each item has a range of limits, and
//! an item's limits when each limit has a range or a list of items.

use crate::problem::{Incidence, Lists, Problem, Span};
use crate::sort::sort_by;

/// An index for the direction in which the problem does not give the matrix.
pub(super) enum CrossIndex {
    /// The problem's ranges, grouped by length.
    Ranges(Vec<LengthClass>),
    /// Each item's limits.
    Lists(Lists),
}

/// Ranges whose lengths are within a factor of two, in the order of their starts.
///
/// A range that contains a position starts less than `longest` before it. So only the ranges that
/// start there are candidates, and if their starts are evenly spread, at least about half of them
/// do contain it.
pub(super) struct LengthClass {
    /// The length of the longest range in the class.
    longest: u32,
    /// Each range, with the index of its limit or item.
    ranges: Vec<(Span, u32)>,
}

impl CrossIndex {
    pub fn new(problem: &Problem) -> Self {
        let spans = match &problem.incidence {
            Incidence::Listed(rows) => return Self::Lists(rows.transposed(problem.item_count())),
            Incidence::Rows(spans) | Incidence::Columns(spans) => spans,
        };
        let class_of = |index: usize| spans[index].len().ilog2();
        let mut order: Vec<u32> = (0..spans.len() as u32)
            .filter(|&index| !spans[index as usize].is_empty())
            .collect();
        sort_by(&mut order, &|index| (class_of(index), spans[index].start));

        let mut classes = Vec::new();
        for indices in order.chunk_by(|&a, &b| class_of(a as usize) == class_of(b as usize)) {
            let ranges = indices.iter().map(|&index| (spans[index as usize], index));
            let lengths = ranges.clone().map(|(span, _)| span.len() as u32);
            classes.push(LengthClass {
                longest: lengths.fold(0, u32::max),
                ranges: ranges.collect(),
            });
        }
        Self::Ranges(classes)
    }

    /// The items of a limit, in no particular order.
    pub fn items_of(&self, incidence: &Incidence, limit: usize) -> Vec<u32> {
        match incidence {
            Incidence::Rows(spans) => (spans[limit].start..spans[limit].end).collect(),
            Incidence::Listed(rows) => rows.get(limit).to_vec(),
            Incidence::Columns(_) => {
                let mut items = Vec::new();
                self.add_crossing(limit, &mut items);
                items
            }
        }
    }

    /// Fills `limits` with the limits of an item, in no particular order.
    pub fn limits_of(&self, incidence: &Incidence, item: usize, limits: &mut Vec<u32>) {
        limits.clear();
        match incidence {
            Incidence::Columns(spans) => limits.extend(spans[item].start..spans[item].end),
            _ => self.add_crossing(item, limits),
        }
    }

    /// Appends to `found` the index of each range or list that contains `position`.
    fn add_crossing(&self, position: usize, found: &mut Vec<u32>) {
        let classes = match self {
            Self::Lists(lists) => return found.extend_from_slice(lists.get(position)),
            Self::Ranges(classes) => classes,
        };
        let position = position as u32;
        for LengthClass { longest, ranges } in classes {
            let first = ranges.partition_point(|(span, _)| span.start + longest <= position);
            let end = ranges.partition_point(|(span, _)| span.start <= position);
            // Each candidate is written, and kept only if it crosses: a branch would be
            // mispredicted.
            let mut count = found.len();
            found.resize(count + end - first, 0);
            for &(span, index) in &ranges[first..end] {
                found[count] = index;
                count += usize::from(span.end > position);
            }
            found.truncate(count);
        }
    }
}
