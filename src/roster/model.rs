//! A roster's shifts laid out in time: the [`Placed`] shifts, the [`Stretch`]es of time that they
//! cover, and the [`Quota`]s that they count in. Instants are in seconds, as `clock.rs` defines
//! them.

use super::pattern::Pattern;
use super::placed::{Listing, MAX_PLACED, Placed, ShiftPlacer, too_many_placed_shifts};
use super::shift::Shift;
use super::timeline::Timeline;
use crate::problem::{Result, Text, text};
use crate::sort::CompactSort;
use std::collections::BTreeMap;
use std::ops::Range;

/// The most pairs of a placed shift and a stretch that it covers. Each is an entry of the matrix.
const MAX_COVERED: usize = 5_000_000;

/// The greatest value of a quota's `max`, in people. A greater one is lowered to it, so that the
/// problem's counts stay exact.
const MAX_QUOTA: u64 = 1 << 34;

/// A part of a period within which no shift starts, ends or pauses.
#[derive(Debug)]
pub struct Stretch {
    /// The index of its period.
    pub period: usize,
    /// The instant at which it starts.
    pub start: i64,
    /// The instant at which it is over.
    pub end: i64,
}

impl Stretch {
    pub fn seconds(&self) -> i64 {
        self.end - self.start
    }
}

/// The fewest and the most people on one kind of shift, on one day or in all.
#[derive(Debug)]
pub struct Quota {
    /// The index of the kind of shift.
    pub shift: usize,
    pub min: u64,
    pub max: Option<u64>,
    /// The indices of the placed shifts that count in it.
    pub members: Vec<usize>,
}

/// A roster's shifts laid out in time, from which its problem is built. A *placed shift* is one
/// kind of shift with one start and one length.
#[derive(Debug)]
pub struct Model {
    pub timeline: Timeline,
    pub shifts: Vec<Shift>,
    /// The parsed timing of each of the `shifts`.
    pub patterns: Vec<Pattern>,
    /// The placed shifts, in the order of their starts.
    pub placed: Vec<Placed>,
    /// The stretches, in order of time.
    pub stretches: Vec<Stretch>,
    /// For each placed shift, the ranges of indices of the stretches in which it is at work.
    pub covers: Vec<Vec<Range<usize>>>,
    pub quotas: Vec<Quota>,
}

impl Model {
    /// Places every kind of shift on the timeline. Fails if a shift's description cannot hold, or
    /// if the model would be too large.
    pub fn new(
        timeline: Timeline,
        shifts: Vec<Shift>,
        patterns: Vec<Pattern>,
        listing: Listing,
    ) -> Result<Self> {
        let mut placed = Vec::new();
        for (index, (shift, pattern)) in shifts.iter().zip(&patterns).enumerate() {
            let placer = ShiftPlacer {
                index,
                shift,
                pattern,
                timeline: &timeline,
            };
            placed.extend(placer.place(listing)?);
            if placed.len() > MAX_PLACED {
                return Err(too_many_placed_shifts());
            }
        }
        placed.compact_sort_by_key(|placed| placed.start);
        let stretches = stretches(&timeline, &placed);
        let covers: Vec<_> = (placed.iter())
            .map(|placed| covered_runs(&timeline, &stretches, placed))
            .collect();
        if covers.iter().flatten().map(Range::len).sum::<usize>() > MAX_COVERED {
            return Err(too_many_placed_shifts());
        }
        Ok(Self {
            quotas: quotas(&timeline, &shifts, &placed),
            timeline,
            shifts,
            patterns,
            placed,
            stretches,
            covers,
        })
    }

    /// The people needed in the stretch with this index.
    pub fn needed(&self, stretch: usize) -> u64 {
        self.timeline.demand.periods[self.stretches[stretch].period].needed
    }

    /// The indices of the stretches in which the placed shift with this index is at work.
    pub fn covered_by(&self, placed: usize) -> impl Iterator<Item = usize> {
        self.covers[placed].iter().cloned().flatten()
    }

    /// For each stretch, the indices of the placed shifts that are at work in it.
    pub fn covering(&self) -> Vec<Vec<usize>> {
        let mut covering = vec![Vec::new(); self.stretches.len()];
        for placed in 0..self.placed.len() {
            for stretch in self.covered_by(placed) {
                covering[stretch].push(placed);
            }
        }
        covering
    }

