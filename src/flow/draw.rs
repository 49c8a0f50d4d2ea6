//! Lots and samples, which are the same in every run.

/// About how many keys a sample has.
const SAMPLE: usize = 500;

/// A number that looks random.
pub(super) fn lot(item: u32) -> u32 {
    let mixed = item.wrapping_mul(0x9e37_79b9);
    (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b)
}

/// A key that about `wanted` of `count` distinct keys are below, and at least one is.
pub(super) fn threshold(count: usize, wanted: usize, key: impl Fn(usize) -> i128) -> i128 {
    let stride = (count / SAMPLE).min(wanted / 16) | 1;
    let mut sample: Vec<i128> = (0..count).step_by(stride).map(key).collect();
    sample.sort_unstable();
    sample.get(wanted.div_ceil(stride).max(1)).copied().unwrap_or(i128::MAX)
}
