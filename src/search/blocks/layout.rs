//! Lays a part's limits out in a row, and cuts the row into the smallest blocks.
//!
//! Where ranges wrap round, the limits form a ring. It is opened where the fewest copies cross, and
//! an item that crosses there becomes two, one at each end of the row.
//!
//! A *part* is an independent piece of the problem: see [`Part`]. A *block* is a run of
//! neighbouring limits that is solved on its own: see the [parent module](super). A *sweep* is a
//! dynamic program that decides the items one by one. An item's *margin* is its reduced cost: its
//! gain less the prices of its limits.

use crate::search::line;
use crate::search::part::{Part, Weighted};
use crate::search::prices::Prices;
use crate::search::sweep::{Sweep, SweepProblem};
use std::ops::Range;

/// The length of a smallest block, as a multiple of the number of limits that an average item
/// spans. In shorter blocks nearly every item is shared, and they prove little.
const SMALLEST_BLOCK_SPANS: usize = 3;

/// Some limits and their items as a problem of their own, with the limits in the order of the row.
pub(super) struct Subproblem {
    /// The items and limits. Its gains are left empty, as a sweep reads only prices and margins.
    pub part: Part,
    /// Each limit's price.
    pub prices: Vec<i64>,
    /// Each item's share of its margin.
    pub margins: Vec<i64>,
    /// Each item's index in the problem that this one was made from.
    pub origins: Vec<usize>,
}

impl Subproblem {
    /// Plans a sweep along the row. The two items of each of `links` must get the same copies.
    pub fn sweep(&self, links: &[[usize; 2]]) -> Sweep {
        let first_limit = |item: usize| self.part.columns.lists.get(item).first().map_or(0, |&i| i);
        let order = line::by_first_limit(&first_limit, &self.margins);
        let problem = SweepProblem {
            part: &self.part,
            prices: &self.prices,
            margins: &self.margins,
            order: &order,
            links,
            held: &[],
        };
        problem.plan()
    }
}

/// A part's limits in a row, with the boundaries of the smallest blocks.
pub(super) struct Layout {
    /// The whole row.
    pub row: Subproblem,
    /// The pairs of the row's items that were one before a ring was opened.
    pub links: Vec<[usize; 2]>,
    /// The places in the row at which the smallest blocks begin, and last the row's length.
    pub cuts: Vec<usize>,
    /// For each of the part's limits, its place in the row.
    pub place_of: Vec<usize>,
}

impl Layout {
    /// Lays out a part. `order` is the order in which a sweep decides its items. The limits keep
    /// their given order, unless sorting them by their last items makes the items' spans shorter.
    /// Either order is then rotated to begin where the fewest copies cross.
    pub fn new(part: &Part, prices: &Prices, order: &[usize]) -> Self {
        let mut by_last_item: Vec<u32> = (0..part.limits() as u32).collect();
        let ends = line::ends(part, order);
        crate::sort::sort_by(&mut by_last_item, &|limit| (ends[limit][1], 0));
        let given_ring = Ring::new(part, (0..part.limits() as u32).collect());
        let ring_by_last_item = Ring::new(part, by_last_item);
        let mut ring = if ring_by_last_item.total_span < given_ring.total_span {
            ring_by_last_item
        } else {
            given_ring
        };
        let opening = least_crossed(&ring.crossing, 0..part.limits());
        ring.limits.rotate_left(opening);
        ring.crossing.rotate_left(opening);

        let mut place_of = vec![0; part.limits()];
        for (place, &limit) in ring.limits.iter().enumerate() {
            place_of[limit as usize] = place;
        }
        let row = open_ring(part, prices, &ring.limits);
        let block_length = SMALLEST_BLOCK_SPANS * ring.total_span.div_ceil(part.items());
        let is_second_half = |&item: &usize| row.origins[item - 1] == row.origins[item];
        let second_halves = (1..row.part.items()).filter(is_second_half);
        Self {
            links: second_halves.map(|item| [item - 1, item]).collect(),
            row,
            cuts: cuts(&ring.crossing, block_length),
            place_of,
        }
    }

    /// An order of the items for a sweep that goes round the ring from the place `cut`, and the
    /// number of items that cross that place. Those items come first in the order.
    pub fn line_from(&self, part: &Part, margins: &[i64], cut: usize) -> (Vec<usize>, usize) {
        let count = part.limits();
        let mut crossing = 0;
        let mut ranks = Vec::new();
        for limits in part.columns.lists.iter() {
            let place = |&limit: &u32| (self.place_of[limit as usize] + count - cut) % count;
            let first = limits.iter().map(place).min().unwrap_or(0);
            let last = limits.iter().map(place).max().unwrap_or(0);
            if last - first > count / 2 {
                crossing += 1;
                ranks.push(0);
            } else {
                ranks.push(first as u32 + 1);
            }
        }
        (line::by_first_limit(&|item| ranks[item], margins), crossing)
    }

    /// The limits at `places` of the row, with every item that they hold.
    pub fn block(&self, places: Range<usize>) -> Subproblem {
        let row = &self.row.part;
        let items_of = |place: usize| row.rows.lists.get(place);
        let mut items: Vec<u32> = places.clone().flat_map(items_of).copied().collect();
        items.sort_unstable();
        items.dedup();

        let mut builder = Builder::default();
        for item in items.into_iter().map(|item| item as usize) {
            let limits = row.columns.lists.get(item);
            let before = |place: usize| limits.partition_point(|&limit| (limit as usize) < place);
            let entries = before(places.start)..before(places.end);
            builder.add_item(&self.row, item, entries, places.start);
        }
        builder.finish(&self.row, places)
    }
}

