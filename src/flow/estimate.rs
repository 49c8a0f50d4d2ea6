//! A quick guess at the column form's answer, in floating point. It decides only where the exact method starts.
//!
//! This is the primal-dual hybrid gradient method with diagonal steps (Pock and Chambolle, 2011): each item moves
//! towards its reduced gain, and each price towards its limit's shortfall. After each stage the half of the items that
//! are least in doubt are fixed, so later stages are cheaper and their prices can take longer steps. Time is linear.

use super::meter::Meter;
use super::{Ends, Numbers};
use crate::answer::Stop;
use crate::problem::UNLIMITED;

/// The core keeps an item for each limit, and one in this many of all items.
const CORE_SHARE: usize = 25;
/// The sweeps of the first stage. Each later stage has half as many again.
const FIRST_SWEEPS: usize = 10;
/// The prices' step, in standard deviations of the gain for each limit that an item lies in. From 2 to 10 all do well.
const PRICE_STEP: f64 = 4.0;
/// The product of the two steps, over the classical bound. The method converges up to 4/3.
const BOLDNESS: f64 = 1.3;
/// An item is judged by where this many more sweeps would take it.
const FORESIGHT: f32 = 5.0;

pub(super) struct Start {
    /// None or all of each item's copies.
    pub x: Vec<i64>,
    /// The items that are most in doubt.
    pub core: Vec<u32>,
}

/// An item that is not fixed yet.
#[derive(Clone, Copy)]
struct Open {
    ends: Ends,
    item: u32,
    gain: f32,
    /// One over the number of its limits.
    brevity: f32,
    copies: f32,
    /// The part of its copies that is taken.
    taken: f32,
}

struct Descent<'a> {
    numbers: &'a Numbers<'a>,
    open: Vec<Open>,
    /// The unit of the steps, in gains.
    scale: f64,
    prices: Vec<f64>,
    price_sums: Vec<f64>,
    /// Each limit's count after the last sweep.
    counts: Vec<f64>,
    /// How the count changes at each node through the fixed items, and the copies through the open ones.
    fixed_changes: Vec<f64>,
    open_changes: Vec<f64>,
}

pub(super) fn estimate(numbers: &Numbers, items: &[Ends], meter: &mut Meter) -> Result<Start, Stop> {
    let core_size = numbers.min.len() + items.len() / CORE_SHARE;
    let mut descent = Descent::new(numbers, items);
    let (mut x, mut sweeps) = (vec![0; items.len()], FIRST_SWEEPS);
    loop {
        descent.stage(sweeps, meter)?;
        let keep = (descent.open.len() / 2).max(core_size);
        descent.fix_all_but(keep, &mut x);
        if keep == core_size {
            return Ok(Start { x, core: descent.open.iter().map(|open| open.item).collect() });
        }
        sweeps += sweeps / 2;
    }
}

/// A number that looks random, and is the same in every run.
pub(super) fn lot(item: u32) -> u32 {
    let mixed = item.wrapping_mul(0x9e37_79b9);
    (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b)
}

impl Open {
    fn reduced_gain(&self, price_sums: &[f64]) -> f32 {
        self.gain - (price_sums[self.ends[1] as usize] - price_sums[self.ends[0] as usize]) as f32
    }

    fn spread(&self, amount: f32, changes: &mut [f64]) {
        changes[self.ends[0] as usize] += f64::from(amount);
        changes[self.ends[1] as usize] -= f64::from(amount);
    }
}

impl<'a> Descent<'a> {
    fn new(numbers: &'a Numbers, items: &[Ends]) -> Self {
        let limits = numbers.min.len();
        let (mut weights, mut sum, mut squares, mut open_changes) =
            (f64::MIN_POSITIVE, 0.0, 0.0, vec![0.0; limits + 1]);
        let entries = items.iter().zip(&*numbers.gains).zip(&*numbers.copies).zip(0..);
        let open = entries.map(|(((&ends, &gain), &copies), item)| {
            let length = (ends[1] - ends[0]) as f32;
            let open = Open {
                ends,
                item,
                gain: gain as f32,
                brevity: length.max(1.0).recip(),
                copies: copies as f32,
                taken: 0.0,
            };
            let (rate, weight) = (f64::from(open.gain * open.brevity), f64::from(open.copies * length));
            (weights, sum, squares) = (weights + weight, sum + weight * rate, squares + weight * rate * rate);
            open.spread(open.copies, &mut open_changes);
            open
        });
        let open = open.collect();
        let mean = sum / weights;
        let deviation = (squares / weights - mean * mean).max(0.0).sqrt();
        let may_bind = |i: usize| if mean > 0.0 { numbers.max[i] != UNLIMITED } else { numbers.min[i] > 0 };
        Self {
            numbers,
            open,
            scale: (PRICE_STEP * deviation).max(mean.abs()).max(1.0),
            prices: (0..limits).map(|i| if may_bind(i) { mean } else { 0.0 }).collect(),
            price_sums: vec![0.0; limits + 1],
            counts: vec![0.0; limits],
            fixed_changes: vec![0.0; limits + 1],
            open_changes,
        }
    }

