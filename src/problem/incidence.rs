//! The 0/1 matrix as given: which items each limit counts.
//!
//! Ranges stay ranges, so memory and the sums here are in proportion to items + limits + listed
//! entries.

use std::ops::{Add, Range, Sub};

/// The positions `start..end`, from 0. An empty span is always `0..0`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// Whether the span runs over the end of a cyclic problem and on from the beginning. Only the
    /// spans kept as the user gave them can; the solvers never see one.
    pub(super) fn wraps(self) -> bool {
        self.start >= self.end && self.end > 0
    }

    /// The span's positions among `count`, as two ranges in rising order. The second is empty
    /// unless the span wraps.
    pub(super) fn ranges_among(self, count: usize) -> [Range<u32>; 2] {
        if self.wraps() {
            [0..self.end, self.start..count as u32]
        } else {
            [self.start..self.end, 0..0]
        }
    }
}

/// Many lists of indices in one array, as in a compressed sparse row matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lists {
    /// Where each list starts in `entries`, followed by the length of `entries`.
    starts: Vec<u32>,
    entries: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self {
            starts: vec![0],
            entries: Vec::new(),
        }
    }
}

impl Lists {
    /// `count` lists from `(list, entry)` pairs, each keeping the order in which its entries come.
    pub fn grouped(count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut starts = vec![0; count + 1];
        // The pairs often come from `flat_map`, which is much quicker under `for_each` than in a
        // `for` loop.
        pairs
            .clone()
            .for_each(|(list, _)| starts[list as usize + 1] += 1);
        for list in 0..count {
            starts[list + 1] += starts[list];
        }
        let mut next = starts.clone();
        let mut entries = vec![0; starts[count] as usize];
        pairs.for_each(|(list, entry)| {
            entries[next[list as usize] as usize] = entry;
            next[list as usize] += 1;
        });
        Self { starts, entries }
    }

    pub fn push(&mut self, list: impl IntoIterator<Item = u32>) {
        self.entries.extend(list);
        self.starts.push(self.entries.len() as u32);
    }

    /// The number of lists.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The entries of all lists, one list after another.
    pub fn entries(&self) -> &[u32] {
        &self.entries
    }

    /// Where a list stands in `entries`.
    pub fn cells(&self, list: usize) -> Range<usize> {
        self.starts[list] as usize..self.starts[list + 1] as usize
    }

    pub fn get(&self, list: usize) -> &[u32] {
        &self.entries[self.cells(list)]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        (0..self.len()).map(|list| self.get(list))
    }

    /// For each index below `count`, the lists that hold it, in rising order.
    pub fn transposed(&self, count: usize) -> Self {
        Self::grouped(
            count,
            self.iter()
                .zip(0..)
                .flat_map(|(list, k)| list.iter().map(move |&entry| (entry, k))),
        )
    }
}

/// The matrix, in one of the three forms in which it can be given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Incidence {
    /// Each limit's range of items.
    Rows(Vec<Span>),
    /// Each item's range of limits.
    Columns(Vec<Span>),
    /// Each limit's items in rising order. The builder uses this form only if a list has a gap, or
    /// a range wraps round.
    Listed(Lists),
}

/// An integer type in which sums over the matrix are taken.
pub(crate) trait Number: Copy + Default + Add<Output = Self> + Sub<Output = Self> {}
impl Number for i64 {}
impl Number for i128 {}

impl Incidence {
    /// The number of ones in the matrix.
    pub fn ones(&self) -> u64 {
        match self {
            Self::Rows(spans) | Self::Columns(spans) => {
                spans.iter().map(|span| span.len() as u64).sum()
            }
            Self::Listed(rows) => rows.entries().len() as u64,
        }
    }

    /// Each limit's items in rising order. Its size is `ones`, which the caller must have capped.
    pub fn rows(&self, limits: usize) -> Lists {
        match self {
            Self::Rows(spans) => {
                let mut rows = Lists::default();
                for span in spans {
                    rows.push(span.start..span.end);
                }
                rows
            }
            Self::Columns(spans) => {
                let ones = spans
                    .iter()
                    .zip(0..)
                    .flat_map(|(span, j)| (span.start..span.end).map(move |i| (i, j)));
                Lists::grouped(limits, ones)
            }
            Self::Listed(rows) => rows.clone(),
        }
    }

    /// One limit's items in rising order.
    pub fn row(&self, limit: usize) -> Vec<usize> {
        match self {
            Self::Rows(spans) => spans[limit].range().collect(),
            Self::Columns(spans) => (0..spans.len())
                .filter(|&j| spans[j].range().contains(&limit))
                .collect(),
            Self::Listed(rows) => rows.get(limit).iter().map(|&j| j as usize).collect(),
        }
    }

    #[inline]
    pub fn holds(&self, limit: usize, item: usize) -> bool {
        match self {
            Self::Rows(spans) => spans[limit].range().contains(&item),
            Self::Columns(spans) => spans[item].range().contains(&limit),
            Self::Listed(_) => self.place(limit, item).is_some(),
        }
    }

