//! The measures of a transportation table by which its strategy, and the routes that the simplex
//! method starts with, are chosen.
//!
//! A *route* is an item, which joins a supplier and a consumer. The *takers* are the group whose
//! limits choose their routes, one limit after another, in the method of augmenting paths.

use crate::flow::columns::Columns;
use crate::flow::sampling::hash;

/// The fraction of its supply that must be needed for a table to count as tight.
const MIN_TIGHT_FRACTION: f64 = 0.95;
/// The greatest fraction of all possible routes that a sparse table has.
const MAX_SPARSE_FRACTION: f64 = 0.125;

/// The number of routes for each limit above which a table has many cycles.
const MANY_CYCLES_ROUTES: f64 = 1.25;

/// The suppliers or the consumers: their number, and the sums of their `min` and of their `max`.
#[derive(Clone, Copy, Default)]
struct Group {
    count: f64,
    min: f64,
    max: f64,
}

/// The measures of one transportation table.
pub(in crate::flow) struct Table {
    /// The number of suppliers.
    pub suppliers: usize,
    /// The number of limits in the larger group for each one in the smaller.
    pub fan: f64,
    /// Whether the table has many cycles, and one group needs nearly all that the other allows.
    pub is_tight: bool,
    /// Whether the table has few of the routes that it could have.
    pub is_sparse: bool,
    /// Whether any limit has a `min` above 0.
    pub has_min: bool,
    /// The takers for [`augmenting_paths`](super::augmenting_paths), as an index into a route's
    /// ends: 0 for the suppliers, and 1 for the consumers. `None` if both groups have a `min`.
    pub takers: Option<usize>,
}

impl Table {
    pub fn of(form: Columns) -> Self {
        let numbers = form.numbers;
        let routes = form.items.len();
        let mut groups = [Group::default(); 2];
        for (i, [from, to]) in form.limit_ends().enumerate() {
            // A supplier's edge runs to the last node, and a consumer's from it.
            let group = &mut groups[usize::from(from > to)];
            group.count += 1.0;
            group.min += numbers.min[i] as f64;
            group.max += numbers.max[i] as f64;
        }
        let [suppliers, consumers] = groups;
        // With hardly more routes than limits, the network is nearly a tree, and any pivot is
        // quick.
        let has_many_cycles = routes as f64 > MANY_CYCLES_ROUTES * numbers.min.len() as f64;
        Self {
            suppliers: suppliers.count as usize,
            fan: suppliers.count.max(consumers.count)
                / suppliers.count.min(consumers.count).max(1.0),
            is_tight: has_many_cycles
                && (consumers.min >= MIN_TIGHT_FRACTION * suppliers.max
                    || suppliers.min >= MIN_TIGHT_FRACTION * consumers.max),
            is_sparse: routes as f64 <= MAX_SPARSE_FRACTION * suppliers.count * consumers.count,
            has_min: suppliers.min + consumers.min > 0.0,
            takers: match (suppliers.min > 0.0, consumers.min > 0.0) {
                (true, true) => None,
                (false, false) => Some(usize::from(consumers.max <= suppliers.max)),
                (_, consumers_have_min) => Some(consumers_have_min.into()),
            },
        }
    }
}

/// The fraction of the takers' demand that would not fit the other group's `max`, if each taker
/// used only its best route. `takers` is as in [`Table`]. Ties are broken by hash.
pub(in crate::flow) fn overflow(form: Columns, takers: usize) -> f64 {
    let numbers = form.numbers;
    // The last node, which follows those of the limits.
    let hub = form.numbers.min.len();
    // Each taker's best route, as (gain, item).
    let mut best = vec![(i64::MIN, 0); hub + 1];
    for ((ends, &gain), j) in form.items.iter().zip(&*numbers.gains).zip(0..) {
        let (best_gain, best_item) = &mut best[ends[takers] as usize];
        if gain > *best_gain || gain == *best_gain && hash(j) > hash(*best_item) {
            *best_gain = gain;
            *best_item = j;
        }
    }
    let mut loads = vec![0.0; hub + 1];
    for (i, &(gain, j)) in best[..hub]
        .iter()
        .enumerate()
        .filter(|&(_, &(gain, _))| gain > i64::MIN)
    {
        let demand = if gain > 0 {
            numbers.max[i].min(numbers.copies[j as usize])
        } else {
            0
        };
        loads[form.items[j as usize][1 - takers] as usize] += demand.max(numbers.min[i]) as f64;
    }
    let excesses = loads
        .iter()
        .zip(&*numbers.max)
        .map(|(load, &max)| (load - max as f64).max(0.0));
    excesses.sum::<f64>() / loads.iter().sum::<f64>().max(1.0)
}
