//! Hashing and sampling, which give the same results in every run.

/// About how many keys a sample has: enough to place a quantile within a few per cent.
const SAMPLE_SIZE: usize = 500;
/// The fewest keys of a sample that should lie below a threshold, for it to be steady.
const MIN_BELOW: usize = 16;

/// A multiplicative hash, for breaking ties as if at random.
pub(super) fn hash(item: u32) -> u32 {
    let mixed = item.wrapping_mul(0x9e37_79b9);
    (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b)
}

/// Estimates a quantile from a sample: returns a key that about `target_count` of the `count`
/// distinct keys are below, and at least one is.
pub(super) fn threshold(count: usize, target_count: usize, key: impl Fn(usize) -> i128) -> i128 {
    // The sample is every `stride`th key. The `| 1` makes the stride odd, and so at least 1.
    let stride = (count / SAMPLE_SIZE).min(target_count / MIN_BELOW) | 1;
    let mut sample: Vec<i128> = (0..count).step_by(stride).map(key).collect();
    sample.sort_unstable();
    sample
        .get(target_count.div_ceil(stride).max(1))
        .copied()
        .unwrap_or(i128::MAX)
}

/// Returns the indices of about `target_count` of the `count` items: those with the highest scores
/// above `floor`, and at least one if there is any. Ties are broken by hash, so that equal items
/// are taken from the whole range of indices.
#[inline(always)]
pub(super) fn highest(
    count: usize,
    target_count: usize,
    floor: i64,
    score: impl Fn(usize) -> i64,
) -> Vec<u32> {
    // A key sorts by score, the highest first, and then by hash.
    let key = |score: i64, j: usize| i128::from(-score) << 64 | i128::from(hash(j as u32));
    let cutoff_key = threshold(count, target_count, |j| key(score(j), j));
    // Most items fail on their score, which is quicker to test than a key.
    let cutoff_score = floor.max(-(cutoff_key >> 64) as i64 - 1);
    let mut chosen = Vec::new();
    for j in 0..count {
        let score = score(j);
        if score > cutoff_score && key(score, j) < cutoff_key {
            chosen.push(j as u32);
        }
    }
    chosen
}
