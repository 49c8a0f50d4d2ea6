//! A quick guess at the column form's answer. It decides only where the exact method starts.
//!
//! In the *column form* (`flow/columns.rs`) limit `i` joins *nodes* `i` and `i + 1`, and an item
//! lies in the limits between the two nodes that are its *ends*. A limit's *sides* are its min and
//! its max. An item's *part* is the fraction of its copies that is taken.
//!
//! This is the primal-dual hybrid gradient method with diagonal steps (Pock and Chambolle, 2011):
//! each item moves towards its reduced gain, and each price towards its limit's shortfall. After
//! each stage the half of the items that are least in doubt are fixed, so later stages are cheaper
//! and their prices can take longer steps. Time is linear.
//!
//! A *sweep* is one iteration, a *stage* is a series of sweeps, and an item is *open* until it is
//! fixed. The sweeps work in fixed point, since WebAssembly is slow to clamp a float. A sum that
//! wraps spoils only the guess.

use super::sifter::Start;
use crate::answer::Stop;
use crate::flow::meter::Meter;
use crate::flow::numbers::{Ends, Numbers, rise};
use crate::flow::sampling::{hash, threshold};
use crate::problem::UNLIMITED;

/// The number of sweeps in the first stage. Each later stage has half as many again.
const FIRST_SWEEPS: usize = 8;
/// The prices' step, in standard deviations of the gain for each limit that an item lies in. From 2
/// to 10 all do well.
const PRICE_STEP: f64 = 4.0;
/// The product of the primal and the dual step, as a multiple of its classical bound. The method
/// converges up to 4/3.
const STEP_PRODUCT: f64 = 1.3;
/// How many sweeps ahead an item's part is extrapolated when it is rounded.
const LOOKAHEAD_SWEEPS: i64 = 5;

/// The bits after the point in the part of an item that is taken.
const PART_BITS: u32 = 15;
/// The bits after the point in a price, which is in units of the prices' step.
const PRICE_BITS: u32 = 23;
/// The bits after the point in one over an item's length.
const INVERSE_LENGTH_BITS: u32 = 22;
/// The bits after the point in a limit's step size.
const STEP_BITS: u32 = 44;
/// The position, from 0, of the highest bit that the sum of all copies may have once it is scaled
/// down. It keeps a count times a step size within 64 bits.
const MAX_COPY_BITS: u32 = 30;
/// The bits of a hash that break ties between equally certain items.
const TIE_BITS: u32 = 16;
/// The fixed-point 1: all of an item's copies are taken.
const WHOLE: i64 = 1 << PART_BITS;

/// An item that is not fixed yet. Its numbers are in the fixed-point units of this file.
#[derive(Clone, Copy)]
struct OpenItem {
    ends: Ends,
    gain: i64,
    /// One over the number of its limits.
    inverse_length: u32,
    copies: u32,
}

/// The state of a limit during one stage.
struct LimitState {
    /// Its step size: about one over its open copies.
    step: i64,
    /// What the fixed items leave of its `min` and its `max`, as changes of its price.
    sides: [i64; 2],
    /// Its count of the open items after the last sweep.
    count: i64,
}

/// The state of the method: the open items, and the limits' prices.
struct PrimalDual<'a> {
    numbers: &'a Numbers<'a>,
    open: Vec<OpenItem>,
    /// Each open item's index in the problem.
    indices: Vec<u32>,
    /// The part of each open item's copies that is taken, from 0 to `WHOLE`. It is kept apart from
    /// `open`, since a sweep writes nothing else of an item.
    parts: Vec<u16>,
    /// Copies are counted in units of 2^this, which is 1 unless there are billions.
    copy_bits: u32,
    prices: Vec<i64>,
    /// For each node, the sum of the prices of the limits before it.
    price_sums: Vec<i64>,
    /// How the count of the fixed items' chosen copies changes at each node.
    fixed_changes: Vec<i64>,
    /// How the count of all the open items' copies changes at each node.
    open_changes: Vec<i64>,
}

/// Guesses a selection and its *core*, the items that are most in doubt. The core has an item for
/// each limit, and one in `core_divisor` of all items.
pub(in crate::flow) fn estimate(
    numbers: &Numbers,
    items: &[Ends],
    core_divisor: usize,
    meter: &mut Meter,
) -> Result<Start, Stop> {
    let core_size = numbers.min.len() + items.len() / core_divisor;
    let mut method = PrimalDual::new(numbers, items);
    let mut taken = vec![false; items.len()];
    let mut sweeps = FIRST_SWEEPS;
    loop {
        method.stage(sweeps, meter)?;
        let keep_count = (method.open.len() / 2).max(core_size);
        method.fix_all_but(keep_count, &mut taken);
        if keep_count == core_size {
            break;
        }
        sweeps += sweeps / 2;
    }
    let core = std::mem::take(&mut method.indices);
    drop(method);
    Ok(Start {
        x: taken
            .iter()
            .zip(&*numbers.copies)
            .map(|(&taken, copies)| copies * i64::from(taken))
            .collect(),
        core,
    })
}

