//! Lists the occurrences of events (RFC 5545, section 3.8.5). An event takes place at its start, at
//! the times of its rules and on its extra dates, except where those are excluded or replaced.
//!
//! A *series* is a repeating event, and a *replacement* is a separate event that changes one of its
//! occurrences. Times are in seconds, on the scale of [`Time::clock`]. A value named `clock` is a
//! local time in the zone of the event's start.

use super::event::{End, Event, Time};
use super::rule::{Expander, Rule, Until};
use super::zones::{UTC, Zones};
use crate::formats::read::values::DAY;
use crate::problem::Result;
use crate::sort::CompactSort;
use std::collections::{HashMap, HashSet};

/// One time that an event takes place.
pub struct Occurrence<'a> {
    pub event: &'a Event,
    /// The start, in seconds. Like the end, it is in UTC if the event has a zone, and otherwise a
    /// local time.
    pub start: i64,
    pub end: i64,
}

/// Lists the occurrences of the `kept` events that start on or before the day numbered `last_day`.
/// `events` is the whole calendar, since an event that is not kept may still replace an occurrence
/// of one that is.
pub fn list<'a>(
    events: &'a [Event],
    kept: &[&'a Event],
    last_day: Option<i64>,
    zones: &mut Zones,
) -> Result<Vec<Occurrence<'a>>> {
    let mut replacements: HashMap<&str, Vec<&Event>> = HashMap::new();
    for event in events.iter().filter(|event| event.replaces.is_some()) {
        replacements.entry(&event.uid).or_default().push(event);
    }
    let mut lister = Lister {
        zones,
        expander: Expander::default(),
        cutoff: last_day.map(|day| (day + 1) * DAY - 1),
        obsolete_lines: HashSet::new(),
    };
    let mut occurrences = Vec::new();
    for &event in kept {
        let own_replacements = match event.replaces {
            Some(_) => None,
            None => replacements.remove(event.uid.as_str()),
        };
        occurrences.extend(lister.occurrences(event, &own_replacements.unwrap_or_default())?);
    }
    // A cancelled replacement is how some programs delete an occurrence.
    occurrences.retain(|Occurrence { event, .. }| {
        let is_deleted = event.replaces.is_some() && event.status.eq_ignore_ascii_case("CANCELLED");
        !is_deleted && !lister.obsolete_lines.contains(&event.line)
    });
    Ok(occurrences)
}

/// The state that is shared while the events of one calendar are expanded.
struct Lister<'z> {
    zones: &'z mut Zones,
    expander: Expander,
    /// The last local time at which an occurrence may start; `None` if there is no last day.
    cutoff: Option<i64>,
    /// The lines of the replacements that are out of date: a later revision of their series lacks
    /// the occurrence that they replace.
    obsolete_lines: HashSet<usize>,
}

