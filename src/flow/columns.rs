//! The column form, in which each item lies in a range of limits; and the transportation problem, which is like it.
//!
//! An item is a span, and its flow is its chosen copies. Limit `i` is line edge `i`, or for transport a span to or from
//! a hub, the last node. Its flow is its slack, `max - used`, and its tension is minus its price.

use super::draw::lot;
use super::estimate::estimate;
use super::meter::Meter;
use super::pivots::Variant;
use super::potentials::rise;
use super::shortlist::shortlist;
use super::sifter::{Sifter, Start};
use super::{Ends, Found, Numbers};

/// With this many items to a pair of ends on average, it is quickest to take them all into the core.
const LARGE_BUNDLE: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct Columns<'a> {
    pub numbers: &'a Numbers<'a>,
    pub items: &'a [Ends],
    /// `None` where the limits are the line.
    pub limit_spans: Option<&'a [Ends]>,
}

impl Columns<'_> {
    pub fn limit_ends(&self) -> impl Iterator<Item = Ends> + Clone {
        let spans = self.limit_spans;
        (0..self.numbers.min.len() as u32).map(move |i| spans.map_or([i, i + 1], |spans| spans[i as usize]))
    }

    pub fn prices(&self, potentials: &[i64]) -> Vec<i64> {
        self.limit_ends().map(|ends| -rise(potentials, ends)).collect()
    }

    /// Each limit's count of a selection.
    pub fn counts(&self, x: impl Iterator<Item = i64>) -> Vec<i64> {
        let (mut counts, mut sum) = (vec![0i64; self.numbers.min.len() + 1], 0);
        for (&[from, to], x) in self.items.iter().zip(x) {
            counts[from as usize] += x;
            counts[to as usize] -= x;
        }
        counts.pop();
        for count in &mut counts {
            sum += *count;
            *count = if self.limit_spans.is_some() { count.abs() } else { sum };
        }
        counts
    }

    /// `is_bundled` is the answer of [`has_few_bundles`].
    pub fn by_simplex(self, is_bundled: bool, variant: Variant, meter: &mut Meter) -> Found {
        let nothing = || vec![0; self.items.len()];
        let start = if is_bundled {
            Ok(Start { x: nothing(), core: (0..self.items.len() as u32).collect() })
        } else if self.limit_spans.is_some() {
            Ok(Start { x: nothing(), core: shortlist(self, variant, meter) })
        } else {
            estimate(self.numbers, self.items, meter)
        };
        let Ok(start) = start else { return Found::Guess { x: nothing(), prices: vec![0; self.numbers.min.len()] } };
        let mut sifter = Sifter::new(self, start, variant);
        match sifter.solve(meter) {
            Found::Conflict { ray } if self.limit_spans.is_none() => {
                Found::Conflict { ray: one_conflict(ray, self.items, |i| sifter.is_broken(i)) }
            }
            found => found,
        }
    }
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