    fn stage(&mut self, sweeps: usize, meter: &mut Meter) -> Result<(), Stop> {
        let mut open_copies = 0.0;
        let price_step = |change: &f64| {
            open_copies += change;
            BOLDNESS * self.scale / f64::max(open_copies, 1.0)
        };
        let price_steps: Vec<f64> = self.open_changes.iter().map(price_step).collect();
        let (item_step, mut changes) = (self.scale.recip() as f32, self.fixed_changes.clone());
        self.sum_prices();
        for _ in 0..sweeps {
            meter.spend(self.open.len() + self.prices.len())?;
            changes.copy_from_slice(&self.fixed_changes);
            for open in &mut self.open {
                let taken = open.taken + item_step * open.brevity * open.reduced_gain(&self.price_sums);
                let taken = if taken > 0.0 { taken } else { 0.0 };
                open.taken = if taken < 1.0 { taken } else { 1.0 };
                open.spread(open.taken * open.copies, &mut changes);
            }
            let mut count = 0.0;
            for (i, (price, before)) in self.prices.iter_mut().zip(&mut self.counts).enumerate() {
                count += changes[i];
                let next = 2.0 * count - std::mem::replace(before, count);
                let towards = |side: i64| *price + price_steps[i] * (next - side as f64);
                let (over, under) = (towards(self.numbers.max[i]), towards(self.numbers.min[i]));
                *price = if over > 0.0 { over } else { 0.0 } + if under < 0.0 { under } else { 0.0 };
            }
            self.sum_prices();
        }
        Ok(())
    }

    fn sum_prices(&mut self) {
        let mut sum = 0.0;
        for (price_sum, price) in self.price_sums[1..].iter_mut().zip(&self.prices) {
            sum += price;
            *price_sum = sum;
        }
    }

    /// Rounds every open item into `x`, and leaves open the `keep` that are most in doubt.
    fn fix_all_but(&mut self, keep: usize, x: &mut [i64]) {
        let foresight = FORESIGHT / self.scale as f32;
        let heading = |open: &Open| open.taken + foresight * open.brevity * open.reduced_gain(&self.price_sums);
        // Items that head for a part of their copies, as tied ones do, are the least sure, and are fixed by lot.
        // Positive floats are ordered as their bits are.
        let sureness =
            |open: &Open, heading: f32| ((heading - 0.5).abs() - 0.5).max(0.0).to_bits() + (lot(open.item) & 0xfff);
        // A sample finds the threshold closely enough.
        let stride = (self.open.len() / 1024) | 1;
        let mut sample: Vec<u32> = self.open.iter().step_by(stride).map(|open| sureness(open, heading(open))).collect();
        let threshold =
            if keep / stride < sample.len() { *sample.select_nth_unstable(keep / stride).1 } else { u32::MAX };
        let mut kept = 0;
        for k in 0..self.open.len() {
            let open = self.open[k];
            let heading = heading(&open);
            let (taken, stays) =
                (heading * 65536.0 > (lot(open.item) >> 16) as f32, sureness(&open, heading) < threshold);
            x[open.item as usize] = i64::from(taken) * self.numbers.copies[open.item as usize];
            let leaving = f32::from(u8::from(!stays)) * open.copies;
            open.spread(f32::from(u8::from(taken)) * leaving, &mut self.fixed_changes);
            open.spread(-leaving, &mut self.open_changes);
            self.open[kept] = open;
            kept += usize::from(stays);
        }
        self.open.truncate(kept);
    }
}
