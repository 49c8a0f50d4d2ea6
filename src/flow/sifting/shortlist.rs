//! A transportation table's first *core*: the routes that the simplex method begins with. It
//! decides only where the exact method starts.
//!
//! The table's two *groups* of limits are the suppliers and the consumers. Each limit has a node,
//! and one more node, the *hub*, is the other end of every limit's edge.

use crate::flow::columns::Columns;
use crate::flow::meter::Meter;
use crate::flow::numbers::{Ends, Numbers, StrategyResult};
use crate::flow::sampling::{hash, highest};
use crate::flow::transport::measures::Table;
use crate::problem::UNLIMITED;

/// The number of routes for each limit in a first core: enough that few limits lack a good one.
const FIRST_ROUTES: usize = 6;
/// The best routes count as crowded if pairs of them share a limit this many times as often as
/// evenly spread routes would.
const CROWDING_FACTOR: u64 = 3;
/// The sampling rate. A table with one large group of limits is first solved for one in this many
/// of that group.
const SAMPLE_STRIDE: usize = 6;
/// The number of routes for each limit in a first core that is chosen at a sample's prices. Those
/// prices are good, so fewer routes are enough.
const PRICED_ROUTES: usize = 2;
/// Stands in for the node of a limit that is left out of the sample.
const LEFT_OUT: u32 = u32::MAX;

/// Solves a table, which may need a shortlist of its own.
type Solver<'a> = &'a dyn Fn(Columns, &mut Meter) -> StrategyResult;

/// The routes of the first core. If one group has at least `min_sampled_fan` times the limits of
/// the other, and the table has more than `FIRST_ROUTES` routes for each limit, they are chosen at
/// the prices of a solved sample. Otherwise, or if the sample gives no optimum, `best_routes`
/// chooses them.
pub(in crate::flow) fn shortlist(
    form: Columns,
    min_sampled_fan: f64,
    solve: Solver,
    meter: &mut Meter,
) -> Vec<u32> {
    let limits = form.numbers.min.len();
    let Table { suppliers, fan, .. } = Table::of(form);
    // The larger group, as an index into a route's ends.
    let larger = usize::from(2 * suppliers <= limits);
    if fan >= min_sampled_fan
        && form.items.len() > FIRST_ROUTES * limits
        && let Some(prices) = sample_prices(form, larger, solve, meter)
    {
        return near_best(form, larger, &prices);
    }
    best_routes(form, suppliers)
}

/// The routes with the highest gains or, if those crowd on few limits, a random sample of all
/// routes.
fn best_routes(form: Columns, suppliers: usize) -> Vec<u32> {
    let gains = &form.numbers.gains[..];
    let limits = form.numbers.min.len();
    let best = highest(gains.len(), FIRST_ROUTES * limits, i64::MIN, |j| gains[j]);
    let mut degrees = vec![0; limits + 1];
    for node in best.iter().flat_map(|&j| form.items[j as usize]) {
        degrees[node as usize] += 1;
    }
    // The number of ordered pairs of routes that share a limit, counting each route with itself.
    let sharing_pairs: u64 = degrees.iter().map(|degree| degree * degree).sum();
    let count = best.len() as u64;
    let suppliers = suppliers as u64;
    // Spread evenly, a route would meet itself at both ends, and an average supplier's and an
    // average consumer's routes.
    let pairs_if_spread =
        count * (2 + count / suppliers.max(1) + count / (limits as u64 - suppliers).max(1));
    if sharing_pairs <= CROWDING_FACTOR * pairs_if_spread {
        return best;
    }
    // The fraction of the routes to take, times 2^32.
    let max_hash = (((FIRST_ROUTES * limits) as u64) << 32) / gains.len() as u64;
    (0..gains.len() as u32)
        .filter(|&j| u64::from(hash(j)) < max_hash)
        .collect()
}

