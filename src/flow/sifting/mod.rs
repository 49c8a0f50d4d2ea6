//! The simplex method on the column form, by *sifting*. It guesses a *core* of doubtful items
//! ([`estimate`] on a line, [`shortlist`] in a transportation table). The [`sifter`] then solves
//! the core, and adds to it the items that it turns out to lack.
//!
//! In the *column form* (`flow/columns.rs`) each item is an edge between two nodes, its *ends*. The
//! limits either join consecutive nodes, and so form a *line*, or are those of a transportation
//! table.

pub(super) mod estimate;
mod shortlist;
mod sifter;

use super::columns::Columns;
use super::meter::Meter;
use super::numbers::{Ends, StrategyResult};
use super::sampling::hash;
use super::tuning::SimplexTuning;
use estimate::estimate;
use shortlist::shortlist;
use sifter::{Sifter, Start};

/// Solves the column form by sifting. `is_bundled` is the answer of [`has_few_bundles`]: if it is
/// true, every item starts in the core.
pub(super) fn solve(
    form: Columns,
    is_bundled: bool,
    tuning: SimplexTuning,
    meter: &mut Meter,
) -> StrategyResult {
    let empty_selection = || vec![0; form.items.len()];
    let start = if is_bundled {
        Ok(Start {
            x: empty_selection(),
            core: (0..form.items.len() as u32).collect(),
        })
    } else if form.limit_spans.is_some() {
        Ok(Start {
            x: empty_selection(),
            core: shortlist(
                form,
                tuning.min_sampled_fan,
                &|sample, meter| solve(sample, false, tuning, meter),
                meter,
            ),
        })
    } else {
        estimate(form.numbers, form.items, tuning.core_divisor, meter)
    };
    let Ok(start) = start else {
        return StrategyResult::Stopped {
            x: empty_selection(),
            prices: vec![0; form.numbers.min.len()],
        };
    };
    let mut sifter = Sifter::new(form, start, tuning);
    match sifter.solve(meter) {
        StrategyResult::Conflict { ray } if form.limit_spans.is_none() => {
            StrategyResult::Conflict {
                ray: one_conflict(ray, form.items, |i| sifter.is_broken(i)),
            }
        }
        found => found,
    }
}

/// Whether the items fall into few *bundles*, or sets of items with the same ends: fewer than one
/// for each `large_bundle` items. The bundles are counted roughly, as the bits that they hash to.
pub(super) fn has_few_bundles(items: &[Ends], large_bundle: usize) -> bool {
    let mut bits = vec![0u64; (items.len() / 64).next_power_of_two()];
    let mut bundles_left = items.len() / large_bundle;
    for &[from, to] in items {
        // The hash's high bits are its most random, so they are rotated down to where the mask
        // takes them.
        let bit = hash(hash(from) ^ to).rotate_left(24) as usize & (64 * bits.len() - 1);
        let is_new = bits[bit / 64] & 1 << (bit % 64) == 0;
        bits[bit / 64] |= 1 << (bit % 64);
        bundles_left = bundles_left.saturating_sub(usize::from(is_new));
        if bundles_left == 0 {
            return false;
        }
    }
    true
}

/// Reduces a ray that may hold several conflicts to one. A *ray* proves infeasibility by a weight
/// for each limit. The limits with a weight in the ray fall into runs, in which each shares an item
/// with the next. The first run that has a broken limit is kept, and the other weights become 0.
fn one_conflict(mut ray: Vec<i64>, items: &[Ends], is_broken: impl Fn(usize) -> bool) -> Vec<i64> {
    // For each limit, the furthest end of an item that starts no later.
    let mut furthest = vec![0; ray.len() + 1];
    for &[from, to] in items {
        furthest[from as usize] = furthest[from as usize].max(to as usize);
    }
    for i in 1..ray.len() {
        furthest[i] = furthest[i].max(furthest[i - 1]);
    }
    let weighted: Vec<usize> = (0..ray.len()).filter(|&i| ray[i] != 0).collect();
    let mut runs = weighted.chunk_by(|&i, &next| furthest[i] > next);
    if let Some(run) = runs.find(|run| run.iter().any(|&i| is_broken(i))) {
        ray[..run[0]].fill(0);
        ray[run[run.len() - 1] + 1..].fill(0);
    }
    ray
}
