//! Keeps a plan steady where rooms are only counted: it finds the optimum, and the room numbers,
//! that differ least from the last plan.
//!
//! A *pin* promises a request or strikes it out, and `lanes` are each item's rooms, numbered from
//! 1.

use crate::answer::{Method, certificate};
use crate::plan::{Pins, Plan, plan_in};
use crate::problem::{Hold, Incidence, MAX_ENTRIES, Problem, Result, Span};
use crate::solve::Solver;
use crate::sort::CompactSort;
use std::cmp::Reverse;

/// The most rooms that are tracked beyond the number that the fullest period uses. A guest whose
/// room has a higher number may be moved.
const MAX_SPARE_ROOMS: u64 = 1000;
/// The most times that a room is examined, over all stays together. Past this, the last plan is
/// ignored and the rooms are given out afresh.
const MAX_EXAMINED: usize = 50_000_000;
/// The cost of moving a promised guest to another room, where moving any other costs 1.
const PROMISED_WEIGHT: usize = 100;

/// The best plan under the pins. Of several optima, it takes the one that agrees most with
/// `last_x`, the last plan's selection, where the optimum has prices and the problem has no sizes
/// or weights. Otherwise `last_x` is only a start for the solver.
pub(super) fn plan(
    solver: &mut Solver,
    problem: &Problem,
    pins: &Pins,
    last_x: &[u64],
) -> Result<Plan> {
    if last_x.len() != problem.item_count() {
        return plan_in(solver, problem, pins);
    }
    // A search starts from the last plan, and keeps it unless it finds a better one.
    if certificate::given_selection(problem, last_x, "last").is_ok() {
        solver.options.initial = Some(last_x.to_vec());
    }
    let first = plan_in(solver, problem, pins)?;
    let Some(nearest) = nearest_optimum(solver, problem, pins, &first, last_x)? else {
        return Ok(first);
    };
    solver.options.initial = Some(nearest);
    let second = plan_in(solver, problem, pins)?;
    Ok(if second.solution.optimum().is_some() {
        second
    } else {
        first
    })
}

/// The optimum that is nearest to `last_x`. It is `None` if that is the plan's own selection, or if
/// it cannot be found, as when the plan has no prices.
///
/// By complementary slackness, the optima are the selections that keep every item with a non-zero
/// reduced cost as it is, and every limit with a non-zero price full. Among those, a second solve
/// maximises the agreement with `last_x`.
fn nearest_optimum(
    solver: &mut Solver,
    problem: &Problem,
    pins: &Pins,
    plan: &Plan,
    last_x: &[u64],
) -> Result<Option<Vec<u64>>> {
    let has_prices = plan.solution.method == Method::Flow && !problem.is_weighted();
    let Some(optimum) = plan
        .solution
        .optimum()
        .filter(|optimum| has_prices && optimum.x != last_x)
    else {
        return Ok(None);
    };
    let in_gains = |price: &f64| (price * problem.scale as f64).round() as i64;
    let prices: Vec<i64> = optimum
        .prices
        .iter()
        .map(|price| in_gains(price) * problem.goal().sign())
        .collect();
    let price_sums = problem.incidence.sum_by_item(&prices, problem.item_count());
    let pins = pins.holds(problem)?;
    let fixed: Vec<Hold> = (0..problem.item_count())
        .filter(|&item| {
            price_sums[item] != problem.gains[item] || Hold::find(&pins, item).is_some()
        })
        .map(|item| Hold::exactly(item, optimum.x[item] as i64))
        .collect();
    let Ok(mut optimal_face) = problem.holding(&fixed) else {
        return Ok(None);
    };
    for (limit, price) in prices.iter().enumerate() {
        match price.signum() {
            1 => optimal_face.min[limit] = optimal_face.max[limit],
            -1 => optimal_face.max[limit] = optimal_face.min[limit],
            _ => {}
        }
    }
    for (gain, &copies) in optimal_face.gains.iter_mut().zip(last_x) {
        *gain = if copies > 0 { 1 } else { -1 };
    }
    optimal_face.unbounded_item = None;

    // This solve gets half of the time that is left, since the plan is solved again after it.
    let time_parts = 2;
    let Some(mut nearest) = solver.solve(&optimal_face, None, time_parts)?.selection() else {
        return Ok(None);
    };
    for hold in fixed {
        nearest[hold.item] = hold.low;
    }
    let nearest: Vec<u64> = nearest.into_iter().map(|copies| copies as u64).collect();
    Ok((nearest != optimum.x).then_some(nearest))
}

