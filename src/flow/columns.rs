//! Where the simplex method starts on the column form, in which each item lies in a range of limits; and on the
//! transportation problem.

use super::draw::lot;
use super::estimate::estimate;
use super::meter::Meter;
use super::pivots::Variant;
use super::sifter::{Sifter, Start};
use super::{Ends, Found, Numbers};

/// With this many items in the mean bundle, it is quickest to take them all into the core.
const LARGE_BUNDLE: usize = 12;

/// See [`has_few_bundles`] for `is_bundled`.
pub(super) fn by_simplex(
    numbers: &Numbers,
    items: &[Ends],
    is_bundled: bool,
    variant: Variant,
    meter: &mut Meter,
) -> Found {
    let limits = numbers.min.len();
    let start = if is_bundled {
        Ok(Start { x: vec![0; items.len()], core: (0..items.len() as u32).collect() })
    } else {
        estimate(numbers, items, meter)
    };
    let Ok(start) = start else {
        return Found::Guess { x: vec![0; items.len()], prices: vec![0; limits] };
    };
    let used = counts(items, start.x.iter().copied(), limits);
    let mut sifter = Sifter::new(numbers, items, None, start, &used, variant);
    match sifter.solve(meter) {
        Found::Conflict { ray } => Found::Conflict { ray: one_conflict(ray, items, |i| sifter.is_broken(i)) },
        found => found,
    }
}

/// The hub is the last node. A supplier's slack flows to it, and a consumer's from it.
pub(super) fn transport(
    numbers: &Numbers,
    routes: &[Ends],
    is_supplier: &[bool],
    variant: Variant,
    meter: &mut Meter,
) -> Found {
    let hub = is_supplier.len() as u32;
    let limits: Vec<Ends> = (0..hub).map(|i| if is_supplier[i as usize] { [i, hub] } else { [hub, i] }).collect();
    // A tree of routes has no runs along a line to gain by, so the compact variant stays ahead for longer.
    let variant = Variant { most_compact: 8 * variant.most_compact, ..variant };
    let start = Start { x: vec![0; routes.len()], core: Vec::new() };
    Sifter::new(numbers, routes, Some(&limits), start, &vec![0; limits.len()], variant).solve(meter)
}

/// Each limit's count of a selection.
pub(super) fn counts(items: &[Ends], x: impl Iterator<Item = i64>, limits: usize) -> Vec<i64> {
    let (mut counts, mut count) = (vec![0; limits + 1], 0);
    for (&[from, to], x) in items.iter().zip(x) {
        counts[from as usize] += x;
        counts[to as usize] -= x;
    }
    counts.pop();
    for entry in &mut counts {
        count += *entry;
        *entry = count;
    }
    counts
}

/// Whether the items have few distinct pairs of ends. They are counted roughly, as the bits that they hash to.
pub(super) fn has_few_bundles(items: &[Ends]) -> bool {
    let (mut bits, mut left) = (vec![0u64; (items.len() / 64).next_power_of_two()], items.len() / LARGE_BUNDLE);
    items.iter().all(|&[from, to]| {
        let bit = lot(lot(from) ^ to).rotate_left(24) as usize & (64 * bits.len() - 1);
        left = left.saturating_sub((!bits[bit / 64] >> (bit % 64) & 1) as usize);
        bits[bit / 64] |= 1 << (bit % 64);
        left > 0
    })
}

/// Keeps one conflict of several: the first run of weighted limits that items link, and that has a broken one.
fn one_conflict(mut ray: Vec<i64>, items: &[Ends], is_broken: impl Fn(usize) -> bool) -> Vec<i64> {
    let mut furthest = vec![0; ray.len() + 1];
    items.iter().for_each(|&[from, to]| furthest[from as usize] = furthest[from as usize].max(to as usize));
    (1..ray.len()).for_each(|i| furthest[i] = furthest[i].max(furthest[i - 1]));
    let weighted: Vec<usize> = (0..ray.len()).filter(|&i| ray[i] != 0).collect();
    let mut runs = weighted.chunk_by(|&i, &next| furthest[i] > next);
    if let Some(run) = runs.find(|run| run.iter().any(|&i| is_broken(i))) {
        ray[..run[0]].fill(0);
        ray[run[run.len() - 1] + 1..].fill(0);
    }
    ray
}
