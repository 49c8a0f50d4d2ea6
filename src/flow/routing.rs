//! The column form as a network with hard bounds, whose flow is out of balance until [`paths`] or [`scaling`] routes it.
//!
//! [`paths`]: super::paths
//! [`scaling`]: super::scaling

use super::columns::counts;
use super::meter::Meter;
use super::residual::{Moves, Pipe, Residual, Routed};
use super::{Ends, Found, Numbers};
use crate::answer::Stop;
use crate::problem::MOST_TOTAL;

/// Where routing starts.
pub(super) struct Outset {
    /// Whether every item that gains is taken. Otherwise none is.
    greedy: bool,
    /// Each limit's supposed count, which keeps to it, and the true one.
    supposed: Vec<i64>,
    used: Vec<i64>,
    /// How many units must flow.
    pub units: u64,
}

impl Outset {
    /// Of two outsets, the one from which fewer units must flow. "At most 3 in 10" needs three from nothing taken, where
    /// all flow runs one way along the line; "at most 8 in 10" needs two from everything taken, where no move gains.
    pub fn new(numbers: &Numbers, items: &[Ends]) -> Self {
        let limits = numbers.min.len();
        let greedy = numbers.gains.iter().zip(&*numbers.copies).map(|(&gain, &copies)| copies * i64::from(gain > 0));
        let used = counts(items, greedy, limits);
        let nearest =
            used.iter().zip(&*numbers.min).zip(&*numbers.max).map(|((&used, &min), &max)| used.max(min).min(max));
        let units = rises(nearest.clone().zip(&used).map(|(supposed, used)| supposed - used));
        let from_nothing =
            if numbers.max.iter().all(|&max| max < MOST_TOTAL) { rises(numbers.max.iter().copied()) } else { u64::MAX };
        if from_nothing < units {
            return Self { greedy: false, supposed: numbers.max.to_vec(), used: vec![0; limits], units: from_nothing };
        }
        Self { greedy: true, supposed: nearest.collect(), used, units }
    }

    /// Whether so little must flow that the bound which stands for a missing `max` can never trap it.
    pub fn is_in_range(&self) -> bool {
        self.units < MOST_TOTAL as u64
    }

    pub fn route(
        &self,
        numbers: &Numbers,
        items: &[Ends],
        method: fn(&mut Residual, &mut Meter) -> Result<Routed, Stop>,
        meter: &mut Meter,
    ) -> Found {
        let limits = self.used.len();
        let pipe = |k: usize| match k.checked_sub(limits) {
            None => {
                let max = numbers.max[k].min(2 * MOST_TOTAL);
                Pipe {
                    ends: [k as u32, k as u32 + 1],
                    cost: 0,
                    flow: max - self.supposed[k],
                    capacity: max - numbers.min[k],
                }
            }
            Some(j) => {
                let (ends, gain, capacity) = (items[j], numbers.gains[j], numbers.copies[j]);
                let taken = (gain > 0) & (self.greedy | (ends[0] == ends[1]));
                Pipe { ends, cost: -gain, flow: capacity * i64::from(taken), capacity }
            }
        };
        let wanted = |i: usize| self.supposed.get(i).map_or(0, |supposed| supposed - self.used[i]);
        let mut network = Residual {
            moves: Moves::new(limits + 1, (0..numbers.edges()).map(pipe)),
            potentials: vec![0; limits + 1],
            spare: (0..=limits).map(|node| wanted(node) - wanted(node.wrapping_sub(1))).collect(),
        };
        let routed = method(&mut network, meter);
        let drops = |heights: &[i64]| heights.windows(2).map(|pair| pair[0] - pair[1]).collect();
        let (x, prices) = (network.moves.flows(limits), drops(&network.potentials));
        match routed {
            Ok(Routed::All) => Found::Optimum { x, prices },
            Ok(Routed::Trapped(inside)) => {
                Found::Conflict { ray: drops(&inside.iter().map(|&k| -i64::from(k)).collect::<Vec<_>>()) }
            }
            Err(Stop) => Found::Guess { x, prices },
        }
    }
}

/// The sum of the rises in a sequence that starts and ends at 0.
fn rises(numbers: impl Iterator<Item = i64>) -> u64 {
    let rise = |(sum, before): (u64, i64), number: i64| (sum.saturating_add((number - before).max(0) as u64), number);
    rise(numbers.fold((0, 0), rise), 0).0
}
