//! Checks a plan against the demand, the shifts and the staff as the user described them.
//!
//! The certificate covers only the solver's problem. The audit covers the translation of the roster
//! into that problem, and of the solution back into a plan. It checks the start, the end and the
//! breaks of each shift that is worked, and counts the cover from them, without the stretches and
//! quotas of `model.rs`. It takes on trust each shift's day, paid time and label, and shares
//! `timeline.rs` and `starts.rs` with the model. It shows that the plan keeps every rule and costs
//! what it says, not that none is cheaper.
//!
//! A *placed* shift is one kind of shift with one start and one length. A *pin* is a shift that a
//! named person must work. Instants and durations are in seconds.

use super::clock::DAY;
use super::labels::label_key;
use super::pattern::{Length, Pattern, Pause};
use super::placed::Placed;
use super::plan::RosterPlan;
use super::shift::Shift;
use super::staff::Terms;
use super::timeline::Timeline;
use crate::answer::{Status, Stopped};
use crate::problem::{Error, Result};

/// The greatest relative difference between the recomputed cost and the plan's. Some is needed
/// because the problem rounds each cost to nine decimals.
const COST_TOLERANCE: f64 = 1e-7;

/// A roster as it was described.
pub struct Described<'a> {
    pub timeline: &'a Timeline,
    pub shifts: &'a [Shift],
    /// The parsed timing of each of the `shifts`.
    pub patterns: &'a [Pattern],
    /// The cost of one person short for one unit of time, if the cover may fall short.
    pub short_cost: Option<f64>,
    /// The people, and the seconds of rest between two shifts.
    pub staff: Option<(&'a [Terms], i64)>,
}

/// Some people who work one shift together.
pub struct Entry<'a> {
    pub placed: &'a Placed,
    /// The plan's label for the shift's day and hours, such as `Mon 07:00–15:00`.
    pub when: String,
    pub people: u64,
    /// The indices, among the staff, of those of these people who are named.
    pub staff: &'a [usize],
}

/// Fails with an internal error that names the `fault`, unless the condition holds.
fn require(holds: bool, fault: &str) -> Result<()> {
    if holds {
        Ok(())
    } else {
        Err(Error::internal(&format!("a roster with {fault}")))
    }
}