impl OpenItem {
    /// The part that would be taken after `sweeps` sweeps at these prices, if it were not clamped
    /// to `0..=WHOLE`.
    #[inline(always)]
    fn extrapolated(&self, part: u16, sweeps: i64, price_sums: &[i64]) -> i64 {
        let rate = self
            .gain
            .wrapping_sub(rise(price_sums, self.ends))
            .wrapping_mul(self.inverse_length.into());
        i64::from(part) + sweeps * (rate >> (INVERSE_LENGTH_BITS + PRICE_BITS - PART_BITS))
    }

    /// Adds `part` of its copies to its limits, whose counts are kept as `changes` from node to
    /// node.
    #[inline(always)]
    fn add_to(&self, part: i64, changes: &mut [i64]) {
        changes[self.ends[0] as usize] += part * i64::from(self.copies);
        changes[self.ends[1] as usize] -= part * i64::from(self.copies);
    }
}

/// The position of the sign bit. It is hidden from the compiler, which would otherwise turn
/// [`positive_part`] into an unpredictable branch.
fn sign_bit() -> u32 {
    std::hint::black_box(i64::BITS - 1)
}

/// The number, or 0 if it is negative.
#[inline(always)]
fn positive_part(number: i64, sign_bit: u32) -> i64 {
    number & !(number >> sign_bit)
}

/// The primal step: moves each item's part towards its reduced gain, and adds it to `changes`.
#[inline(never)]
fn move_items(open: &[OpenItem], parts: &mut [u16], price_sums: &[i64], changes: &mut [i64]) {
    let sign = sign_bit();
    let changes = &mut changes[..price_sums.len()];
    for (open, part) in open.iter().zip(parts) {
        let extrapolated = open.extrapolated(*part, 1, price_sums);
        let taken = positive_part(extrapolated, sign) - positive_part(extrapolated - WHOLE, sign);
        *part = taken as u16;
        open.add_to(taken, changes);
    }
}

/// The dual step: moves each limit's price by how far its count lies outside its sides. The count
/// is first extrapolated by `momentum` times its last change. Leaves `changes` at 0.
#[inline(never)]
fn move_prices(
    limits: &mut [LimitState],
    prices: &mut [i64],
    price_sums: &mut [i64],
    changes: &mut [i64],
    momentum: i64,
) {
    let sign = sign_bit();
    let mut count = 0;
    let mut sum = 0i64;
    for ((limit, price), (change, price_sum)) in limits
        .iter_mut()
        .zip(prices)
        .zip(changes.iter_mut().zip(&mut price_sums[1..]))
    {
        count += std::mem::take(change);
        let extrapolated_count = count + momentum * (count - limit.count);
        limit.count = count;
        let moved =
            *price + ((extrapolated_count * limit.step) >> (STEP_BITS + PART_BITS - PRICE_BITS));
        *price = positive_part(moved - limit.sides[1], sign)
            - positive_part(limit.sides[0] - moved, sign);
        sum += *price;
        *price_sum = sum;
    }
    changes[limits.len()] = 0;
}

/// The mean and the standard deviation of the items' *rates*. An item's rate is its gain for each
/// limit that it lies in. Each item is weighted by its copies times its number of limits.
pub(in crate::flow) struct Rates {
    pub mean: f64,
    pub deviation: f64,
}

impl Rates {
    pub fn of(numbers: &Numbers, items: &[Ends]) -> Self {
        let mut weights = f64::MIN_POSITIVE;
        let mut sum = 0.0;
        let mut squares = 0.0;
        for ((&[from, to], &gain), &copies) in
            items.iter().zip(&*numbers.gains).zip(&*numbers.copies)
        {
            let length = f64::from((to - from).max(1));
            let rate = gain as f64 / length;
            let weight = (copies * i64::from(from != to)) as f64 * length;
            weights += weight;
            sum += weight * rate;
            squares += weight * rate * rate;
        }
        let mean = sum / weights;
        Self {
            mean,
            deviation: (squares / weights - mean * mean).max(0.0).sqrt(),
        }
    }
}

