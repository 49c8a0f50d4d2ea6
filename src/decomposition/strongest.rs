//! Chooses the next pool step: of those tried, the one that lowers the bound most, if that is a
//! large enough part of the *gap* between the bound and the best total.
//!
//! A small problem tries every overlapping pair for every step. A larger one uses a heuristic. Each
//! *cycle*, or pass over the limits, starts with the limit that has the greatest *violation*: the
//! distance from the count that the prices suggest to the counts that it allows. Each limit that
//! has a violation is tried with a few *partners*, and steps with the best, or alone if its own
//! best price is 0. docs/method.md has the other ways that were measured.

use super::base::Base;
use super::pool::{Candidate, Limits, Pool};
use crate::answer::{Stop, Watch};
use crate::matrix::{Layout, NO_LIMIT, Route};
use crate::problem::Problem;
use crate::sort::sort_by;

/// The greatest product of the number of limits and the number of matrix entries at which every
/// pair is tried. That product is roughly the work of one step.
const MAX_WORK_FOR_ALL_PAIRS: u64 = 20_000;
/// A step is taken only if it gains at least gap / (this number × the number of limits). Smaller
/// gains are left to a chain step.
const MIN_GAIN_DIVISOR: i128 = 4;
/// How many places before and after a limit, in an order of the limits, are searched for a partner.
const MAX_PARTNER_DISTANCE: usize = 64;

/// Where a limit's partners are found.
pub(super) enum Partners {
    /// Every pair with an item in common, and every limit that is in no such pair.
    AllPairs(Vec<Limits>),
    /// The nearest limits with a non-zero price, in each of these orders.
    Neighbours(Vec<LimitOrder>),
    /// In a transportation problem, the limits at the other end of those of its routes whose
    /// reduced costs are nearest to 0.
    RouteEnds(Vec<Route>),
}

/// An order of the limits.
pub(super) struct LimitOrder {
    order: Vec<u32>,
    /// Each limit's place in `order`.
    places: Vec<u32>,
}

impl LimitOrder {
    fn new(order: Vec<u32>) -> Self {
        let mut places = vec![0; order.len()];
        for (place, &limit) in order.iter().enumerate() {
            places[limit as usize] = place as u32;
        }
        Self { order, places }
    }

    /// The nearest limit with a non-zero price on each side of `limit`.
    fn priced_neighbours(&self, pool: &Pool, limit: usize) -> impl Iterator<Item = u32> {
        let (before, from_here) = self.order.split_at(self.places[limit] as usize);
        let is_priced = |&&other: &&u32| pool.prices[other as usize] != 0;
        let mut earlier = before.iter().rev().take(MAX_PARTNER_DISTANCE);
        let mut later = from_here[1..].iter().take(MAX_PARTNER_DISTANCE);
        let neighbours = [earlier.find(is_priced), later.find(is_priced)];
        neighbours.into_iter().flatten().copied()
    }
}

impl Partners {
    pub fn new(problem: &Problem, layout: &Layout) -> Self {
        let limits = problem.limit_count() as u64;
        let size = problem.incidence.ones().max(limits);
        if size.saturating_mul(limits) <= MAX_WORK_FOR_ALL_PAIRS {
            return Self::AllPairs(all_pairs(problem));
        }
        let as_given = || (0..limits as u32).collect::<Vec<_>>();
        let sorted = |key: &dyn Fn(usize) -> (u32, u32)| {
            let mut order = as_given();
            sort_by(&mut order, key);
            order
        };
        let mut orders = match layout {
            Layout::Transport { routes, .. } => return Self::RouteEnds(routes.clone()),
            Layout::Columns { order, .. } => vec![order.clone().unwrap_or_else(as_given)],
            Layout::Rows { spans, .. } => vec![
                sorted(&|limit| (spans[limit].start, spans[limit].end)),
                sorted(&|limit| (spans[limit].end, spans[limit].start)),
            ],
        };
        orders.dedup();
        Self::Neighbours(orders.into_iter().map(LimitOrder::new).collect())
    }

    /// The step with this limit that gains most. If the limit's best price on its own is 0, it
    /// steps alone.
    fn strongest(&self, base: &Base, pool: &Pool, limit: usize) -> Candidate {
        let alone = pool.evaluate(base, Limits::single(limit));
        if alone.prices[0] == 0 {
            return alone;
        }
        let mut partners = Vec::new();
        match self {
            Self::AllPairs(_) => {}
            Self::Neighbours(orders) => {
                for order in orders {
                    partners.extend(order.priced_neighbours(pool, limit));
                }
            }
            Self::RouteEnds(routes) => partners.extend(route_partners(base, pool, routes, limit)),
        }
        let with_partner = |other: u32| pool.evaluate(base, Limits::pair(limit, other as usize));
        let steps = partners.into_iter().map(with_partner);
        steps.max_by_key(|step| step.gain).unwrap_or(alone)
    }
}