/// An order of the limits, taken as a ring.
struct Ring {
    /// The part's limit at each place of the ring.
    limits: Vec<u32>,
    /// For each place, the copies of the items that span the boundary before it.
    crossing: Vec<i64>,
    /// The sum of the items' spans. An item's span is the arc from its first limit to its last, or
    /// the arc that wraps round if [`wrap_point`] finds one.
    total_span: usize,
}

impl Ring {
    fn new(part: &Part, limits: Vec<u32>) -> Self {
        let count = limits.len();
        let columns = columns_in_order(part, &limits);
        let mut changes = vec![0; count + 1];
        let mut total_span = 0;
        for (places, &copies) in columns.lists.iter().zip(&part.copies) {
            let (Some(&first), Some(&last)) = (places.first(), places.last()) else {
                continue;
            };
            let (first, last) = match wrap_point(places, count) {
                Some(point) => (places[point] as usize, places[point - 1] as usize),
                None => (first as usize, last as usize),
            };
            changes[first + 1] += copies;
            changes[last + 1] -= copies;
            if last < first {
                changes[0] += copies;
            }
            total_span += (last + count - first) % count + 1;
        }
        for place in 1..count {
            changes[place] += changes[place - 1];
        }
        changes.truncate(count);
        Self {
            limits,
            crossing: changes,
            total_span,
        }
    }
}

/// Each item's limits as rising places in `limits`, with their weights.
fn columns_in_order(part: &Part, limits: &[u32]) -> Weighted {
    let mut rows = Weighted::default();
    for &limit in limits {
        let entries = part.rows.get(limit as usize);
        rows.push(entries.map(|(item, weight)| (item as u32, weight)));
    }
    rows.transposed(part.items())
}

/// If an item wraps round a ring of `count` places, the index in its `places` after their gap. An
/// item is taken to wrap round if two of its places in succession are more than half the ring
/// apart.
fn wrap_point(places: &[u32], count: usize) -> Option<usize> {
    (1..places.len()).find(|&k| (places[k] - places[k - 1]) as usize > count / 2)
}

/// The one of `places` whose boundary is crossed by the fewest copies.
fn least_crossed(crossing: &[i64], places: Range<usize>) -> usize {
    places.min_by_key(|&place| crossing[place]).unwrap_or(0)
}

/// The places at which blocks begin, and last the length of the row. Each block has about `length`
/// places, give or take half, and ends where the fewest copies cross.
fn cuts(crossing: &[i64], length: usize) -> Vec<usize> {
    let shortest = (length / 2).max(1);
    let longest = length + shortest;
    let mut cuts = vec![0];
    let mut last = 0;
    while last + longest < crossing.len() {
        let end = (last + longest).min(crossing.len() - shortest);
        last = least_crossed(crossing, last + shortest..end + 1);
        cuts.push(last);
    }
    cuts.push(crossing.len());
    cuts
}

/// The part with its limits in the given order, and each item that wraps round split in two.
fn open_ring(part: &Part, prices: &Prices, limits: &[u32]) -> Subproblem {
    let in_order = |numbers: &[i64]| limits.iter().map(|&i| numbers[i as usize]).collect();
    let ring = Subproblem {
        part: Part {
            gains: Vec::new(),
            copies: part.copies.clone(),
            min: in_order(&part.min),
            max: in_order(&part.max),
            rows: Weighted::default(),
            columns: columns_in_order(part, limits),
        },
        prices: in_order(&prices.price),
        margins: prices.margin.clone(),
        origins: Vec::new(),
    };
    let mut builder = Builder::default();
    for (item, places) in ring.part.columns.lists.iter().enumerate() {
        let point = wrap_point(places, limits.len());
        builder.add_item(&ring, item, 0..point.unwrap_or(places.len()), 0);
        if let Some(point) = point {
            builder.add_item(&ring, item, point..places.len(), 0);
        }
    }
    builder.finish(&ring, 0..limits.len())
}

/// Builds a subproblem from a larger one, item by item.
#[derive(Default)]
struct Builder {
    columns: Weighted,
    copies: Vec<i64>,
    margins: Vec<i64>,
    origins: Vec<usize>,
}

impl Builder {
    /// Adds the range `entries` of an item's limits, renumbered from `first_limit`, with their
    /// share of its margin. The shares of ranges that meet add up exactly.
    fn add_item(
        &mut self,
        source: &Subproblem,
        item: usize,
        entries: Range<usize>,
        first_limit: usize,
    ) {
        let count = source.part.columns.lists.get(item).len().max(1) as i128;
        let share_before = |entry: usize| i128::from(source.margins[item]) * entry as i128 / count;
        let share = share_before(entries.end) - share_before(entries.start);
        self.margins.push(share as i64);
        self.origins.push(item);
        self.copies.push(source.part.copies[item]);
        let column = source
            .part
            .columns
            .get(item)
            .take(entries.end)
            .skip(entries.start);
        self.columns
            .push(column.map(|(limit, weight)| ((limit - first_limit) as u32, weight)));
    }

    /// Makes the subproblem of the added items and the range `limits` of `source`.
    fn finish(self, source: &Subproblem, limits: Range<usize>) -> Subproblem {
        Subproblem {
            part: Part {
                gains: Vec::new(),
                copies: self.copies,
                min: source.part.min[limits.clone()].to_vec(),
                max: source.part.max[limits.clone()].to_vec(),
                rows: self.columns.transposed(limits.len()),
                columns: self.columns,
            },
            prices: source.prices[limits].to_vec(),
            margins: self.margins,
            origins: self.origins,
        }
    }
}
