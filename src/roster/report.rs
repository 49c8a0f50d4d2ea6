//! Turns the shifts that are worked into a [`RosterPlan`].
//!
//! `model.rs` defines *placed shifts* and *stretches*. Below, `present` has the people at work in
//! each stretch, and `elapsed` has the seconds of all the stretches before each one.

use super::demand::Axis;
use super::model::Model;
use super::plan::{Cover, PeriodCover, RosterPlan, RosterUnit, Start, Timing};
use crate::answer::Solution;

/// The significant digits that a cost is rounded to, which clears the noise of binary arithmetic.
const COST_DIGITS: usize = 15;

/// The people on one placed shift.
pub struct WorkedShift {
    /// The index of the placed shift.
    pub placed: usize,
    pub people: u64,
    /// The indices of those of them who are named, among the staff.
    pub staff: Vec<usize>,
}

impl WorkedShift {
    /// The shifts that are worked, with no names, given the number of people on each placed shift.
    pub fn unnamed(counts: &[i64]) -> Vec<Self> {
        let worked = counts.iter().enumerate().filter(|&(_, &people)| people > 0);
        let entry = |(placed, &people): (usize, &i64)| Self {
            placed,
            people: people as u64,
            staff: Vec::new(),
        };
        worked.map(entry).collect()
    }
}

impl Model {
    /// Builds the plan. The caller adds the staff's names, the notes and the reason for any
    /// shortage.
    pub fn report(&self, solution: Solution, worked: &[WorkedShift]) -> RosterPlan {
        let mut counts = vec![0; self.placed.len()];
        for entry in worked {
            counts[entry.placed] += entry.people as i64;
        }
        let present = self.present(&counts);
        // For each stretch, the seconds of all stretches before it; and then their total.
        let mut elapsed = vec![0];
        for stretch in &self.stretches {
            elapsed.push(elapsed[elapsed.len() - 1] + stretch.seconds());
        }
        let demand = &self.timeline.demand;
        let period = |index| self.period_cover(index, &present, &elapsed);
        let [spare, short] = self.spare_and_short(0..present.len(), &present);
        RosterPlan {
            solution,
            unit: match demand.axis {
                Axis::Times => RosterUnit::Hour,
                Axis::Days => RosterUnit::Day,
                Axis::Rows => RosterUnit::Period,
            },
            starts: worked
                .iter()
                .map(|entry| self.start(entry, &elapsed))
                .collect(),
            people: worked.iter().map(|entry| entry.people).sum(),
            periods: (0..demand.periods.len()).map(period).collect(),
            spare,
            short,
            why: None,
            notes: Vec::new(),
            whole_cycle: demand.is_whole_cycle(),
            rota: None,
        }
    }

    /// The plan's entry for one placed shift that is worked.
    fn start(&self, worked: &WorkedShift, elapsed: &[i64]) -> Start {
        let placed = &self.placed[worked.placed];
        let shift = &self.shifts[placed.shift];
        let [start, end] = self.end_names(placed);
        let mut cost = shift.cost * worked.people as f64;
        if shift.per_unit {
            cost *= self.timeline.in_units(placed.paid);
        }
        let rounded = format!("{cost:.decimals$e}", decimals = COST_DIGITS - 1);
        let in_units = |stretch: usize| self.timeline.in_units(elapsed[stretch]);
        let runs = self.covers[worked.placed].iter();
        let demand = &self.timeline.demand;
        Start {
            shift: placed.shift + 1,
            name: shift.label().to_owned(),
            day: self.day_name(placed),
            start,
            end,
            when: self.when(placed),
            breaks: placed
                .pauses
                .iter()
                .map(|&pause| self.pause_name(pause))
                .collect(),
            people: worked.people,
            staff: Vec::new(),
            cost: rounded.parse().unwrap_or(cost),
            spans: runs.map(|run| [run.start, run.end].map(in_units)).collect(),
            timing: Timing {
                pieces: placed.pieces(),
                first_day: demand.days.first().map_or(0, |day| day.number),
                days: demand.day_kind(),
            },
        }
    }

    /// The plan's entry for the period with this index.
    fn period_cover(&self, index: usize, present: &[u64], elapsed: &[i64]) -> PeriodCover {
        let mut cover: Vec<Cover> = Vec::new();
        for stretch in self.stretches_of(index) {
            let from = self.timeline.in_units(elapsed[stretch]);
            let to = self.timeline.in_units(elapsed[stretch + 1]);
            let people = present[stretch];
            match cover.last_mut() {
                Some(last) if last.people == people => last.to = to,
                _ => cover.push(Cover { from, to, people }),
            }
        }
        let demand = &self.timeline.demand;
        let [spare, short] = self.spare_and_short(self.stretches_of(index), present);
        PeriodCover {
            day: demand.day_name(index),
            label: demand.periods[index].label.clone(),
            needed: demand.periods[index].needed,
            present: cover.iter().map(|part| part.people).min().unwrap_or(0),
            cover,
            spare,
            short,
            one_more: None,
        }
    }

    /// The time worked beyond the demand in some stretches, and the time short of it, in the
    /// roster's unit (hours, days or periods).
    fn spare_and_short(&self, stretches: std::ops::Range<usize>, present: &[u64]) -> [f64; 2] {
        // The sums are whole seconds, which stay exact in an `f64` even with the most people and
        // periods.
        let mut spare = 0.0;
        let mut short = 0.0;
        for stretch in stretches {
            let seconds = self.stretches[stretch].seconds() as f64;
            let needed = self.needed(stretch);
            spare += present[stretch].saturating_sub(needed) as f64 * seconds;
            short += needed.saturating_sub(present[stretch]) as f64 * seconds;
        }
        [spare, short].map(|seconds| seconds / self.timeline.unit() as f64)
    }
}
