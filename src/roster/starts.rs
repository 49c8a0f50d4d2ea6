//! Lists the instants at which a shift may start. Instants are in seconds, and `clock.rs` defines
//! them and day numbers.

use super::clock::{DAY, WEEK_DAYS, weekday};
use super::demand::{Axis, Demand};
use super::pattern::Starts;
use super::timeline::Timeline;
use crate::sort::CompactSort;
use std::collections::HashSet;

/// An instant at which a shift may start.
#[derive(Clone, Copy)]
pub struct StartTime {
    pub instant: i64,
    /// Whether the user gave this very time, and not just a range that holds it.
    pub is_exact_time: bool,
}

/// Whether a value lies in a range that includes both ends, and may wrap round.
fn is_within(value: i64, [first, last]: [i64; 2]) -> bool {
    if first <= last {
        (first..=last).contains(&value)
    } else {
        value >= first || value <= last
    }
}

/// Whether a day number lies in the range `days`. The range is of weekdays if it starts at 1 to 7,
/// and otherwise of the day numbers of dates.
pub fn is_day_in_range(day: i64, days: [i64; 2]) -> bool {
    let are_weekdays = days[0] <= WEEK_DAYS;
    is_within(if are_weekdays { weekday(day) } else { day }, days)
}

/// Whether a value lies in one of the ranges. With no ranges, any value does.
fn allows(ranges: &[[i64; 2]], value: i64) -> bool {
    ranges.is_empty() || ranges.iter().any(|&range| is_within(value, range))
}

/// The index under which a period is looked up in `Starts::periods`. Named parts of days, such as
/// `morning`, recur on every day, so each takes the index of the first day's period with its name.
fn named_index(demand: &Demand, index: usize) -> usize {
    if demand.axis != Axis::Rows || demand.days.is_empty() {
        return index;
    }
    let periods = &demand.periods;
    let mut first_day = (periods.iter()).take_while(|period| period.day == periods[0].day);
    let namesake = first_day.position(|period| period.label == periods[index].label);
    namesake.unwrap_or(index)
}

impl Starts {
    /// Whether the description allows a start at this instant.
    pub(super) fn allow(&self, timeline: &Timeline, instant: i64) -> bool {
        let demand = &timeline.demand;
        let day = match timeline.listed_day(instant) {
            Some(day) => demand.days[day].number,
            None => instant.div_euclid(DAY),
        };
        let is_allowed_period = |period| {
            let index = named_index(demand, timeline.index(period));
            allows(&self.periods, index as i64)
        };
        (self.days.is_empty() || self.days.iter().any(|&days| is_day_in_range(day, days)))
            && allows(&self.times, instant.rem_euclid(DAY))
            && (self.periods.is_empty()
                || timeline.period_from(instant).is_some_and(is_allowed_period))
    }

    /// The allowed starts in order: those of the periods, and the ends of each range of times.
    pub(super) fn list(&self, timeline: &Timeline) -> Vec<StartTime> {
        let periods = &timeline.demand.periods;
        let mut starts = Vec::new();
        let mut days = Vec::new();
        for period in periods {
            starts.push(StartTime {
                instant: period.start,
                is_exact_time: false,
            });
            days.extend([period.start, period.end - 1].map(|instant| instant.div_euclid(DAY)));
        }
        days.dedup();
        for day in days {
            for &[first, last] in &self.times {
                starts.extend([first, last].map(|time| StartTime {
                    instant: day * DAY + time,
                    is_exact_time: first == last,
                }));
            }
        }
        starts.retain(|start| self.allow(timeline, start.instant));
        // Of the starts that coincide, even in different cycles, only the first is kept. An exact
        // time sorts before any other start at the same instant.
        starts.compact_sort_by_key(|start| (start.instant, !start.is_exact_time));
        let mut seen = HashSet::new();
        starts.retain(|start| seen.insert(timeline.in_first_cycle(start.instant)));
        starts
    }
}