impl<'a> PrimalDual<'a> {
    fn new(numbers: &'a Numbers, items: &[Ends]) -> Self {
        let limits = numbers.min.len();
        let Rates { mean, deviation } = Rates::of(numbers, items);
        // The factor that turns a gain into fixed point.
        let unit =
            f64::from(1 << PRICE_BITS) / (PRICE_STEP * deviation).max(mean.abs()).max(f64::EPSILON);
        let copy_bits = (numbers.copies.iter().sum::<i64>() | 1)
            .ilog2()
            .saturating_sub(MAX_COPY_BITS);
        let mut open_changes = vec![0; limits + 1];
        let entries = items.iter().zip(&*numbers.gains).zip(&*numbers.copies);
        let open = entries.map(|((&ends, &gain), &copies)| {
            let inverse_length = ((1 << INVERSE_LENGTH_BITS) as f32
                / ((ends[1] - ends[0]).max(1) as i32 as f32))
                as u32;
            // The double negation rounds up.
            let copies = -(-copies >> copy_bits) as u32;
            let open = OpenItem {
                ends,
                gain: (gain as f64 * unit) as i64,
                inverse_length,
                copies,
            };
            open.add_to(1, &mut open_changes);
            open
        });
        let open = open.collect();
        // Each limit starts with the mean rate as its price, if it has the side that such a price
        // needs.
        let may_bind = |i: usize| {
            if mean > 0.0 {
                numbers.max[i] != UNLIMITED
            } else {
                numbers.min[i] > 0
            }
        };
        let prices: Vec<i64> = (0..limits)
            .map(|i| if may_bind(i) { (mean * unit) as i64 } else { 0 })
            .collect();
        let mut price_sums = vec![0; limits + 1];
        for i in 0..limits {
            price_sums[i + 1] = price_sums[i] + prices[i];
        }
        Self {
            numbers,
            open,
            indices: (0..items.len() as u32).collect(),
            parts: vec![0; items.len()],
            copy_bits,
            prices,
            price_sums,
            fixed_changes: vec![0; limits + 1],
            open_changes,
        }
    }

    /// Each limit's state at the start of a stage.
    fn limit_states(&self) -> Vec<LimitState> {
        let mut open = 0;
        let mut fixed = 0;
        let limit = |i: usize| {
            open += self.open_changes[i];
            fixed += self.fixed_changes[i];
            let copies = i64::max(open, 1);
            let step = (STEP_PRODUCT * (1i64 << STEP_BITS) as f64 / copies as f64) as i64;
            // A side that the open copies cannot reach is brought nearer, so that nothing
            // overflows.
            let remaining = |side: i64| {
                ((side >> self.copy_bits) - fixed)
                    .max(-2 * copies)
                    .min(3 * copies)
            };
            let side = |side: i64| (remaining(side) * step) >> (STEP_BITS - PRICE_BITS);
            LimitState {
                step,
                sides: [side(self.numbers.min[i]), side(self.numbers.max[i])],
                count: 0,
            }
        };
        (0..self.prices.len()).map(limit).collect()
    }

    /// Runs one stage of `sweeps` sweeps.
    fn stage(&mut self, sweeps: usize, meter: &mut Meter) -> Result<(), Stop> {
        let mut limits = self.limit_states();
        let mut changes = vec![0; limits.len() + 1];
        for sweep in 0..sweeps {
            meter.spend(self.open.len() + limits.len())?;
            move_items(&self.open, &mut self.parts, &self.price_sums, &mut changes);
            move_prices(
                &mut limits,
                &mut self.prices,
                &mut self.price_sums,
                &mut changes,
                (sweep > 0).into(),
            );
        }
        Ok(())
    }

    /// Rounds every open item, and leaves open about `keep_count` that are most in doubt.
    fn fix_all_but(&mut self, keep_count: usize, is_taken: &mut [bool]) {
        let count = self.open.len();
        let sign = sign_bit();
        let price_sums = &self.price_sums[..];
        let open_items = &mut self.open[..];
        let indices = &mut self.indices[..count];
        let parts = &mut self.parts[..count];
        let fixed_changes = &mut self.fixed_changes[..];
        let open_changes = &mut self.open_changes[..];
        // An item's certainty is how far its extrapolated part lies outside `0..=WHOLE`. Items that
        // stay inside, as tied ones do, are the least certain, and their hashes decide which of
        // them are fixed.
        let certainty = |extrapolated: i64, hash: u32| {
            let overshoot =
                positive_part(extrapolated - WHOLE, sign) + positive_part(-extrapolated, sign);
            overshoot << TIE_BITS | i64::from(hash % (1 << TIE_BITS))
        };
        let key = |k: usize| {
            let extrapolated = open_items[k].extrapolated(parts[k], LOOKAHEAD_SWEEPS, price_sums);
            certainty(extrapolated, hash(indices[k])).into()
        };
        let min_certainty = threshold(count, keep_count, key).min(i64::MAX.into()) as i64;
        let mut kept = 0;
        for k in 0..count {
            let open = open_items[k];
            let item = indices[k];
            let extrapolated = open.extrapolated(parts[k], LOOKAHEAD_SWEEPS, price_sums);
            let hash = hash(item);
            // Randomised rounding: the larger its part, the likelier an item is taken.
            let taken = extrapolated > i64::from(hash >> (u32::BITS - PART_BITS));
            let is_fixed = certainty(extrapolated, hash) >= min_certainty;
            is_taken[item as usize] = taken;
            open.add_to(i64::from(taken & is_fixed), fixed_changes);
            open.add_to(-i64::from(is_fixed), open_changes);
            open_items[kept] = open;
            indices[kept] = item;
            parts[kept] = parts[k];
            kept += usize::from(!is_fixed);
        }
        self.open.truncate(kept);
        self.indices.truncate(kept);
        self.parts.truncate(kept);
    }
}
