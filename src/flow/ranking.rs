//! Sorts the items of each bundle by gain, with a radix sort. A *bundle* is a run of items that lie
//! in the very same limits; see [`rows`](super::rows).
//!
//! Many bundles are sorted together. Most have only a handful of items, and sorting each by
//! comparisons would cost many unpredictable branches.

use std::ops::Range;

/// The most bits of a gain that one pass of the radix sort takes. Its counters then stay in the
/// processor's L1 cache.
const DIGIT_BITS: u32 = 11;

/// The sort's buffers, which are kept between calls to save allocations.
#[derive(Default)]
pub(super) struct Ranking {
    /// The items, as sorted so far.
    order: Vec<u32>,
    scratch: Vec<u32>,
    /// Where the next item of each digit, or of each bundle, goes.
    next: Vec<u32>,
    /// Each item's bundle. Items and bundles count from 0 within the current call of `sort`.
    bundle_of: Vec<u32>,
}

impl Ranking {
    /// Returns the items of some neighbouring bundles, bundle by bundle, and in each the highest
    /// gain first. Bundle `k` is the items `boundaries[k]..boundaries[k + 1]`.
    pub fn sort(&mut self, gains: &[i64], boundaries: &[u32]) -> &[u32] {
        let Self {
            order,
            scratch,
            next,
            bundle_of,
        } = self;
        let items: Range<u32> = boundaries[0]..boundaries[boundaries.len() - 1];
        order.clear();
        order.extend(items.clone());
        // If every bundle has one item, there is nothing to sort.
        if items.len() < boundaries.len() {
            return order;
        }
        scratch.resize(items.len(), 0);
        let item_gains = &gains[items.start as usize..items.end as usize];
        let (min_gain, max_gain) = item_gains
            .iter()
            .fold((i64::MAX, i64::MIN), |(min_gain, max_gain), &gain| {
                (gain.min(min_gain), gain.max(max_gain))
            });
        let bits = i64::BITS - (max_gain - min_gain).leading_zeros();
        // The bits are spread evenly over the fewest passes that can take them.
        let passes = bits.div_ceil(DIGIT_BITS).max(1);
        let digit_bits = bits.div_ceil(passes).max(1);
        for shift in (0..bits).step_by(digit_bits as usize) {
            let digit = |gain: i64| ((max_gain - gain) >> shift) as usize & ((1 << digit_bits) - 1);
            next.clear();
            next.resize(1 << digit_bits, 0);
            for &gain in item_gains {
                next[digit(gain)] += 1;
            }
            let mut start = 0;
            for slot in next.iter_mut() {
                let count = *slot;
                *slot = start;
                start += count;
            }
            distribute(order, scratch, next, |j| digit(gains[j as usize]));
        }
        // A last, stable pass groups the sorted items by bundle.
        bundle_of.clear();
        bundle_of.resize(items.len() + 1, 0);
        for &boundary in &boundaries[1..] {
            bundle_of[(boundary - items.start) as usize] = 1;
        }
        let mut bundle = 0;
        for entry in bundle_of.iter_mut() {
            bundle += *entry;
            *entry = bundle;
        }
        next.clear();
        next.extend(boundaries.iter().map(|boundary| boundary - items.start));
        distribute(order, scratch, next, |j| {
            bundle_of[(j - items.start) as usize] as usize
        });
        order
    }
}

/// Puts the items in the order of their buckets, and keeps their order within each. `next` gives
/// the position at which each bucket starts.
#[inline(always)]
fn distribute(
    order: &mut Vec<u32>,
    scratch: &mut Vec<u32>,
    next: &mut [u32],
    bucket: impl Fn(u32) -> usize,
) {
    for &j in &*order {
        let place = &mut next[bucket(j)];
        scratch[*place as usize] = j;
        *place += 1;
    }
    std::mem::swap(order, scratch);
}