/// Estimates the prices of the smaller group. It solves a table that has only a sample of the
/// larger group, with the smaller group's sides scaled down to match. The larger group's prices are
/// left at 0. `None` if that solve finds no optimum.
fn sample_prices(
    form: Columns,
    larger: usize,
    solve: Solver,
    meter: &mut Meter,
) -> Option<Vec<i64>> {
    let numbers = form.numbers;
    let spans = form.limit_spans?;
    let hub = spans.len();
    let is_in_larger = |i: usize| spans[i][larger] as usize != hub;
    let mut kept = Vec::new();
    // Each limit's node in the sample.
    let mut sample_nodes = vec![LEFT_OUT; hub + 1];
    // The number of limits of the larger group so far, and the sums of their amounts (supplies or
    // demands) in all and in the sample.
    let mut seen = 0;
    let mut amounts = 0.0;
    let mut kept_amounts = 0.0;
    for (i, sample_node) in sample_nodes[..hub].iter_mut().enumerate() {
        if is_in_larger(i) {
            let is_demand = numbers.min[i] > 0 || numbers.max[i] == UNLIMITED;
            let amount = if is_demand {
                numbers.min[i]
            } else {
                numbers.max[i]
            };
            seen += 1;
            amounts += amount as f64;
            if seen % SAMPLE_STRIDE != 0 {
                continue;
            }
            kept_amounts += amount as f64;
        }
        *sample_node = kept.len() as u32;
        kept.push(i);
    }
    sample_nodes[hub] = kept.len() as u32;
    // The sample's `min` or `max`, from that of all the limits. Scaling rounds a side down, and
    // then adds `extra`.
    let sample_sides = |all: &[i64], extra: i64| {
        let scaled =
            |side: i64| (side as f64 * kept_amounts / f64::max(amounts, 1.0)) as i64 + extra;
        kept.iter()
            .map(|&i| {
                if is_in_larger(i) || all[i] == UNLIMITED {
                    all[i]
                } else {
                    scaled(all[i])
                }
            })
            .collect()
    };
    let sample_ends = |ends: Ends| ends.map(|end| sample_nodes[end as usize]);
    let routes: Vec<usize> = (0..form.items.len())
        .filter(|&j| sample_ends(form.items[j])[larger] != LEFT_OUT)
        .collect();
    let of_routes = |all: &[i64]| routes.iter().map(|&j| all[j]).collect();
    let gains = of_routes(&numbers.gains);
    let copies = of_routes(&numbers.copies);
    let min = sample_sides(&numbers.min, 0);
    let max = sample_sides(&numbers.max, 1);
    let items: Vec<Ends> = routes.iter().map(|&j| sample_ends(form.items[j])).collect();
    let limits: Vec<Ends> = kept.iter().map(|&i| sample_ends(spans[i])).collect();
    let sample = Columns {
        numbers: &Numbers {
            gains,
            copies,
            min,
            max,
            ..*numbers
        },
        items: &items,
        limit_spans: Some(&limits),
    };
    let StrategyResult::Optimum { prices, .. } = meter.unreported(|meter| solve(sample, meter))
    else {
        return None;
    };
    Some(
        (0..=hub)
            .map(|i| {
                if i == hub || is_in_larger(i) {
                    0
                } else {
                    prices[sample_nodes[i] as usize]
                }
            })
            .collect(),
    )
}

/// The routes whose gain at these prices is nearest to that of the best route of the same limit in
/// the larger group.
fn near_best(form: Columns, larger: usize, prices: &[i64]) -> Vec<u32> {
    let gains = &form.numbers.gains[..];
    let items = form.items;
    let net_gain = |j: usize| gains[j] - prices[items[j][1 - larger] as usize];
    let mut best = vec![i64::MIN; prices.len()];
    for (j, ends) in items.iter().enumerate() {
        best[ends[larger] as usize] = best[ends[larger] as usize].max(net_gain(j));
    }
    highest(gains.len(), PRICED_ROUTES * prices.len(), i64::MIN, |j| {
        net_gain(j) - best[items[j][larger] as usize]
    })
}