    /// The people at work in each stretch, if `counts` people work each placed shift.
    pub fn present(&self, counts: &[i64]) -> Vec<u64> {
        let mut present = vec![0; self.stretches.len()];
        for (placed, &people) in counts.iter().enumerate().take(self.placed.len()) {
            if people <= 0 {
                continue;
            }
            for stretch in self.covered_by(placed) {
                present[stretch] += people as u64;
            }
        }
        present
    }

    /// The indices of the stretches of the period with this index.
    pub fn stretches_of(&self, period: usize) -> Range<usize> {
        let first = |period| (self.stretches).partition_point(|stretch| stretch.period < period);
        first(period)..first(period + 1)
    }

    /// Whether some shift runs on from the end of a repeating pattern into its beginning.
    pub fn wraps(&self) -> bool {
        let count = self.timeline.count() as i64;
        let cycle_of = |period: i64| period.div_euclid(count);
        (self.placed.iter())
            .any(|placed| cycle_of(placed.periods[0]) != cycle_of(placed.periods[1]))
    }

    /// Warnings for the user: of a shift that is never used, and of one whose lengths all cost the
    /// same.
    pub fn notes(&self) -> Vec<Text> {
        let mut is_placed = vec![false; self.shifts.len()];
        for placed in &self.placed {
            is_placed[placed.shift] = true;
        }
        let mut notes = Vec::new();
        for (index, shift) in self.shifts.iter().enumerate() {
            if !is_placed[index] {
                notes.push(shift.remark(index, never_used()));
            } else if self.patterns[index].longest.is_some() && !shift.per_unit {
                notes.push(shift.remark(index, one_cost_for_all_lengths()));
            }
        }
        notes
    }
}

/// The periods, cut wherever a placed shift starts, ends or pauses.
fn stretches(timeline: &Timeline, placed: &[Placed]) -> Vec<Stretch> {
    let ends = placed.iter().flat_map(Placed::pieces).flatten();
    let mut cuts: Vec<i64> = ends.map(|cut| timeline.in_first_cycle(cut)).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let mut stretches = Vec::new();
    for (period, need) in timeline.demand.periods.iter().enumerate() {
        let first = cuts.partition_point(|&cut| cut <= need.start);
        let last = cuts.partition_point(|&cut| cut < need.end);
        let mut start = need.start;
        for &end in cuts[first..last].iter().chain([&need.end]) {
            stretches.push(Stretch { period, start, end });
            start = end;
        }
    }
    stretches
}

/// The runs of stretches in which a placed shift is at work.
fn covered_runs(timeline: &Timeline, stretches: &[Stretch], placed: &Placed) -> Vec<Range<usize>> {
    let index = |instant: i64| stretches.partition_point(|stretch| stretch.start < instant);
    let mut runs = Vec::new();
    for [start, end] in placed.pieces() {
        let from = timeline.in_first_cycle(start);
        let to = from + end - start;
        runs.push(index(from)..index(to));
        if let Some(cycle) = timeline.cycle {
            // Work that runs past the end of the cycle goes on at its beginning.
            runs.push(0..index(to - cycle));
        }
    }
    runs.retain(|run| !run.is_empty());
    runs
}

/// The quotas of the shifts that have a minimum or a maximum. Such a shift has one for each day if
/// days have several periods, and otherwise one in all.
fn quotas(timeline: &Timeline, shifts: &[Shift], placed: &[Placed]) -> Vec<Quota> {
    let is_daily = timeline.demand.has_parts_of_days();
    let mut quotas = BTreeMap::new();
    for (index, placed) in placed.iter().enumerate() {
        let shift = &shifts[placed.shift];
        let min = shift.min.unwrap_or(0);
        if min == 0 && shift.max.is_none() {
            continue;
        }
        let day = placed.day.filter(|_| is_daily);
        let quota = quotas.entry((placed.shift, day)).or_insert(Quota {
            shift: placed.shift,
            min,
            max: shift.max.map(|max| max.min(MAX_QUOTA)),
            members: Vec::new(),
        });
        quota.members.push(index);
    }
    quotas.into_values().collect()
}

fn never_used() -> Text {
    text!(
        "it meets none of the periods, so it is never used.",
        "не попадает ни в один период и поэтому не используется."
    )
}

fn one_cost_for_all_lengths() -> Text {
    text!(
        "all its lengths cost the same. To pay by its length, write a cost such as 15/h.",
        "она стоит одинаково при любой длительности. Для почасовой оплаты запишите стоимость как \
         15/ч."
    )
}