impl Lister<'_> {
    /// The occurrences of an event, in order. Those that one of `replacements` replaces are left
    /// out, and the replacements themselves are not listed here.
    fn occurrences<'a>(
        &mut self,
        event: &'a Event,
        replacements: &[&'a Event],
    ) -> Result<Vec<Occurrence<'a>>> {
        let mut excluded = Exclusions::default();
        for rule in &event.excluding_rules {
            excluded.starts.extend(self.expand(event, rule)?);
        }
        for &date in &event.excluded_dates {
            self.exclude(event, date, &mut excluded)?;
        }
        let mut starts = self.starts(event)?;
        starts.retain(|&(clock, _)| !excluded.contains(clock));

        // Replacements that also move all later occurrences, each with the start that it replaces.
        let mut range_replacements = Vec::new();
        for &replacement in replacements {
            let Some(replaced) = replacement.replaces else {
                continue;
            };
            let clock = self.convert_to_event_zone(event, replaced.start)?;
            let is_missing_from_series = starts
                .binary_search_by_key(&clock, |&(start, _)| start)
                .is_err()
                && replaced.start.is_date == event.start.is_date
                && self.is_within_cutoff(clock);
            if is_missing_from_series && replacement.sequence < event.sequence {
                self.obsolete_lines.insert(replacement.line);
                continue;
            }
            self.exclude(event, replaced.start, &mut excluded)?;
            if replaced.with_later {
                range_replacements.push((clock, replacement));
            }
        }
        range_replacements.compact_sort_by_key(|&(replaced, _)| replaced);

        let mut occurrences = Vec::new();
        for (clock, end_override) in starts {
            if excluded.contains(clock) {
                continue;
            }
            let earlier_count =
                range_replacements.partition_point(|&(replaced, _)| replaced < clock);
            let (event, clock) = match range_replacements[..earlier_count].last() {
                Some(&(replaced, replacement)) => {
                    (replacement, replacement.start.clock + clock - replaced)
                }
                None => (event, clock),
            };
            if self.is_within_cutoff(clock) {
                occurrences.push(self.occurrence(event, clock, end_override)?);
            }
        }
        Ok(occurrences)
    }

    fn is_within_cutoff(&self, clock: i64) -> bool {
        self.cutoff.is_none_or(|cutoff| clock <= cutoff)
    }

    /// All starts of the event as local times, in order and each once. Each comes with its own end
    /// if it is an extra date that states one.
    fn starts(&mut self, event: &Event) -> Result<Vec<(i64, Option<End>)>> {
        let mut starts = Vec::new();
        for &(start, end) in &event.extra_dates {
            let mut clock = self.convert_to_event_zone(event, start)?;
            if start.is_date {
                clock += event.start.clock.rem_euclid(DAY);
            }
            starts.push((clock, end));
        }
        starts.push((event.start.clock, None));
        for rule in &event.rules {
            // The event's own start counts as the first of a rule's `COUNT` occurrences, even if it
            // does not match the rule.
            let later = self.expand(event, rule)?.into_iter();
            let later = later.filter(|&clock| clock != event.start.clock);
            let count = rule.count().map_or(usize::MAX, |count| count - 1);
            starts.extend(later.take(count).map(|clock| (clock, None)));
        }
        starts.compact_sort_by_key(|&(clock, _)| clock);
        starts.dedup_by_key(|&mut (clock, _)| clock);
        Ok(starts)
    }

    /// The times that one of an event's rules generates, on the event's clock.
    fn expand(&mut self, event: &Event, rule: &Rule) -> Result<Vec<i64>> {
        let until = match (rule.until, event.start.zone) {
            (None, _) => None,
            (Some(Until::Utc(utc)), Some(zone)) => Some(self.zones.clock_at(zone, utc)?),
            (Some(Until::Utc(clock) | Until::Local(clock)), _) => Some(clock),
        };
        let last = until.into_iter().chain(self.cutoff).min();
        self.expander.expand(rule, event.start.clock, last)
    }

    /// Adds a time to `excluded`. A date excludes every occurrence that starts on that day.
    fn exclude(&mut self, event: &Event, time: Time, excluded: &mut Exclusions) -> Result<()> {
        let clock = self.convert_to_event_zone(event, time)?;
        if time.is_date {
            excluded.days.insert(clock.div_euclid(DAY));
        } else {
            excluded.starts.insert(clock);
        }
        Ok(())
    }

    /// Converts a time, which may be written in another zone, to the zone of the event's start. For
    /// an all-day event, the result is the midnight that starts the day.
    fn convert_to_event_zone(&mut self, event: &Event, time: Time) -> Result<i64> {
        if event.start.is_date {
            // Some programs name a day by its local midnight, converted to UTC. That is within half
            // a day of the date, so a time in UTC is rounded to the nearest midnight.
            let rounding = if time.zone == Some(UTC) {
                DAY / 2 - 1
            } else {
                0
            };
            return Ok((time.clock + rounding).div_euclid(DAY) * DAY);
        }
        match (time.zone, event.start.zone) {
            (Some(from), Some(to)) if from != to => {
                let utc = self.zones.utc_of(from, time.clock)?;
                self.zones.clock_at(to, utc)
            }
            _ => Ok(time.clock),
        }
    }

    /// The occurrence that starts at the local time `clock`. `end_override` takes the place of the
    /// event's end.
    fn occurrence<'a>(
        &mut self,
        event: &'a Event,
        clock: i64,
        end_override: Option<End>,
    ) -> Result<Occurrence<'a>> {
        let start = self.utc_if_zoned(event, clock)?;
        let end = match end_override.unwrap_or(event.end) {
            End::After { days, seconds } => self.utc_if_zoned(event, clock + days * DAY)? + seconds,
            End::At(time) => {
                let end = match (time.zone, event.start.zone) {
                    (Some(zone), Some(_)) => self.zones.utc_of(zone, time.clock)?,
                    _ => self.utc_if_zoned(event, time.clock)?,
                };
                match end_override {
                    Some(_) => end,
                    // Every occurrence lasts as long as the first, in elapsed time.
                    None => start + end - self.utc_if_zoned(event, event.start.clock)?,
                }
            }
        };
        Ok(Occurrence { event, start, end })
    }

    /// Converts a local time to UTC if the event has a zone, and otherwise leaves it as it is.
    fn utc_if_zoned(&mut self, event: &Event, clock: i64) -> Result<i64> {
        match event.start.zone {
            Some(zone) => self.zones.utc_of(zone, clock),
            None => Ok(clock),
        }
    }
}

/// The occurrences of one event that are excluded or replaced.
#[derive(Default)]
struct Exclusions {
    /// The excluded starts, as local times.
    starts: HashSet<i64>,
    /// The numbers of the days on which every occurrence is excluded.
    days: HashSet<i64>,
}

impl Exclusions {
    fn contains(&self, clock: i64) -> bool {
        self.starts.contains(&clock) || self.days.contains(&clock.div_euclid(DAY))
    }
}