impl Described<'_> {
    /// Checks the rules, and the plan's cost. `entries` are the shifts that the plan has people
    /// work. A plan with no total may be short of people or have open shifts. The cost is not
    /// checked if the solution has a warning, which means that costs were rounded.
    pub fn check(&self, plan: &RosterPlan, entries: &[Entry]) -> Result<()> {
        let total = match &plan.solution.status {
            Status::Optimal(optimum) => Some(optimum.objective),
            Status::Stopped(Stopped { objective, .. }) => *objective,
            _ => None,
        };
        if total.is_none() && entries.is_empty() {
            return Ok(());
        }
        for entry in entries {
            self.check_timing(entry.placed)?;
        }
        self.check_quotas(entries)?;
        let short = self.check_cover(plan, entries)?;
        if let Some((people, rest)) = self.staff {
            for (index, terms) in people.iter().enumerate() {
                self.check_person(index, terms, rest, entries)?;
            }
        }
        let Some(total) = total else {
            return Ok(());
        };
        let is_named = |entry: &Entry| entry.staff.len() as u64 == entry.people;
        require(
            self.staff.is_none() || entries.iter().all(is_named),
            "an open shift",
        )?;
        require(short == 0.0 || self.short_cost.is_some(), "too few people")?;
        let wages: f64 = entries.iter().map(|entry| self.cost(entry)).sum();
        let cost = wages + short * self.short_cost.unwrap_or(0.0);
        let is_close = |cost: f64| (cost - total).abs() <= COST_TOLERANCE * total.max(1.0);
        // A search that was stopped may pay for more shortage than there is.
        let overpays = self.short_cost.is_some() && plan.solution.optimum().is_none();
        let was_rounded = !plan.solution.warnings.is_empty();
        require(
            is_close(cost) || (overpays && cost < total) || was_rounded,
            "a wrong cost",
        )
    }

    /// What all the people of an entry cost together.
    fn cost(&self, entry: &Entry) -> f64 {
        let shift = &self.shifts[entry.placed.shift];
        let units = match shift.per_unit {
            true => self.timeline.in_units(entry.placed.paid),
            false => 1.0,
        };
        shift.cost * units * entry.people as f64
    }

    /// Checks that a placed shift starts, lasts and pauses as its kind of shift says.
    fn check_timing(&self, placed: &Placed) -> Result<()> {
        let timeline = self.timeline;
        let pattern = &self.patterns[placed.shift];
        require(
            pattern.starts.allow(timeline, placed.start),
            "a forbidden start",
        )?;
        let after = |start, length| timeline.end_after(start, length).instant;
        let earliest = after(placed.start, pattern.length);
        let latest = after(placed.start, pattern.longest.unwrap_or(pattern.length));
        require((earliest..=latest).contains(&placed.end), "a wrong length")?;

        // Whether the shift, at its longest, is cut short by closing time.
        let is_cut = timeline
            .end_after(placed.start, pattern.longest.unwrap_or(pattern.length))
            .is_cut;
        let mut breaks_found = 0;
        for &pause in &pattern.pauses {
            let (from, length) = match pause {
                Pause::At(time, seconds) => {
                    let from = placed.start + (time - placed.start).rem_euclid(DAY);
                    (Some(from), Length::Seconds(seconds))
                }
                Pause::After(break_length, wait) => {
                    (wait.map(|wait| after(placed.start, wait)), break_length)
                }
            };
            let is_this_break = |&[start, end]: &[i64; 2]| {
                from.is_none_or(|from| from == start) && end == after(start, length).min(placed.end)
            };
            if placed.pauses.iter().any(is_this_break) {
                breaks_found += 1;
            } else {
                let falls_outside = from.map_or(is_cut, |from| from >= placed.end);
                require(falls_outside, "a missing break")?;
            }
        }
        require(breaks_found == placed.pauses.len(), "a break too many")
    }

    /// Checks that each kind of shift has no more people than its maximum, and no fewer than its
    /// minimum. They are counted for each day if days have several periods, and otherwise in all.
    fn check_quotas(&self, entries: &[Entry]) -> Result<()> {
        let demand = &self.timeline.demand;
        let is_daily = demand.has_parts_of_days();
        let group = |day: Option<usize>| day.filter(|_| is_daily).unwrap_or(0);
        let groups = if is_daily { demand.days.len() } else { 1 };
        for (index, shift) in self.shifts.iter().enumerate() {
            if shift.max.is_none() && shift.min.is_none() {
                continue;
            }
            let mut people = vec![0; groups];
            for entry in entries.iter().filter(|entry| entry.placed.shift == index) {
                people[group(entry.placed.day)] += entry.people;
            }
            let max = shift.max.unwrap_or(u64::MAX);
            require(
                people.iter().all(|&people| people <= max),
                "a shift over its maximum",
            )?;
            // The minimum holds wherever the shift is worked, or may start within a period.
            let mut has_minimum: Vec<bool> = people.iter().map(|&people| people > 0).collect();
            for start in self.patterns[index].starts.list(self.timeline) {
                let day = self.timeline.listed_day(start.instant);
                has_minimum[group(day)] |= day.is_some() || !is_daily;
            }
            let min = shift.min.unwrap_or(0);
            let is_met = |(&people, has_minimum): (&u64, bool)| people >= min || !has_minimum;
            require(
                people.iter().zip(has_minimum).all(is_met),
                "a shift under its minimum",
            )?;
        }
        Ok(())
    }

    /// Checks that each period has as many people as the plan says. Returns the time by which the
    /// cover falls short, in the roster's unit (hours, days or periods).
    fn check_cover(&self, plan: &RosterPlan, entries: &[Entry]) -> Result<f64> {
        // Each arrival and departure, with the change in the number at work.
        let mut changes: Vec<(i64, i64)> = Vec::new();
        // If the roster repeats, these offsets bring every part of a shift into the first cycle. A
        // shift may start up to a day before that cycle or after it, and may last a whole cycle. So
        // it can reach from the cycle before to the second cycle after, which needs `-2 * cycle`.
        let cycle_offsets = match self.timeline.cycle {
            Some(cycle) => vec![-2 * cycle, -cycle, 0, cycle],
            None => vec![0],
        };
        for entry in entries {
            let people = entry.people as i64;
            for [from, to] in entry.placed.pieces() {
                for offset in &cycle_offsets {
                    changes.extend([(from + offset, people), (to + offset, -people)]);
                }
            }
        }
        changes.sort_unstable();
        let mut changes = changes.into_iter().peekable();
        let mut present = 0;
        let mut seconds_short = 0.0;
        for (need, reported) in self.timeline.demand.periods.iter().zip(&plan.periods) {
            let mut fewest = i64::MAX;
            let mut now = need.start;
            while now < need.end {
                while let Some((_, change)) = changes.next_if(|&(instant, _)| instant <= now) {
                    present += change;
                }
                let next = changes
                    .peek()
                    .map_or(need.end, |&(instant, _)| instant.min(need.end));
                fewest = fewest.min(present);
                seconds_short += (need.needed as i64 - present).max(0) as f64 * (next - now) as f64;
                now = next;
            }
            require(fewest == reported.present as i64, "a wrong count of people")?;
        }
        let short = seconds_short / self.timeline.unit() as f64;
        require(short == plan.short, "a wrong time short")?;
        Ok(short)
    }

    /// Checks that one person keeps their days off, their `rest` in seconds between shifts, their
    /// weekly limits and their pins.
    fn check_person(
        &self,
        index: usize,
        terms: &Terms,
        rest: i64,
        entries: &[Entry],
    ) -> Result<()> {
        let timeline = self.timeline;
        let demand = &timeline.demand;
        let mut own_entries: Vec<&Entry> = Vec::new();
        for entry in entries {
            own_entries.extend(
                entry
                    .staff
                    .iter()
                    .filter(|&&person| person == index)
                    .map(|_| entry),
            );
        }

        let span = |&&Entry { placed, .. }: &&Entry| {
            let start = timeline.in_first_cycle(placed.start);
            [start, start + placed.end - placed.start]
        };
        let mut spans: Vec<[i64; 2]> = own_entries.iter().map(span).collect();
        spans.sort_unstable();
        if let (Some(cycle), Some(&first)) = (timeline.cycle, spans.first()) {
            spans.push(first.map(|instant| instant + cycle));
        }
        let has_enough_rest = spans.windows(2).all(|pair| pair[0][1] + rest <= pair[1][0]);
        require(has_enough_rest, "too little rest")?;

        let mut seconds = vec![0; demand.weeks()];
        let mut shifts = vec![0; demand.weeks()];
        for &Entry { placed, .. } in &own_entries {
            let week = demand.week_of(placed.day);
            shifts[week] += 1;
            for [from, to] in placed.pieces() {
                seconds[week] += to - from;
                let first = timeline.period_from(from).unwrap_or(i64::MAX);
                let periods_met =
                    (first..=timeline.period_until(to)).map(|period| timeline.index(period));
                let mut days = periods_met
                    .map(|period| demand.periods[period].day)
                    .chain([placed.day]);
                let is_off = |day: Option<usize>| day.is_some_and(|day| terms.days_off[day]);
                require(!days.any(is_off), "work on a day off")?;
            }
        }
        let is_within = |used: &[i64], max: Option<i64>| {
            max.is_none_or(|max| used.iter().all(|&used| used <= max))
        };
        require(is_within(&seconds, terms.weekly_seconds), "too many hours")?;
        require(is_within(&shifts, terms.weekly_shifts), "too many shifts")?;

        for pin in &terms.pins {
            let matches_pin = |entry: &&Entry| {
                pin.spellings
                    .iter()
                    .any(|(_, when)| label_key(when) == label_key(&entry.when))
            };
            require(
                own_entries.iter().any(matches_pin),
                "a pin that is not kept",
            )?;
        }
        Ok(())
    }
}