    /// Where an item stands in a limit's range or list. A matrix by columns has neither.
    pub fn place(&self, limit: usize, item: usize) -> Option<usize> {
        match self {
            Self::Rows(spans) => spans[limit]
                .range()
                .contains(&item)
                .then(|| item - spans[limit].start as usize),
            Self::Columns(_) => None,
            Self::Listed(rows) => rows.get(limit).binary_search(&(item as u32)).ok(),
        }
    }

    /// For each limit, the sum of `per_item` over its items.
    pub fn sum_by_limit<T: Number>(&self, per_item: &[T], limits: usize) -> Vec<T> {
        match self {
            Self::Rows(spans) => sum_within(spans, per_item.iter().copied()),
            Self::Columns(spans) => sum_across(spans, per_item, limits),
            Self::Listed(rows) => rows
                .iter()
                .map(|row| {
                    row.iter()
                        .fold(T::default(), |sum, &j| sum + per_item[j as usize])
                })
                .collect(),
        }
    }

    /// For each item, the sum of `per_limit` over its limits.
    pub fn sum_by_item<T: Number>(&self, per_limit: &[T], items: usize) -> Vec<T> {
        match self {
            Self::Rows(spans) => sum_across(spans, per_limit, items),
            Self::Columns(spans) => sum_within(spans, per_limit.iter().copied()),
            Self::Listed(rows) => fold_listed(rows, per_limit, vec![T::default(); items], T::add),
        }
    }

    /// For each item, the least of `per_limit` over its limits; `i64::MAX` for an item in none.
    pub fn min_by_item(&self, per_limit: &[i64], items: usize) -> Vec<i64> {
        // Both range cases use a segment tree whose leaves are its second half.
        match self {
            Self::Rows(spans) => {
                let mut tree = vec![i64::MAX; 2 * items];
                for (&span, &number) in spans.iter().zip(per_limit) {
                    visit_covering_nodes(span, items, |node| tree[node] = tree[node].min(number));
                }
                for node in 2..2 * items {
                    tree[node] = tree[node].min(tree[node / 2]);
                }
                tree.split_off(items)
            }
            Self::Columns(spans) => {
                let limits = per_limit.len();
                let mut tree = [per_limit, per_limit].concat();
                for node in (1..limits).rev() {
                    tree[node] = tree[2 * node].min(tree[2 * node + 1]);
                }
                let minimum = |&span: &Span| {
                    let mut minimum = i64::MAX;
                    visit_covering_nodes(span, limits, |node| minimum = minimum.min(tree[node]));
                    minimum
                };
                spans.iter().map(minimum).collect()
            }
            Self::Listed(rows) => fold_listed(rows, per_limit, vec![i64::MAX; items], i64::min),
        }
    }
}

/// For each span, the sum of the numbers at its positions.
pub(crate) fn sum_within<T: Number>(
    spans: &[Span],
    numbers: impl ExactSizeIterator<Item = T>,
) -> Vec<T> {
    let mut prefix_sums = vec![T::default(); numbers.len() + 1];
    let mut sum = T::default();
    for (entry, number) in prefix_sums[1..].iter_mut().zip(numbers) {
        sum = sum + number;
        *entry = sum;
    }
    spans
        .iter()
        .map(|span| prefix_sums[span.end as usize] - prefix_sums[span.start as usize])
        .collect()
}

/// For each position, the sum of the numbers of the spans that cross it.
fn sum_across<T: Number>(spans: &[Span], numbers: &[T], positions: usize) -> Vec<T> {
    let mut sums = vec![T::default(); positions + 1];
    for (span, &number) in spans.iter().zip(numbers) {
        sums[span.start as usize] = sums[span.start as usize] + number;
        sums[span.end as usize] = sums[span.end as usize] - number;
    }
    sums.pop();
    let mut sum = T::default();
    for entry in &mut sums {
        sum = sum + *entry;
        *entry = sum;
    }
    sums
}

/// Folds each limit's number, by `join`, into the entry of `per_item` for each of its items.
fn fold_listed<T: Copy>(
    rows: &Lists,
    per_limit: &[T],
    mut per_item: Vec<T>,
    join: impl Fn(T, T) -> T,
) -> Vec<T> {
    for (row, &number) in rows.iter().zip(per_limit) {
        for &j in row {
            per_item[j as usize] = join(per_item[j as usize], number);
        }
    }
    per_item
}

/// Visits the nodes of a segment tree that together cover `span`.
fn visit_covering_nodes(span: Span, leaves: usize, mut visit: impl FnMut(usize)) {
    let mut left = span.start as usize + leaves;
    let mut right = span.end as usize + leaves;
    while left < right {
        if left % 2 == 1 {
            visit(left);
        }
        if right % 2 == 1 {
            visit(right - 1);
        }
        left = left.div_ceil(2);
        right /= 2;
    }
}