/// Lists every pair of limits with an item in common, and singly each limit that is in no such
/// pair.
fn all_pairs(problem: &Problem) -> Vec<Limits> {
    let mut steps = Vec::new();
    for one in 0..problem.limit_count() {
        let row = problem.incidence.row(one);
        let mut is_alone = true;
        for other in 0..problem.limit_count() {
            if other != one && row.iter().any(|&item| problem.incidence.holds(other, item)) {
                is_alone = false;
                if other > one {
                    steps.push(Limits::pair(one, other));
                }
            }
        }
        if is_alone {
            steps.push(Limits::single(one));
        }
    }
    steps
}

/// The limits at the far ends of two of a limit's routes: the unused route and the used route whose
/// reduced costs are nearest to 0.
fn route_partners(
    base: &Base,
    pool: &Pool,
    routes: &[Route],
    limit: usize,
) -> impl Iterator<Item = u32> {
    // Each holds the least absolute reduced cost so far, and the far end of that route.
    let mut unused = (i128::MAX, NO_LIMIT);
    let mut used = unused;
    for item in base.items_of(limit) {
        let margin = pool.margins[item as usize];
        let Route { supplier, consumer } = routes[item as usize];
        let far_end = if supplier as usize == limit {
            consumer
        } else {
            supplier
        };
        let nearest = if margin > 0 { &mut used } else { &mut unused };
        *nearest = (*nearest).min((margin.abs(), far_end));
    }
    [unused, used]
        .into_iter()
        .map(|(_, far_end)| far_end)
        .filter(|&end| end != NO_LIMIT)
}

/// A cycle of pool steps.
#[derive(Clone, Default)]
pub(super) struct PoolCycle {
    /// The limits that are still to be tried, as a stack: the next one is last. `None` until the
    /// cycle's first step is asked for.
    pending: Option<Vec<u32>>,
    /// Whether the cycle has seen a step that gains something, but too little to be taken.
    pub has_seen_small_gain: bool,
}

impl PoolCycle {
    /// The next step, or `None` at the end of the cycle. `gap` is the bound less the best total.
    /// `pooling_gain` gives how much the bound falls just by pooling an item's shares, before any
    /// price moves.
    pub fn next(
        &mut self,
        base: &Base,
        partners: &Partners,
        pool: &Pool,
        gap: i128,
        pooling_gain: &dyn Fn(usize) -> i128,
        watch: &mut Watch,
    ) -> Result<Option<Candidate>, Stop> {
        let min_gain = 1.max(gap / MIN_GAIN_DIVISOR / pool.prices.len().max(1) as i128);
        let is_too_little = |gain: i128| (1..min_gain).contains(&gain);
        watch.check()?;
        if let Partners::AllPairs(steps) = partners {
            let with_total_gain = |&limits: &Limits| {
                let step = pool.evaluate(base, limits);
                let items = limits.groups(base).into_iter().flatten();
                let gain_by_pooling: i128 = items.map(|item| pooling_gain(item as usize)).sum();
                (step.gain + gain_by_pooling, step)
            };
            // `max_by_key` gives the last of equal maxima, so reversing makes the first pair win.
            let steps = steps.iter().rev().map(with_total_gain);
            let Some((gain, step)) = steps.max_by_key(|&(gain, _)| gain) else {
                return Ok(None);
            };
            self.has_seen_small_gain |= is_too_little(gain);
            return Ok((gain >= min_gain).then_some(step));
        }
        let pending = self
            .pending
            .get_or_insert_with(|| limits_by_violation(base, pool));
        while let Some(limit) = pending.pop() {
            watch.check()?;
            if pool.violation(base, limit as usize) == 0 {
                continue;
            }
            let step = partners.strongest(base, pool, limit as usize);
            if step.gain >= min_gain {
                return Ok(Some(step));
            }
            self.has_seen_small_gain |= is_too_little(step.gain);
        }
        Ok(None)
    }
}

/// The limits that have a violation, from the least to the greatest.
fn limits_by_violation(base: &Base, pool: &Pool) -> Vec<u32> {
    let violations = pool.violations(base);
    let mut limits: Vec<u32> = (0..violations.len() as u32)
        .filter(|&limit| violations[limit as usize] > 0)
        .collect();
    let key = |limit: usize| (violations[limit].min(u32::MAX.into()) as u32, 0);
    sort_by(&mut limits, &key);
    limits
}
