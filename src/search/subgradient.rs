//! Prices for a part whose linear relaxation is not a network flow. Each step moves every price by
//! how far its limit is broken, or left slack, when all items follow their margins, and aims at the
//! incumbent's total (Polyak's rule). Floating point only chooses the prices: their bound is exact.
//!
//! A *part* is an independent piece of the problem: see [`Part`]. An item's *margin* is its reduced
//! cost: its gain less the prices of its limits. An item *follows* its margin by taking all its
//! copies if that is positive, and otherwise none. *Work* is an estimate of running time, in about
//! nanoseconds.

use super::context::Context;
use super::part::Part;
use super::prices::Prices;
use crate::answer::Stop;
use crate::problem::UNLIMITED;

/// The number of steps. Later ones seldom lower the bound by much.
const MAX_STEPS: usize = 300;
/// The number of steps in a row that may fail to lower the bound before the step size is halved.
const MAX_FAILURES: usize = 12;
/// The fraction of the last direction that is added to the next, which damps the zigzag.
const MOMENTUM: f64 = 0.7;
/// How far below the bound the steps aim while there is no incumbent, as a fraction of the bound.
const GUESSED_GAP: f64 = 0.1;
/// The work of a step, for each item, limit and entry.
const WORK_PER_SIZE: u64 = 5;
/// The loss (shortfall from the prices' bound) at which [`Prices::bound`] gives that bound itself.
const NO_LOSS: i64 = 0;

/// The state of the subgradient method, kept between its turns.
pub(super) struct Subgradient {
    /// Each limit's price, in gains.
    price: Vec<f64>,
    /// For each limit, the direction of the last step.
    direction: Vec<f64>,
    /// The step's length, as a fraction of the step that would reach the target if the bound were
    /// linear.
    step_size: f64,
    /// The steps taken.
    steps: usize,
    /// The steps since the bound last fell or the step size was last halved.
    failures: usize,
}

impl Subgradient {
    pub fn new(part: &Part) -> Self {
        Self {
            price: vec![0.0; part.limits()],
            direction: vec![0.0; part.limits()],
            step_size: 1.0,
            steps: 0,
            failures: 0,
        }
    }

    pub fn has_begun(&self) -> bool {
        self.steps > 0
    }

    pub fn has_ended(&self) -> bool {
        self.steps >= MAX_STEPS
    }

    /// Improves `best` until the steps end or the search's work reaches `until`.
    pub fn run(
        &mut self,
        part: &Part,
        best: &mut Prices,
        until: u64,
        context: &mut Context,
    ) -> Result<(), Stop> {
        let squared_norm = |i: usize| part.rows.get(i).map(|(_, w)| (w as f64).powi(2)).sum();
        let squared_norms: Vec<f64> = (0..part.limits()).map(squared_norm).collect();
        while !self.has_ended() && context.work() < until {
            let Some(current) = Prices::rounded(part, &self.price) else {
                self.steps = MAX_STEPS;
                break;
            };
            let bound = best.fractional_bound(NO_LOSS);
            let target = match context.total() {
                Some(total) => total as f64,
                None => bound - GUESSED_GAP * bound.abs() - 1.0,
            };
            let has_moved = self.step(part, &current, target, &squared_norms);
            self.steps = if has_moved { self.steps + 1 } else { MAX_STEPS };
            self.failures += 1;
            if current.fractional_bound(NO_LOSS) < bound {
                context.tighten_bound(current.bound(NO_LOSS));
                *best = current;
                self.failures = 0;
            } else if self.failures == MAX_FAILURES {
                self.step_size /= 2.0;
                self.failures = 0;
            }
            context.spend(WORK_PER_SIZE * part.size())?;
        }
        Ok(())
    }

    /// Moves the prices one step towards a bound of `target`. Returns whether there was a step to
    /// take.
    fn step(&mut self, part: &Part, current: &Prices, target: f64, squared_norms: &[f64]) -> bool {
        let preferred_copies =
            |(&margin, &copies): (&i64, &i64)| if margin > 0 { copies } else { 0 };
        let x: Vec<i64> = current
            .margin
            .iter()
            .zip(&part.copies)
            .map(preferred_copies)
            .collect();
        let mut squared_length = 0.0;
        for (i, used) in part.used(&x).into_iter().enumerate() {
            let side = match current.price[i] {
                0 => used.clamp(part.min[i], part.max[i]),
                1.. => part.max[i],
                _ => part.min[i],
            };
            self.direction[i] = (used - side) as f64 + MOMENTUM * self.direction[i];
            squared_length += self.direction[i].powi(2) / squared_norms[i];
        }
        let step = self.step_size * (current.fractional_bound(NO_LOSS) - target) / squared_length;
        for (i, price) in self.price.iter_mut().enumerate() {
            // A price may be negative only if its limit has a min, and positive only if it has a
            // max.
            let low = if part.min[i] > 0 { f64::MIN } else { 0.0 };
            let high = if part.max[i] < UNLIMITED {
                f64::MAX
            } else {
                0.0
            };
            *price = (*price + step * self.direction[i] / squared_norms[i]).clamp(low, high);
        }
        step.is_normal()
    }
}