/// Gives rooms to the selection `x`, so that as many stays as is practical keep their rooms in
/// `last`. It returns `None` where the rooms must be given out afresh.
///
/// Stays take rooms in the order of their starts, so a free room is always left. Each takes its
/// last room if that is free, and otherwise the free room for which the fewest later guests must
/// move. A promised guest counts as `PROMISED_WEIGHT` guests.
pub(super) fn lanes(
    problem: &Problem,
    x: &[u64],
    pins: &[Hold],
    last: &[Vec<u32>],
) -> Option<Vec<Vec<u32>>> {
    let Incidence::Columns(spans) = &problem.incidence else {
        return None;
    };
    let rooms_needed = |item: usize| (x[item] * problem.size(item)) as usize;
    let mut arrivals: Vec<usize> = (0..x.len())
        .filter(|&item| x[item] > 0 && !spans[item].is_empty())
        .collect();
    let last_rooms = |item: usize| last.get(item).map_or(&[][..], Vec::as_slice);
    let total_needed: u64 = arrivals
        .iter()
        .map(|&item| x[item] * problem.size(item))
        .sum();
    let is_all_new = arrivals.iter().all(|&item| last_rooms(item).is_empty());
    if is_all_new || total_needed > MAX_ENTRIES as u64 {
        return None;
    }
    let weight = |item: usize| Hold::find(pins, item).map_or(1, |_| PROMISED_WEIGHT);
    arrivals.compact_sort_by_key(|&item| {
        let is_new = last_rooms(item).is_empty();
        (spans[item].start, is_new, Reverse(weight(item)))
    });

    let counts = rooms_by_limit(problem, x);
    let mut rooms = vec![RoomState::default(); counts.iter().copied().max()?];
    for &item in &arrivals {
        for &number in last_rooms(item).iter().take(rooms_needed(item)) {
            if let Some(room) = rooms.get_mut((number as usize).wrapping_sub(1)) {
                room.claims.push((spans[item], weight(item)));
            }
        }
    }

    let mut lanes = vec![Vec::new(); x.len()];
    let mut examined = 0;
    for item in arrivals {
        let span = spans[item];
        let rooms = &mut rooms[..counts[span.start as usize]];
        let mut last_places = last_rooms(item)
            .iter()
            .map(|&number| (number as usize).wrapping_sub(1));
        for _ in 0..rooms_needed(item) {
            let is_free = |&room: &usize| {
                rooms
                    .get(room)
                    .is_some_and(|room| room.free_from <= span.start)
            };
            let room = match last_places.find(is_free) {
                Some(room) => room,
                None => {
                    examined += rooms.len();
                    let free = (0..rooms.len()).filter(is_free);
                    free.min_by_key(|&room| rooms[room].claimed_during(span))?
                }
            };
            rooms[room].free_from = span.end;
            lanes[item].push(room as u32 + 1);
            if examined > MAX_EXAMINED {
                return None;
            }
        }
    }
    Some(lanes)
}

/// One room, while the stays are being given their rooms.
#[derive(Clone, Default)]
struct RoomState {
    /// The first limit, from 0, after the stays that it has been given so far.
    free_from: u32,
    /// The stays that had it in the last plan, in order of arrival. Each has a weight, which is the
    /// cost of moving it.
    claims: Vec<(Span, usize)>,
}

impl RoomState {
    /// The total weight of the guests who had this room, and who arrive during `stay`.
    fn claimed_during(&self, stay: Span) -> usize {
        let arrived = |limit| self.claims.partition_point(|(span, _)| span.start < limit);
        let during = &self.claims[arrived(stay.start)..arrived(stay.end)];
        during.iter().map(|&(_, weight)| weight).sum()
    }
}

/// For each limit, the number of rooms of its group (its type of room): the most that the group has
/// in any period, but at most `MAX_SPARE_ROOMS` more than `x` uses in the fullest period of any
/// group.
fn rooms_by_limit(problem: &Problem, x: &[u64]) -> Vec<usize> {
    let copies: Vec<i64> = x.iter().map(|&copies| copies as i64).collect();
    let fullest = problem.used(&copies).into_iter().max().unwrap_or(0);
    let group = |limit: usize| problem.period(limit).map(|period| &period.group);
    let limits: Vec<usize> = (0..problem.limit_count()).collect();
    let mut counts = Vec::with_capacity(limits.len());
    for block in limits.chunk_by(|&limit, &next| group(limit) == group(next)) {
        let max = block.iter().map(|&limit| problem.max[limit]).max();
        let count = (max.unwrap_or(0) as u64).min(fullest as u64 + MAX_SPARE_ROOMS);
        counts.extend(block.iter().map(|_| count as usize));
    }
    counts
}
